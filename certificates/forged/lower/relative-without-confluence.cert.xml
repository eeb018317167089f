<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="58a542b73888bfb2939f51c2e62c4ab47f2e43439f9c295cc57c0a71f273e36d">
 <problem>
  <symbol name="f" arity="1"/>
  <symbol name="s" arity="1"/>
  <symbol name="pair" arity="2"/>
  <symbol name="g" arity="1"/>
  <symbol name="Z" arity="0"/>
  <rule left="f0(f1(x0))" right="f2(f0(x0),f3(f3(x0)))" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f3(x0)" right="x0" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f3(x0)" right="f4" free="false">
   <variable>x</variable>
  </rule>
 </problem>
 <proof>
  <span lower="1"/>
  <work lower="0"/>
  <lower step="1">
   <relative>
    <tuple rule="0" left="f5(f1(x0))" right="f11(f5(x0))"/>
    <tuple rule="0" left="f5(f1(x0))" right="f12(f8(x0),f8(f3(x0)))"/>
    <tuple rule="1" left="f8(x0)" right="f10"/>
    <tuple rule="2" left="f8(x0)" right="f10"/>
   </relative>
  </lower>
  <lower step="2">
   <lemma measure="relative" call="f5([f1(_)]^[n0](x0))" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f5(f1([f1(_)]^[n0](x0)))" rule="3"/>
     <use call="f5([f1(_)]^[n0](x0))" back="0" with="x0=x0; n0=n0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <witness measure="relative" start="f5([f1(_)]^[n0](v))" bound="1">
    <run>
     <use call="f5([f1(_)]^[n0](v))" back="1" with="x0=v; n0=n0"/>
    </run>
   </witness>
  </lower>
 </proof>
</certificate>
