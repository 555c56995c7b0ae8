//! The first bending eigenfrequency, without rotary inertia or gyroscopic effects.

use std::ops::Range;

use nalgebra::DVector;

use super::lanczos::greatest_eigenvalue;
use super::{Beam, BeamError, Load, on_part};
use crate::Flexibility;

/// Into how many lengths the longest span is cut, each of which becomes two masses.
const DIVISIONS: f64 = 16.0;

/// A gear, pulley or disc that adds mass but no stiffness.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PointMass {
    /// In mm.
    pub x: f64,
    /// In t.
    pub mass: f64,
}

impl Beam {
    /// The first critical speed in rad/s, or `None` if the part's density is not known.
    ///
    /// A disc that is off the part is [`BeamError::LoadOffPart`], with its index.
    pub fn critical_speed(&self, discs: &[PointMass]) -> Result<Option<f64>, BeamError> {
        let part = &self.flexibility;
        if let Some(index) = discs.iter().position(|disc| on_part(part, disc.x).is_none()) {
            return Err(BeamError::LoadOffPart(index));
        }
        if part.mass().is_none() {
            return Ok(None);
        }
        let longest = self.regions.iter().map(|r| r.range.end - r.range.start).fold(0.0, f64::max);
        let lengths = self.regions.iter().flat_map(|r| divided(&r.range, DIVISIONS / longest));
        let mut masses = discs.to_vec();
        masses.extend(lengths.filter_map(|length| lumped(part, length)).flatten());

        let weights = DVector::from_fn(2 * masses.len(), |i, _| masses[i / 2].mass);
        let places: Vec<f64> = masses.iter().map(|mass| mass.x).collect();
        let inverse_square =
            greatest_eigenvalue(&weights, |forces| self.influence(&places, forces))?;
        Ok((inverse_square > 0.0).then(|| inverse_square.sqrt().recip()))
    }

    /// The (y, z) displacements at `places` under (y, z) forces there.
    pub(super) fn influence(
        &self,
        places: &[f64],
        forces: &DVector<f64>,
    ) -> Result<DVector<f64>, BeamError> {
        let pairs = places.iter().zip(forces.as_slice().chunks_exact(2));
        let loads: Vec<_> = pairs.map(|(&x, f)| Load::force(x, [0.0, f[0], f[1]])).collect();
        let solution = self.solve_without_offsets(&loads)?;
        let moved = places.iter().map(|&x| solution.motion(x).displacement);
        Ok(DVector::from_iterator(forces.len(), moved.flat_map(|[_, y, z]| [y, z])))
    }
}

/// `range` in equal lengths, at least `density` of them to the millimetre.
pub(super) fn divided(
    range: &Range<f64>,
    density: f64,
) -> impl Iterator<Item = Range<f64>> + use<> {
    let (start, length) = (range.start, range.end - range.start);
    let count = (length * density).ceil();
    let place = move |i: usize| start + length * (i as f64 / count);
    (0..count as usize).map(move |i| place(i)..place(i + 1))
}

/// Two masses with the same moments, up to the third, as the part has over `range`: Gauss's rule
/// for its own distribution of mass.
fn lumped(part: &Flexibility, range: Range<f64>) -> Option<[PointMass; 2]> {
    let [mut mass, mut first, mut second, mut third] = [0.0; 4];
    for piece in part.within(range.clone()) {
        let (a, h) = (piece.from - range.start, piece.length());
        for (term, k) in piece.terms.iter().zip((1..).map(f64::from)) {
            let [m0, m1, m2, m3] =
                [0, 1, 2, 3].map(|j| term.mass * h.powi(j + 1) / (k + f64::from(j)));
            mass += m0;
            first += a * m0 + m1;
            second += a * (a * m0 + 2.0 * m1) + m2;
            third += a * (a * (a * m0 + 3.0 * m1) + 3.0 * m2) + m3;
        }
    }
    let mean = first / mass;
    let variance = second / mass - mean * mean;
    let lean = (third / mass - mean * (3.0 * variance + mean * mean)) / (2.0 * variance);
    let reach = (lean * lean + variance).sqrt();
    (variance > 0.0).then(|| {
        [-1.0, 1.0].map(|side| PointMass {
            x: (range.start + mean + lean + side * reach).clamp(range.start, range.end),
            mass: mass * (reach - side * lean) / (2.0 * reach),
        })
    })
}
