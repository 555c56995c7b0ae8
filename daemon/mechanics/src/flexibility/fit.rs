//! Follows a varying section with polynomials, halving a stretch until each fits.

use super::{Local, Piece, Stretch, Variation};

const POINTS: usize = 10;

/// The upper half of the ten-point Gauss–Legendre rule on −1..1: (node, weight).
const GAUSS: [(f64, f64); POINTS / 2] = [
    (0.148_874_338_981_631_2, 0.295_524_224_714_752_87),
    (0.433_395_394_129_247_2, 0.269_266_719_309_996_35),
    (0.679_409_568_299_024_4, 0.219_086_362_515_982_04),
    (0.865_063_366_688_984_5, 0.149_451_349_150_580_6),
    (0.973_906_528_517_171_7, 0.066_671_344_308_688_14),
];

/// Deeper halving would follow a pointed end toward its infinite compliance.
const MOST_HALVINGS: u32 = 8;
/// A fit whose last terms are larger than this share of its mean may not even stay positive.
const UNRESOLVED: f64 = 1e-2;
/// Terms this far below the tolerance are dropped, since the solver pays for each.
const NEGLIGIBLE: f64 = 1e-3;

/// Appends the pieces of `stretch`, in a part of the given `length`.
pub(super) fn follow<E>(
    stretch: &Stretch,
    length: f64,
    sample: &mut impl FnMut(f64) -> Result<Local, E>,
    pieces: &mut Vec<Piece>,
) -> Result<(), E> {
    // The tolerance bounds the last term of a fit; integrals of it are far more exact.
    let tolerance = match stretch.variation {
        Variation::Constant => {
            let middle = sample(stretch.from.midpoint(stretch.to))?;
            pieces.push(Piece::constant(stretch.from, stretch.to, middle));
            return Ok(());
        }
        Variation::Smooth => 1e-9,
        Variation::Irregular => 1e-5,
    };
    let mut pending = vec![(stretch.from, stretch.to, 0)];
    while let Some((from, to, halvings)) = pending.pop() {
        let series = legendre_series(|t| sample(from + t * (to - from)))?;
        let size = |degree: usize| relative_size(&series[degree], &series[0]);
        let tail = size(POINTS - 1).max(size(POINTS - 2) / 10.0);
        let allowed = (tolerance * length / (to - from)).min(UNRESOLVED);
        let middle = from.midpoint(to);
        if tail > allowed && halvings < MOST_HALVINGS {
            pending.extend([(middle, to, halvings + 1), (from, middle, halvings + 1)]);
        } else if tail > UNRESOLVED {
            pieces.push(Piece { unresolved: true, ..Piece::constant(from, to, sample(middle)?) });
        } else {
            let degree = (1..POINTS).rfind(|&n| size(n) > allowed * NEGLIGIBLE).unwrap_or(0);
            let terms = powers(&series[..=degree]).into();
            pieces.push(Piece { from, to, terms, unresolved: false });
        }
    }
    Ok(())
}

/// The largest entry of a term's compliance, each over its scale in the mean.
fn relative_size(term: &Local, mean: &Local) -> f64 {
    let mut scale = mean.compliance.diagonal().map(f64::sqrt);
    // In a theory without shear, its entries hold only the rounding of the centroid's place.
    scale[1] = scale[1].max(scale[0]);
    scale[2] = scale[2].max(scale[0]);
    let scales = scale * scale.transpose();
    let entries = term.compliance.iter().zip(&scales).filter(|(_, scale)| **scale > 0.0);
    entries.map(|(entry, scale)| entry.abs() / scale).fold(0.0, f64::max)
}

/// The Legendre coefficients of the polynomial through `sample` at the Gauss points of 0..1.
fn legendre_series<E>(
    mut sample: impl FnMut(f64) -> Result<Local, E>,
) -> Result<[Local; POINTS], E> {
    let mut series = [Local::default(); POINTS];
    for (node, weight) in GAUSS.into_iter().flat_map(|(node, w)| [(-node, w), (node, w)]) {
        let local = sample((node + 1.0) / 2.0)?;
        let (mut lower, mut legendre) = (0.0, 1.0);
        for (term, n) in series.iter_mut().zip((0..).map(f64::from)) {
            *term = *term + local * (weight * legendre * (n + 0.5));
            let higher = ((2.0 * n + 1.0) * node * legendre - n * lower) / (n + 1.0);
            (lower, legendre) = (legendre, higher);
        }
    }
    Ok(series)
}

/// A Legendre series on 0..1, by powers of t.
fn powers(series: &[Local]) -> Vec<Local> {
    let mut terms = vec![Local::default(); series.len()];
    for (degree, &coefficient) in series.iter().enumerate() {
        let n = degree as f64;
        let mut factor = if degree % 2 == 0 { 1.0 } else { -1.0 };
        for (term, k) in terms[..=degree].iter_mut().zip((0..).map(f64::from)) {
            *term = *term + coefficient * factor;
            factor = -factor * (n - k) * (n + k + 1.0) / ((k + 1.0) * (k + 1.0));
        }
    }
    terms
}
