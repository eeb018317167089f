<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="2fa875a3eaeee02f18492c2890b231b715b0b62007e667bc367ebb6860d95252">
 <problem>
  <symbol name="plus" arity="2"/>
  <symbol name="Z" arity="0"/>
  <symbol name="s" arity="1"/>
  <symbol name="times" arity="2"/>
  <rule left="f0(f1,x0)" right="x0" free="false">
   <variable>y</variable>
  </rule>
  <rule left="f0(f2(x0),x1)" right="f2(f0(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f3(f1,x0)" right="f1" free="false">
   <variable>y</variable>
  </rule>
  <rule left="f3(f2(x0),x1)" right="f0(x1,f3(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
 </problem>
 <proof>
  <span lower="2"/>
  <work lower="0"/>
  <lower step="1">
   <lemma measure="span" call="f0([f2(_)]^[n0](f1),x0)" result="[f2(_)]^[n0](x0)" cost="n0 + 1" induction="0">
    <base/>
    <step>
     <rewrite call="f0(f2([f2(_)]^[n0](f1)),x0)" rule="1"/>
     <use call="f0([f2(_)]^[n0](f1),x0)" back="0" with="x0=x0; n0=n0"/>
    </step>
   </lemma>
  </lower>
  <lower step="2">
   <lemma measure="span" call="f3([f2(_)]^[n0](f1),[f2(_)]^[n1](f1))" result="[f2(_)]^[n0*n1](f1)" cost="n0*n1" induction="0">
    <base>
     <rewrite call="f3(f1,[f2(_)]^[n1](f1))" rule="2"/>
    </base>
    <step>
     <rewrite call="f3(f2([f2(_)]^[n0](f1)),[f2(_)]^[n1](f1))" rule="3"/>
     <use call="f3([f2(_)]^[n0](f1),[f2(_)]^[n1](f1))" back="0" with="n0=n0; n1=n1"/>
     <use call="f0([f2(_)]^[n1](f1),[f2(_)]^[n0*n1](f1))" back="1" with="x0=[f2(_)]^[n0*n1](f1); n0=n1"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <witness measure="span" start="f3([f2(_)]^[n7](f1),[f2(_)]^[n8](f2(f1)))" bound="2">
    <run>
     <use call="f3([f2(_)]^[n7](f1),f2([f2(_)]^[n8](f1)))" back="1" with="n0=n7; n1=n8 + 1"/>
    </run>
   </witness>
  </lower>
 </proof>
</certificate>
