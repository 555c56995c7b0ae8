//! What a part is made of.

use sagitta_mechanics::Material;
use sagitta_results::{Code, Diagnostic};
use sagitta_study::{MATERIALS, NamedMaterial, Node};

use crate::check::Check;
use crate::library::Libraries;

/// A material, with the strength that the solvers need not know.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Substance {
    pub material: Material,
    /// In MPa.
    pub yield_strength: Option<f64>,
}

impl Substance {
    /// The steel that is assumed where nothing is stated.
    pub(crate) const ASSUMED: Self = Self::built_in(&MATERIALS[0]);

    pub(crate) fn summary(&self) -> sagitta_results::Material {
        let Material { modulus, poisson, density } = self.material;
        sagitta_results::Material { modulus, poisson, density, yield_strength: self.yield_strength }
    }

    /// Reads a `<material>`: its own figures, over those of the one that it names.
    pub(crate) fn read(check: &Check, study: &Node, node: &Node) -> Result<Self, Diagnostic> {
        let named = node
            .maybe_text("name")
            .map(|name| Self::named(check, study, node, name))
            .transpose()?;
        let figure = |attribute, inherited: fn(Self) -> Option<f64>| {
            node.maybe_number(attribute).or(named.and_then(inherited))
        };
        let needed = |attribute, inherited| {
            figure(attribute, inherited)
                .ok_or_else(|| node.lacks(&format!("`{attribute}`, or a `name`")))
        };
        let material = Material {
            modulus: needed("modulus", |named| Some(named.material.modulus))?,
            poisson: needed("poisson", |named| Some(named.material.poisson))?,
            density: figure("density", |named| named.material.density),
        };
        Ok(Self { material, yield_strength: figure("yield", |named| named.yield_strength) })
    }

    fn named(check: &Check, study: &Node, node: &Node, name: &str) -> Result<Self, Diagnostic> {
        let libraries = Libraries::of(check, study)?;
        if let Some(substance) = libraries.material(node)? {
            return Ok(substance);
        }
        let known = MATERIALS.iter().find(|known| known.name.eq_ignore_ascii_case(name));
        known.map(Self::built_in).ok_or_else(|| {
            let unknown = node.fault(
                Code::UnknownName,
                "name",
                format!("there is no material named `{name}`"),
            );
            let names = libraries.material_names().chain(MATERIALS.iter().map(|known| known.name));
            unknown.suggest(name, node.span_of("name"), names)
        })
    }

    const fn built_in(
        &NamedMaterial { modulus, poisson, density, yield_strength, .. }: &NamedMaterial,
    ) -> Self {
        Self { material: Material { modulus, poisson, density: Some(density) }, yield_strength }
    }
}
