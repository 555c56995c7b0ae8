//! Cuts a body within one of its courses, a little aside if the very place is ill defined.

use std::fmt::Debug;
use std::sync::OnceLock;

use super::soundness::right_side_out;
use crate::course::Course;
use crate::numeric::lerp;
use crate::{Outline, ShapeError, Stretch};

/// A cut that fails is tried again this far off, as shares of the length.
const NUDGES: [f64; 6] = [1e-7, 1e-6, -1e-6, 1e-5, -1e-5, 1e-4];

/// Then it is tried at these multiples of the gap between faces, up to this share of the length.
const GAP_NUDGES: [f64; 4] = [1.0, 4.0, -4.0, 16.0];
const MAX_NUDGE: f64 = 2e-3;

/// Places in a course whose shares of its length differ by less than this are the same.
const SAME_SHARE: f64 = 1e-9;

/// A body that can be cut square to an axis.
pub(crate) trait Slicer: Debug + Send + Sync {
    /// The section at `x`. An error completes the words "the cut does not close:".
    fn cut(&self, x: f64) -> Result<Outline, ShapeError>;

    /// A mesh's section with all its facets, whose corners lie on the surfaces that they stand for.
    fn facets(&self, _x: f64) -> Option<Outline> {
        None
    }

    /// Its stretches in order, as far as its faces tell them.
    fn courses(&self) -> Vec<Course>;

    /// How far its faces miss each other, in mm.
    fn gap(&self) -> f64;
}

type Cut = Result<Outline, ShapeError>;

/// A slicer whose x counts from the body's low end.
#[derive(Debug)]
pub(super) struct Cutter {
    slicer: Box<dyn Slicer>,
    pub courses: Vec<Course>,
    /// The slicer's x of the low end.
    pub start: f64,
    pub length: f64,
    /// For each course, its cuts at [`Stretch::SAMPLES`] once they have been asked for.
    samples: Vec<[OnceLock<Box<Cut>>; 5]>,
}

impl Cutter {
    pub(super) fn new(slicer: Box<dyn Slicer>) -> Result<Self, ShapeError> {
        let courses = slicer.courses();
        let (Some(first), Some(last)) = (courses.first(), courses.last()) else {
            return Err(ShapeError::new("the body has no length along its axis"));
        };
        let (start, length) = (first.joints[0][0], last.joints[1][1] - first.joints[0][0]);
        let samples = courses.iter().map(|_| Default::default()).collect();
        Ok(Self { slicer, courses, start, length, samples })
    }

    /// Where the course of that `index` starts and ends. Together they cover the whole length.
    pub(super) fn range(&self, index: usize) -> [f64; 2] {
        let joint = |after: usize| match after {
            0 => 0.0,
            _ if after == self.courses.len() => self.length,
            _ => self.courses[after].ends()[0] - self.start,
        };
        [joint(index), joint(index + 1)]
    }

    /// The section at `x`, from within the course of that `index`.
    pub(super) fn cut(&self, index: usize, x: f64) -> Cut {
        let ([from, to], course) = (self.range(index), &self.courses[index]);
        let share = (x - from) / (to - from);
        let mut samples = Stretch::SAMPLES.iter().zip(&self.samples[index]);
        match samples.find(|(sampled, _)| (share - **sampled).abs() < SAME_SHARE) {
            Some((&share, kept)) => {
                Cut::clone(kept.get_or_init(|| self.cut_near(course, lerp(from, to, share)).into()))
            }
            None => self.cut_near(course, x),
        }
    }

    /// As [`Slicer::facets`].
    pub(super) fn facets(&self, x: f64) -> Option<Outline> {
        self.slicer.facets(x + self.start)
    }

    /// Cuts at `x`, or as close to it as a cut succeeds within the course.
    fn cut_near(&self, course: &Course, x: f64) -> Cut {
        let margin = (NUDGES[0] * self.length).min(course.length() / 2.0);
        let (low, high) = (course.joints[0][1] + margin, course.joints[1][0] - margin);
        let within = |x: f64| x.min(high).max(low);
        let aim = within(x + self.start);
        let inward = if aim < low.midpoint(high) { self.length } else { -self.length };
        let attempt =
            |nudge: f64| self.slicer.cut(within(aim + nudge * inward)).and_then(right_side_out);
        // A rounded tip may end a hair short of its course, so an empty cut is tried again too.
        let holds_material = |cut: &Cut| cut.as_ref().is_ok_and(|own| !own.loops.is_empty());
        let first = attempt(0.0);
        if holds_material(&first) {
            return first;
        }
        let gap = self.slicer.gap() / self.length;
        let wider = GAP_NUDGES.map(|gaps| (gaps * gap).clamp(-MAX_NUDGE, MAX_NUDGE));
        let mut nudged = NUDGES.into_iter().chain(wider).map(attempt);
        nudged.find(holds_material).unwrap_or(first).map_err(|fault| {
            let message = format!("the cut at x = {x:.3} mm does not close: {fault}");
            ShapeError { message, ..fault }
        })
    }
}
