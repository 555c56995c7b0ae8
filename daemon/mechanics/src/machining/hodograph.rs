//! The stiffness at a journal, as it changes while the shaft turns.

use std::f64::consts::PI;

use crate::Flexibility;
use crate::beam::{Beam, BeamError, Compliance, Support};
use crate::flexibility::{FlexibilityError, SectionProperties, Stretch};

/// Directions in half a turn at which the published model is solved.
const DIRECTIONS: u32 = 36;

/// A compliance in mm/N by direction, from y toward z. It repeats every half turn.
#[derive(Clone, Debug, PartialEq)]
pub enum Hodograph {
    /// The true one, in which the principal compliances blend.
    Exact(Compliance),
    /// From [`Self::published`], at even steps through half a turn.
    Sampled(Vec<f64>),
}

/// Why the published model has no answer.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PublishedError {
    /// The sections make no part.
    #[error(transparent)]
    Part(#[from] FlexibilityError),
    /// The supports do not hold it.
    #[error(transparent)]
    Beam(#[from] BeamError),
}

impl Hodograph {
    /// At each of `places`, by the published web model, which is too stiff in two ways: it bends
    /// the shaft in one plane only, and adds e²·A to the second moment of an offset section.
    ///
    /// Each stretch has one section.
    pub fn published(
        stretches: &[Stretch],
        sections: &[SectionProperties],
        supports: &[Support],
        places: &[f64],
    ) -> Result<Vec<Self>, PublishedError> {
        let mut compliances = vec![Vec::new(); places.len()];
        for step in 0..DIRECTIONS {
            let angle = PI * f64::from(step) / f64::from(DIRECTIONS);
            let section =
                |index: usize, _| Ok::<_, PublishedError>(in_one_plane(&sections[index], angle));
            let beam = Beam::new(&Flexibility::from_sections(stretches, section)?, supports)?;
            for (samples, &x) in compliances.iter_mut().zip(places) {
                samples.push(beam.compliance(x).along(0.0));
            }
        }
        Ok(compliances.into_iter().map(Self::Sampled).collect())
    }

    /// In the direction at `angle`.
    pub fn along(&self, angle: f64) -> f64 {
        match self {
            Self::Exact(compliance) => compliance.along(angle),
            Self::Sampled(samples) => {
                let place = (angle / PI).rem_euclid(1.0) * samples.len() as f64;
                let [low, high] =
                    [0, 1].map(|next| samples[(place as usize + next) % samples.len()]);
                low + place.fract() * (high - low)
            }
        }
    }

    /// The direction in which it is greatest, and that in which it is least.
    pub fn principal_angles(&self) -> [f64; 2] {
        match self {
            Self::Exact(compliance) => {
                [0.0, PI / 2.0].map(|turn| compliance.softest_angle() + turn)
            }
            Self::Sampled(samples) => [1.0, -1.0].map(|sign| {
                let order =
                    |a: &usize, b: &usize| (sign * samples[*a]).total_cmp(&(sign * samples[*b]));
                PI * (0..samples.len()).max_by(order).unwrap_or(0) as f64 / samples.len() as f64
            }),
        }
    }

    /// Its greatest and its least value.
    pub fn extremes(&self) -> [f64; 2] {
        self.principal_angles().map(|angle| self.along(angle))
    }
}

fn in_one_plane(section: &SectionProperties, angle: f64) -> SectionProperties {
    let ([[yy, yz], [_, zz]], [y, z], (sin, cos)) =
        (section.second_moments, section.centroid, angle.sin_cos());
    let moment =
        yy * cos * cos + 2.0 * yz * sin * cos + zz * sin * sin + (y * y + z * z) * section.area;
    SectionProperties {
        centroid: [0.0; 2],
        second_moments: [[moment, 0.0], [0.0, moment]],
        torsion_constant: None,
        shear_flexibility: None,
        shear_centre: None,
        ..*section
    }
}
