<?xml version="1.0" encoding="UTF-8"?>
<!-- Two bearing bores of a housing, cut in one stroke by a bar that runs in a bush beyond them. -->
<study version="1">
  <part>
    <material name="42CrMo4"/>
    <segment length="120" diameter="55"/>
    <segment length="480" diameter="45"/>
  </part>

  <boring name="housing" stroke="60" feed="0.12 mm/rev" speed="110 m/min">
    <spindle stiffness="250 N/um" tilt-stiffness="3000 kN*m/rad"/>
    <guide name="bush" at="570" stiffness="120 N/um" offset-y="10 um" clearance="40"/>
    <!-- The cast hole tapers, so the first cutter's depth grows along its bore. -->
    <cutter name="near" at="220" radius="36" depth="0.3" end-depth="0.6" leaves="35"/>
    <cutter name="far" at="410" radius="31" depth="0.4" enters="20"/>
    <kienzle specific-force="1150 MPa" exponent="0.26" radial-ratio="0.4" axial-ratio="0.25" edge-angle="75"/>

    <limit of="near.diameter-error" tolerance="H7"/>
    <limit of="far.diameter-error" tolerance="H7"/>
    <limit of="coaxiality" max="15 um"/>
  </boring>
</study>
