<!-- Two materials on elastic and displaced supports, under weight, a spread load and a couple. -->
<study version="1">
  <part>
    <material name="steel"/>
    <segment length="400" diameter="40"/>
    <segment length="500" diameter="50" bore="30">
      <material modulus="70 GPa" poisson="0.33" density="2700 kg/m^3"/>
    </segment>
  </part>
  <loadcase name="run" theory="timoshenko" gravity="-y">
    <support name="chuck" at="start" type="clamp" stiffness="80 N/um" tilt-stiffness="2e5 N*m/rad"/>
    <support name="rest" at="450" offset-y="0.05"/>
    <support name="centre" at="end" stiffness="5 N/um" offset-z="-0.1"/>
    <distributed name="spread" from="100" to="700" z="4 N/mm"/>
    <moment name="couple" at="620" about-y="40 N*m" about-z="-90 N*m"/>
    <disc name="disc" at="250" mass="30 kg"/>
  </loadcase>
</study>
