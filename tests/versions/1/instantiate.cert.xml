<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="717c3a66067d9bd1c1269564e8a80c905f4c35ebe3519687a1d33fec9b1b37f3">
 <problem>
  <symbol name="spin" arity="3"/>
  <symbol name="s" arity="1"/>
  <symbol name="tag" arity="1"/>
  <rule left="f0(f1(x0),x1,f1(x2))" right="f0(x1,f2(x2),x0)" free="false">
   <variable>x</variable>
   <variable>y</variable>
   <variable>z</variable>
  </rule>
 </problem>
 <proof>
  <span lower="0" upper="0"/>
  <work lower="0" upper="0"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <upper step="2">
   <tuples measure="work">
    <tuple rule="0" calls="0"/>
   </tuples>
  </upper>
  <upper step="3">
   <graph>
    <call tuple="0" index="0" targets="0"/>
   </graph>
  </upper>
  <sizes step="4">
   <norms count="1">
    <weight of="1" norm="0" is="1+x0.0"/>
    <weight of="2" norm="0" is="1+x0.0"/>
   </norms>
  </sizes>
  <sizes step="5">
   <edges>
    <edge tuple="0" call="0" target="0">
     <case holds="-1+x1.0-x3.0 1+x2.0-x4.0 -1+x0.0-x5.0"/>
     <implies case="0" by="h0 h2 h4"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="6">
   <locations>
    <location tuple="0" starts="true">
     <implies case="0"/>
    </location>
   </locations>
  </sizes>
  <sizes step="7">
   <ranking degree="1">
    <potential at="0" shares="x0.0+x1.0+x2.0" by="0"/>
    <descent transition="0" strict="true" by="h0+h1+h2"/>
   </ranking>
  </sizes>
  <sizes step="8">
   <count degree="1" tuples="0"/>
  </sizes>
  <upper step="9">
   <instantiate tuple="0">
    <tuple left="f0(f1(x0),x1,f1(x2))" starts="true" answers="false">
     <call>f0(x1,f2(x2),x0)</call>
    </tuple>
    <tuple left="f0(f1(x0),f2(x1),f1(x2))" starts="false" answers="true">
     <call>f0(f2(x1),f2(x2),x0)</call>
    </tuple>
   </instantiate>
  </upper>
  <upper step="10">
   <graph>
    <call tuple="1" index="0" targets="2"/>
   </graph>
  </upper>
  <upper step="11">
   <callers tuple="1" degree="0"/>
  </upper>
  <upper step="12">
   <callers tuple="2" degree="0"/>
  </upper>
  <upper step="13">
   <conclude degree="0"/>
  </upper>
  <carry step="14">
   <no-parallel-calls/>
  </carry>
 </proof>
</certificate>
