<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="bc91fc835531d2fb7f310c4ec5b058f79848647dd07a54fc9547e372fe3ec639">
 <problem>
  <symbol name="go" arity="1"/>
  <symbol name="f" arity="1"/>
  <symbol name="g" arity="1"/>
  <symbol name="s" arity="1"/>
  <symbol name="Z" arity="0"/>
  <rule left="f0(x0)" right="f1(f2(x0))" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f1(f2(f3(x0)))" right="f1(f2(f3(x0)))" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f2(x0)" right="f4" free="false">
   <variable>x</variable>
  </rule>
 </problem>
 <proof>
  <span lower="endless"/>
  <work lower="0"/>
  <lower step="1">
   <endless measure="span" call="f1(f2(f3(x0)))">
    <round>
     <rewrite call="f1(f2(f3(x0)))" rule="1"/>
     <stuck call="f2(f3(x0))"/>
     <use call="f1(f2(f3(x0)))" back="0" with="x0=x0"/>
    </round>
   </endless>
  </lower>
  <lower step="2">
   <witness measure="span" start="f0(f3(f4))" bound="endless">
    <run>
     <rewrite call="f0(f3(f4))" rule="0"/>
     <stuck call="f2(f3(f4))"/>
     <use call="f1(f2(f3(f4)))" back="1" with="x0=f4"/>
    </run>
   </witness>
  </lower>
 </proof>
</certificate>
