//! Changes the compliance of a part, and keeps its mass and centroid.

use std::ops::Range;
use std::sync::Arc;

use nalgebra::Matrix6;

use super::{Flexibility, Local, Piece, about_point};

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

    /// Softer by the share `whole` of itself, and by the share `shear` of the shear in `beam`.
    pub(crate) fn softened(&self, whole: f64, shear: f64, beam: &Self) -> Self {
        self.changed(0.0..self.length(), |piece| {
            let middle = piece.from.midpoint(piece.to);
            let to_axis = about_point(-piece.centroid(middle));
            let about_centroid = to_axis.transpose() * beam.compliance(middle) * to_axis;
            let mut softer =
                piece.map(|term| Local { compliance: term.compliance * (1.0 + whole), ..*term });
            let mut sheared =
                Arc::make_mut(&mut softer.terms)[0].compliance.fixed_view_mut::<2, 2>(1, 1);
            sheared += about_centroid.fixed_view::<2, 2>(1, 1) * shear;
            softer
        })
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
