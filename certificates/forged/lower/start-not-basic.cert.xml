<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="018094b8215f786199a54d7b151b62de7dc43b40733fbef80c95718d55b30fdd">
 <problem>
  <symbol name="go" arity="1"/>
  <symbol name="f" arity="1"/>
  <symbol name="g" arity="1"/>
  <symbol name="s" arity="1"/>
  <symbol name="Z" arity="0"/>
  <rule left="f0(x0)" right="x0" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f1(f2(f3(x0)))" right="f1(f2(f3(x0)))" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f2(f4)" right="f4" free="false"/>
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
   <witness measure="span" start="f1(f2(f3(f4)))" bound="endless">
    <run>
     <use call="f1(f2(f3(f4)))" back="1" with="x0=f4"/>
    </run>
   </witness>
  </lower>
 </proof>
</certificate>
