<EngineeringData><MatML_Doc>
  <Material><BulkDetails><Name>Steel</Name><PropertyData property="elastic">
    <ParameterValue parameter="e"><Data>2.1e11,2e11</Data></ParameterValue>
    <ParameterValue parameter="t"><Data>20,200</Data></ParameterValue>
  </PropertyData></BulkDetails></Material>
  <Metadata>
    <ParameterDetails id="e"><Name>Young's Modulus</Name><Units><Unit><Name>Pa</Name></Unit></Units></ParameterDetails>
    <ParameterDetails id="t"><Name>Temperature</Name><Units><Unit><Name>C</Name></Unit></Units></ParameterDetails>
    <PropertyDetails id="elastic"><Name>Elasticity</Name></PropertyDetails>
  </Metadata>
</MatML_Doc></EngineeringData>
