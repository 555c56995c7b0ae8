<library version="1">
  <material name="shop steel" modulus="210 GPa" poisson="0.3" density="7850 kg/m^3" yield="650 MPa"/>
  <section name="bar 40" diameter="40"/>
</library>
