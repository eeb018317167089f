<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="26117fdc5faf7d6b385a2605268620bead59cea98f8b5da1a78093b56b7d4607">
 <problem>
  <symbol name="go" arity="3"/>
  <symbol name="a" arity="0"/>
  <symbol name="b" arity="0"/>
  <symbol name="pick" arity="1"/>
  <symbol name="two" arity="2"/>
  <rule left="f0(f1,f2,x0)" right="f0(f3(x0),f3(x0),x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f3(f1)" right="f1" free="false"/>
  <rule left="f3(f4(x0,x1))" right="x1" free="false">
   <variable>x</variable>
   <variable>y</variable>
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
    <tuple rule="0" calls="0 1 2"/>
    <tuple rule="1" calls=""/>
    <tuple rule="2" calls=""/>
   </tuples>
  </upper>
  <upper step="3">
   <graph>
    <call tuple="0" index="0" targets="1 2"/>
    <call tuple="0" index="1" targets="1 2"/>
    <call tuple="0" index="2" targets="0"/>
   </graph>
  </upper>
  <upper step="4">
   <narrow tuple="0" call="2" position="0">
    <tuple left="f0(f1,f2,f1)" starts="true" answers="true">
     <call>f3(f1)</call>
     <call>f3(f1)</call>
     <call>f0(f1,f3(f1),f1)</call>
    </tuple>
    <tuple left="f0(f1,f2,f4(x0,x1))" starts="true" answers="true">
     <call>f3(f4(x0,x1))</call>
     <call>f3(f4(x0,x1))</call>
     <call>f0(x1,f3(f4(x0,x1)),f4(x0,x1))</call>
    </tuple>
    <tuple left="f0(f1,f2,x0)" starts="true" answers="true">
     <call>f3(x0)</call>
     <call>f3(x0)</call>
     <call>f0(f3(x0),f3(x0),x0)</call>
     <stuck>f3(x0)</stuck>
    </tuple>
   </narrow>
  </upper>
  <upper step="5">
   <graph>
    <call tuple="3" index="0" targets="1"/>
    <call tuple="3" index="1" targets="1"/>
    <call tuple="3" index="2" targets="3"/>
    <call tuple="4" index="0" targets="2"/>
    <call tuple="4" index="1" targets="2"/>
    <call tuple="4" index="2" targets="4"/>
   </graph>
  </upper>
  <upper step="6">
   <narrow tuple="3" call="2" position="1">
    <tuple left="f0(f1,f2,f1)" starts="true" answers="true">
     <call>f3(f1)</call>
     <call>f3(f1)</call>
     <call>f0(f1,f1,f1)</call>
    </tuple>
   </narrow>
  </upper>
  <upper step="7">
   <narrow tuple="4" call="2" position="1">
    <tuple left="f0(f1,f2,f4(x0,x1))" starts="true" answers="true">
     <call>f3(f4(x0,x1))</call>
     <call>f3(f4(x0,x1))</call>
     <call>f0(x1,x1,f4(x0,x1))</call>
    </tuple>
   </narrow>
  </upper>
  <upper step="8">
   <graph>
    <call tuple="6" index="0" targets="1"/>
    <call tuple="6" index="1" targets="1"/>
    <call tuple="7" index="0" targets="2"/>
    <call tuple="7" index="1" targets="2"/>
   </graph>
  </upper>
  <upper step="9">
   <callers tuple="6" degree="0"/>
  </upper>
  <upper step="10">
   <callers tuple="1" degree="0"/>
  </upper>
  <upper step="11">
   <callers tuple="7" degree="0"/>
  </upper>
  <upper step="12">
   <callers tuple="2" degree="0"/>
  </upper>
  <upper step="13">
   <callers tuple="5" degree="0"/>
  </upper>
  <upper step="14">
   <conclude degree="0"/>
  </upper>
  <carry step="15">
   <span-below-work/>
  </carry>
 </proof>
</certificate>
