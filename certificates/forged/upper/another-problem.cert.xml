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
  <span lower="0" upper="2"/>
  <work lower="0"/>
  <upper step="1">
   <tuples measure="span">
    <tuple rule="0" calls=""/>
    <tuple rule="1" calls="0"/>
    <tuple rule="2" calls=""/>
    <tuple rule="3" calls="0 2"/>
    <tuple rule="3" calls="1 2"/>
   </tuples>
  </upper>
  <upper step="2">
   <graph>
    <call tuple="1" index="0" targets="0 1"/>
    <call tuple="3" index="0" targets="2 3 4"/>
    <call tuple="3" index="1" targets="0 1"/>
    <call tuple="4" index="0" targets="2 3 4"/>
    <call tuple="4" index="1" targets="0 1"/>
   </graph>
  </upper>
  <upper step="3">
   <interpretation degree="2" dimension="1" strict="0 1 2 3 4" usable="0 1 2 3">
    <symbol of="0"><max><sum><product coefficient="1" factors="0"/><product coefficient="1" factors="1"/></sum></max></symbol>
    <symbol of="1"><max><sum><product coefficient="1"/></sum></max></symbol>
    <symbol of="2"><max><sum><product coefficient="1"/><product coefficient="1" factors="0"/></sum></max></symbol>
    <symbol of="3"><max><sum><product coefficient="1" factors="0"/></sum></max></symbol>
    <symbol of="4"><max><sum><product coefficient="1"/></sum></max></symbol>
    <symbol of="5"><max><sum><product coefficient="1"/><product coefficient="1" factors="1"/><product coefficient="1" factors="2"/></sum></max></symbol>
    <sharp of="0"><max><sum><product coefficient="1" factors="0"/></sum></max></sharp>
    <sharp of="3"><max><sum><product coefficient="2" factors="0"/><product coefficient="1" factors="0 0"/></sum></max></sharp>
   </interpretation>
  </upper>
  <upper step="4"><conclude degree="2"/></upper>
 </proof>
</certificate>
