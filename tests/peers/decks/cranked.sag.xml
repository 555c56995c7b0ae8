<!-- A pin off the axis, which a side force also twists, between two clamps. -->
<study version="1">
  <part>
    <material name="steel"/>
    <segment length="120" diameter="40"/>
    <segment length="80"><outline><circle diameter="30" y="9" z="4"/></outline></segment>
    <segment length="160" diameter="40"/>
  </part>
  <loadcase name="run" theory="euler-bernoulli">
    <support name="a" at="start" type="clamp" torque="true"/>
    <support name="b" at="end" type="clamp" torque="true"/>
    <force name="pin" at="150" x="1 kN" y="-2 kN" z="5 kN"/>
    <probe name="journal" at="260"/>
  </loadcase>
</study>
