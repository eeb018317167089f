<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="bd61bb5dc74aa7c2bb7aa23f0ff738958a639a0472d48a7fa42fb4417fb4c321">
 <problem>
  <symbol name="doubles" arity="1"/>
  <symbol name="Zero" arity="0"/>
  <symbol name="Nil" arity="0"/>
  <symbol name="S" arity="1"/>
  <symbol name="Cons" arity="2"/>
  <symbol name="d" arity="1"/>
  <rule left="f0(f1)" right="f2" free="false"/>
  <rule left="f0(f3(x0))" right="f4(f5(f3(x0)),f0(x0))" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f5(f1)" right="f1" free="false"/>
  <rule left="f5(f3(x0))" right="f3(f3(f5(x0)))" free="false">
   <variable>x</variable>
  </rule>
 </problem>
 <proof>
  <span lower="1" upper="1"/>
  <work lower="2" upper="2"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <lower step="2">
   <lemma measure="span" call="f5(f3([f3(_)]^[n0](x1)))" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f5(f3(f3([f3(_)]^[n0](x1))))" rule="3"/>
     <use call="f5(f3([f3(_)]^[n0](x1)))" back="0" with="x1=x1; n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <witness measure="span" start="f5(f3([f3(_)]^[n0](x1)))" bound="1">
    <run>
     <use call="f5(f3([f3(_)]^[n0](x1)))" back="1" with="x1=x1; n0=n0" offset="0"/>
    </run>
   </witness>
  </lower>
  <lower step="4">
   <lemma measure="work" call="f5([f3(_)]^[n0](f1))" result="[f3(_)]^[2*n0](f1)" cost="n0 + 1" induction="0">
    <base>
     <rewrite call="f5(f1)" rule="2"/>
    </base>
    <step>
     <rewrite call="f5(f3([f3(_)]^[n0](f1)))" rule="3"/>
     <use call="f5([f3(_)]^[n0](f1))" back="0" with="n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="5">
   <lemma measure="work" call="f0([f3(_)]^[n0](f1))" result="x1" cost="n0*n0 + 1" induction="0">
    <base with="x1=f2">
     <rewrite call="f0(f1)" rule="0"/>
    </base>
    <step with="x1=f4(f3(f3([f3(_)]^[2*n0](f1))),x2)">
     <rewrite call="f0(f3([f3(_)]^[n0](f1)))" rule="1"/>
     <use call="f5(f3([f3(_)]^[n0](f1)))" back="1" with="n0=n0 + 1" offset="0"/>
     <use call="f0([f3(_)]^[n0](f1))" back="0" with="n0=n0" offset="1"/>
    </step>
   </lemma>
  </lower>
  <lower step="6">
   <witness measure="work" start="f0(f3([f3(_)]^[n0](f1)))" bound="2">
    <run>
     <rewrite call="f0(f3([f3(_)]^[n0](f1)))" rule="1"/>
     <rewrite call="f5(f3([f3(_)]^[n0](f1)))" rule="3"/>
     <use call="f5([f3(_)]^[n0](f1))" back="2" with="n0=n0" offset="0"/>
     <use call="f0([f3(_)]^[n0](f1))" back="1" with="n0=n0" offset="3"/>
    </run>
   </witness>
  </lower>
  <upper step="7">
   <tuples measure="span">
    <tuple rule="0" calls=""/>
    <tuple rule="1" calls="0"/>
    <tuple rule="1" calls="1"/>
    <tuple rule="2" calls=""/>
    <tuple rule="3" calls="0"/>
   </tuples>
  </upper>
  <upper step="8">
   <graph>
    <call tuple="1" index="0" targets="4"/>
    <call tuple="2" index="0" targets="0 1 2"/>
    <call tuple="4" index="0" targets="3 4"/>
   </graph>
  </upper>
  <upper step="9">
   <exit tuple="0" degree="0" region="2"/>
  </upper>
  <upper step="10">
   <exit tuple="1" degree="0" region="2"/>
  </upper>
  <upper step="11">
   <exit tuple="3" degree="0" region="4"/>
  </upper>
  <sizes step="12">
   <norms count="2">
    <weight of="3" norm="0" is="1+x0.0"/>
    <weight of="4" norm="0" is="1+x1.0"/>
    <weight of="4" norm="1" is="x0.0+x1.1"/>
   </norms>
  </sizes>
  <sizes step="13">
   <edges>
    <edge tuple="1" call="0" target="4">
     <case holds="x0.0-x1.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="2" call="0" target="1">
     <case holds="-1+x0.0-x1.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="2" call="0" target="2">
     <case holds="-1+x0.0-x1.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="4" call="0" target="4">
     <case holds="-1+x0.0-x1.0"/>
     <implies case="0" by="h0"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="14">
   <locations>
    <location tuple="0" starts="true"/>
    <location tuple="1" starts="true">
     <implies case="4"/>
    </location>
    <location tuple="2" starts="true">
     <implies case="0"/>
     <implies case="1"/>
     <implies case="2"/>
    </location>
    <location tuple="3" starts="true"/>
    <location tuple="4" starts="true">
     <implies case="3"/>
     <implies case="4"/>
    </location>
   </locations>
  </sizes>
  <sizes step="15">
   <growth degree="1">
    <quantity at="2" is="x0.0">
     <arrival transition="3" from="0" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="16">
   <ranking degree="1">
    <potential at="2" shares="x0.0" by="0"/>
    <descent transition="3" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="17">
   <growth degree="1">
    <quantity at="1" is="x0.0">
     <arrival transition="2" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="18">
   <growth degree="1">
    <quantity at="4" is="x0.0">
     <arrival transition="0" by="h0"/>
     <arrival transition="5" from="0" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="19">
   <ranking degree="1">
    <potential at="4" shares="x0.0" by="0"/>
    <descent transition="5" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="20">
   <count degree="1" tuples="2 4"/>
  </sizes>
  <upper step="21">
   <conclude degree="1"/>
  </upper>
  <upper step="22">
   <tuples measure="work">
    <tuple rule="0" calls=""/>
    <tuple rule="1" calls="0 1"/>
    <tuple rule="2" calls=""/>
    <tuple rule="3" calls="0"/>
   </tuples>
  </upper>
  <upper step="23">
   <graph>
    <call tuple="1" index="0" targets="3"/>
    <call tuple="1" index="1" targets="0 1"/>
    <call tuple="3" index="0" targets="2 3"/>
   </graph>
  </upper>
  <upper step="24">
   <exit tuple="0" degree="0" region="1"/>
  </upper>
  <sizes step="25">
   <norms count="2">
    <weight of="3" norm="0" is="1+x0.0"/>
    <weight of="4" norm="0" is="1+x1.0"/>
    <weight of="4" norm="1" is="x0.0+x1.1"/>
   </norms>
  </sizes>
  <sizes step="26">
   <edges>
    <edge tuple="1" call="0" target="3">
     <case holds="x0.0-x1.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="1" call="1" target="1">
     <case holds="-1+x0.0-x1.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="3" call="0" target="3">
     <case holds="-1+x0.0-x1.0"/>
     <implies case="0" by="h0"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="27">
   <locations>
    <location tuple="0" starts="true"/>
    <location tuple="1" starts="true">
     <implies case="3"/>
     <implies case="0"/>
     <implies case="1"/>
    </location>
    <location tuple="2" starts="true"/>
    <location tuple="3" starts="true">
     <implies case="2"/>
     <implies case="3"/>
    </location>
   </locations>
  </sizes>
  <sizes step="28">
   <growth degree="1">
    <quantity at="1" is="x0.0">
     <arrival transition="2" from="0" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="29">
   <ranking degree="1">
    <potential at="1" shares="1 2*x0.0" by="0 0"/>
    <descent transition="0" strict="true" by="0"/>
    <descent transition="2" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="30">
   <growth degree="1">
    <quantity at="3" is="x0.0">
     <arrival transition="0" by="h0"/>
     <arrival transition="4" from="0" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="31">
   <ranking degree="2">
    <potential at="3" shares="x0.0" by="0"/>
    <descent transition="4" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="32">
   <count degree="1" tuples="1"/>
  </sizes>
  <sizes step="33">
   <count degree="2" tuples="2 3"/>
  </sizes>
  <upper step="34">
   <exit tuple="2" degree="1" region="3"/>
  </upper>
  <upper step="35">
   <conclude degree="2"/>
  </upper>
  <carry step="36">
   <span-below-work/>
  </carry>
 </proof>
</certificate>
