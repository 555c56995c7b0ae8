<!-- Sections that are not round, some of them askew, bent and twisted from a clamp. -->
<study version="1">
  <part>
    <material name="steel"/>
    <segment length="100"><box width="50" height="30" wall="4" angle="-20"/></segment>
    <segment length="100"><rectangle width="36" height="20" angle="30"/></segment>
    <segment length="80" bore="8"><hexagon across-flats="24"/></segment>
    <segment length="60"><spline size="6x21x25"/></segment>
  </part>
  <loadcase name="run" theory="timoshenko">
    <support name="wall" at="start" type="clamp"/>
    <probe name="middle" at="200"/>
    <force name="tip" at="end" x="2 kN" y="500 N" z="-200 N"/>
    <torque at="end" value="60 N*m"/>
  </loadcase>
</study>
