<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="a9f22a665508446a2fe84fc15d107ca7e874878f791d3a4c115bc80d31ea43eb">
 <problem>
  <symbol name="f" arity="1"/>
  <symbol name="s" arity="1"/>
  <symbol name="p" arity="1"/>
  <rule left="f0(f1(x0))" right="f0(f2(f1(x0)))" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f2(f1(x0))" right="x0" free="false">
   <variable>x</variable>
  </rule>
 </problem>
 <proof>
  <span lower="0"/>
  <work lower="0" upper="1"/>
  <upper step="1">
   <tuples measure="work">
    <tuple rule="0" calls="0 1"/>
    <tuple rule="1" calls=""/>
   </tuples>
  </upper>
  <upper step="2">
   <graph>
    <call tuple="0" index="0" targets="1"/>
    <call tuple="0" index="1" targets="0"/>
   </graph>
  </upper>
  <sizes step="3"><norms count="1"><weight of="1" norm="0" is="1+x0.0"/></norms></sizes>
  <sizes step="4"><summaries><summary of="2"><case holds="-x1.0"/><case holds="-1+x0.0-x1.0"/><split on="-1+x0.0"><implies case="1" by="0"/><implies case="0" by="h0"/></split><implies case="0" by="0"/></summary></summaries></sizes>
  <sizes step="5"><edges><edge tuple="0" call="1" target="0"><case holds="-1+x0.0-x1.0"/><unfold call="0" summary="0"><absurd by="h2-h1"/><implies case="0" by="h0+h2"/></unfold></edge></edges></sizes>
  <sizes step="6"><locations><location tuple="0" starts="true"><implies case="1"/><implies case="0"/></location><location tuple="1" starts="true"/></locations></sizes>
  <sizes step="7"><ranking degree="1"><potential at="0" shares="0 x0.0" by="0 0"/><descent transition="1" strict="true" by="h0"/></ranking></sizes>
  <sizes step="8"><count degree="1" tuples="0 1"/></sizes>
  <upper step="9"><conclude degree="1"/></upper>
 </proof>
</certificate>
