//! How a part yields along its axis: all that the beam solver knows of it.
//!
//! The section forces (N, Vy, Vz, T, My, Mz) are what the part beyond x exerts on the part before
//! it, with right-handed moments about the point where the axis meets the section. A 6×6
//! compliance per length turns them into the strains (u′, v′ − θz, w′ + θy, θx′, θy′, θz′), so the
//! strain energy per length is ½ fᵀ·C·f.

mod blend;
mod fit;
mod overlay;
mod piece;
mod section;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::Arc;

use nalgebra::{Matrix6, Vector2, Vector6};

pub(crate) use piece::{Local, Piece, about_point};
pub use section::SectionProperties;

/// Places closer than this share of the part's length are the same place.
const SAME_PLACE: f64 = 1e-9;

/// How the section changes over a stretch, which decides how closely it is sampled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variation {
    /// Not at all: one sample.
    Constant,
    /// By a formula that is free of noise, as on a taper: followed to rounding level.
    Smooth,
    /// In any other way: followed to about 10⁻⁵ of the part's flexibility, with fewer samples.
    Irregular,
}

/// A length of the part in which the section has no jump.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    /// Where it starts, in mm.
    pub from: f64,
    /// Where it ends, in mm.
    pub to: f64,
    /// How the section changes in between.
    pub variation: Variation,
}

/// Why a part has no flexibility.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FlexibilityError {
    /// There is no stretch of any length.
    #[error("the part has no length")]
    Empty,
    /// A stretch does not start where the one before it ends, or the first not at zero.
    #[error("the part is not continuous at x = {x} mm")]
    Gap {
        /// In mm.
        x: f64,
    },
    /// A section is empty, or its properties are not positive and finite.
    #[error("the part has no stiffness at x = {x:.3} mm")]
    NoStiffness {
        /// In mm.
        x: f64,
    },
}

/// Compliance, mass and centroid along the axis, from x = 0. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Flexibility {
    pieces: Arc<[Piece]>,
}

impl Flexibility {
    /// By beam theory. `section(index, x)` is asked only strictly inside `stretches[index]`.
    pub fn from_sections<E: From<FlexibilityError> + Send>(
        stretches: &[Stretch],
        section: impl Fn(usize, f64) -> Result<SectionProperties, E> + Sync,
    ) -> Result<Self, E> {
        let sample = |index, x| -> Result<Local, E> {
            Ok(section(index, x)?.local().ok_or(FlexibilityError::NoStiffness { x })?)
        };
        Ok(Self::joined(fit::pieces(stretches, sample)?)?)
    }

    fn joined(mut pieces: Vec<Piece>) -> Result<Self, FlexibilityError> {
        let tolerance = SAME_PLACE * pieces.last().ok_or(FlexibilityError::Empty)?.to;
        let mut x = 0.0;
        for piece in &mut pieces {
            let follows = (piece.from - x).abs() <= tolerance && piece.to >= piece.from;
            if !(follows && piece.to.is_finite()) {
                return Err(FlexibilityError::Gap { x });
            }
            piece.from = x;
            x = piece.to.max(x);
        }
        pieces.retain(|piece| piece.to > piece.from);
        Ok(Self { pieces: pieces.into() })
    }

    /// In mm.
    pub(crate) fn length(&self) -> f64 {
        self.pieces.last().map_or(0.0, |last| last.to)
    }

    /// In t, if the density is known everywhere.
    pub fn mass(&self) -> Option<f64> {
        self.pieces.iter().map(|piece| Some(piece.mass()).filter(|&mass| mass > 0.0)).sum()
    }

    /// The compliance per length at `x`; at a jump, that after it.
    pub fn compliance(&self, x: f64) -> Matrix6<f64> {
        self.pieces[self.index_at(x)].at(x).compliance
    }

    /// (y, z) of the centroid, where loads and supports act. At a jump, the one nearer the axis.
    pub fn centroid(&self, x: f64) -> [f64; 2] {
        let [before, after] = [x - self.tolerance(), x + self.tolerance()]
            .map(|near| self.pieces[self.index_at(near)].centroid(x));
        if before.norm_squared() < after.norm_squared() { before } else { after }.into()
    }

    /// Whether `x` is at an end that runs out to a point. The answer to a load or a support there
    /// is unbounded, and the solver's is that of a tip blunted by 1/512 of its stretch.
    pub fn is_pointed_at(&self, x: f64) -> bool {
        let index = self.index_at(x);
        self.pieces[index].unresolved && (index == 0 || index + 1 == self.pieces.len())
    }

    /// This flexibility before `x`, and that of `after`, which is as long, from there on.
    pub(crate) fn spliced(&self, x: f64, after: &Self) -> Self {
        let pieces = self.within(0.0..x).chain(after.within(x.max(0.0)..self.length()));
        Self { pieces: pieces.collect() }
    }

    /// With every section in `range` enlarged `ratio` times about its own centroid.
    pub fn resized(&self, range: Range<f64>, ratio: f64) -> Self {
        let (force, moment) = (ratio.recip(), ratio.powi(-2));
        let gain =
            Matrix6::from_diagonal(&Vector6::new(force, force, force, moment, moment, moment));
        self.changed(range, |piece| {
            let centroid: Vector2<f64> = piece.centroid(piece.from.midpoint(piece.to));
            let change = about_point(-centroid) * gain * about_point(centroid);
            piece.map(|term| Local {
                compliance: change.transpose() * term.compliance * change,
                mass: term.mass / moment,
                unbalance: term.unbalance / moment,
                centroid: term.centroid,
            })
        })
    }

    fn changed(&self, range: Range<f64>, change: impl Fn(&Piece) -> Piece) -> Self {
        let (from, to) = (range.start, range.end.max(range.start));
        let inside = self.within(from..to).map(|piece| change(&piece));
        let pieces = self.within(0.0..from).chain(inside).chain(self.within(to..self.length()));
        Self { pieces: pieces.collect() }
    }

    /// The pieces in `range`, cut to it.
    pub(crate) fn within(&self, range: Range<f64>) -> impl Iterator<Item = Piece> {
        self.pieces[self.index_at(range.start)..]
            .iter()
            .take_while(move |piece| piece.from < range.end)
            .filter_map(move |piece| {
                let (from, to) = (piece.from.max(range.start), piece.to.min(range.end));
                (from < to).then(|| piece.cut(from, to))
            })
    }

    /// The distance below which two places are the same, in mm.
    pub fn tolerance(&self) -> f64 {
        SAME_PLACE * self.length()
    }

    fn index_at(&self, x: f64) -> usize {
        self.pieces.partition_point(|piece| piece.to <= x).min(self.pieces.len() - 1)
    }
}
