<?xml version="1.0" encoding="UTF-8"?>
<!-- A forging machine's slider, under a blow of 120 kN just before the front dead centre.
     With the die in line with the wrist pin it stays level. With the die 60 mm above, it tilts,
     and wears out of true much sooner. -->
<study version="1">
  <slideway name="level" cycles="2e7">
    <slider length="400" width="120" wear-rate="2e-7 mm^3/(N*m)" tool="260"/>
    <guide wear-rate="1e-7 mm^3/(N*m)"/>
    <crank radius="150" rod="700"/>
    <working-force weight="2.5 kN">
      <row angle="120" force="0"/>
      <row angle="165" force="120 kN"/>
      <row angle="180" force="0"/>
    </working-force>
    <limit of="drop" max="0.3 mm"/>
  </slideway>

  <slideway name="tilting" cycles="2e7">
    <slider length="400" width="120" wear-rate="2e-7 mm^3/(N*m)" tool="260"/>
    <guide wear-rate="1e-7 mm^3/(N*m)"/>
    <crank radius="150" rod="700"/>
    <working-force weight="2.5 kN" offset="60">
      <row angle="120" force="0"/>
      <row angle="165" force="120 kN"/>
      <row angle="180" force="0"/>
    </working-force>
    <limit of="drop" max="0.3 mm"/>
    <limit of="tilt" max="1 mrad"/>
    <sweep of="tilt" vary="working-force.offset" from="0" to="120" points="13"/>
  </slideway>
</study>
