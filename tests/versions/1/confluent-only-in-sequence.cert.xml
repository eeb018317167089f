<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="3480560b5fad642164b61357fd8d868b0748123f222d724a867515631f075e85">
 <problem>
  <symbol name="a" arity="0"/>
  <symbol name="f" arity="2"/>
  <symbol name="b" arity="0"/>
  <symbol name="c" arity="0"/>
  <rule left="f0" right="f1(f2,f2)" free="false"/>
  <rule left="f0" right="f1(f2,f3)" free="false"/>
  <rule left="f2" right="f3" free="false"/>
  <rule left="f3" right="f2" free="false"/>
 </problem>
 <proof>
  <span lower="endless"/>
  <work lower="endless"/>
  <lower step="1">
   <endless measure="span" call="f2">
    <round>
     <rewrite call="f2" rule="2"/>
     <rewrite call="f3" rule="3"/>
     <use call="f2" back="0" offset="0"/>
    </round>
   </endless>
  </lower>
  <lower step="2">
   <witness measure="span" start="f2" bound="endless">
    <run>
     <use call="f2" back="1" offset="0"/>
    </run>
   </witness>
  </lower>
  <carry step="3">
   <span-below-work/>
  </carry>
 </proof>
</certificate>
