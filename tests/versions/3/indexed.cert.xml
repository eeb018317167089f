<?xml version="1.0" encoding="UTF-8"?>
<certificate version="3" sha256="ddf959bade501a78edd6ab17fed4b8fe0ca748c0d4c53d6972df6797b1c6c7ba">
 <problem>
  <symbol name="walk" arity="1"/>
  <symbol name="Z" arity="0"/>
  <symbol name="s" arity="1"/>
  <symbol name="down" arity="1"/>
  <symbol name="nil" arity="0"/>
  <symbol name="c" arity="2"/>
  <symbol name="each" arity="1"/>
  <symbol name="main" arity="1"/>
  <rule left="f0(f1)" right="f1" free="false"/>
  <rule left="f0(f2(x0))" right="f0(x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f3(f1)" right="f4" free="false"/>
  <rule left="f3(f2(x0))" right="f5(x0,f3(x0))" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f6(f5(x0,x1))" right="f5(f0(x0),f6(x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f7(x0)" right="f6(f3(x0))" free="false">
   <variable>x</variable>
  </rule>
 </problem>
 <proof>
  <span lower="0"/>
  <work lower="2"/>
  <lower step="1">
   <lemma measure="work" call="f0([f2(_)]^[n0](f1))" result="f1" cost="n0 + 1" induction="0">
    <base>
     <rewrite call="f0(f1)" rule="0"/>
    </base>
    <step>
     <rewrite call="f0(f2([f2(_)]^[n0](f1)))" rule="1"/>
     <use call="f0([f2(_)]^[n0](f1))" back="0" with="n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="2">
   <lemma measure="work" call="f3([f2(_)]^[n0](f1))" result="n9:[f5([f2(_)]^[n9](f1),_)]^[n0](f4)" cost="n0" induction="0">
    <base>
     <rewrite call="f3(f1)" rule="2"/>
    </base>
    <step>
     <rewrite call="f3(f2([f2(_)]^[n0](f1)))" rule="3"/>
     <use call="f3([f2(_)]^[n0](f1))" back="0" with="n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <lemma measure="work" call="f6(n9:[f5([f2(_)]^[n9](f1),_)]^[n0](f4))" cost="n0*n0" induction="0">
    <base/>
    <step>
     <rewrite call="f6(f5([f2(_)]^[n0](f1),n9:[f5([f2(_)]^[n9](f1),_)]^[n0](f4)))" rule="4"/>
     <use call="f0([f2(_)]^[n0](f1))" back="2" with="n0=n0" offset="0"/>
     <use call="f6(n9:[f5([f2(_)]^[n9](f1),_)]^[n0](f4))" back="0" with="n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="4">
   <witness measure="work" start="f7([f2(_)]^[n0](f1))" bound="2">
    <run>
     <rewrite call="f7([f2(_)]^[n0](f1))" rule="5"/>
     <use call="f3([f2(_)]^[n0](f1))" back="2" with="n0=n0" offset="0"/>
     <use call="f6(n9:[f5([f2(_)]^[n9](f1),_)]^[n0](f4))" back="1" with="n0=n0" offset="0"/>
    </run>
   </witness>
  </lower>
 </proof>
</certificate>
