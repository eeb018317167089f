<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="1f30d0c4a4aa808eb668993c35138181604d430158e953a85ed2a868c3a136c9">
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
  <symbol name="f4" arity="1"/>
  <symbol name="g4" arity="2"/>
  <symbol name="f5" arity="1"/>
  <symbol name="g5" arity="2"/>
  <symbol name="f6" arity="1"/>
  <symbol name="g6" arity="2"/>
  <symbol name="f7" arity="1"/>
  <symbol name="g7" arity="2"/>
  <symbol name="f8" arity="1"/>
  <symbol name="g8" arity="2"/>
  <symbol name="f9" arity="1"/>
  <symbol name="g9" arity="2"/>
  <symbol name="f10" arity="1"/>
  <symbol name="g10" arity="2"/>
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
  <rule left="f10(x0)" right="f11(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f11(f4(x0),x1)" right="f5(f8(x1),f11(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f12(x0)" right="f13(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f13(f4(x0),x1)" right="f5(f10(x1),f13(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f14(x0)" right="f15(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f15(f4(x0),x1)" right="f5(f12(x1),f15(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f16(x0)" right="f17(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f17(f4(x0),x1)" right="f5(f14(x1),f17(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f18(x0)" right="f19(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f19(f4(x0),x1)" right="f5(f16(x1),f19(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f20(x0)" right="f21(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f21(f4(x0),x1)" right="f5(f18(x1),f21(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
  <rule left="f22(x0)" right="f23(x0,x0)" free="false">
   <variable>x</variable>
  </rule>
  <rule left="f23(f4(x0),x1)" right="f5(f20(x1),f23(x0,x1))" free="false">
   <variable>x</variable>
   <variable>y</variable>
  </rule>
 </problem>
 <proof>
  <span lower="1" upper="1"/>
  <work lower="10" upper="10"/>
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
   <lemma measure="work" call="f11([f4(_)]^[n0](v),[f4(_)]^[n1](v))" result="x2" cost="n0*n1*n1*n1 + n0" induction="0">
    <base with="x2=f11(v,[f4(_)]^[n1](v))">
     <stuck call="f11(v,[f4(_)]^[n1](v))"/>
    </base>
    <step with="x2=f5(x4,x7)">
     <rewrite call="f11(f4([f4(_)]^[n0](v)),[f4(_)]^[n1](v))" rule="8"/>
     <rewrite call="f8([f4(_)]^[n1](v))" rule="5"/>
     <use call="f9([f4(_)]^[n1](v),[f4(_)]^[n1](v))" back="1" with="n0=n1; n1=n1" offset="2"/>
     <use call="f11([f4(_)]^[n0](v),[f4(_)]^[n1](v))" back="0" with="n0=n0; n1=n1" offset="5"/>
    </step>
   </lemma>
  </lower>
  <lower step="8">
   <lemma measure="work" call="f13([f4(_)]^[n0](v),[f4(_)]^[n1](v))" result="x2" cost="n0*n1*n1*n1*n1 + n0" induction="0">
    <base with="x2=f13(v,[f4(_)]^[n1](v))">
     <stuck call="f13(v,[f4(_)]^[n1](v))"/>
    </base>
    <step with="x2=f5(x4,x7)">
     <rewrite call="f13(f4([f4(_)]^[n0](v)),[f4(_)]^[n1](v))" rule="10"/>
     <rewrite call="f10([f4(_)]^[n1](v))" rule="7"/>
     <use call="f11([f4(_)]^[n1](v),[f4(_)]^[n1](v))" back="1" with="n0=n1; n1=n1" offset="2"/>
     <use call="f13([f4(_)]^[n0](v),[f4(_)]^[n1](v))" back="0" with="n0=n0; n1=n1" offset="5"/>
    </step>
   </lemma>
  </lower>
  <lower step="9">
   <lemma measure="work" call="f15([f4(_)]^[n0](v),[f4(_)]^[n1](v))" result="x2" cost="n0*n1*n1*n1*n1*n1 + n0" induction="0">
    <base with="x2=f15(v,[f4(_)]^[n1](v))">
     <stuck call="f15(v,[f4(_)]^[n1](v))"/>
    </base>
    <step with="x2=f5(x4,x7)">
     <rewrite call="f15(f4([f4(_)]^[n0](v)),[f4(_)]^[n1](v))" rule="12"/>
     <rewrite call="f12([f4(_)]^[n1](v))" rule="9"/>
     <use call="f13([f4(_)]^[n1](v),[f4(_)]^[n1](v))" back="1" with="n0=n1; n1=n1" offset="2"/>
     <use call="f15([f4(_)]^[n0](v),[f4(_)]^[n1](v))" back="0" with="n0=n0; n1=n1" offset="5"/>
    </step>
   </lemma>
  </lower>
  <lower step="10">
   <lemma measure="work" call="f17([f4(_)]^[n0](v),[f4(_)]^[n1](v))" result="x2" cost="n0*n1*n1*n1*n1*n1*n1 + n0" induction="0">
    <base with="x2=f17(v,[f4(_)]^[n1](v))">
     <stuck call="f17(v,[f4(_)]^[n1](v))"/>
    </base>
    <step with="x2=f5(x4,x7)">
     <rewrite call="f17(f4([f4(_)]^[n0](v)),[f4(_)]^[n1](v))" rule="14"/>
     <rewrite call="f14([f4(_)]^[n1](v))" rule="11"/>
     <use call="f15([f4(_)]^[n1](v),[f4(_)]^[n1](v))" back="1" with="n0=n1; n1=n1" offset="2"/>
     <use call="f17([f4(_)]^[n0](v),[f4(_)]^[n1](v))" back="0" with="n0=n0; n1=n1" offset="5"/>
    </step>
   </lemma>
  </lower>
  <lower step="11">
   <lemma measure="work" call="f19([f4(_)]^[n0](v),[f4(_)]^[n1](v))" result="x2" cost="n0*n1*n1*n1*n1*n1*n1*n1 + n0" induction="0">
    <base with="x2=f19(v,[f4(_)]^[n1](v))">
     <stuck call="f19(v,[f4(_)]^[n1](v))"/>
    </base>
    <step with="x2=f5(x4,x7)">
     <rewrite call="f19(f4([f4(_)]^[n0](v)),[f4(_)]^[n1](v))" rule="16"/>
     <rewrite call="f16([f4(_)]^[n1](v))" rule="13"/>
     <use call="f17([f4(_)]^[n1](v),[f4(_)]^[n1](v))" back="1" with="n0=n1; n1=n1" offset="2"/>
     <use call="f19([f4(_)]^[n0](v),[f4(_)]^[n1](v))" back="0" with="n0=n0; n1=n1" offset="5"/>
    </step>
   </lemma>
  </lower>
  <lower step="12">
   <lemma measure="work" call="f21([f4(_)]^[n0](v),[f4(_)]^[n1](v))" result="x2" cost="n0*n1*n1*n1*n1*n1*n1*n1*n1 + n0" induction="0">
    <base with="x2=f21(v,[f4(_)]^[n1](v))">
     <stuck call="f21(v,[f4(_)]^[n1](v))"/>
    </base>
    <step with="x2=f5(x4,x7)">
     <rewrite call="f21(f4([f4(_)]^[n0](v)),[f4(_)]^[n1](v))" rule="18"/>
     <rewrite call="f18([f4(_)]^[n1](v))" rule="15"/>
     <use call="f19([f4(_)]^[n1](v),[f4(_)]^[n1](v))" back="1" with="n0=n1; n1=n1" offset="2"/>
     <use call="f21([f4(_)]^[n0](v),[f4(_)]^[n1](v))" back="0" with="n0=n0; n1=n1" offset="5"/>
    </step>
   </lemma>
  </lower>
  <lower step="13">
   <lemma measure="work" call="f23([f4(_)]^[n0](v),[f4(_)]^[n1](v))" result="x2" cost="n0*n1*n1*n1*n1*n1*n1*n1*n1*n1 + n0" induction="0">
    <base with="x2=f23(v,[f4(_)]^[n1](v))">
     <stuck call="f23(v,[f4(_)]^[n1](v))"/>
    </base>
    <step with="x2=f5(x4,x7)">
     <rewrite call="f23(f4([f4(_)]^[n0](v)),[f4(_)]^[n1](v))" rule="20"/>
     <rewrite call="f20([f4(_)]^[n1](v))" rule="17"/>
     <use call="f21([f4(_)]^[n1](v),[f4(_)]^[n1](v))" back="1" with="n0=n1; n1=n1" offset="2"/>
     <use call="f23([f4(_)]^[n0](v),[f4(_)]^[n1](v))" back="0" with="n0=n0; n1=n1" offset="5"/>
    </step>
   </lemma>
  </lower>
  <lower step="14">
   <witness measure="work" start="f23(f4([f4(_)]^[n0](v)),f4([f4(_)]^[n0](v)))" bound="10">
    <run>
     <rewrite call="f23(f4([f4(_)]^[n0](v)),f4([f4(_)]^[n0](v)))" rule="20"/>
     <rewrite call="f20(f4([f4(_)]^[n0](v)))" rule="17"/>
     <use call="f21(f4([f4(_)]^[n0](v)),f4([f4(_)]^[n0](v)))" back="2" with="n0=n0 + 1; n1=n0 + 1" offset="1"/>
     <use call="f23([f4(_)]^[n0](v),f4([f4(_)]^[n0](v)))" back="1" with="n0=n0; n1=n0 + 1" offset="5"/>
    </run>
   </witness>
  </lower>
  <upper step="15">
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
    <tuple rule="7" calls="0"/>
    <tuple rule="8" calls="0"/>
    <tuple rule="8" calls="1"/>
    <tuple rule="9" calls="0"/>
    <tuple rule="10" calls="0"/>
    <tuple rule="10" calls="1"/>
    <tuple rule="11" calls="0"/>
    <tuple rule="12" calls="0"/>
    <tuple rule="12" calls="1"/>
    <tuple rule="13" calls="0"/>
    <tuple rule="14" calls="0"/>
    <tuple rule="14" calls="1"/>
    <tuple rule="15" calls="0"/>
    <tuple rule="16" calls="0"/>
    <tuple rule="16" calls="1"/>
    <tuple rule="17" calls="0"/>
    <tuple rule="18" calls="0"/>
    <tuple rule="18" calls="1"/>
    <tuple rule="19" calls="0"/>
    <tuple rule="20" calls="0"/>
    <tuple rule="20" calls="1"/>
   </tuples>
  </upper>
  <upper step="16">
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
    <call tuple="10" index="0" targets="11 12"/>
    <call tuple="11" index="0" targets="7"/>
    <call tuple="12" index="0" targets="11 12"/>
    <call tuple="13" index="0" targets="14 15"/>
    <call tuple="14" index="0" targets="10"/>
    <call tuple="15" index="0" targets="14 15"/>
    <call tuple="16" index="0" targets="17 18"/>
    <call tuple="17" index="0" targets="13"/>
    <call tuple="18" index="0" targets="17 18"/>
    <call tuple="19" index="0" targets="20 21"/>
    <call tuple="20" index="0" targets="16"/>
    <call tuple="21" index="0" targets="20 21"/>
    <call tuple="22" index="0" targets="23 24"/>
    <call tuple="23" index="0" targets="19"/>
    <call tuple="24" index="0" targets="23 24"/>
    <call tuple="25" index="0" targets="26 27"/>
    <call tuple="26" index="0" targets="22"/>
    <call tuple="27" index="0" targets="26 27"/>
    <call tuple="28" index="0" targets="29 30"/>
    <call tuple="29" index="0" targets="25"/>
    <call tuple="30" index="0" targets="29 30"/>
   </graph>
  </upper>
  <upper step="17">
   <callers tuple="28" degree="0"/>
  </upper>
  <upper step="18">
   <exit tuple="29" degree="0" region="30"/>
  </upper>
  <upper step="19">
   <callers tuple="25" degree="0"/>
  </upper>
  <upper step="20">
   <exit tuple="26" degree="0" region="27"/>
  </upper>
  <upper step="21">
   <callers tuple="22" degree="0"/>
  </upper>
  <upper step="22">
   <exit tuple="23" degree="0" region="24"/>
  </upper>
  <upper step="23">
   <callers tuple="19" degree="0"/>
  </upper>
  <upper step="24">
   <exit tuple="20" degree="0" region="21"/>
  </upper>
  <upper step="25">
   <callers tuple="16" degree="0"/>
  </upper>
  <upper step="26">
   <exit tuple="17" degree="0" region="18"/>
  </upper>
  <upper step="27">
   <callers tuple="13" degree="0"/>
  </upper>
  <upper step="28">
   <exit tuple="14" degree="0" region="15"/>
  </upper>
  <upper step="29">
   <callers tuple="10" degree="0"/>
  </upper>
  <upper step="30">
   <exit tuple="11" degree="0" region="12"/>
  </upper>
  <upper step="31">
   <callers tuple="7" degree="0"/>
  </upper>
  <upper step="32">
   <exit tuple="8" degree="0" region="9"/>
  </upper>
  <upper step="33">
   <callers tuple="4" degree="0"/>
  </upper>
  <upper step="34">
   <exit tuple="5" degree="0" region="6"/>
  </upper>
  <upper step="35">
   <callers tuple="1" degree="0"/>
  </upper>
  <upper step="36">
   <exit tuple="2" degree="0" region="3"/>
  </upper>
  <upper step="37">
   <callers tuple="0" degree="0"/>
  </upper>
  <sizes step="38">
   <norms count="1">
    <weight of="4" norm="0" is="1+x0.0"/>
    <weight of="5" norm="0" is="1+x0.0+x1.0"/>
   </norms>
  </sizes>
  <sizes step="39">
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
    <edge tuple="10" call="0" target="11">
     <case holds="x0.0-x2.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="10" call="0" target="12">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="11" call="0" target="7">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="12" call="0" target="11">
     <case holds="x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="12" call="0" target="12">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="13" call="0" target="14">
     <case holds="x0.0-x2.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="13" call="0" target="15">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="14" call="0" target="10">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="15" call="0" target="14">
     <case holds="x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="15" call="0" target="15">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="16" call="0" target="17">
     <case holds="x0.0-x2.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="16" call="0" target="18">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="17" call="0" target="13">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="18" call="0" target="17">
     <case holds="x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="18" call="0" target="18">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="19" call="0" target="20">
     <case holds="x0.0-x2.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="19" call="0" target="21">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="20" call="0" target="16">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="21" call="0" target="20">
     <case holds="x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="21" call="0" target="21">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="22" call="0" target="23">
     <case holds="x0.0-x2.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="22" call="0" target="24">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="23" call="0" target="19">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="24" call="0" target="23">
     <case holds="x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="24" call="0" target="24">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="25" call="0" target="26">
     <case holds="x0.0-x2.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="25" call="0" target="27">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="26" call="0" target="22">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="27" call="0" target="26">
     <case holds="x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="27" call="0" target="27">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="28" call="0" target="29">
     <case holds="x0.0-x2.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="28" call="0" target="30">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="29" call="0" target="25">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="30" call="0" target="29">
     <case holds="x1.0-x3.0"/>
     <implies case="0" by="h2"/>
    </edge>
    <edge tuple="30" call="0" target="30">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="40">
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
    <location tuple="10" starts="true">
     <implies case="11"/>
     <implies case="12"/>
    </location>
    <location tuple="11" starts="true">
     <implies case="7"/>
    </location>
    <location tuple="12" starts="true">
     <implies case="11"/>
     <implies case="12"/>
    </location>
    <location tuple="13" starts="true">
     <implies case="14"/>
     <implies case="15"/>
    </location>
    <location tuple="14" starts="true">
     <implies case="10"/>
    </location>
    <location tuple="15" starts="true">
     <implies case="14"/>
     <implies case="15"/>
    </location>
    <location tuple="16" starts="true">
     <implies case="17"/>
     <implies case="18"/>
    </location>
    <location tuple="17" starts="true">
     <implies case="13"/>
    </location>
    <location tuple="18" starts="true">
     <implies case="17"/>
     <implies case="18"/>
    </location>
    <location tuple="19" starts="true">
     <implies case="20"/>
     <implies case="21"/>
    </location>
    <location tuple="20" starts="true">
     <implies case="16"/>
    </location>
    <location tuple="21" starts="true">
     <implies case="20"/>
     <implies case="21"/>
    </location>
    <location tuple="22" starts="true">
     <implies case="23"/>
     <implies case="24"/>
    </location>
    <location tuple="23" starts="true">
     <implies case="19"/>
    </location>
    <location tuple="24" starts="true">
     <implies case="23"/>
     <implies case="24"/>
    </location>
    <location tuple="25" starts="true">
     <implies case="26"/>
     <implies case="27"/>
    </location>
    <location tuple="26" starts="true">
     <implies case="22"/>
    </location>
    <location tuple="27" starts="true">
     <implies case="26"/>
     <implies case="27"/>
    </location>
    <location tuple="28" starts="true">
     <implies case="29"/>
     <implies case="30"/>
    </location>
    <location tuple="29" starts="true">
     <implies case="25"/>
    </location>
    <location tuple="30" starts="true">
     <implies case="29"/>
     <implies case="30"/>
    </location>
   </locations>
  </sizes>
  <sizes step="41">
   <growth degree="1">
    <quantity at="28" is="x0.0"/>
   </growth>
  </sizes>
  <sizes step="42">
   <growth degree="1">
    <quantity at="30" is="x0.0">
     <arrival transition="46" by="h0"/>
     <arrival transition="49" from="0" by="h0"/>
    </quantity>
    <quantity at="30" is="x1.0">
     <arrival transition="46" by="h1"/>
     <arrival transition="49" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="43">
   <ranking degree="1">
    <potential at="30" shares="x0.0" by="0"/>
    <descent transition="49" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="44">
   <growth degree="1">
    <quantity at="29" is="x1.0">
     <arrival transition="45" by="h0"/>
     <arrival transition="48" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="45">
   <growth degree="1">
    <quantity at="25" is="x0.0">
     <arrival transition="47" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="46">
   <growth degree="1">
    <quantity at="27" is="x0.0">
     <arrival transition="41" by="h0"/>
     <arrival transition="44" from="0" by="h0"/>
    </quantity>
    <quantity at="27" is="x1.0">
     <arrival transition="41" by="h1"/>
     <arrival transition="44" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="47">
   <ranking degree="1">
    <potential at="27" shares="x0.0" by="0"/>
    <descent transition="44" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="48">
   <growth degree="1">
    <quantity at="26" is="x1.0">
     <arrival transition="40" by="h0"/>
     <arrival transition="43" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="49">
   <growth degree="1">
    <quantity at="22" is="x0.0">
     <arrival transition="42" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="50">
   <growth degree="1">
    <quantity at="24" is="x0.0">
     <arrival transition="36" by="h0"/>
     <arrival transition="39" from="0" by="h0"/>
    </quantity>
    <quantity at="24" is="x1.0">
     <arrival transition="36" by="h1"/>
     <arrival transition="39" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="51">
   <ranking degree="1">
    <potential at="24" shares="x0.0" by="0"/>
    <descent transition="39" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="52">
   <growth degree="1">
    <quantity at="23" is="x1.0">
     <arrival transition="35" by="h0"/>
     <arrival transition="38" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="53">
   <growth degree="1">
    <quantity at="19" is="x0.0">
     <arrival transition="37" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="54">
   <growth degree="1">
    <quantity at="21" is="x0.0">
     <arrival transition="31" by="h0"/>
     <arrival transition="34" from="0" by="h0"/>
    </quantity>
    <quantity at="21" is="x1.0">
     <arrival transition="31" by="h1"/>
     <arrival transition="34" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="55">
   <ranking degree="1">
    <potential at="21" shares="x0.0" by="0"/>
    <descent transition="34" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="56">
   <growth degree="1">
    <quantity at="20" is="x1.0">
     <arrival transition="30" by="h0"/>
     <arrival transition="33" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="57">
   <growth degree="1">
    <quantity at="16" is="x0.0">
     <arrival transition="32" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="58">
   <growth degree="1">
    <quantity at="18" is="x0.0">
     <arrival transition="26" by="h0"/>
     <arrival transition="29" from="0" by="h0"/>
    </quantity>
    <quantity at="18" is="x1.0">
     <arrival transition="26" by="h1"/>
     <arrival transition="29" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="59">
   <ranking degree="1">
    <potential at="18" shares="x0.0" by="0"/>
    <descent transition="29" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="60">
   <growth degree="1">
    <quantity at="17" is="x1.0">
     <arrival transition="25" by="h0"/>
     <arrival transition="28" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="61">
   <growth degree="1">
    <quantity at="13" is="x0.0">
     <arrival transition="27" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="62">
   <growth degree="1">
    <quantity at="15" is="x0.0">
     <arrival transition="21" by="h0"/>
     <arrival transition="24" from="0" by="h0"/>
    </quantity>
    <quantity at="15" is="x1.0">
     <arrival transition="21" by="h1"/>
     <arrival transition="24" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="63">
   <ranking degree="1">
    <potential at="15" shares="x0.0" by="0"/>
    <descent transition="24" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="64">
   <growth degree="1">
    <quantity at="14" is="x1.0">
     <arrival transition="20" by="h0"/>
     <arrival transition="23" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="65">
   <growth degree="1">
    <quantity at="10" is="x0.0">
     <arrival transition="22" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="66">
   <growth degree="1">
    <quantity at="12" is="x0.0">
     <arrival transition="16" by="h0"/>
     <arrival transition="19" from="0" by="h0"/>
    </quantity>
    <quantity at="12" is="x1.0">
     <arrival transition="16" by="h1"/>
     <arrival transition="19" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="67">
   <ranking degree="1">
    <potential at="12" shares="x0.0" by="0"/>
    <descent transition="19" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="68">
   <growth degree="1">
    <quantity at="11" is="x1.0">
     <arrival transition="15" by="h0"/>
     <arrival transition="18" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="69">
   <growth degree="1">
    <quantity at="7" is="x0.0">
     <arrival transition="17" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="70">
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
  <sizes step="71">
   <ranking degree="1">
    <potential at="9" shares="x0.0" by="0"/>
    <descent transition="14" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="72">
   <growth degree="1">
    <quantity at="8" is="x1.0">
     <arrival transition="10" by="h0"/>
     <arrival transition="13" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="73">
   <growth degree="1">
    <quantity at="4" is="x0.0">
     <arrival transition="12" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="74">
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
  <sizes step="75">
   <ranking degree="1">
    <potential at="6" shares="x0.0" by="0"/>
    <descent transition="9" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="76">
   <growth degree="1">
    <quantity at="5" is="x1.0">
     <arrival transition="5" by="h0"/>
     <arrival transition="8" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="77">
   <growth degree="1">
    <quantity at="1" is="x0.0">
     <arrival transition="7" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="78">
   <growth degree="1">
    <quantity at="3" is="x0.0">
     <arrival transition="1" by="h0"/>
     <arrival transition="4" from="0" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="79">
   <ranking degree="1">
    <potential at="3" shares="x0.0" by="0"/>
    <descent transition="4" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="80">
   <count degree="1" tuples="3 6 9 12 15 18 21 24 27 30"/>
  </sizes>
  <upper step="81">
   <conclude degree="1"/>
  </upper>
  <upper step="82">
   <tuples measure="work">
    <tuple rule="0" calls=""/>
    <tuple rule="1" calls="0"/>
    <tuple rule="2" calls="0 1"/>
    <tuple rule="3" calls="0"/>
    <tuple rule="4" calls="0 1"/>
    <tuple rule="5" calls="0"/>
    <tuple rule="6" calls="0 1"/>
    <tuple rule="7" calls="0"/>
    <tuple rule="8" calls="0 1"/>
    <tuple rule="9" calls="0"/>
    <tuple rule="10" calls="0 1"/>
    <tuple rule="11" calls="0"/>
    <tuple rule="12" calls="0 1"/>
    <tuple rule="13" calls="0"/>
    <tuple rule="14" calls="0 1"/>
    <tuple rule="15" calls="0"/>
    <tuple rule="16" calls="0 1"/>
    <tuple rule="17" calls="0"/>
    <tuple rule="18" calls="0 1"/>
    <tuple rule="19" calls="0"/>
    <tuple rule="20" calls="0 1"/>
   </tuples>
  </upper>
  <upper step="83">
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
    <call tuple="7" index="0" targets="8"/>
    <call tuple="8" index="0" targets="5"/>
    <call tuple="8" index="1" targets="8"/>
    <call tuple="9" index="0" targets="10"/>
    <call tuple="10" index="0" targets="7"/>
    <call tuple="10" index="1" targets="10"/>
    <call tuple="11" index="0" targets="12"/>
    <call tuple="12" index="0" targets="9"/>
    <call tuple="12" index="1" targets="12"/>
    <call tuple="13" index="0" targets="14"/>
    <call tuple="14" index="0" targets="11"/>
    <call tuple="14" index="1" targets="14"/>
    <call tuple="15" index="0" targets="16"/>
    <call tuple="16" index="0" targets="13"/>
    <call tuple="16" index="1" targets="16"/>
    <call tuple="17" index="0" targets="18"/>
    <call tuple="18" index="0" targets="15"/>
    <call tuple="18" index="1" targets="18"/>
    <call tuple="19" index="0" targets="20"/>
    <call tuple="20" index="0" targets="17"/>
    <call tuple="20" index="1" targets="20"/>
   </graph>
  </upper>
  <upper step="84">
   <callers tuple="19" degree="0"/>
  </upper>
  <sizes step="85">
   <norms count="1">
    <weight of="4" norm="0" is="1+x0.0"/>
    <weight of="5" norm="0" is="1+x0.0+x1.0"/>
   </norms>
  </sizes>
  <sizes step="86">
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
    <edge tuple="7" call="0" target="8">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="8" call="0" target="5">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="8" call="1" target="8">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="9" call="0" target="10">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="10" call="0" target="7">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="10" call="1" target="10">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="11" call="0" target="12">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="12" call="0" target="9">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="12" call="1" target="12">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="13" call="0" target="14">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="14" call="0" target="11">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="14" call="1" target="14">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="15" call="0" target="16">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="16" call="0" target="13">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="16" call="1" target="16">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="17" call="0" target="18">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="18" call="0" target="15">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="18" call="1" target="18">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="19" call="0" target="20">
     <case holds="-1+x0.0-x1.0 x0.0-x2.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
    <edge tuple="20" call="0" target="17">
     <case holds="x1.0-x2.0"/>
     <implies case="0" by="h0"/>
    </edge>
    <edge tuple="20" call="1" target="20">
     <case holds="-1+x0.0-x2.0 x1.0-x3.0"/>
     <implies case="0" by="h0 h2"/>
    </edge>
   </edges>
  </sizes>
  <sizes step="87">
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
    <location tuple="7" starts="true">
     <implies case="8"/>
    </location>
    <location tuple="8" starts="true">
     <implies case="5"/>
     <implies case="8"/>
    </location>
    <location tuple="9" starts="true">
     <implies case="10"/>
    </location>
    <location tuple="10" starts="true">
     <implies case="7"/>
     <implies case="10"/>
    </location>
    <location tuple="11" starts="true">
     <implies case="12"/>
    </location>
    <location tuple="12" starts="true">
     <implies case="9"/>
     <implies case="12"/>
    </location>
    <location tuple="13" starts="true">
     <implies case="14"/>
    </location>
    <location tuple="14" starts="true">
     <implies case="11"/>
     <implies case="14"/>
    </location>
    <location tuple="15" starts="true">
     <implies case="16"/>
    </location>
    <location tuple="16" starts="true">
     <implies case="13"/>
     <implies case="16"/>
    </location>
    <location tuple="17" starts="true">
     <implies case="18"/>
    </location>
    <location tuple="18" starts="true">
     <implies case="15"/>
     <implies case="18"/>
    </location>
    <location tuple="19" starts="true">
     <implies case="20"/>
    </location>
    <location tuple="20" starts="true">
     <implies case="17"/>
     <implies case="20"/>
    </location>
   </locations>
  </sizes>
  <sizes step="88">
   <growth degree="1">
    <quantity at="19" is="x0.0"/>
   </growth>
  </sizes>
  <sizes step="89">
   <growth degree="1">
    <quantity at="20" is="x0.0">
     <arrival transition="27" by="h0"/>
     <arrival transition="29" from="0" by="h0"/>
    </quantity>
    <quantity at="20" is="x1.0">
     <arrival transition="27" by="h1"/>
     <arrival transition="29" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="90">
   <ranking degree="1">
    <potential at="20" shares="1 2*x0.0" by="0 0"/>
    <descent transition="28" strict="true" by="0"/>
    <descent transition="29" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="91">
   <growth degree="1">
    <quantity at="17" is="x0.0">
     <arrival transition="28" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="92">
   <growth degree="1">
    <quantity at="18" is="x0.0">
     <arrival transition="24" by="h0"/>
     <arrival transition="26" from="0" by="h0"/>
    </quantity>
    <quantity at="18" is="x1.0">
     <arrival transition="24" by="h1"/>
     <arrival transition="26" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="93">
   <growth degree="1">
    <quantity at="15" is="x0.0">
     <arrival transition="25" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="94">
   <growth degree="1">
    <quantity at="16" is="x0.0">
     <arrival transition="21" by="h0"/>
     <arrival transition="23" from="0" by="h0"/>
    </quantity>
    <quantity at="16" is="x1.0">
     <arrival transition="21" by="h1"/>
     <arrival transition="23" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="95">
   <growth degree="1">
    <quantity at="13" is="x0.0">
     <arrival transition="22" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="96">
   <growth degree="1">
    <quantity at="14" is="x0.0">
     <arrival transition="18" by="h0"/>
     <arrival transition="20" from="0" by="h0"/>
    </quantity>
    <quantity at="14" is="x1.0">
     <arrival transition="18" by="h1"/>
     <arrival transition="20" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="97">
   <growth degree="1">
    <quantity at="11" is="x0.0">
     <arrival transition="19" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="98">
   <growth degree="1">
    <quantity at="12" is="x0.0">
     <arrival transition="15" by="h0"/>
     <arrival transition="17" from="0" by="h0"/>
    </quantity>
    <quantity at="12" is="x1.0">
     <arrival transition="15" by="h1"/>
     <arrival transition="17" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="99">
   <growth degree="1">
    <quantity at="9" is="x0.0">
     <arrival transition="16" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="100">
   <growth degree="1">
    <quantity at="10" is="x0.0">
     <arrival transition="12" by="h0"/>
     <arrival transition="14" from="0" by="h0"/>
    </quantity>
    <quantity at="10" is="x1.0">
     <arrival transition="12" by="h1"/>
     <arrival transition="14" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="101">
   <growth degree="1">
    <quantity at="7" is="x0.0">
     <arrival transition="13" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="102">
   <growth degree="1">
    <quantity at="8" is="x0.0">
     <arrival transition="9" by="h0"/>
     <arrival transition="11" from="0" by="h0"/>
    </quantity>
    <quantity at="8" is="x1.0">
     <arrival transition="9" by="h1"/>
     <arrival transition="11" from="1" by="h1"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="103">
   <growth degree="1">
    <quantity at="5" is="x0.0">
     <arrival transition="10" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="104">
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
  <sizes step="105">
   <growth degree="1">
    <quantity at="3" is="x0.0">
     <arrival transition="7" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="106">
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
  <sizes step="107">
   <growth degree="1">
    <quantity at="1" is="x0.0">
     <arrival transition="4" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="108">
   <growth degree="1">
    <quantity at="2" is="x0.0">
     <arrival transition="0" by="h0"/>
     <arrival transition="2" from="0" by="h0"/>
    </quantity>
   </growth>
  </sizes>
  <sizes step="109">
   <ranking degree="2">
    <potential at="18" shares="1 2*x0.0" by="0 0"/>
    <descent transition="25" strict="true" by="0"/>
    <descent transition="26" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="110">
   <ranking degree="3">
    <potential at="16" shares="1 2*x0.0" by="0 0"/>
    <descent transition="22" strict="true" by="0"/>
    <descent transition="23" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="111">
   <ranking degree="4">
    <potential at="14" shares="1 2*x0.0" by="0 0"/>
    <descent transition="19" strict="true" by="0"/>
    <descent transition="20" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="112">
   <ranking degree="5">
    <potential at="12" shares="1 2*x0.0" by="0 0"/>
    <descent transition="16" strict="true" by="0"/>
    <descent transition="17" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="113">
   <ranking degree="6">
    <potential at="10" shares="1 2*x0.0" by="0 0"/>
    <descent transition="13" strict="true" by="0"/>
    <descent transition="14" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="114">
   <ranking degree="7">
    <potential at="8" shares="1 2*x0.0" by="0 0"/>
    <descent transition="10" strict="true" by="0"/>
    <descent transition="11" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="115">
   <ranking degree="8">
    <potential at="6" shares="1 2*x0.0" by="0 0"/>
    <descent transition="7" strict="true" by="0"/>
    <descent transition="8" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="116">
   <ranking degree="9">
    <potential at="4" shares="1 2*x0.0" by="0 0"/>
    <descent transition="4" strict="true" by="0"/>
    <descent transition="5" strict="true" by="2*h0"/>
   </ranking>
  </sizes>
  <sizes step="117">
   <ranking degree="10">
    <potential at="2" shares="0 x0.0" by="0 0"/>
    <descent transition="2" strict="true" by="h0"/>
   </ranking>
  </sizes>
  <sizes step="118">
   <count degree="1" tuples="17 20"/>
  </sizes>
  <sizes step="119">
   <count degree="2" tuples="15 18"/>
  </sizes>
  <sizes step="120">
   <count degree="3" tuples="13 16"/>
  </sizes>
  <sizes step="121">
   <count degree="4" tuples="11 14"/>
  </sizes>
  <sizes step="122">
   <count degree="5" tuples="9 12"/>
  </sizes>
  <sizes step="123">
   <count degree="6" tuples="7 10"/>
  </sizes>
  <sizes step="124">
   <count degree="7" tuples="5 8"/>
  </sizes>
  <sizes step="125">
   <count degree="8" tuples="3 6"/>
  </sizes>
  <sizes step="126">
   <count degree="9" tuples="1 4"/>
  </sizes>
  <sizes step="127">
   <count degree="10" tuples="0 2"/>
  </sizes>
  <upper step="128">
   <conclude degree="10"/>
  </upper>
  <carry step="129">
   <span-below-work/>
  </carry>
 </proof>
</certificate>
