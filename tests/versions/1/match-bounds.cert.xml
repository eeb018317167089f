<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="2a2ee37dc673fb100cef1906fea9d075b2bfdfcb9fc83299cad2e22e9539c7df">
 <problem>
  <symbol name="turn" arity="1"/>
  <symbol name="pair" arity="2"/>
  <symbol name="end" arity="0"/>
  <symbol name="box" arity="1"/>
  <symbol name="both" arity="2"/>
  <rule left="f0(f1(x0,x1))" right="f1(x1,f1(f0(f0(x0)),f2))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f0(f3(x0))" right="x0" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f4(x0,f2)" right="f2" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f4(f2,x0)" right="f2" free="false">
   <variable>x</variable>
  </rule>
 </problem>
 <proof>
  <span lower="1"/>
  <work lower="1" upper="1"/>
  <lower step="1">
   <confluence criterion="trivial-overlaps">
    <overlap first="2" second="3"/>
   </confluence>
  </lower>
  <lower step="2">
   <lemma measure="work" call="f0(f1([f1(_,x2)]^[n0](x1),x2))" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f0(f1(f1([f1(_,x2)]^[n0](x1),x2),x2))" rule="0"/>
     <use call="f0(f1([f1(_,x2)]^[n0](x1),x2))" back="0" with="x1=x1; x2=x2; n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <witness measure="work" start="f0(f1([f1(_,x2)]^[n0](x1),x2))" bound="1">
    <run>
     <use call="f0(f1([f1(_,x2)]^[n0](x1),x2))" back="1" with="x1=x1; x2=x2; n0=n0" offset="0"/>
    </run>
   </witness>
  </lower>
  <upper step="4">
   <match-bounds>
    <transition symbol="0" height="0" arguments="0" target="1"/>
    <transition symbol="1" height="0" arguments="0 0" target="0"/>
    <transition symbol="2" height="0" arguments="" target="0"/>
    <transition symbol="3" height="0" arguments="0" target="0"/>
    <transition symbol="4" height="0" arguments="0 0" target="2"/>
    <transition symbol="0" height="1" arguments="0" target="3"/>
    <transition symbol="0" height="1" arguments="3" target="4"/>
    <transition symbol="2" height="1" arguments="" target="5"/>
    <transition symbol="1" height="1" arguments="4 5" target="6"/>
    <transition symbol="1" height="1" arguments="0 6" target="1"/>
    <transition symbol="2" height="1" arguments="" target="2"/>
    <transition symbol="1" height="1" arguments="0 6" target="3"/>
    <transition symbol="1" height="1" arguments="0 6" target="4"/>
    <transition symbol="0" height="2" arguments="0" target="7"/>
    <transition symbol="0" height="2" arguments="7" target="8"/>
    <transition symbol="2" height="2" arguments="" target="9"/>
    <transition symbol="1" height="2" arguments="8 9" target="10"/>
    <transition symbol="1" height="2" arguments="6 10" target="4"/>
    <transition symbol="1" height="1" arguments="0 6" target="7"/>
    <transition symbol="1" height="1" arguments="0 6" target="8"/>
    <transition symbol="1" height="2" arguments="6 10" target="8"/>
    <epsilon source="0" target="1"/>
    <epsilon source="0" target="3"/>
    <epsilon source="0" target="4"/>
    <epsilon source="0" target="7"/>
    <epsilon source="0" target="8"/>
   </match-bounds>
  </upper>
  <carry step="5">
   <no-parallel-calls/>
  </carry>
 </proof>
</certificate>
