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
  <span lower="1" upper="2"/>
  <work lower="1" upper="2"/>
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
  <upper step="9">
   <narrow tuple="9" call="2" position="0">
    <tuple left="f7(f3(x0),f3(x1))" starts="true" answers="true">
     <call>f0(x1,x0)</call>
     <call>f6(f3(x0),f3(x1))</call>
     <call>f7(f6(x0,x1),f3(x1))</call>
     <call>f5(f0(x1,x0),f7(f6(f3(x0),f3(x1)),f3(x1)),f3(x0))</call>
    </tuple>
   </narrow>
  </upper>
  <upper step="10">
   <graph>
    <call tuple="2" index="0" targets="0 1 2"/>
    <call tuple="6" index="0" targets="5 6"/>
    <call tuple="10" index="0" targets="0 1 2"/>
    <call tuple="10" index="1" targets="6"/>
    <call tuple="10" index="2" targets="7 10"/>
    <call tuple="10" index="3" targets="3 4"/>
   </graph>
  </upper>
  <upper step="11">
   <narrow tuple="10" call="2" position="0">
    <tuple left="f7(f3(x0),f3(f1))" starts="true" answers="true">
     <call>f0(f1,x0)</call>
     <call>f6(f3(x0),f3(f1))</call>
     <call>f7(x0,f3(f1))</call>
     <call>f5(f0(f1,x0),f7(f6(f3(x0),f3(f1)),f3(f1)),f3(x0))</call>
    </tuple>
    <tuple left="f7(f3(f3(x0)),f3(f3(x1)))" starts="true" answers="true">
     <call>f0(f3(x1),f3(x0))</call>
     <call>f6(f3(f3(x0)),f3(f3(x1)))</call>
     <call>f7(f6(x0,x1),f3(f3(x1)))</call>
     <call>f5(f0(f3(x1),f3(x0)),f7(f6(f3(f3(x0)),f3(f3(x1))),f3(f3(x1))),f3(f3(x0)))</call>
    </tuple>
    <tuple left="f7(f3(x0),f3(x1))" starts="true" answers="true">
     <call>f0(x1,x0)</call>
     <call>f6(f3(x0),f3(x1))</call>
     <call>f7(f6(x0,x1),f3(x1))</call>
     <call>f5(f0(x1,x0),f7(f6(f3(x0),f3(x1)),f3(x1)),f3(x0))</call>
     <stuck>f6(x0,x1)</stuck>
    </tuple>
   </narrow>
  </upper>
  <upper step="12">
   <graph>
    <call tuple="2" index="0" targets="0 1 2"/>
    <call tuple="6" index="0" targets="5 6"/>
    <call tuple="11" index="0" targets="0"/>
    <call tuple="11" index="1" targets="6"/>
    <call tuple="11" index="2" targets="7 11"/>
    <call tuple="11" index="3" targets="3 4"/>
    <call tuple="12" index="0" targets="2"/>
    <call tuple="12" index="1" targets="6"/>
    <call tuple="12" index="2" targets="7 12 13"/>
    <call tuple="12" index="3" targets="3 4"/>
    <call tuple="13" index="0" targets="1"/>
    <call tuple="13" index="1" targets="6"/>
    <call tuple="13" index="3" targets="3 4"/>
   </graph>
  </upper>
  <upper step="13">
   <exit tuple="13" degree="0" region="12"/>
  </upper>
  <upper step="14">
   <interpretation degree="1" dimension="1" strict="11" usable="">
    <symbol of="1">
     <max>
      <sum>
       <product coefficient="1"/>
      </sum>
     </max>
    </symbol>
    <symbol of="3">
     <max>
      <sum>
       <product coefficient="3"/>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </symbol>
    <sharp of="7">
     <max>
      <sum>
       <product coefficient="2" factors="0"/>
       <product coefficient="2" factors="1"/>
      </sum>
     </max>
    </sharp>
   </interpretation>
  </upper>
  <upper step="15">
   <interpretation degree="1" dimension="1" strict="12" usable="5 6">
    <symbol of="3">
     <max>
      <sum>
       <product coefficient="2"/>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </symbol>
    <symbol of="6">
     <max>
      <sum>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </symbol>
    <sharp of="7">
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
  <upper step="16">
   <exit tuple="0" degree="1" region="2"/>
  </upper>
  <upper step="17">
   <exit tuple="1" degree="1" region="2"/>
  </upper>
  <upper step="18">
   <callers tuple="3" degree="1"/>
  </upper>
  <upper step="19">
   <callers tuple="4" degree="1"/>
  </upper>
  <upper step="20">
   <exit tuple="5" degree="1" region="6"/>
  </upper>
  <upper step="21">
   <interpretation degree="2" dimension="1" strict="2" usable="5 6">
    <symbol of="3">
     <max>
      <sum>
       <product coefficient="1"/>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </symbol>
    <symbol of="6">
     <max>
      <sum>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </symbol>
    <sharp of="0">
     <max>
      <sum>
       <product coefficient="2"/>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </sharp>
    <sharp of="7">
     <max>
      <sum>
       <product coefficient="1" factors="0"/>
       <product coefficient="1" factors="0 1"/>
       <product coefficient="1" factors="1 1"/>
      </sum>
     </max>
    </sharp>
   </interpretation>
  </upper>
  <upper step="22">
   <interpretation degree="2" dimension="1" strict="6" usable="5 6">
    <symbol of="1">
     <max>
      <sum>
       <product coefficient="1"/>
      </sum>
     </max>
    </symbol>
    <symbol of="3">
     <max>
      <sum>
       <product coefficient="1"/>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </symbol>
    <symbol of="6">
     <max>
      <sum>
       <product coefficient="1" factors="0"/>
      </sum>
     </max>
    </symbol>
    <sharp of="6">
     <max>
      <sum>
       <product coefficient="1" factors="0"/>
       <product coefficient="1" factors="1"/>
      </sum>
     </max>
    </sharp>
    <sharp of="7">
     <max>
      <sum>
       <product coefficient="1"/>
       <product coefficient="1" factors="0 0"/>
       <product coefficient="1" factors="0 1"/>
       <product coefficient="1" factors="1"/>
      </sum>
     </max>
    </sharp>
   </interpretation>
  </upper>
  <upper step="23">
   <conclude degree="2"/>
  </upper>
  <carry step="24">
   <span-below-work/>
  </carry>
 </proof>
</certificate>
