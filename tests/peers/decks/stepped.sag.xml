<!-- Steps, a bore and a taper on two pins, under a helical gear and an overhung pulley. -->
<study version="1">
  <part>
    <material name="C45"/>
    <segment length="60" diameter="30"/>
    <segment length="180" diameter="40" bore="18"/>
    <segment length="40" diameter="35"/>
    <segment length="60" diameter="35" end-diameter="25"/>
  </part>
  <loadcase name="run" theory="timoshenko">
    <support name="a" at="15"/>
    <support name="b" at="260"/>
    <gear name="gear" at="120" torque="-150 N*m" pitch-diameter="90" helix-angle="15"/>
    <pulley name="pulley" at="end" torque="150 N*m" pitch-diameter="250" pull-angle="60" slack-ratio="0.2"/>
  </loadcase>
</study>
