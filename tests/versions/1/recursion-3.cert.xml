<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="f3c28dd48b517b8ca615acec88a040cae41fe545fd14a9f948488d0030268078">
 <problem>
  <symbol name="f0" arity="1"/>
  <symbol name="a" arity="0"/>
  <symbol name="f1" arity="1"/>
  <symbol name="g1" arity="2"/>
  <symbol name="s" arity="1"/>
  <symbol name="b" arity="2"/>
  <symbol name="f2" arity="1"/>
  <symbol name="g2" arity="2"/>
  <symbol name="f3" arity="1"/>
  <symbol name="g3" arity="2"/>
  <rule left="f0(x0)" right="f1" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f2(x0)" right="f3(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f3(f4(x0),x1)" right="f5(f0(x1),f3(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f6(x0)" right="f7(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f7(f4(x0),x1)" right="f5(f2(x1),f7(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f8(x0)" right="f9(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f9(f4(x0),x1)" right="f5(f6(x1),f9(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
 </problem>
 <proof>
  <span lower="1" upper="1"/>
  <work lower="3" upper="3"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <lower step="2">
   <lemma measure="span" call="f3(f4([f4(_)]^[n0](x2)),x1)" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f3(f4(f4([f4(_)]^[n0](x2))),x1)" rule="2"/>
     <leave call="f0(x1)" result="3"/>
     <use call="f3(f4([f4(_)]^[n0](x2)),x1)" back="0" with="x1=x1; x2=x2; n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <witness measure="span" start="f3(f4([f4(_)]^[n0](x2)),x1)" bound="1">
    <run>
     <use call="f3(f4([f4(_)]^[n0](x2)),x1)" back="1" with="x1=x1; x2=x2; n0=n0" offset="0"/>
    </run>
   </witness>
  </lower>
  <lower step="4">
   <lemma measure="work" call="f3([f4(_)]^[n0](v),[f4(_)]^[n1](v))" result="[f5(f1,_)]^[n0](f3(v,[f4(_)]^[n1](v)))" cost="n0" induction="0">
    <base>
     <stuck call="f3(v,[f4(_)]^[n1](v))"/>
    </base>
    <step>
     <rewrite call="f3(f4([f4(_)]^[n0](v)),[f4(_)]^[n1](v))" rule="2"/>
     <rewrite call="f0([f4(_)]^[n1](v))" rule="0"/>
     <use call="f3([f4(_)]^[n0](v),[f4(_)]^[n1](v))" back="0" with="n0=n0; n1=n1" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="5">
   <lemma measure="work" call="f7([f4(_)]^[n0](v),[f4(_)]^[n1](v))" result="x2" cost="n0*n1 + n0" induction="0">
    <base with="x2=f7(v,[f4(_)]^[n1](v))">
     <stuck call="f7(v,[f4(_)]^[n1](v))"/>
    </base>
    <step with="x2=f5([f5(f1,_)]^[n1](f3(v,[f4(_)]^[n1](v))),x4)">
     <rewrite call="f7(f4([f4(_)]^[n0](v)),[f4(_)]^[n1](v))" rule="4"/>
     <rewrite call="f2([f4(_)]^[n1](v))" rule="1"/>
     <use call="f3([f4(_)]^[n1](v),[f4(_)]^[n1](v))" back="1" with="n0=n1; n1=n1" offset="0"/>
     <use call="f7([f4(_)]^[n0](v),[f4(_)]^[n1](v))" back="0" with="n0=n0; n1=n1" offset="2"/>
    </step>
   </lemma>
  </lower>
  <lower step="6">
   <lemma measure="work" call="f9([f4(_)]^[n0](v),[f4(_)]^[n1](v))" result="x2" cost="n0*n1*n1 + n0" induction="0">
    <base with="x2=f9(v,[f4(_)]^[n1](v))">
     <stuck call="f9(v,[f4(_)]^[n1](v))"/>
    </base>
    <step with="x2=f5(x4,x7)">
     <rewrite call="f9(f4([f4(_)]^[n0](v)),[f4(_)]^[n1](v))" rule="6"/>
     <rewrite call="f6([f4(_)]^[n1](v))" rule="3"/>
     <use call="f7([f4(_)]^[n1](v),[f4(_)]^[n1](v))" back="1" with="n0=n1; n1=n1" offset="2"/>
     <use call="f9([f4(_)]^[n0](v),[f4(_)]^[n1](v))" back="0" with="n0=n0; n1=n1" offset="5"/>
    </step>
   </lemma>
  </lower>
  <lower step="7">
   <witness measure="work" start="f9(f4([f4(_)]^[n0](v)),f4([f4(_)]^[n0](v)))" bound="3">
    <run>
     <rewrite call="f9(f4([f4(_)]^[n0](v)),f4([f4(_)]^[n0](v)))" rule="6"/>
     <rewrite call="f6(f4([f4(_)]^[n0](v)))" rule="3"/>
     <use call="f7(f4([f4(_)]^[n0](v)),f4([f4(_)]^[n0](v)))" back="2" with="n0=n0 + 1; n1=n0 + 1" offset="1"/>
     <use call="f9([f4(_)]^[n0](v),f4([f4(_)]^[n0](v)))" back="1" with="n0=n0; n1=n0 + 1" offset="5"/>
    </run>
   </witness>
  </lower>
  <upper step="8">
   <tuples measure="span">
    <tuple rule="0" calls=""/>
    <tuple rule="1" calls="0"/>
    <tuple rule="2" calls="0"/>
    <tuple rule="2" calls="1"/>
    <tuple rule="3" calls="0"/>
    <tuple rule="4" calls="0"/>
    <tuple rule="4" calls="1"/>
    <tuple rule="5" calls="0"/>
    <tuple rule="6" calls="0"/>
    <tuple rule="6" calls="1"/>
   </tuples>
  </upper>
  <upper step="9">
   <graph>
    <call tuple="1" index="0" targets="2 3"/>
    <call tuple="2" index="0" targets="0"/>
    <call tuple="3" index="0" targets="2 3"/>
    <call tuple="4" index="0" targets="5 6"/>
    <call tuple="5" index="0" targets="1"/>
    <call tuple="6" index="0" targets="5 6"/>
    <call tuple="7" index="0" targets="8 9"/>
    <call tuple="8" index="0" targets="4"/>
    <call tuple="9" index="0" targets="8 9"/>
   </graph>
  </upper>
  <upper step="10">
   <callers tuple="7" degree="0"/>
  </upper>
  <upper step="11">
   <exit tuple="8" degree="0" region="9"/>
  </upper>
  <upper step="12">
   <callers tuple="4" degree="0"/>
  </upper>
  <upper step="13">
   <exit tuple="5" degree="0" region="6"/>
  </upper>
  <upper step="14">
   <callers tuple="1" degree="0"/>
  </upper>
  <upper step="15">
   <exit tuple="2" degree="0" region="3"/>
  </upper>
  <upper step="16">
   <callers tuple="0" degree="0"/>
  </upper>
  <sizes step="17">
   <norms count="1">
    <weight of="4" norm="0" is="1+x0.0"/>
    <weight of="5" norm="0" is="1+x0.0+x1.0"/>
   </norms>
  </sizes>
  <sizes step="18">
   <edges>
    <edge tuple="1" call="0" target="3">
     <case holds="-1+x0.0-x1.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="3" call="0" target="3">
     <case holds="-1+x0.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="4" call="0" target="5">
     <case holds="x0.0-x2.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="4" call="0" target="6">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="5" call="0" target="1">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="6" call="0" target="5">
     <case holds="x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="6" call="0" target="6">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="7" call="0" target="8">
     <case holds="x0.0-x2.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="7" call="0" target="9">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="8" call="0" target="4">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="9" call="0" target="8">
     <case holds="x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="9" call="0" target="9">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="19">
   <locations>
    <location tuple="0" starts="true"/>
    <location tuple="1" starts="true">
     <implies case="2"/>
     <implies case="3"/>
    </location>
    <location tuple="2" starts="true">
     <implies case="0"/>
    </location>
    <location tuple="3" starts="true">
     <implies case="2"/>
     <implies case="3"/>
    </location>
    <location tuple="4" starts="true">
     <implies case="5"/>
     <implies case="6"/>
    </location>
    <location tuple="5" starts="true">
     <implies case="1"/>
    </location>
    <location tuple="6" starts="true">
     <implies case="5"/>
     <implies case="6"/>
    </location>
    <location tuple="7" starts="true">
     <implies case="8"/>
     <implies case="9"/>
    </location>
    <location tuple="8" starts="true">
     <implies case="4"/>
    </location>
    <location tuple="9" starts="true">
     <implies case="8"/>
     <implies case="9"/>
    </location>
   </locations>
  </sizes>
  <sizes step="20">
   <growth degree="1">
    <quantity at="7" is="x0.0"/>
   </growth>
  </sizes>
  <sizes step="21">
   <growth degree="1">
    <quantity at="9" is="x0.0">
     <arrival transition="11" by="h0"/>
     <arrival transition="14" from="0" by="h0"/>
    </quantity>
    <quantity at="9" is="x1.0">
     <arrival transition="11" by="h1"/>
     <arrival transition="14" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="22">
   <ranking degree="1">
    <potential at="9" shares="x0.0" by="0"/>
    <descent transition="14" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="23">
   <growth degree="1">
    <quantity at="8" is="x1.0">
     <arrival transition="10" by="h0"/>
     <arrival transition="13" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="24">
   <growth degree="1">
    <quantity at="4" is="x0.0">
     <arrival transition="12" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="25">
   <growth degree="1">
    <quantity at="6" is="x0.0">
     <arrival transition="6" by="h0"/>
     <arrival transition="9" from="0" by="h0"/>
    </quantity>
    <quantity at="6" is="x1.0">
     <arrival transition="6" by="h1"/>
     <arrival transition="9" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="26">
   <ranking degree="1">
    <potential at="6" shares="x0.0" by="0"/>
    <descent transition="9" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="27">
   <growth degree="1">
    <quantity at="5" is="x1.0">
     <arrival transition="5" by="h0"/>
     <arrival transition="8" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="28">
   <growth degree="1">
    <quantity at="1" is="x0.0">
     <arrival transition="7" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="29">
   <growth degree="1">
    <quantity at="3" is="x0.0">
     <arrival transition="1" by="h0"/>
     <arrival transition="4" from="0" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="30">
   <ranking degree="1">
    <potential at="3" shares="x0.0" by="0"/>
    <descent transition="4" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="31">
   <count degree="1" tuples="3 6 9"/>
  </sizes>
  <upper step="32">
   <conclude degree="1"/>
  </upper>
  <upper step="33">
   <tuples measure="work">
    <tuple rule="0" calls=""/>
    <tuple rule="1" calls="0"/>
    <tuple rule="2" calls="0 1"/>
    <tuple rule="3" calls="0"/>
    <tuple rule="4" calls="0 1"/>
    <tuple rule="5" calls="0"/>
    <tuple rule="6" calls="0 1"/>
   </tuples>
  </upper>
  <upper step="34">
   <graph>
    <call tuple="1" index="0" targets="2"/>
    <call tuple="2" index="0" targets="0"/>
    <call tuple="2" index="1" targets="2"/>
    <call tuple="3" index="0" targets="4"/>
    <call tuple="4" index="0" targets="1"/>
    <call tuple="4" index="1" targets="4"/>
    <call tuple="5" index="0" targets="6"/>
    <call tuple="6" index="0" targets="3"/>
    <call tuple="6" index="1" targets="6"/>
   </graph>
  </upper>
  <upper step="35">
   <callers tuple="5" degree="0"/>
  </upper>
  <sizes step="36">
   <norms count="1">
    <weight of="4" norm="0" is="1+x0.0"/>
    <weight of="5" norm="0" is="1+x0.0+x1.0"/>
   </norms>
  </sizes>
  <sizes step="37">
   <edges>
    <edge tuple="1" call="0" target="2">
     <case holds="-1+x0.0-x1.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="2" call="1" target="2">
     <case holds="-1+x0.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="3" call="0" target="4">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="4" call="0" target="1">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="4" call="1" target="4">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="5" call="0" target="6">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="6" call="0" target="3">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="6" call="1" target="6">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="38">
   <locations>
    <location tuple="0" starts="true"/>
    <location tuple="1" starts="true">
     <implies case="2"/>
    </location>
    <location tuple="2" starts="true">
     <implies case="0"/>
     <implies case="2"/>
    </location>
    <location tuple="3" starts="true">
     <implies case="4"/>
    </location>
    <location tuple="4" starts="true">
     <implies case="1"/>
     <implies case="4"/>
    </location>
    <location tuple="5" starts="true">
     <implies case="6"/>
    </location>
    <location tuple="6" starts="true">
     <implies case="3"/>
     <implies case="6"/>
    </location>
   </locations>
  </sizes>
  <sizes step="39">
   <growth degree="1">
    <quantity at="5" is="x0.0"/>
   </growth>
  </sizes>
  <sizes step="40">
   <growth degree="1">
    <quantity at="6" is="x0.0">
     <arrival transition="6" by="h0"/>
     <arrival transition="8" from="0" by="h0"/>
    </quantity>
    <quantity at="6" is="x1.0">
     <arrival transition="6" by="h1"/>
     <arrival transition="8" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="41">
   <ranking degree="1">
    <potential at="6" shares="1 2*x0.0" by="0 0"/>
    <descent transition="7" strict="true" by="0"/>
    <descent transition="8" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="42">
   <growth degree="1">
    <quantity at="3" is="x0.0">
     <arrival transition="7" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="43">
   <growth degree="1">
    <quantity at="4" is="x0.0">
     <arrival transition="3" by="h0"/>
     <arrival transition="5" from="0" by="h0"/>
    </quantity>
    <quantity at="4" is="x1.0">
     <arrival transition="3" by="h1"/>
     <arrival transition="5" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="44">
   <growth degree="1">
    <quantity at="1" is="x0.0">
     <arrival transition="4" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="45">
   <growth degree="1">
    <quantity at="2" is="x0.0">
     <arrival transition="0" by="h0"/>
     <arrival transition="2" from="0" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="46">
   <ranking degree="2">
    <potential at="4" shares="1 2*x0.0" by="0 0"/>
    <descent transition="4" strict="true" by="0"/>
    <descent transition="5" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="47">
   <ranking degree="3">
    <potential at="2" shares="0 x0.0" by="0 0"/>
    <descent transition="2" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="48">
   <count degree="1" tuples="3 6"/>
  </sizes>
  <sizes step="49">
   <count degree="2" tuples="1 4"/>
  </sizes>
  <sizes step="50">
   <count degree="3" tuples="0 2"/>
  </sizes>
  <upper step="51">
   <conclude degree="3"/>
  </upper>
  <carry step="52">
   <span-below-work/>
  </carry>
 </proof>
</certificate>
