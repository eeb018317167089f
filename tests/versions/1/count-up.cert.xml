<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="f1167ae5c03d6242056fb6f4fb8a42d54360be582e5ac9a7bd6177dbfe69a2d7">
 <problem>
  <symbol name="minus" arity="2"/>
  <symbol name="cond" arity="3"/>
  <symbol name="gt" arity="2"/>
  <symbol name="false" arity="0"/>
  <symbol name="0" arity="0"/>
  <symbol name="true" arity="0"/>
  <symbol name="s" arity="1"/>
  <rule left="f0(x0,x1)" right="f1(f2(x0,x1),x0,x1)" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f1(f3,x0,x1)" right="f4" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f1(f5,x0,x1)" right="f6(f0(x0,f6(x1)))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f2(f4,x0)" right="f3" free="false">
   <variable>y</variable>
  </rule>
  <rule left="f2(f6(x0),f4)" right="f5" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f2(f6(x0),f6(x1))" right="f2(x0,x1)" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
 </problem>
 <proof>
  <span lower="2" upper="2"/>
  <work lower="2" upper="2"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <lower step="2">
   <lemma measure="work" call="f2(f6([f6(_)]^[n1 + n0](f4)),[f6(_)]^[n1](f4))" result="f2(f6([f6(_)]^[n0](f4)),f4)" tail="true" cost="n1" induction="1">
    <base/>
    <step>
     <rewrite call="f2(f6(f6([f6(_)]^[n1 + n0](f4))),f6([f6(_)]^[n1](f4)))" rule="5"/>
     <use call="f2(f6([f6(_)]^[n1 + n0](f4)),[f6(_)]^[n1](f4))" back="0" with="n0=n0; n1=n1" offset="5"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <lemma measure="work" call="f2([f6(_)]^[n0](f4),[f6(_)]^[n0](f4))" result="f2(f4,f4)" tail="true" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f2(f6([f6(_)]^[n0](f4)),f6([f6(_)]^[n0](f4)))" rule="5"/>
     <use call="f2([f6(_)]^[n0](f4),[f6(_)]^[n0](f4))" back="0" with="n0=n0" offset="3"/>
    </step>
   </lemma>
  </lower>
  <lower step="4">
   <lemma measure="work" call="f0(f6([f6(_)]^[n1 + n0](f4)),f6([f6(_)]^[n1](f4)))" result="[f6(_)]^[n0](f4)" cost="2*n1 + 2*n0*n1 + n0*n0 + 2*n0 + 2" induction="0">
    <base>
     <rewrite call="f0(f6([f6(_)]^[n1](f4)),f6([f6(_)]^[n1](f4)))" rule="0"/>
     <rewrite call="f2(f6([f6(_)]^[n1](f4)),f6([f6(_)]^[n1](f4)))" rule="5"/>
     <use call="f2([f6(_)]^[n1](f4),[f6(_)]^[n1](f4))" back="1" with="n0=n1" offset="0"/>
     <rewrite call="f2(f4,f4)" rule="3"/>
     <rewrite call="f1(f3,f6([f6(_)]^[n1](f4)),f6([f6(_)]^[n1](f4)))" rule="1"/>
    </base>
    <step>
     <rewrite call="f0(f6(f6([f6(_)]^[n1 + n0](f4))),f6([f6(_)]^[n1](f4)))" rule="0"/>
     <use call="f2(f6(f6([f6(_)]^[n1 + n0](f4))),f6([f6(_)]^[n1](f4)))" back="2" with="n0=n0; n1=n1 + 1" offset="0"/>
     <rewrite call="f2(f6([f6(_)]^[n0](f4)),f4)" rule="4"/>
     <rewrite call="f1(f5,f6(f6([f6(_)]^[n1 + n0](f4))),f6([f6(_)]^[n1](f4)))" rule="2"/>
     <use call="f0(f6(f6([f6(_)]^[n1 + n0](f4))),f6(f6([f6(_)]^[n1](f4))))" back="0" with="n0=n0; n1=n1 + 1" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="5">
   <witness measure="work" start="f0(f6([f6(_)]^[n0](f4)),f4)" bound="2">
    <run>
     <rewrite call="f0(f6([f6(_)]^[n0](f4)),f4)" rule="0"/>
     <rewrite call="f2(f6([f6(_)]^[n0](f4)),f4)" rule="4"/>
     <rewrite call="f1(f5,f6([f6(_)]^[n0](f4)),f4)" rule="2"/>
     <use call="f0(f6([f6(_)]^[n0](f4)),f6(f4))" back="1" with="n0=n0; n1=0" offset="0"/>
    </run>
   </witness>
  </lower>
  <upper step="6">
   <tuples measure="work">
    <tuple rule="0" calls="0 1"/>
    <tuple rule="1" calls=""/>
    <tuple rule="2" calls="0"/>
    <tuple rule="3" calls=""/>
    <tuple rule="4" calls=""/>
    <tuple rule="5" calls="0"/>
   </tuples>
  </upper>
  <upper step="7">
   <graph>
    <call tuple="0" index="0" targets="3 4 5"/>
    <call tuple="0" index="1" targets="1 2"/>
    <call tuple="2" index="0" targets="0"/>
    <call tuple="5" index="0" targets="3 4 5"/>
   </graph>
  </upper>
  <upper step="8">
   <exit tuple="1" degree="0" region="0 2"/>
  </upper>
  <sizes step="9">
   <norms count="1">
    <weight of="3" norm="0" is="1"/>
    <weight of="5" norm="0" is="2"/>
    <weight of="6" norm="0" is="1+x0.0"/>
   </norms>
  </sizes>
  <sizes step="10">
   <summaries>
    <summary of="2">
     <case holds="-x2.0"/>
     <case holds="1-x2.0"/>
     <case holds="-1+x0.0-x1.0"/>
     <implies case="1" by="0"/>
     <implies case="2" by="0"/>
     <unfold call="0" summary="0">
      <implies case="0" by="h0"/>
      <implies case="1" by="h0"/>
      <implies case="2" by="h0"/>
     </unfold>
     <implies case="0" by="0"/>
    </summary>
   </summaries>
  </sizes>
  <sizes step="11">
   <edges>
    <edge tuple="0" call="0" target="5">
     <case holds="-1+x0.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="0" call="1" target="2">
     <case holds="x0.0-x2.0 -x1.0+x3.0 x1.0-x3.0 -1+x0.0-x1.0"/>
     <unfold call="0" summary="0">
      <absurd by="1/2*h0+1/2*h6"/>
      <absurd by="h0+h6"/>
      <implies case="0" by="h2 h5 h4 h6"/>
     </unfold>
    </edge>
    <edge tuple="2" call="0" target="0">
     <case holds="x0.0-x2.0 -1-x1.0+x3.0 1+x1.0-x3.0"/>
     <implies case="0" by="h0 h3 h2"/>
    </edge>
    <edge tuple="5" call="0" target="5">
     <case holds="-1+x0.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="12">
   <locations>
    <location tuple="0" starts="true">
     <implies case="3"/>
     <implies case="4"/>
     <implies case="5"/>
     <implies case="1"/>
     <implies case="2"/>
    </location>
    <location tuple="1" starts="true"/>
    <location tuple="2" starts="true">
     <implies case="0"/>
    </location>
    <location tuple="3" starts="true"/>
    <location tuple="4" starts="true"/>
    <location tuple="5" starts="true">
     <implies case="3"/>
     <implies case="4"/>
     <implies case="5"/>
    </location>
   </locations>
  </sizes>
  <sizes step="13">
   <growth degree="1">
    <quantity at="0" is="x0.0">
     <arrival transition="5" from="1" by="h0"/>
    </quantity>
    <quantity at="2" is="x0.0">
     <arrival transition="4" from="0" by="h0"/>
    </quantity>
    <quantity at="2" is="x1.0">
     <arrival transition="4" from="0" by="h2+h3"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="14">
   <growth degree="1">
    <quantity at="0" is="x1.0">
     <arrival transition="5" by="h2"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="15">
   <ranking degree="1">
    <potential at="0" shares="1 1-3*x1.0" by="0 0">
     <credit call="1" degree="1"/>
    </potential>
    <potential at="2" shares="-3*x1.0" by="0">
     <credit call="0" degree="1"/>
    </potential>
    <descent transition="2" strict="true" by="0"/>
    <descent transition="4" strict="true" by="3*h1"/>
    <descent transition="5" strict="true" by="3*h1"/>
   </ranking>
  </sizes>
  <sizes step="16">
   <growth degree="1">
    <quantity at="5" is="x0.0">
     <arrival transition="2" by="h0"/>
     <arrival transition="8" from="0" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="17">
   <ranking degree="2">
    <potential at="5" shares="x0.0" by="0"/>
    <descent transition="8" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="18">
   <count degree="1" tuples="0 2"/>
  </sizes>
  <sizes step="19">
   <count degree="2" tuples="3 4 5"/>
  </sizes>
  <upper step="20">
   <exit tuple="3" degree="1" region="5"/>
  </upper>
  <upper step="21">
   <exit tuple="4" degree="1" region="5"/>
  </upper>
  <upper step="22">
   <conclude degree="2"/>
  </upper>
  <carry step="23">
   <no-parallel-calls/>
  </carry>
 </proof>
</certificate>
