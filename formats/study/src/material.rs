//! The materials that a study can name without a library.

/// Typical handbook figures at room temperature.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct NamedMaterial {
    /// What a study calls it, in any letter case.
    pub name: &'static str,
    /// Young's modulus, in MPa.
    pub modulus: f64,
    /// Poisson's ratio.
    pub poisson: f64,
    /// In t/mm³.
    pub density: f64,
    /// In MPa, for bar of about 40 mm. A family of grades, or a brittle material, has none.
    pub yield_strength: Option<f64>,
}

const fn row(
    name: &'static str,
    gpa: f64,
    poisson: f64,
    kg_m3: f64,
    mpa: Option<f64>,
) -> NamedMaterial {
    NamedMaterial { name, modulus: gpa * 1e3, poisson, density: kg_m3 * 1e-12, yield_strength: mpa }
}

/// The built-in materials. The first is the one assumed for a part with no study.
pub const MATERIALS: &[NamedMaterial] = &[
    row("steel", 210.0, 0.3, 7850.0, None),
    row("S235", 210.0, 0.3, 7850.0, Some(225.0)),
    row("S355", 210.0, 0.3, 7850.0, Some(345.0)),
    row("E335", 210.0, 0.3, 7850.0, Some(325.0)),
    row("C45", 210.0, 0.3, 7850.0, Some(305.0)),
    row("42CrMo4", 210.0, 0.3, 7850.0, Some(650.0)),
    row("stainless", 193.0, 0.29, 7900.0, Some(190.0)),
    row("cast-iron", 110.0, 0.26, 7200.0, None),
    row("ductile-iron", 169.0, 0.275, 7100.0, Some(320.0)),
    row("aluminium", 70.0, 0.33, 2700.0, None),
    row("6061-T6", 68.9, 0.33, 2700.0, Some(240.0)),
    row("7075-T6", 71.7, 0.33, 2810.0, Some(460.0)),
    row("brass", 97.0, 0.34, 8500.0, None),
    row("Ti-6Al-4V", 114.0, 0.34, 4430.0, Some(828.0)),
    row("carbide", 600.0, 0.22, 14500.0, None),
];
