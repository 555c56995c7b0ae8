<?xml version="1.0" encoding="UTF-8"?>
<!-- A jib crane for 2 t. Both motors are picked from the catalogue, and the hoist loads its drum's
     shaft. Put model="C180" on the hoist's motor, and its harsher start loads the shaft more. -->
<study version="1">
  <library file="motors.xml"/>

  <part>
    <material name="C45"/>
    <segment length="70" diameter="50"/>
    <segment length="520" diameter="62"/>
    <segment length="70" diameter="50"/>
    <segment length="80" diameter="48"/>
  </part>

  <hoist name="lift" load="2000 kg" speed="0.2 m/s" reeving="2" drum="260" reeving-efficiency="0.98">
    <motor catalogue="crane motors"/>
  </hoist>

  <slewing name="slew" load="2000 kg" reach="4 m" speed="2 rpm" friction-torque="600 N*m">
    <jib mass="900 kg" radius="1.2 m"/>
    <motor catalogue="crane motors"/>
  </slewing>

  <!-- The rope is at the drum's middle, so each hub takes half of its pull. -->
  <loadcase name="drum">
    <support name="free-end" at="35" bearing="spherical"/>
    <support name="drive-end" at="625" bearing="spherical"/>
    <force name="left-hub" at="130" y="-0.5 * lift.starting-rope-pull"/>
    <force name="right-hub" at="530" y="-0.5 * lift.starting-rope-pull"/>
    <torque at="530" value="-lift.starting-output-torque"/>
    <torque name="coupling" at="end" value="lift.starting-output-torque"/>
    <limit of="max-deflection" max="0.2 mm"/>
    <limit of="max-stress" max="140 MPa"/>
  </loadcase>
</study>
