<?xml version="1.0" encoding="UTF-8"?>
<!-- A bridge crane for 5 t, with a drive on each end carriage. Its wheels slip first with no load
     on the hook and the trolley at the far end. -->
<study version="1">
  <travel name="bridge" mass="11 t" speed="40 m/min" motors="2">
    <wheel diameter="320" journal="60" rolling-friction="0.4 mm"/>
    <lightest mass="2600 kg" wheel-load="12.5 kN"/>
    <motor power="0.75 kW" speed="910 rpm" starting-torque="11 N*m" inertia="0.012 kg*m^2"/>
    <shaft inertia="0.011 kg*m^2" ratio="1"/> <!-- The coupling and the brake drum. -->
    <shaft inertia="0.02 kg*m^2" ratio="4.5" efficiency="0.96"/>
    <shaft inertia="0.7 kg*m^2"/> <!-- The wheel. -->
    <limit of="loaded-start-time" max="5 s"/>
    <sweep of="adhesion-margin" vary="motor.starting-torque" from="5 N*m" to="30 N*m"/>
  </travel>
</study>
