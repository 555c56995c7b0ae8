<?xml version="1.0" encoding="UTF-8"?>
<!-- An overhung pump shaft, exported by shaft.py. -->
<study version="1">
  <part file="shaft.step">
    <material name="steel"/>
  </part>
  <loadcase name="duty">
    <support name="rear" at="57.5"/>
    <support name="front" at="232.5"/>
    <force name="impeller" at="320" y="-1.2 kN"/>
    <probe name="seal" at="280"/>
    <limit of="seal.deflection" max="25 µm"/>
    <limit of="front.slope" max="1 mrad"/>
  </loadcase>
</study>
