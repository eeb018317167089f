<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="2dabf43d375929e7e22ee38c8087806d98ad9092fec24c902f9367a180889166">
 <problem>
  <symbol name="grow" arity="2"/>
  <symbol name="s" arity="1"/>
  <symbol name="node" arity="2"/>
  <symbol name="0" arity="0"/>
  <symbol name="mirror" arity="1"/>
  <symbol name="leaf" arity="0"/>
  <rule left="f0(f1(x0),x1)" right="f0(x0,f2(x1,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f0(f3,x0)" right="f4(x0)" free="false">
   <variable>y</variable>
  </rule>
  <rule left="f4(f5)" right="f5" free="false"/>
  <rule left="f4(f2(x0,x1))" right="f2(f4(x1),f4(x0))" free="false">
   <variable>l</variable>
   <variable>r</variable>
  </rule>
 </problem>
 <proof>
  <span lower="1" upper="1"/>
  <work lower="exponential"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <lower step="2">
   <lemma measure="span" call="f4(f2(x1,[f2(x1,_)]^[n0](x2)))" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f4(f2(x1,f2(x1,[f2(x1,_)]^[n0](x2))))" rule="3"/>
     <use call="f4(f2(x1,[f2(x1,_)]^[n0](x2)))" back="0" with="x1=x1; x2=x2; n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <witness measure="span" start="f4(f2(x1,[f2(x1,_)]^[n0](x2)))" bound="1">
    <run>
     <use call="f4(f2(x1,[f2(x1,_)]^[n0](x2)))" back="1" with="x1=x1; x2=x2; n0=n0" offset="0"/>
    </run>
   </witness>
  </lower>
  <lower step="4">
   <lemma measure="work" call="f0([f1(_)]^[n0](f3),[f2(_,_)]^[n3](f2([f2(_,f5)]^[n1](f5),[f2(_,f5)]^[n2](f5))))" result="f0(f3,[f2(_,_)]^[n3 + n0](f2([f2(_,f5)]^[n1](f5),[f2(_,f5)]^[n2](f5))))" tail="true" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f0(f1([f1(_)]^[n0](f3)),[f2(_,_)]^[n3](f2([f2(_,f5)]^[n1](f5),[f2(_,f5)]^[n2](f5))))" rule="0"/>
     <use call="f0([f1(_)]^[n0](f3),f2([f2(_,_)]^[n3](f2([f2(_,f5)]^[n1](f5),[f2(_,f5)]^[n2](f5))),[f2(_,_)]^[n3](f2([f2(_,f5)]^[n1](f5),[f2(_,f5)]^[n2](f5)))))" back="0" with="n0=n0; n1=n1; n2=n2; n3=n3 + 1" offset="9"/>
    </step>
   </lemma>
  </lower>
  <lower step="5">
   <lemma measure="work" call="f4([f2(_,f5)]^[n0](f5))" result="[f2(f5,_)]^[n0](f5)" cost="n0 + 1" induction="0">
    <base>
     <rewrite call="f4(f5)" rule="2"/>
    </base>
    <step>
     <rewrite call="f4(f2([f2(_,f5)]^[n0](f5),f5))" rule="3"/>
     <rewrite call="f4(f5)" rule="2"/>
     <use call="f4([f2(_,f5)]^[n0](f5))" back="0" with="n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="6">
   <lemma measure="work" call="f4([f2(_,_)]^[n0]([f2(_,f5)]^[n1](f5)))" result="[f2(_,_)]^[n0]([f2(f5,_)]^[n1](f5))" cost="2*e0 + 2*n1*e0 + 2*n1 + n0*n0 + 2*n0 + 2" induction="0">
    <base>
     <use call="f4([f2(_,f5)]^[n1](f5))" back="1" with="n0=n1" offset="0"/>
    </base>
    <step>
     <rewrite call="f4(f2([f2(_,_)]^[n0]([f2(_,f5)]^[n1](f5)),[f2(_,_)]^[n0]([f2(_,f5)]^[n1](f5))))" rule="3"/>
     <use call="f4([f2(_,_)]^[n0]([f2(_,f5)]^[n1](f5)))" back="0" with="n0=n0; n1=n1" offset="0"/>
     <use call="f4([f2(_,_)]^[n0]([f2(_,f5)]^[n1](f5)))" back="0" with="n0=n0; n1=n1" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="7">
   <witness measure="work" start="f0(f1([f1(_)]^[n0](f3)),f2([f2(_,f5)]^[n0](f5),f5))" bound="exponential">
    <run>
     <rewrite call="f0(f1([f1(_)]^[n0](f3)),f2([f2(_,f5)]^[n0](f5),f5))" rule="0"/>
     <use call="f0([f1(_)]^[n0](f3),f2(f2([f2(_,f5)]^[n0](f5),f5),f2([f2(_,f5)]^[n0](f5),f5)))" back="3" with="n0=n0; n1=n0; n2=0; n3=1" offset="0"/>
     <rewrite call="f0(f3,f2([f2(_,_)]^[n0](f2([f2(_,f5)]^[n0](f5),f5)),[f2(_,_)]^[n0](f2([f2(_,f5)]^[n0](f5),f5))))" rule="1"/>
     <rewrite call="f4(f2([f2(_,_)]^[n0](f2([f2(_,f5)]^[n0](f5),f5)),[f2(_,_)]^[n0](f2([f2(_,f5)]^[n0](f5),f5))))" rule="3"/>
     <use call="f4([f2(_,_)]^[n0](f2([f2(_,f5)]^[n0](f5),f5)))" back="1" with="n0=n0; n1=n0 + 1" offset="0"/>
     <use call="f4([f2(_,_)]^[n0](f2([f2(_,f5)]^[n0](f5),f5)))" back="1" with="n0=n0; n1=n0 + 1" offset="0"/>
    </run>
   </witness>
  </lower>
  <upper step="8">
   <tuples measure="span">
    <tuple rule="0" calls="0"/>
    <tuple rule="1" calls="0"/>
    <tuple rule="2" calls=""/>
    <tuple rule="3" calls="0"/>
    <tuple rule="3" calls="1"/>
   </tuples>
  </upper>
  <upper step="9">
   <graph>
    <call tuple="0" index="0" targets="0 1"/>
    <call tuple="1" index="0" targets="2 3 4"/>
    <call tuple="3" index="0" targets="2 3 4"/>
    <call tuple="4" index="0" targets="2 3 4"/>
   </graph>
  </upper>
  <upper step="10">
   <exit tuple="1" degree="0" region="0"/>
  </upper>
  <upper step="11">
   <exit tuple="2" degree="0" region="3 4"/>
  </upper>
  <sizes step="12">
   <norms count="1">
    <weight of="1" norm="0" is="1+x0.0"/>
    <weight of="2" norm="0" is="1+x0.0+x1.0"/>
   </norms>
  </sizes>
  <sizes step="13">
   <edges>
    <edge tuple="0" call="0" target="0">
     <case holds="-1+x0.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="14">
   <locations>
    <location tuple="0" starts="true">
     <implies case="0"/>
     <implies case="1"/>
    </location>
    <location tuple="1" starts="true">
     <implies case="2"/>
     <implies case="3"/>
     <implies case="4"/>
    </location>
    <location tuple="2" starts="true"/>
    <location tuple="3" starts="true">
     <implies case="2"/>
     <implies case="3"/>
     <implies case="4"/>
    </location>
    <location tuple="4" starts="true">
     <implies case="2"/>
     <implies case="3"/>
     <implies case="4"/>
    </location>
   </locations>
  </sizes>
  <sizes step="15">
   <ranking degree="1">
    <potential at="0" shares="x0.0" by="0"/>
    <descent transition="0" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="16">
   <count degree="1" tuples="0"/>
  </sizes>
  <upper step="17">
   <interpretation degree="1" dimension="1" strict="3 4" usable="">
    <symbol of="1">
     <max>
      <sum>
       <product coefficient="2"/>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </symbol>
    <symbol of="2">
     <max>
      <sum>
       <product coefficient="2"/>
       <product coefficient="1" factors="0"/>
      </sum>
      <sum>
       <product coefficient="2"/>
       <product coefficient="1" factors="1"/>
      </sum>
     </max>
    </symbol>
    <symbol of="3">
     <max>
      <sum>
       <product coefficient="2"/>
      </sum>
     </max>
    </symbol>
    <sharp of="0">
     <max>
      <sum>
       <product coefficient="3"/>
       <product coefficient="1" factors="0"/>
       <product coefficient="1" factors="1"/>
      </sum>
     </max>
    </sharp>
    <sharp of="4">
     <max>
      <sum>
       <product coefficient="1"/>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </sharp>
   </interpretation>
  </upper>
  <upper step="18">
   <conclude degree="1"/>
  </upper>
  <carry step="19">
   <span-below-work/>
  </carry>
 </proof>
</certificate>
