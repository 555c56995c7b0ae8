//! Replaces the compliance over some lengths of a part, and keeps its mass and centroid.

use std::ops::Range;

use nalgebra::Matrix6;

use super::{Flexibility, Local, Piece};

impl Flexibility {
    /// With the given compliance per length in each range. The ranges rise and do not overlap.
    pub(crate) fn overlaid(
        &self,
        ranges: impl Iterator<Item = (Range<f64>, Matrix6<f64>)>,
    ) -> Self {
        let (mut pieces, mut x) = (Vec::new(), 0.0);
        for (range, compliance) in ranges {
            pieces.extend(self.within(x..range.start));
            x = range.end;
            pieces.extend(self.within(range).map(|piece| with_compliance(&piece, compliance)));
        }
        pieces.extend(self.within(x..self.length()));
        Self { pieces: pieces.into() }
    }
}

fn with_compliance(piece: &Piece, compliance: Matrix6<f64>) -> Piece {
    let by_power = std::iter::once(compliance).chain(std::iter::repeat(Matrix6::zeros()));
    let terms = piece.terms.iter().zip(by_power);
    Piece {
        terms: terms.map(|(term, compliance)| Local { compliance, ..*term }).collect(),
        ..*piece
    }
}
