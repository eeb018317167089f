<?xml version="1.0" encoding="UTF-8"?>
<certificate version="1" sha256="ae56f5c2a8f2432c90e6c0f1df23b78b0fdcb1d478a57c0785b06f9104e428fc">
 <problem>
  <symbol name="f" arity="1"/>
  <symbol name="s" arity="1"/>
  <symbol name="pair" arity="2"/>
  <rule left="f0(f1(x0))" right="f2(f0(x0),f0(x0))" free="false">
   <variable>x</variable>
  </rule>
 </problem>
 <proof>
  <span lower="exponential"/>
  <work lower="0"/>
  <lower step="1">
   <lemma measure="span" call="f0([f1(_)]^[n0](x0))" cost="e0" induction="0">
    <base/>
    <step>
     <rewrite call="f0(f1([f1(_)]^[n0](x0)))" rule="0"/>
     <use call="f0([f1(_)]^[n0](x0))" back="0" with="x0=x0; n0=n0"/>
     <use call="f0([f1(_)]^[n0](x0))" back="0" with="x0=x0; n0=n0"/>
    </step>
   </lemma>
  </lower>
  <lower step="2">
   <witness measure="span" start="f0([f1(_)]^[2*n0](x0))" bound="exponential">
    <run>
     <use call="f0([f1(_)]^[2*n0](x0))" back="1" with="x0=x0; n0=2*n0"/>
    </run>
   </witness>
  </lower>
 </proof>
</certificate>
