<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up motors of usual proportions. Put your supplier's here. -->
<library version="1">
  <catalogue name="crane motors">
    <motor name="C71" power="0.25 kW" speed="880 rpm" starting-torque="4.5 N*m" inertia="0.002 kg*m^2"/>
    <motor name="C80" power="0.55 kW" speed="900 rpm" starting-torque="9 N*m" inertia="0.004 kg*m^2"/>
    <motor name="C112" power="2.2 kW" speed="920 rpm" starting-torque="36 N*m" inertia="0.05 kg*m^2"/>
    <motor name="C132" power="4 kW" speed="930 rpm" starting-torque="62 N*m" inertia="0.11 kg*m^2"/>
    <motor name="C160S" power="5.5 kW" speed="940 rpm" starting-torque="96 N*m" inertia="0.12 kg*m^2"/>
    <motor name="C160L" power="7.5 kW" speed="945 rpm" starting-torque="105 N*m" inertia="0.33 kg*m^2"/>
    <motor name="C180" power="11 kW" speed="950 rpm" starting-torque="170 N*m" inertia="0.45 kg*m^2"/>
  </catalogue>
</library>
