<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="a049b44001df0f575d6560078c3e1b4b99383a16a42d7ceb6de8a574472b2587">
 <problem>
  <symbol name="f" arity="1"/>
  <symbol name="s" arity="1"/>
  <symbol name="c" arity="2"/>
  <rule left="f0(f1(x0))" right="f2(f0(x0),f0(x0))" free="false">
   <variable>x</variable>
  </rule>
 </problem>
 <proof>
  <span lower="0"/>
  <work lower="0" upper="1"/>
  <upper step="1">
   <tuples measure="work">
    <tuple rule="0" calls="0 1"/>
   </tuples>
  </upper>
  <upper step="2">
   <graph>
    <call tuple="0" index="0" targets="0"/>
    <call tuple="0" index="1" targets="0"/>
   </graph>
  </upper>
  <sizes step="3"><norms count="1"><weight of="1" norm="0" is="1+x0.0"/></norms></sizes>
  <sizes step="4"><edges><edge tuple="0" call="0" target="0"><case holds="-1+x0.0-x1.0"/><implies case="0" by="h0"/></edge><edge tuple="0" call="1" target="0"><case holds="-1+x0.0-x1.0"/><implies case="0" by="h0"/></edge></edges></sizes>
  <sizes step="5"><locations><location tuple="0" starts="true"><implies case="0"/><implies case="0"/></location></locations></sizes>
  <sizes step="6"><ranking degree="1"><potential at="0" shares="x0.0 x0.0" by="0 0"/><descent transition="0" strict="true" by="h0"/><descent transition="1" strict="true" by="h0"/></ranking></sizes>
  <sizes step="7"><count degree="1" tuples="0"/></sizes>
  <upper step="8"><conclude degree="1"/></upper>
 </proof>
</certificate>
