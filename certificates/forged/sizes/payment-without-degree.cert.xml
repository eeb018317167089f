<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="694633d28596a47a9b14a949423ed48131f331fbaa32c1d8eedcdcc3683b80d0">
 <problem>
  <symbol name="f" arity="2"/>
  <symbol name="s" arity="1"/>
  <symbol name="0" arity="0"/>
  <symbol name="g" arity="1"/>
  <rule left="f0(f1(x0),x1)" right="f0(x0,f1(x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f0(f2,x0)" right="f3(x0)" free="false">
   <variable>y</variable>
  </rule>
  <rule left="f3(f1(x0))" right="f3(x0)" free="false">
   <variable>y</variable>
  </rule>
 </problem>
 <proof>
  <span lower="0"/>
  <work lower="0" upper="1"/>
  <upper step="1">
   <tuples measure="work">
    <tuple rule="0" calls="0"/>
    <tuple rule="1" calls="0"/>
    <tuple rule="2" calls="0"/>
   </tuples>
  </upper>
  <upper step="2">
   <graph>
    <call tuple="0" index="0" targets="0 1"/>
    <call tuple="1" index="0" targets="2"/>
    <call tuple="2" index="0" targets="2"/>
   </graph>
  </upper>
  <sizes step="3"><norms count="1"><weight of="1" norm="0" is="1+x0.0"/></norms></sizes>
  <sizes step="4"><edges><edge tuple="0" call="0" target="0"><case holds="-1+x0.0-x2.0 1+x1.0-x3.0"/><implies case="0" by="h0 h2"/></edge><edge tuple="0" call="0" target="1"><case holds="1+x1.0-x2.0"/><implies case="0" by="h2"/></edge><edge tuple="1" call="0" target="2"><case holds="-1+x0.0-x1.0"/><implies case="0" by="h0"/></edge><edge tuple="2" call="0" target="2"><case holds="-1+x0.0-x1.0"/><implies case="0" by="h0"/></edge></edges></sizes>
  <sizes step="5"><locations><location tuple="0" starts="true"><implies case="0"/><implies case="1"/></location><location tuple="1" starts="true"><implies case="2"/></location><location tuple="2" starts="true"><implies case="2"/></location></locations></sizes>
  <sizes step="6"><ranking degree="0"><potential at="0" shares="1" by="0"/><descent transition="1" strict="true" by="0"/></ranking></sizes>
  <sizes step="7"><growth degree="1"><quantity at="0" is="x1.0"><arrival transition="0" from="0" by="h1"/></quantity><quantity at="1" is="x0.0"><arrival transition="1" from="0" by="h0"/></quantity></growth></sizes>
  <sizes step="8"><ranking degree="1"><potential at="2" shares="-5+x0.0" by="0"><credit call="0" degree="0"/></potential><descent transition="2" by="h0"/><descent transition="3" strict="true" by="h0"/></ranking></sizes>
  <sizes step="9"><count degree="1" tuples="0 1 2"/></sizes>
  <upper step="10"><conclude degree="1"/></upper>
 </proof>
</certificate>
