<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="3dea5513d31977d1f45e8fd181ab07c423dc2bce04703d924b1374def29f4390">
 <problem>
  <symbol name="times" arity="2"/>
  <symbol name="0" arity="0"/>
  <symbol name="s" arity="1"/>
  <symbol name="plus" arity="2"/>
  <rule left="f0(f1,x0)" right="f1" free="false">
   <variable>y</variable>
  </rule>
  <rule left="f0(f2(x0),x1)" right="f3(x1,f0(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f3(f1,x0)" right="x0" free="false">
   <variable>y</variable>
  </rule>
  <rule left="f3(f2(x0),x1)" right="f2(f3(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
 </problem>
 <proof function="0">
  <span lower="2" upper="2"/>
  <work lower="2" upper="2"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <lower step="2">
   <lemma measure="work" call="f3([f2(_)]^[n0](f1),x1)" result="[f2(_)]^[n0](x1)" cost="n0 + 1" induction="0">
    <base>
     <rewrite call="f3(f1,x1)" rule="2"/>
    </base>
    <step>
     <rewrite call="f3(f2([f2(_)]^[n0](f1)),x1)" rule="3"/>
     <use call="f3([f2(_)]^[n0](f1),x1)" back="0" with="x1=x1; n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <lemma measure="work" call="f0([f2(_)]^[n0](f1),[f2(_)]^[n1](f1))" result="[f2(_)]^[n0*n1](f1)" cost="n0*n1 + n0 + 1" induction="0">
    <base>
     <rewrite call="f0(f1,[f2(_)]^[n1](f1))" rule="0"/>
    </base>
    <step>
     <rewrite call="f0(f2([f2(_)]^[n0](f1)),[f2(_)]^[n1](f1))" rule="1"/>
     <use call="f0([f2(_)]^[n0](f1),[f2(_)]^[n1](f1))" back="0" with="n0=n0; n1=n1" offset="0"/>
     <use call="f3([f2(_)]^[n1](f1),[f2(_)]^[n0*n1](f1))" back="1" with="x1=[f2(_)]^[n0*n1](f1); n0=n1" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="4">
   <witness measure="work" start="f0(f2([f2(_)]^[n0](f1)),f2([f2(_)]^[n0](f1)))" bound="2">
    <run>
     <rewrite call="f0(f2([f2(_)]^[n0](f1)),f2([f2(_)]^[n0](f1)))" rule="1"/>
     <use call="f0([f2(_)]^[n0](f1),f2([f2(_)]^[n0](f1)))" back="1" with="n0=n0; n1=n0 + 1" offset="0"/>
     <use call="f3(f2([f2(_)]^[n0](f1)),[f2(_)]^[n0*n0 + n0](f1))" back="2" with="x1=[f2(_)]^[n0*n0 + n0](f1); n0=n0 + 1" offset="0"/>
    </run>
   </witness>
  </lower>
  <upper step="5">
   <tuples measure="work">
    <tuple rule="0" calls=""/>
    <tuple rule="1" calls="0 1"/>
    <tuple rule="2" calls=""/>
    <tuple rule="3" calls="0"/>
   </tuples>
  </upper>
  <upper step="6">
   <graph>
    <call tuple="1" index="0" targets="0 1"/>
    <call tuple="1" index="1" targets="2 3"/>
    <call tuple="3" index="0" targets="2 3"/>
   </graph>
  </upper>
  <upper step="7">
   <exit tuple="0" degree="0" region="1"/>
  </upper>
  <sizes step="8">
   <norms count="1">
    <weight of="2" norm="0" is="1+x0.0"/>
   </norms>
  </sizes>
  <sizes step="9">
   <edges>
    <edge tuple="1" call="0" target="1">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="1" call="1" target="3">
     <case holds="-1+x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="3" call="0" target="3">
     <case holds="-1+x0.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="10">
   <locations>
    <location tuple="0" starts="true"/>
    <location tuple="1" starts="true">
     <implies case="0"/>
     <implies case="1"/>
     <implies case="2"/>
     <implies case="3"/>
    </location>
    <location tuple="2"/>
    <location tuple="3">
     <implies case="2"/>
     <implies case="3"/>
    </location>
   </locations>
  </sizes>
  <sizes step="11">
   <growth degree="1">
    <quantity at="1" is="x1.0">
     <arrival transition="1" from="0" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="12">
   <ranking degree="1">
    <potential at="1" shares="2*x0.0 1" by="0 0"/>
    <descent transition="1" strict="true" by="2*h0"/>
    <descent transition="3" strict="true" by="0"/>
   </ranking>
  </sizes>
  <sizes step="13">
   <growth degree="1">
    <quantity at="3" is="x0.0">
     <arrival transition="3" by="h0"/>
     <arrival transition="5" from="0" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="14">
   <ranking degree="2">
    <potential at="3" shares="x0.0" by="0"/>
    <descent transition="5" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="15">
   <count degree="1" tuples="1"/>
  </sizes>
  <sizes step="16">
   <count degree="2" tuples="2 3"/>
  </sizes>
  <upper step="17">
   <exit tuple="2" degree="1" region="3"/>
  </upper>
  <upper step="18">
   <conclude degree="2"/>
  </upper>
  <carry step="19">
   <no-parallel-calls/>
  </carry>
 </proof>
 <proof function="3">
  <span lower="1" upper="1"/>
  <work lower="1" upper="1"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <lower step="2">
   <lemma measure="work" call="f3(f2([f2(_)]^[n0](x2)),x1)" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f3(f2(f2([f2(_)]^[n0](x2))),x1)" rule="3"/>
     <use call="f3(f2([f2(_)]^[n0](x2)),x1)" back="0" with="x1=x1; x2=x2; n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <witness measure="work" start="f3(f2([f2(_)]^[n0](x2)),x1)" bound="1">
    <run>
     <use call="f3(f2([f2(_)]^[n0](x2)),x1)" back="1" with="x1=x1; x2=x2; n0=n0" offset="0"/>
    </run>
   </witness>
  </lower>
  <upper step="4">
   <tuples measure="work">
    <tuple rule="2" calls=""/>
    <tuple rule="3" calls="0"/>
   </tuples>
  </upper>
  <upper step="5">
   <graph>
    <call tuple="1" index="0" targets="0 1"/>
   </graph>
  </upper>
  <upper step="6">
   <exit tuple="0" degree="0" region="1"/>
  </upper>
  <sizes step="7">
   <norms count="1">
    <weight of="2" norm="0" is="1+x0.0"/>
   </norms>
  </sizes>
  <sizes step="8">
   <edges>
    <edge tuple="1" call="0" target="1">
     <case holds="-1+x0.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="9">
   <locations>
    <location tuple="0" starts="true"/>
    <location tuple="1" starts="true">
     <implies case="0"/>
     <implies case="1"/>
    </location>
   </locations>
  </sizes>
  <sizes step="10">
   <ranking degree="1">
    <potential at="1" shares="x0.0" by="0"/>
    <descent transition="1" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="11">
   <count degree="1" tuples="1"/>
  </sizes>
  <upper step="12">
   <conclude degree="1"/>
  </upper>
  <carry step="13">
   <no-parallel-calls/>
  </carry>
 </proof>
</certificate>
