<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="2379c7d54a2751518b3f6e4c25bbde34c6d33434a827636397371d5be48c5ced">
 <problem>
  <symbol name="f" arity="2"/>
  <symbol name="s" arity="1"/>
  <symbol name="spin" arity="0"/>
  <rule left="f0(f1(x0),x1)" right="f0(x0,f2)" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f2" right="f2" free="true"/>
 </problem>
 <proof>
  <span lower="0" upper="0"/>
  <work lower="0" upper="0"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <upper step="2">
   <tuples measure="work">
    <tuple rule="0" calls="0 1"/>
    <tuple rule="1" calls="0"/>
   </tuples>
  </upper>
  <upper step="3">
   <diverging symbols="2"/>
  </upper>
  <upper step="4">
   <graph>
    <call tuple="0" index="0" targets="1"/>
    <call tuple="1" index="0" targets="1"/>
   </graph>
  </upper>
  <upper step="5">
   <callers tuple="0" degree="0"/>
  </upper>
  <upper step="6">
   <conclude degree="0"/>
  </upper>
  <carry step="7">
   <no-parallel-calls/>
  </carry>
 </proof>
</certificate>
