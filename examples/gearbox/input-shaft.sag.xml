<?xml version="1.0" encoding="UTF-8"?>
<!-- A gearbox's input shaft: a coupling drives it, and a helical pinion takes the torque off. -->
<study version="1">
  <part file="input-shaft.step">
    <material name="42CrMo4"/>
  </part>

  <loadcase name="running">
    <support name="a" at="85" bearing="deep-groove-ball" stiffness="400 N/um"/>
    <support name="b" at="end - 10" bearing="cylindrical-roller" stiffness="900 N/um"/>
    <torque name="coupling" at="25" value="240 N*m"/>
    <gear name="pinion" at="170" torque="-240 N*m" pitch-diameter="72" helix-angle="15"
          mass="1.1 kg" crowned="false"/>

    <limit of="pinion.deflection" max="50 um"/>
    <limit of="critical-speed" min="6000 rpm"/>
  </loadcase>
</study>
