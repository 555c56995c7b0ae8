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

    /// Softer by the share `whole` of itself, and by what `added` gives for an x, and for its own
    /// and `beam`'s compliance there. All of those are about the centroid.
    pub(crate) fn softened(
        &self,
        whole: f64,
        beam: &Self,
        added: impl Fn(f64, [Matrix6<f64>; 2]) -> Matrix6<f64>,
    ) -> Self {
        self.changed(0.0..self.length(), |piece| {
            let middle = piece.from.midpoint(piece.to);
            let [to_axis, to_centroid] =
                [-1.0, 1.0].map(|sign| about_point(piece.centroid(middle) * sign));
            let about_centroid = |of: &Self| to_axis.transpose() * of.compliance(middle) * to_axis;
            let added = added(middle, [self, beam].map(about_centroid));
            let mut softer =
                piece.map(|term| Local { compliance: term.compliance * (1.0 + whole), ..*term });
            Arc::make_mut(&mut softer.terms)[0].compliance +=
                to_centroid.transpose() * added * to_centroid;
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
