//! Divides a part into the lengths that need a solid solve, each on its own.
//!
//! By Saint-Venant's principle, what a shoulder does to the stress dies out within about a
//! diameter. Beam theory is exact in a longer prism, and what lies on one side of it does not
//! affect the other.

use std::ops::Range;

use sagitta_shape::Shape;

use super::SolidError;
use super::piece::{self, Girth, Piece};

/// A prism of this many reaches parts two windows.
const PARTING: f64 = 1.25;
/// The unit loads enter a prism this many reaches before the slabs that are kept.
pub(crate) const RUN_IN: f64 = 0.5;
/// An end with less than this share of the area behind it is a point, and takes no load.
const POINTED: f64 = 0.05;
/// The places at which a tapering end is searched for enough area.
const TIP_STEPS: u32 = 8;

/// A length of the part that is solved as one body, with unit loads on its two ends.
#[derive(Clone, Debug)]
pub(crate) struct Window {
    /// A prism at either end is cut or drawn out to the length that the loads need to settle.
    pub pieces: Vec<Piece>,
    /// Where its result holds.
    pub kept: Range<f64>,
}

impl Window {
    pub(crate) fn extent(&self) -> Range<f64> {
        self.pieces[0].from..self.pieces[self.pieces.len() - 1].to
    }

    pub(crate) fn is_turned(&self) -> bool {
        self.pieces.iter().all(|piece| piece.turned)
    }
}

/// The windows of a part, in order. A plain prism has none.
pub(crate) fn windows(shape: &Shape, mut pieces: Vec<Piece>) -> Result<Vec<Window>, SolidError> {
    blunt(shape, &mut pieces, End::Low)?;
    blunt(shape, &mut pieces, End::High)?;
    let Some(last) = pieces.len().checked_sub(1) else { return Ok(Vec::new()) };
    let parting = |piece: &Piece| {
        let reach = Girth::of(piece.prism()?)?.reach();
        (piece.length() >= PARTING * reach && !piece.has_legs()).then_some(reach)
    };
    let reaches: Vec<_> = pieces.iter().map(parting).collect();
    let mut borders: Vec<_> =
        (0..=last).filter(|&i| i == 0 || i == last || reaches[i].is_some()).collect();
    if last == 0 && pieces[0].prism().is_none() {
        borders.push(0);
    }

    let window = |&[first, end]: &[usize; 2]| {
        let mut pieces = pieces[first..=end].to_vec();
        let mut kept = pieces[0].from..pieces[end - first].to;
        if let Some(reach) = reaches[first] {
            let prism = &mut pieces[0];
            kept.start = (prism.to - reach).max(prism.from.midpoint(prism.to));
            prism.from = kept.start - RUN_IN * reach;
        }
        if let Some(reach) = reaches[end] {
            let prism = &mut pieces[end - first];
            kept.end = (prism.from + reach).min(prism.from.midpoint(prism.to));
            prism.to = kept.end + RUN_IN * reach;
        }
        Window { pieces, kept }
    };
    Ok(borders.array_windows().map(window).collect())
}

#[derive(Clone, Copy, PartialEq)]
enum End {
    Low,
    High,
}

/// Leaves the tip of a cone or dome to beam theory, since a load on a point has no finite energy.
fn blunt(shape: &Shape, pieces: &mut Vec<Piece>, end: End) -> Result<(), SolidError> {
    let inward: Vec<&Piece> = match end {
        End::Low => pieces.iter().take_while(|piece| piece.prism().is_none()).collect(),
        End::High => pieces.iter().rev().take_while(|piece| piece.prism().is_none()).collect(),
    };
    let place = |piece: &Piece, share: f64| match end {
        End::Low => piece.from + share * piece.length(),
        End::High => piece.to - share * piece.length(),
    };
    let area = |piece: &Piece, x| piece.outline(shape, x).map(|outline| outline.moments().area);
    let Some(&root) = inward.last() else { return Ok(()) };
    let behind = area(root, place(root, 1.0))?.max(area(root, place(root, 0.5))?);

    let shares = || (0..TIP_STEPS).map(|step| f64::from(step) / f64::from(TIP_STEPS));
    let mut blunt_at = None;
    for (piece, x) in inward.iter().flat_map(|&p| shares().map(move |share| (p, place(p, share)))) {
        if area(piece, x)? >= POINTED * behind {
            blunt_at = Some(x);
            break;
        }
    }
    let Some(x) = blunt_at else { return Ok(()) };
    *pieces = piece::within(pieces, if end == End::Low { x..shape.length() } else { 0.0..x });
    Ok(())
}
