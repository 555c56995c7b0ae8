//! True maxima along the part.

use std::convert::Infallible;

use super::march::Cell;
use super::rigid::{carry_force, carry_motion};
use super::{Motion, Solution, Wrench};
use crate::search;

/// A cell's motion is of low degree, so this many steps separate its maxima.
const STEPS: usize = 6;
/// Samples miss a smooth maximum by less than this share, so lower ones cannot hide the highest.
const CONTENDER: f64 = 0.2;
/// The share of a step by which to look inward from a cell's end, to see if the value rises.
const GLANCE: f64 = 1e-4;
/// A later peak must be higher by this share, so that rounding never picks between equals.
const TIE: f64 = 1e-12;

/// The greatest value of something along the part.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Peak {
    /// Its place, in mm; of equal peaks, the first.
    pub x: f64,
    /// Its value.
    pub value: f64,
}

/// One section of a loaded beam.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct State {
    /// In mm.
    pub x: f64,
    /// `x` moved a hair away from any jump, to the side that is meant. Look the section up here.
    pub inside: f64,
    /// Of its centroid.
    pub motion: Motion,
    /// About its centroid.
    pub forces: Wrench,
}

impl Solution<'_> {
    /// The greatest resultant deflection.
    pub fn max_deflection(&self) -> Peak {
        self.peak(|state| state.motion.deflection())
    }

    /// The greatest resultant slope.
    pub fn max_slope(&self) -> Peak {
        self.peak(|state| state.motion.slope())
    }

    /// The greatest twist, without its sign.
    pub fn max_twist(&self) -> Peak {
        self.peak(|state| state.motion.twist().abs())
    }

    /// The greatest resultant bending moment.
    pub fn max_moment(&self) -> Peak {
        self.peak(|state| state.forces.bending())
    }

    /// The greatest value of any smooth `measure`, such as a stress, on either side of every jump.
    pub fn peak(&self, mut measure: impl FnMut(&State) -> f64) -> Peak {
        let tolerance = self.beam.flexibility.tolerance();
        let cells = || self.field.cells.iter().filter(|cell| cell.to - cell.from > tolerance);
        let mut value = |cell: &Cell, x: f64| measure(&self.state(cell, x));
        let samples: Vec<[Peak; STEPS + 1]> =
            cells().map(|cell| places(cell).map(|x| Peak { x, value: value(cell, x) })).collect();
        let highest = samples.iter().flatten().map(|peak| peak.value).fold(f64::MIN, f64::max);
        let threshold = highest - CONTENDER * highest.abs();

        let mut best = Peak { x: 0.0, value: f64::MIN };
        for (cell, samples) in cells().zip(&samples) {
            for index in (0..=STEPS).filter(|&index| samples[index].value >= threshold) {
                let peak = refined(samples, index, |x| value(cell, x));
                if exceeds(peak.value, best.value) {
                    best = peak;
                }
            }
        }
        best
    }

    fn state(&self, cell: &Cell, x: f64) -> State {
        let hair = (4.0 * self.beam.flexibility.tolerance()).min((cell.to - cell.from) / 2.0);
        let centroid = self.field.centroid(cell, x);
        State {
            x,
            inside: x.max(cell.from + hair).min(cell.to - hair),
            motion: Motion::of(&carry_motion(&self.field.motion(cell, x), centroid)),
            forces: Wrench::of(&carry_force(&self.field.force(cell, x), centroid)),
        }
    }
}

fn exceeds(value: f64, other: f64) -> bool {
    value > other + TIE * other.abs()
}

fn places(cell: &Cell) -> [f64; STEPS + 1] {
    let step = (cell.to - cell.from) / STEPS as f64;
    std::array::from_fn(|i| if i == STEPS { cell.to } else { cell.from + step * i as f64 })
}

/// The maximum between a sample's neighbours, if it is above them; else the sample itself.
fn refined(samples: &[Peak], index: usize, mut value: impl FnMut(f64) -> f64) -> Peak {
    let sample = samples[index];
    let (low, high) = (samples[index.saturating_sub(1)], samples[(index + 1).min(STEPS)]);
    let is_summit = sample.value >= low.value.max(high.value)
        && exceeds(sample.value, low.value.min(high.value));
    let inward = sample.x + GLANCE * (low.x + high.x - 2.0 * sample.x);
    if !is_summit || (index.is_multiple_of(STEPS) && value(inward) <= sample.value) {
        return sample;
    }
    let measure = |x| Ok::<_, Infallible>(value(x));
    let Ok((x, value)) = search::maximum((low.x, high.x), search::FULL_PRECISION, measure);
    if exceeds(value, sample.value) { Peak { x, value } } else { sample }
}
