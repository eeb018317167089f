<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="e53c79deb0e5760ee28243ce699fb46079d65e150c9ae5918e82c08e4334f339">
 <problem>
  <symbol name="sub" arity="2"/>
  <symbol name="0" arity="0"/>
  <symbol name="s" arity="1"/>
  <symbol name="rounds" arity="2"/>
  <rule left="f0(x0,f1)" right="x0" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f0(f2(x0),f2(x1))" right="f0(x0,x1)" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f3(f2(x0),f2(x1))" right="f2(f3(f0(x0,x1),f2(x1)))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
 </problem>
 <proof>
  <span lower="1"/>
  <work lower="1" upper="1"/>
  <lower step="1">
   <confluence criterion="non-overlapping"/>
  </lower>
  <lower step="2">
   <lemma measure="work" call="f0(f2([f2(_)]^[n0](x2)),f2([f2(_)]^[n0](x3)))" cost="n0" induction="0">
    <base/>
    <step>
     <rewrite call="f0(f2(f2([f2(_)]^[n0](x2))),f2(f2([f2(_)]^[n0](x3))))" rule="1"/>
     <use call="f0(f2([f2(_)]^[n0](x2)),f2([f2(_)]^[n0](x3)))" back="0" with="x2=x2; x3=x3; n0=n0" offset="0"/>
    </step>
   </lemma>
  </lower>
  <lower step="3">
   <witness measure="work" start="f0(f2([f2(_)]^[n0](x2)),f2([f2(_)]^[n0](x3)))" bound="1">
    <run>
     <use call="f0(f2([f2(_)]^[n0](x2)),f2([f2(_)]^[n0](x3)))" back="1" with="x2=x2; x3=x3; n0=n0" offset="0"/>
    </run>
   </witness>
  </lower>
  <upper step="4">
   <tuples measure="work">
    <tuple rule="0" calls=""/>
    <tuple rule="1" calls="0"/>
    <tuple rule="2" calls="0 1"/>
   </tuples>
  </upper>
  <upper step="5">
   <graph>
    <call tuple="1" index="0" targets="0 1"/>
    <call tuple="2" index="0" targets="0 1"/>
    <call tuple="2" index="1" targets="2"/>
   </graph>
  </upper>
  <upper step="6">
   <interpretation degree="0" dimension="1" strict="" usable=""/>
  </upper>
  <upper step="7">
   <interpretation degree="1" dimension="1" strict="0 2" usable="0 1">
    <symbol of="0">
     <max>
      <sum>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </symbol>
    <symbol of="2">
     <max>
      <sum>
       <product coefficient="3"/>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </symbol>
    <sharp of="0">
     <max>
      <sum>
       <product coefficient="1"/>
      </sum>
     </max>
    </sharp>
    <sharp of="3">
     <max>
      <sum>
       <product coefficient="3"/>
       <product coefficient="1" factors="0"/>
       <product coefficient="1" factors="1"/>
      </sum>
     </max>
    </sharp>
   </interpretation>
  </upper>
  <upper step="8">
   <potential degree="1" dimension="1" strict="1" usable="0 1 2">
    <symbol of="0">
     <max>
      <sum>
       <product coefficient="1"/>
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
     </max>
    </symbol>
    <symbol of="3">
     <max>
      <sum>
       <product coefficient="2"/>
       <product coefficient="4" factors="0"/>
       <product coefficient="2" factors="1"/>
      </sum>
     </max>
    </symbol>
   </potential>
  </upper>
  <upper step="9">
   <conclude degree="1"/>
  </upper>
  <carry step="10">
   <no-parallel-calls/>
  </carry>
 </proof>
</certificate>
