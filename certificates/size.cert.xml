<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="255079088ca58081c1b31e56d959e85e4b92c596f7367e12063a7b7b639bc451">
 <problem>
  <symbol name="plus" arity="2"/>
  <symbol name="Zero" arity="0"/>
  <symbol name="S" arity="1"/>
  <symbol name="size" arity="1"/>
  <symbol name="Nil" arity="0"/>
  <symbol name="Tree" arity="3"/>
  <rule left="f0(f1,x0)" right="x0" free="false">
   <variable>y</variable>
  </rule>
  <rule left="f0(f2(x0),x1)" right="f2(f0(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f3(f4)" right="f1" free="false"/>
  <rule left="f3(f5(x0,x1,x2))" right="f2(f0(f3(x1),f3(x2)))" free="false">
   <variable>v</variable>
   <variable>l</variable>
   <variable>r</variable>
  </rule>
 </problem>
 <proof>
  <span lower="2" upper="2"/>
  <work lower="2" upper="2"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <lower step="2">
   <lemma measure="span" call="f0([f2(_)]^[n0](f1),f1)" result="[f2(_)]^[n0](f1)" cost="n0 + 1" induction="0">
    <base>
     <rewrite call="f0(f1,f1)" rule="0"/>
    </base>
    <step>
     <rewrite call="f0(f2([f2(_)]^[n0](f1)),f1)" rule="1"/>
     <use call="f0([f2(_)]^[n0](f1),f1)" back="0" with="n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <lemma measure="span" call="f3([f5(v,_,f4)]^[n0](f4))" result="[f2(_)]^[n0](f1)" cost="n0*n0 + 1" induction="0">
    <base>
     <rewrite call="f3(f4)" rule="2"/>
    </base>
    <step>
     <rewrite call="f3(f5(v,[f5(v,_,f4)]^[n0](f4),f4))" rule="3"/>
     <use call="f3([f5(v,_,f4)]^[n0](f4))" back="0" with="n0=n0" offset="0"/>
     <rewrite call="f3(f4)" rule="2"/>
     <use call="f0([f2(_)]^[n0](f1),f1)" back="1" with="n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="4">
   <witness measure="span" start="f3(f5(v,[f5(v,_,f4)]^[n0](f4),f4))" bound="2">
    <run>
     <rewrite call="f3(f5(v,[f5(v,_,f4)]^[n0](f4),f4))" rule="3"/>
     <use call="f3([f5(v,_,f4)]^[n0](f4))" back="1" with="n0=n0" offset="0"/>
     <rewrite call="f3(f4)" rule="2"/>
     <use call="f0([f2(_)]^[n0](f1),f1)" back="2" with="n0=n0" offset="0"/>
    </run>
   </witness>
  </lower>
  <upper step="5">
   <tuples measure="work">
    <tuple rule="0" calls=""/>
    <tuple rule="1" calls="0"/>
    <tuple rule="2" calls=""/>
    <tuple rule="3" calls="0 1 2"/>
   </tuples>
  </upper>
  <upper step="6">
   <graph>
    <call tuple="1" index="0" targets="0 1"/>
    <call tuple="3" index="0" targets="2 3"/>
    <call tuple="3" index="1" targets="2 3"/>
    <call tuple="3" index="2" targets="0 1"/>
   </graph>
  </upper>
  <sizes step="7">
   <norms count="1">
    <weight of="2" norm="0" is="1+x0.0"/>
    <weight of="5" norm="0" is="1+x1.0+x2.0"/>
   </norms>
  </sizes>
  <sizes step="8">
   <summaries>
    <summary of="0">
     <case holds="-x2.0"/>
     <case holds="-1+x2.0 x0.0+x1.0-x2.0"/>
     <split on="-1+x0.0">
      <implies case="1" by="h0 0"/>
      <implies case="0" by="h0"/>
     </split>
     <unfold call="0" summary="0">
      <implies case="1" by="0 h0"/>
      <implies case="1" by="0 h1"/>
     </unfold>
     <implies case="0" by="0"/>
    </summary>
    <summary of="3">
     <case holds="-x1.0"/>
     <case holds="x0.0-x1.0"/>
     <implies case="0" by="0"/>
     <unfold call="2" summary="0">
      <implies case="1" by="h0"/>
      <unfold call="0" summary="1">
       <unfold call="1" summary="1">
        <absurd by="h0+h1+h2+h3"/>
        <implies case="1" by="h1+h2+h3"/>
       </unfold>
       <unfold call="1" summary="1">
        <implies case="1" by="h1+h2+h3"/>
        <implies case="1" by="h1+h2+h3"/>
       </unfold>
      </unfold>
     </unfold>
     <implies case="0" by="0"/>
    </summary>
   </summaries>
  </sizes>
  <sizes step="9">
   <edges>
    <edge tuple="1" call="0" target="1">
     <case holds="-1+x0.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="3" call="0" target="3">
     <case holds="-1+x1.0-x4.0-x5.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="3" call="1" target="3">
     <case holds="-1+x2.0-x4.0-x5.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="3" call="2" target="1">
     <case holds="-1+x1.0-x3.0"/>
     <unfold call="0" summary="1">
      <absurd by="h0+h4"/>
      <implies case="0" by="h0+h4"/>
     </unfold>
    </edge>
   </edges>
  </sizes>
  <sizes step="10">
   <locations>
    <location tuple="0" starts="true"/>
    <location tuple="1" starts="true">
     <implies case="0"/>
     <implies case="1"/>
    </location>
    <location tuple="2" starts="true"/>
    <location tuple="3" starts="true">
     <implies case="2"/>
     <implies case="3"/>
     <implies case="2"/>
     <implies case="3"/>
     <implies case="0"/>
     <implies case="1"/>
    </location>
   </locations>
  </sizes>
  <sizes step="11">
   <growth degree="1">
    <quantity at="3" is="x1.0">
     <arrival transition="3" from="0" by="h0"/>
     <arrival transition="5" from="1" by="h0"/>
    </quantity>
    <quantity at="3" is="x2.0">
     <arrival transition="3" from="0" by="h0"/>
     <arrival transition="5" from="1" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="12">
   <ranking degree="1">
    <potential at="3" shares="2*x1.0 2*x2.0 1" by="0 0 0"/>
    <descent transition="3" strict="true" by="2*h0"/>
    <descent transition="5" strict="true" by="2*h0"/>
    <descent transition="7" strict="true" by="0"/>
   </ranking>
  </sizes>
  <sizes step="13">
   <growth degree="1">
    <quantity at="1" is="x0.0">
     <arrival transition="1" from="0" by="h0"/>
     <arrival transition="7" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="14">
   <ranking degree="2">
    <potential at="1" shares="x0.0" by="0"/>
    <descent transition="1" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="15">
   <count degree="1" tuples="2 3"/>
  </sizes>
  <sizes step="16">
   <count degree="2" tuples="0 1"/>
  </sizes>
  <upper step="17">
   <exit tuple="0" degree="1" region="1"/>
  </upper>
  <upper step="18">
   <conclude degree="2"/>
  </upper>
  <carry step="19">
   <span-below-work/>
  </carry>
 </proof>
</certificate>
