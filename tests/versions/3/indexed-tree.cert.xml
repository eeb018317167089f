<?xml version="1.0" encoding="UTF-8"?>
<certificate version="3" sha256="411539debc76457fcdecfa7afa0ef244702498517db1c02229208422b9959d85">
 <problem>
  <symbol name="label" arity="1"/>
  <symbol name="Z" arity="0"/>
  <symbol name="t" arity="2"/>
  <symbol name="l" arity="3"/>
  <symbol name="main" arity="1"/>
  <symbol name="visit" arity="1"/>
  <rule left="f0(f1)" right="f1" free="false"/>
  <rule left="f0(f2(x0,x1))" right="f3(x0,f0(x0),f0(x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f4(x0)" right="f5(f0(x0))" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f5(f2(x0,x1))" right="f2(f5(x0),f5(x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f5(f3(x0,x1,x2))" right="f3(f5(x0),f5(x1),f5(x2))" free="false">
   <variable>x</variable>
   <variable>y</variable>
   <variable>z</variable>
  </rule>
 </problem>
 <proof>
  <span lower="0"/>
  <work lower="1"/>
  <lower step="1">
   <lemma measure="work" call="f0([f2(_,_)]^[n0](f1))" result="n9:[f3([f2(_,_)]^[n9](f1),_,_)]^[n0](f1)" cost="0" induction="0">
    <base>
     <rewrite call="f0(f1)" rule="0"/>
    </base>
    <step>
     <rewrite call="f0(f2([f2(_,_)]^[n0](f1),[f2(_,_)]^[n0](f1)))" rule="1"/>
     <use call="f0([f2(_,_)]^[n0](f1))" back="0" with="n0=n0" offset="0"/>
     <use call="f0([f2(_,_)]^[n0](f1))" back="0" with="n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="2">
   <lemma measure="work" call="f5([f2(_,_)]^[n0](f1))" cost="e0 + n0" induction="0">
    <base/>
    <step>
     <rewrite call="f5(f2([f2(_,_)]^[n0](f1),[f2(_,_)]^[n0](f1)))" rule="3"/>
     <use call="f5([f2(_,_)]^[n0](f1))" back="0" with="n0=n0" offset="0"/>
     <use call="f5([f2(_,_)]^[n0](f1))" back="0" with="n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <lemma measure="work" call="f5(n9:[f3([f2(_,_)]^[n9](f1),_,_)]^[n0](f1))" cost="n0*e0" induction="0">
    <base/>
    <step>
     <rewrite call="f5(f3([f2(_,_)]^[n0](f1),n9:[f3([f2(_,_)]^[n9](f1),_,_)]^[n0](f1),n9:[f3([f2(_,_)]^[n9](f1),_,_)]^[n0](f1)))" rule="4"/>
     <use call="f5([f2(_,_)]^[n0](f1))" back="1" with="n0=n0" offset="0"/>
     <use call="f5(n9:[f3([f2(_,_)]^[n9](f1),_,_)]^[n0](f1))" back="0" with="n0=n0" offset="0"/>
     <use call="f5(n9:[f3([f2(_,_)]^[n9](f1),_,_)]^[n0](f1))" back="0" with="n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="4">
   <doubling measure="work" inputs="shallow" start="f4([f2(_,_)]^[n0](f1))" growth="n^1 log^1">
    <run>
     <rewrite call="f4([f2(_,_)]^[n0](f1))" rule="2"/>
     <use call="f0([f2(_,_)]^[n0](f1))" back="3" with="n0=n0" offset="0"/>
     <use call="f5(n9:[f3([f2(_,_)]^[n9](f1),_,_)]^[n0](f1))" back="1" with="n0=n0" offset="0"/>
    </run>
   </doubling>
  </lower>
  <carry step="5">
   <shallow/>
  </carry>
  <claim step="6">
   <bounds inputs="shallow">
    <span lower="n^0 log^0"/>
    <work lower="n^1 log^1"/>
   </bounds>
  </claim>
 </proof>
</certificate>
