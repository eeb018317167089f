<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="8251bc0cefd9cb41eaca3400355f1396acfe64e5c153e580ebb5f8cc77a3cbd8">
 <problem>
  <symbol name="or" arity="2"/>
  <symbol name="T" arity="0"/>
  <symbol name="F" arity="0"/>
  <symbol name="f" arity="1"/>
  <rule left="f0(f1,x0)" right="f1" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f0(x0,f1)" right="f2" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f3(f0(f1,x0))" right="f1" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f3(x0)" right="x0" free="false">
   <variable>x</variable>
  </rule>
 </problem>
 <proof>
  <span lower="0"/>
  <work lower="0"/>
  <lower step="1">
   <confluence criterion="trivial-overlaps"/>
  </lower>
 </proof>
</certificate>
