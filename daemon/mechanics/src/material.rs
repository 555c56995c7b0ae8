//! Linear elastic, isotropic materials.

/// Standard gravity, in mm/s².
pub const GRAVITY: f64 = 9806.65;

/// A linear elastic, isotropic material.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Material {
    /// Young's modulus, in MPa.
    pub modulus: f64,
    /// Poisson's ratio.
    pub poisson: f64,
    /// In t/mm³. Without it a part has no weight and no critical speed.
    pub density: Option<f64>,
}

impl Material {
    /// Plain carbon steel.
    pub const STEEL: Self = Self { modulus: 210e3, poisson: 0.3, density: Some(7.85e-9) };

    /// In MPa.
    pub(crate) fn shear_modulus(&self) -> f64 {
        self.modulus / (2.0 * (1.0 + self.poisson))
    }
}
