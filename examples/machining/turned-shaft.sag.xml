<?xml version="1.0" encoding="UTF-8"?>
<!-- A slender shaft, roughed and finished between centres. The finishing pass states no feed and
     speed, so it takes the fastest that hold the tolerance. -->
<study version="1">
  <part>
    <material name="C45"/>
    <segment length="60" diameter="45"/>
    <segment length="440" diameter="35"/>
  </part>

  <turning name="body" from="end" to="60">
    <headstock stiffness="60 N/um"/>
    <tailstock stiffness="35 N/um"/>
    <tool stiffness="45 N/um"/>
    <force-law of="radial" constant="2430" depth-exponent="0.9" feed-exponent="0.6" speed-exponent="-0.3"/>
    <force-law of="tangential" constant="3000" depth-exponent="1" feed-exponent="0.75" speed-exponent="-0.15"/>
    <pass name="rough" depth="1.5" feed="0.35 mm/rev" speed="120 m/min"/>
    <pass name="finish" depth="0.3"/>
    <probe name="middle" at="280"/>

    <conditions min-feed="0.05 mm/rev" max-spindle-speed="2500 rpm" power="5.5 kW" efficiency="0.8" tolerance="35 um">
      <tool-life constant="1.3e13 min" speed-exponent="-5" feed-exponent="-1" depth-exponent="-0.75" min="45 min"/>
      <roughness constant="40 um" feed-exponent="2" max="3.2 um"/>
    </conditions>
    <limit of="diameter-spread" max="IT8"/>
  </turning>
</study>
