//! How a cross-section resists torsion and shear.
//!
//! [`Constants::solve`] is right to about 0.1% for any outline and takes milliseconds.
//! [`Constants::estimate`] takes microseconds. Both are exact for a round bar or tube.

mod cache;
mod element;
mod mesh;
mod polygon;
#[cfg(test)]
mod tests;
mod warping;

use std::f64::consts::PI;

use nalgebra::{Matrix2, Vector2};
use sagitta_shape::{Outline, Tube};

pub use cache::Cache;

/// Cowper's mean deflection includes the curling of a section across its width, which in a wide,
/// flat H outweighs the shear and would make the flexibility negative. It is held at this share of
/// its least value at ν = 0.
const LEAST_SHEAR_SHARE: f64 = 0.75;

/// A section's torsion constant, shear centre and shear flexibility. They hold for any material.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Constants {
    /// Saint-Venant's torsion constant, in mm⁴.
    pub torsion: f64,
    /// (y, z) from the axis, in mm: a side force through it causes no twist (Trefftz's definition).
    pub shear_centre: Vector2<f64>,
    /// The shear flexibility at ν = 0, in 1/mm².
    shear: Matrix2<f64>,
    /// What lateral contraction adds to it, per ν/(1 + ν).
    contraction: Matrix2<f64>,
}

/// Why an outline has no constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SectionError {
    /// It encloses no area.
    #[error("the section holds no material")]
    Empty,
    /// It cannot be meshed.
    #[error("the section's outline crosses or overlaps itself")]
    Tangled,
    /// Meshing it would take too long.
    #[error("the section is too intricate or too thin to solve for torsion and shear")]
    TooIntricate,
}

impl Constants {
    /// The closed forms of a round bar or tube, with Cowper's shear factor.
    pub fn tube(Tube { centre, diameter, bore }: Tube) -> Self {
        let area = PI / 4.0 * (diameter * diameter - bore * bore);
        let ratio = bore / diameter;
        let hollowness = (ratio / (1.0 + ratio * ratio)).powi(2);
        Self {
            torsion: area * (diameter * diameter + bore * bore) / 8.0,
            shear_centre: centre.into(),
            shear: Matrix2::identity() * (7.0 + 20.0 * hollowness) / (6.0 * area),
            contraction: Matrix2::identity() * -(1.0 + 8.0 * hollowness) / (6.0 * area),
        }
    }

    /// Solves Saint-Venant's problems of torsion and flexure on the outline, unless it is round.
    ///
    /// Separate regions twist and shear alike, and do not brace each other.
    pub(crate) fn solve(outline: &Outline) -> Result<Self, SectionError> {
        if let Some(tube) = outline.as_tube() {
            return Ok(Self::tube(tube));
        }
        let centroid = Vector2::from(material(outline)?.centroid);
        let regions = polygon::FINENESSES
            .iter()
            .map(|&fineness| mesh::regions(&polygon::flatten(outline, centroid, fineness)))
            .find(|regions| !matches!(regions, Err(SectionError::Tangled)))
            .unwrap_or(Err(SectionError::Tangled))?;
        let solved: Vec<_> = regions.iter().map(warping::solve).collect::<Result<_, _>>()?;
        let whole = warping::side_by_side(&solved).ok_or(SectionError::Empty)?;
        Ok(Self { shear_centre: whole.shear_centre + centroid, ..whole })
    }

    /// A guess from area moments alone, for when shear is a small share and nothing twists the part.
    ///
    /// Shear is that of the tube with the same area and √(I₁·I₂), and acts at the centroid. Torsion
    /// is Saint-Venant's A⁴/(4π²·I_p) of each outer loop less that of each hole. On compact sections
    /// both are within about 15%; on thin walls they can be off by half and more.
    pub fn estimate(outline: &Outline) -> Result<Self, SectionError> {
        let moments = material(outline)?;
        let (area, mean_second) = (moments.area, (moments.i_max() * moments.i_min()).sqrt());
        let (sum, difference) = (16.0 * mean_second / area, 4.0 * area / PI);
        let bore = ((sum - difference) / 2.0).max(0.0).sqrt();
        let diameter = (bore * bore + difference).sqrt();
        let saint_venant = |area: f64, polar: f64| area.powi(4) / (4.0 * PI * PI * polar);
        let by_loops: f64 = (outline.loops.iter())
            .map(|ring| Outline::new(vec![ring.clone()]).moments())
            .filter(|ring| ring.polar() != 0.0)
            .map(|ring| saint_venant(ring.area, ring.polar()))
            .sum();
        // No section is stiffer than this, and one with holes is stiffer than the formula says.
        let most = 4.0 * mean_second * mean_second / moments.polar();
        let torsion = by_loops.max(saint_venant(area, moments.polar())).min(most);
        Ok(Self { torsion, ..Self::tube(Tube { centre: moments.centroid, diameter, bore }) })
    }

    /// The matrix F, in 1/mm², that gives the shear strains (γy, γz) = F·(Vy, Vz)/G.
    ///
    /// It follows Cowper's definition: for a symmetric section, the diagonal is 1/(κ·A).
    pub fn shear_flexibility(&self, poisson: f64) -> Matrix2<f64> {
        let cowper = self.shear + self.contraction * poisson / (1.0 + poisson);
        let least = LEAST_SHEAR_SHARE * self.shear.symmetric_eigenvalues().min();
        let mut principal = cowper.symmetric_eigen();
        principal.eigenvalues.apply(|value| *value = value.max(least));
        principal.recompose()
    }
}

fn material(outline: &Outline) -> Result<sagitta_shape::Moments, SectionError> {
    let moments = outline.moments();
    let solid = moments.area > 0.0 && moments.i_min() > 0.0 && moments.polar().is_finite();
    solid.then_some(moments).ok_or(SectionError::Empty)
}
