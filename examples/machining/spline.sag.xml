<?xml version="1.0" encoding="UTF-8"?>
<!-- A 6×21×25 spline, hobbed in one pass and in two on a long, thin arbor. -->
<study version="1">
  <part>
    <material name="C45"/>
    <segment length="200"><spline teeth="6" minor="21" major="25" width="5"/></segment>
  </part>

  <hobbing name="once">
    <headstock name="head" stiffness="30000 kN/m"/>
    <tailstock name="tail" stiffness="20000 kN/m"/>
    <arbor length="380" diameter="22" runout="22 um"/>
    <hob diameter="70"/>
    <kienzle material="C45"/>
    <pass feed="1 mm/rev" speed="20 m/min"/>
    <probe name="middle" at="50%"/>
    <sweep of="radius-error" vary="pass.feed" from="0.5 mm/rev" to="2 mm/rev"/>
  </hobbing>

  <hobbing name="twice">
    <headstock name="head" stiffness="30000 kN/m" centre-offset="8 um"/>
    <tailstock name="tail" stiffness="20000 kN/m" centre-offset="12 um" centre-angle="60"/>
    <arbor length="380" diameter="22" runout="22 um"/>
    <blank taper="5 um" ovality="4 um"/>
    <hob diameter="70"/>
    <kienzle material="C45"/>
    <pass name="rough" feed="2 mm/rev" speed="20 m/min"/>
    <pass name="finish" depth="0.8" feed="1 mm/rev" speed="30 m/min"/>
    <probe name="middle" at="50%"/>
    <limit of="radius-error" max="30 um"/>
    <limit of="position-error" max="30 um"/>
  </hobbing>
</study>
