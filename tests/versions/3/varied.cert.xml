<?xml version="1.0" encoding="UTF-8"?>
<certificate version="3" sha256="f33ad09d15e8447b21cbeb940f0fed3d8c838d5a007b28c253a80e990dca5f86">
 <problem>
  <symbol name="sums" arity="1"/>
  <symbol name="Z" arity="0"/>
  <symbol name="c" arity="2"/>
  <symbol name="nil" arity="0"/>
  <symbol name="s" arity="1"/>
  <symbol name="both" arity="1"/>
  <symbol name="onto" arity="2"/>
  <rule left="f0(f1)" right="f2(f1,f3)" free="false"/>
  <rule left="f0(f4(x0))" right="f5(f0(x0))" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f5(x0)" right="f6(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f6(f3,x0)" right="x0" free="false">
   <variable>z</variable>
  </rule>
  <rule left="f6(f2(x0,x1),x2)" right="f2(f4(x0),f6(x1,x2))" free="false">
   <variable>x</variable>
   <variable>y</variable>
   <variable>z</variable>
  </rule>
 </problem>
 <proof>
  <span lower="exponential"/>
  <work lower="0"/>
  <lower step="1">
   <lemma measure="span" call="f6(x0:[f2(?,_)]^[n0](f3),x1)" result="x2:[f2(?,_)]^[n0](x1)" cost="n0" induction="0">
    <base with="x2=x1">
     <rewrite call="f6(f3,x1)" rule="3"/>
    </base>
    <step with="x2=f2(f4(x0.0),x3:[f2(?,_)]^[n0](x1))">
     <rewrite call="f6(f2(x0.0,x0.1:[f2(?,_)]^[n0](f3)),x1)" rule="4"/>
     <use call="f6(x0.1:[f2(?,_)]^[n0](f3),x1)" back="0" with="x0=x0.1; x1=x1; n0=n0" offset="1"/>
    </step>
   </lemma>
  </lower>
  <lower step="2">
   <lemma measure="span" call="f0([f4(_)]^[n0](f1))" result="x0:[f2(?,_)]^[e0 + 1](f3)" cost="e0" induction="0">
    <base with="x0=f2(f1,f3)">
     <rewrite call="f0(f1)" rule="0"/>
    </base>
    <step with="x0=f2(x2.0,x2.1:[f2(?,_)]^[e0](f2(x1.0,x1.1:[f2(?,_)]^[e0](f3))))">
     <rewrite call="f0(f4([f4(_)]^[n0](f1)))" rule="1"/>
     <use call="f0([f4(_)]^[n0](f1))" back="0" with="n0=n0" offset="1"/>
     <rewrite call="f5(f2(x1.0,x1.1:[f2(?,_)]^[e0](f3)))" rule="2"/>
     <use call="f6(f2(x1.0,x1.1:[f2(?,_)]^[e0](f3)),f2(x1.0,x1.1:[f2(?,_)]^[e0](f3)))" back="1" with="x0=f2(x1.0,x1.1:[f2(?,_)]^[e0](f3)); x1=f2(x1.0,x1.1:[f2(?,_)]^[e0](f3)); n0=e0 + 1" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <witness measure="span" start="f0([f4(_)]^[n0](f1))" bound="exponential">
    <run>
     <use call="f0([f4(_)]^[n0](f1))" back="1" with="n0=n0" offset="0"/>
    </run>
   </witness>
  </lower>
 </proof>
</certificate>
