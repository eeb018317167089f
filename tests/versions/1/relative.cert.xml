<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="3a3bb31e4ae53c18af0d447618979add8023915c8eaa15da448236670b95ce69">
 <problem>
  <symbol name="leq" arity="2"/>
  <symbol name="0" arity="0"/>
  <symbol name="true" arity="0"/>
  <symbol name="s" arity="1"/>
  <symbol name="false" arity="0"/>
  <symbol name="if" arity="3"/>
  <symbol name="-" arity="2"/>
  <symbol name="mod" arity="2"/>
  <rule left="f0(f1,x0)" right="f2" free="false">
   <variable>y</variable>
  </rule>
  <rule left="f0(f3(x0),f1)" right="f4" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f0(f3(x0),f3(x1))" right="f0(x0,x1)" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f5(f2,x0,x1)" right="x0" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f5(f4,x0,x1)" right="x1" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f6(x0,f1)" right="x0" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f6(f3(x0),f3(x1))" right="f6(x0,x1)" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f7(f1,x0)" right="f1" free="false">
   <variable>y</variable>
  </rule>
  <rule left="f7(f3(x0),f1)" right="f1" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f7(f3(x0),f3(x1))" right="f5(f0(x1,x0),f7(f6(f3(x0),f3(x1)),f3(x1)),f3(x0))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
 </problem>
 <proof>
  <span lower="1" upper="1"/>
  <work lower="1" upper="1"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <lower step="2">
   <relative>
    <tuple rule="0" left="f8(f1,x0)" right="f16"/>
    <tuple rule="1" left="f8(f3(x0),f1)" right="f16"/>
    <tuple rule="2" left="f8(f3(x0),f3(x1))" right="f17(f8(x0,x1))"/>
    <tuple rule="3" left="f13(f2,x0,x1)" right="f16"/>
    <tuple rule="4" left="f13(f4,x0,x1)" right="f16"/>
    <tuple rule="5" left="f14(x0,f1)" right="f16"/>
    <tuple rule="6" left="f14(f3(x0),f3(x1))" right="f17(f14(x0,x1))"/>
    <tuple rule="7" left="f15(f1,x0)" right="f16"/>
    <tuple rule="8" left="f15(f3(x0),f1)" right="f16"/>
    <tuple rule="9" left="f15(f3(x0),f3(x1))" right="f18(f8(x1,x0),f13(f0(x1,x0),f7(f6(f3(x0),f3(x1)),f3(x1)),f3(x0)))"/>
    <tuple rule="9" left="f15(f3(x0),f3(x1))" right="f19(f14(f3(x0),f3(x1)),f15(f6(f3(x0),f3(x1)),f3(x1)),f13(f0(x1,x0),f7(f6(f3(x0),f3(x1)),f3(x1)),f3(x0)))"/>
   </relative>
  </lower>
  <lower step="3">
   <lemma measure="relative" call="f14([f3(_)]^[n0](f1),[f3(_)]^[n0](f1))" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f14(f3([f3(_)]^[n0](f1)),f3([f3(_)]^[n0](f1)))" rule="16"/>
     <use call="f14([f3(_)]^[n0](f1),[f3(_)]^[n0](f1))" back="0" with="n0=n0"/>
    </step>
   </lemma>
  </lower>
  <lower step="4">
   <witness measure="relative" start="f15(f3([f3(_)]^[n0](f1)),f3([f3(_)]^[n0](f1)))" bound="1">
    <run>
     <rewrite call="f15(f3([f3(_)]^[n0](f1)),f3([f3(_)]^[n0](f1)))" rule="20"/>
     <use call="f14(f3([f3(_)]^[n0](f1)),f3([f3(_)]^[n0](f1)))" back="1" with="n0=n0 + 1"/>
    </run>
   </witness>
  </lower>
  <upper step="5">
   <tuples measure="work">
    <tuple rule="0" calls=""/>
    <tuple rule="1" calls=""/>
    <tuple rule="2" calls="0"/>
    <tuple rule="3" calls=""/>
    <tuple rule="4" calls=""/>
    <tuple rule="5" calls=""/>
    <tuple rule="6" calls="0"/>
    <tuple rule="7" calls=""/>
    <tuple rule="8" calls=""/>
    <tuple rule="9" calls="0 1 2 3"/>
   </tuples>
  </upper>
  <upper step="6">
   <graph>
    <call tuple="2" index="0" targets="0 1 2"/>
    <call tuple="6" index="0" targets="5 6"/>
    <call tuple="9" index="0" targets="0 1 2"/>
    <call tuple="9" index="1" targets="6"/>
    <call tuple="9" index="2" targets="7 9"/>
    <call tuple="9" index="3" targets="3 4"/>
   </graph>
  </upper>
  <upper step="7">
   <exit tuple="7" degree="0" region="9"/>
  </upper>
  <upper step="8">
   <callers tuple="8" degree="0"/>
  </upper>
  <sizes step="9">
   <norms count="1">
    <weight of="2" norm="0" is="1"/>
    <weight of="3" norm="0" is="1+x0.0"/>
    <weight of="4" norm="0" is="2"/>
   </norms>
  </sizes>
  <sizes step="10">
   <summaries>
    <summary of="6">
     <case holds="-x2.0"/>
     <case holds="x0.0-x1.0-x2.0"/>
     <split on="-1+x0.0">
      <implies case="1" by="0"/>
      <implies case="0" by="h0"/>
     </split>
     <unfold call="0" summary="0">
      <implies case="0" by="h0"/>
      <implies case="1" by="h0"/>
     </unfold>
     <implies case="0" by="0"/>
    </summary>
   </summaries>
  </sizes>
  <sizes step="11">
   <edges>
    <edge tuple="2" call="0" target="2">
     <case holds="-1+x0.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="6" call="0" target="6">
     <case holds="-1+x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="9" call="0" target="2">
     <case holds="-1+x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="9" call="1" target="6">
     <case holds="x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="9" call="2" target="9">
     <case holds="-1+x0.0-x1.0-x2.0 x1.0-x3.0"/>
     <unfold call="0" summary="0">
      <absurd by="h0+h4"/>
      <implies case="0" by="h0+h4 h2"/>
     </unfold>
    </edge>
   </edges>
  </sizes>
  <sizes step="12">
   <locations>
    <location tuple="0" starts="true"/>
    <location tuple="1" starts="true"/>
    <location tuple="2" starts="true">
     <implies case="0"/>
     <implies case="1"/>
     <implies case="2"/>
    </location>
    <location tuple="3" starts="true"/>
    <location tuple="4" starts="true"/>
    <location tuple="5" starts="true"/>
    <location tuple="6" starts="true">
     <implies case="5"/>
     <implies case="6"/>
    </location>
    <location tuple="7" starts="true"/>
    <location tuple="8" starts="true"/>
    <location tuple="9" starts="true">
     <implies case="0"/>
     <implies case="1"/>
     <implies case="2"/>
     <implies case="6"/>
     <implies case="7"/>
     <implies case="9"/>
     <implies case="3"/>
     <implies case="4"/>
    </location>
   </locations>
  </sizes>
  <sizes step="13">
   <ranking degree="1">
    <potential at="9" shares="x1.0 1 2*x0.0 0" by="0 0 0 0"/>
    <descent transition="7" strict="true" by="h0"/>
    <descent transition="8" strict="true" by="0"/>
    <descent transition="10" strict="true" by="2*h0+h1"/>
   </ranking>
  </sizes>
  <sizes step="14">
   <ranking degree="1">
    <potential at="2" shares="x0.0" by="0"/>
    <potential at="9" shares="x1.0 0 x0.0 0" by="0 0 0 0"/>
    <descent transition="2" strict="true" by="h0"/>
    <descent transition="7" by="h0"/>
    <descent transition="10" by="h0+h1"/>
   </ranking>
  </sizes>
  <sizes step="15">
   <ranking degree="1">
    <potential at="6" shares="x1.0" by="0"/>
    <potential at="9" shares="0 x1.0 x0.0 0" by="0 0 0 0"/>
    <descent transition="4" strict="true" by="h0"/>
    <descent transition="8" by="h0"/>
    <descent transition="10" by="h0+h1"/>
   </ranking>
  </sizes>
  <sizes step="16">
   <count degree="1" tuples="0 1 2 3 4 5 6 9"/>
  </sizes>
  <upper step="17">
   <conclude degree="1"/>
  </upper>
  <carry step="18">
   <span-below-work/>
  </carry>
 </proof>
</certificate>
