<settings version="1" root="true" units="inch">
  <library file="shop.library.xml"/>
  <severity code="not-gated" level="error"/>
  <template name="between-bearings">
    <loadcase name="run" theory="euler-bernoulli">
      <support at="start"/>
      <support at="end"/>
      <force name="gear" at="50%" y="1 kN"/>
      <limit of="gear.deflection" max="10 um"/>
    </loadcase>
  </template>
  <files match="*.step" template="between-bearings">
    <material name="shop steel"/>
    <limit of="run.gear.deflection" max="0.1 mm"/>
  </files>
</settings>
