<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="1730ec3014ab17a713b8ee9b482d5c7aaf913ff86e441f06162f099c454a8434">
 <problem>
  <symbol name="f" arity="2"/>
  <symbol name="s" arity="1"/>
  <symbol name="g" arity="1"/>
  <symbol name="Z" arity="0"/>
  <rule left="f0(f1(x0),x1)" right="f0(x0,f2(x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f2(x0)" right="f2(f3)" free="true">
   <variable>x</variable>
  </rule>
 </problem>
 <proof>
  <span lower="1"/>
  <work lower="1"/>
  <lower step="1">
   <lemma measure="span" call="f0([f1(_)]^[n0](x0),x1)" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f0(f1([f1(_)]^[n0](x0)),x1)" rule="0"/>
     <leave call="f2(x1)" result="2"/>
     <use call="f0([f1(_)]^[n0](x0),x2)" back="0" with="x0=x0; x1=x2; n0=n0"/>
    </step>
   </lemma>
  </lower>
  <lower step="2">
   <witness measure="span" start="f0([f1(_)]^[n5](f3),v)" bound="1">
    <run>
     <use call="f0([f1(_)]^[n5](f3),v)" back="1" with="x0=f3; x1=v; n0=n5"/>
    </run>
   </witness>
  </lower>
  <carry step="3">
   <span-below-work/>
  </carry>
 </proof>
</certificate>
