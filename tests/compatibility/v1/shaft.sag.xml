<?xml version="1.0" encoding="UTF-8"?>
<study version="1">
  <library file="shop.library.xml"/>
  <part>
    <material name="shop steel"/>
    <segment length="150" diameter="Ø40"/>
    <segment length="0,25 m"><section name="bar 40"/></segment>
  </part>
  <loadcase name="run" theory="euler-bernoulli">
    <support name="a" at="start" bearing="deep-groove-ball"/>
    <support name="b" at="end"/>
    <force name="gear" at="50%" y="1 kN"/>
    <limit of="gear.deflection" max="40 µm"/>
    <sweep of="gear.deflection" vary="gear.at" from="100" to="300"/>
  </loadcase>
  <loadcase name="overhung" theory="euler-bernoulli">
    <support at="0" type="clamp"/>
    <force name="tip" at="end - 200" z="-2 * run.a.reaction-y"/>
  </loadcase>
  <limit of="overhung.tip.deflection" max="0.2 mm"/>
  <waive code="limit-exceeded" of="run.gear.deflection" reason="Accepted for the prototype"/>
</study>
