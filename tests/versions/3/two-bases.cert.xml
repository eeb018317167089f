<?xml version="1.0" encoding="UTF-8"?>
<certificate version="3" sha256="ce945aaefffc9f1fb84efba8b6102e0483b036050d53ea281c38bf214e5b8225">
 <problem>
  <symbol name="fib" arity="1"/>
  <symbol name="Z" arity="0"/>
  <symbol name="s" arity="1"/>
  <symbol name="add" arity="2"/>
  <rule left="f0(f1)" right="f1" free="false"/>
  <rule left="f0(f2(f1))" right="f2(f1)" free="false"/>
  <rule left="f0(f2(f2(x0)))" right="f3(f0(f2(x0)),f0(x0))" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f3(x0,f1)" right="x0" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f3(x0,f2(x1))" right="f2(f3(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
 </problem>
 <proof>
  <span lower="exponential"/>
  <work lower="0"/>
  <lower step="1">
   <lemma measure="span" call="f3(x0,[f2(_)]^[n0](f1))" result="[f2(_)]^[n0](x0)" cost="n0" induction="0">
    <base>
     <rewrite call="f3(x0,f1)" rule="3"/>
    </base>
    <step>
     <rewrite call="f3(x0,f2([f2(_)]^[n0](f1)))" rule="4"/>
     <use call="f3(x0,[f2(_)]^[n0](f1))" back="0" with="x0=x0; n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="2">
   <lemma measure="span" call="f0([f2(_)]^[n0](f1))" result="[f2(_)]^[n1](f1)" cost="1" induction="0">
    <base with="n1=0">
     <rewrite call="f0(f1)" rule="0"/>
    </base>
    <further with="n1=1">
     <rewrite call="f0(f2(f1))" rule="1"/>
    </further>
    <step with="n1=n3 + n2">
     <rewrite call="f0(f2(f2([f2(_)]^[n0](f1))))" rule="2"/>
     <use call="f0(f2([f2(_)]^[n0](f1)))" back="0" with="n0=n0 + 1" offset="1"/>
     <use call="f0([f2(_)]^[n0](f1))" back="0" with="n0=n0" offset="2"/>
     <use call="f3([f2(_)]^[n2](f1),[f2(_)]^[n3](f1))" back="1" with="x0=[f2(_)]^[n2](f1); n0=n3" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <lemma measure="span" call="f0(f2(f2([f2(_)]^[2*n0](f1))))" result="[f2(_)]^[e0 + n1 + 1](f1)" cost="e0" induction="0">
    <base with="n1=0">
     <rewrite call="f0(f2(f2(f1)))" rule="2"/>
     <rewrite call="f0(f2(f1))" rule="1"/>
     <rewrite call="f0(f1)" rule="0"/>
     <rewrite call="f3(f2(f1),f1)" rule="3"/>
    </base>
    <step with="n1=n4 + n3 + n2">
     <rewrite call="f0(f2(f2(f2(f2([f2(_)]^[2*n0](f1))))))" rule="2"/>
     <rewrite call="f0(f2(f2(f2([f2(_)]^[2*n0](f1)))))" rule="2"/>
     <use call="f0(f2(f2([f2(_)]^[2*n0](f1))))" back="0" with="n0=n0" offset="1"/>
     <use call="f0(f2([f2(_)]^[2*n0](f1)))" back="1" with="n0=2*n0 + 1" offset="2"/>
     <use call="f3(f2([f2(_)]^[e0 + n2](f1)),[f2(_)]^[n3](f1))" back="2" with="x0=f2([f2(_)]^[e0 + n2](f1)); n0=n3" offset="0"/>
     <use call="f0(f2(f2([f2(_)]^[2*n0](f1))))" back="0" with="n0=n0" offset="3"/>
     <use call="f3(f2([f2(_)]^[e0 + n3 + n2](f1)),f2([f2(_)]^[e0 + n4](f1)))" back="2" with="x0=f2([f2(_)]^[e0 + n3 + n2](f1)); n0=e0 + n4 + 1" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="4">
   <witness measure="span" start="f0(f2(f2([f2(_)]^[2*n0](f1))))" bound="exponential">
    <run>
     <use call="f0(f2(f2([f2(_)]^[2*n0](f1))))" back="1" with="n0=n0" offset="0"/>
    </run>
   </witness>
  </lower>
 </proof>
</certificate>
