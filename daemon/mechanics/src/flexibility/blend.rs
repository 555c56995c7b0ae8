//! The flexibility of a part that is on its way from one shape to another.

use super::{Flexibility, Piece};

impl Flexibility {
    /// This flexibility moved toward that of `other`, which is as long, by `share(x)` of the way.
    /// The share is read once in each length over which neither changes its law.
    pub fn blended(&self, other: &Self, share: impl Fn(f64) -> f64) -> Self {
        let share = &share;
        let pieces = self.pieces.iter().flat_map(|own| {
            other.within(own.from..own.to).map(move |theirs| {
                let own = own.cut(theirs.from, theirs.to);
                blend(&own, &theirs, share(own.from.midpoint(own.to)))
            })
        });
        Self { pieces: pieces.collect() }
    }
}

fn blend(first: &Piece, second: &Piece, share: f64) -> Piece {
    let term = |piece: &Piece, power: usize| piece.terms.get(power).copied().unwrap_or_default();
    let powers = 0..first.terms.len().max(second.terms.len());
    let terms =
        powers.map(|power| term(first, power) * (1.0 - share) + term(second, power) * share);
    Piece { terms: terms.collect(), unresolved: first.unresolved && second.unresolved, ..*first }
}
