//! The features that a starting study proposes for its supports and its load.

use sagitta_results::Units;
use sagitta_shape::feature::{Feature, Kind};

use crate::part::place_of;

const MOST_LISTED: usize = 40;
/// Bearings that are closer than this share of the part's length are taken for something else.
const LEAST_SPAN: f64 = 0.3;
/// A seat that is narrower than this share of its diameter holds no bearing.
const LEAST_WIDTH: f64 = 0.15;

/// The two plain seats of one diameter that lie farthest apart, as bearings often do.
pub(super) fn bearings(features: &[Feature], length: f64) -> Option<[&Feature; 2]> {
    let is_cut = |seat: &Feature| {
        let mut cuts = features
            .iter()
            .filter(|cut| matches!(cut.kind, Kind::Keyway | Kind::Flat | Kind::Hole));
        cuts.any(|cut| (seat.from..seat.to).contains(&cut.middle()))
    };
    let is_wide = |seat: &Feature| seat.to - seat.from > LEAST_WIDTH * seat.diameter.unwrap_or(0.0);
    let suits = |seat: &&Feature| seat.kind == Kind::Seat && is_wide(seat) && !is_cut(seat);
    let seats: Vec<_> = features.iter().filter(suits).collect();
    let last_alike =
        |first: &Feature| seats.iter().rfind(|last| last.diameter == first.diameter).copied();
    let span = |[first, last]: &[&Feature; 2]| last.middle() - first.middle();
    let pairs = seats.iter().filter_map(|&first| Some([first, last_alike(first)?]));
    pairs.max_by(|a, b| span(a).total_cmp(&span(b))).filter(|pair| span(pair) > LEAST_SPAN * length)
}

/// The first place between the supports that is made to carry something.
pub(super) fn load(features: &[Feature], [from, to]: [f64; 2]) -> Option<&Feature> {
    let carries =
        |feature: &&Feature| matches!(feature.kind, Kind::Keyway | Kind::Spline | Kind::Pin);
    features.iter().filter(carries).find(|feature| from < feature.from && feature.to < to)
}

/// A line for each feature.
pub(super) fn listing(features: &[Feature], units: Units) -> Vec<String> {
    let line = |feature: &Feature| format!("  \"{}\" {}", feature.label, place_of(feature, units));
    let mut lines: Vec<_> = features.iter().take(MOST_LISTED).map(line).collect();
    if features.len() > MOST_LISTED {
        lines.push(format!("  and {} more", features.len() - MOST_LISTED));
    }
    lines
}
