//! What a report says of the values that are read off a chart.

use super::Scene;
use super::scale::Range;
use super::theme::{Colour, Palette};
use crate::figure::Chart;
use crate::{Standing, Verdict};

/// A limit further than this many times the curves' reach from zero would flatten them.
const FAR: f64 = 4.0;

/// A curve this near to an amount, as a part of it, passes through it.
const NEAR: f64 = 0.02;

/// More dots than this merge into a line, and each costs a search of the curves.
const MOST_READINGS: usize = 200;

/// A value on a chart, with its verdict if it has a limit.
pub(crate) struct Reading<'a> {
    /// The value's name, less its analysis.
    name: &'a str,
    /// Where it is read, if at one place.
    pub x: Option<f64>,
    pub amount: f64,
    /// −1 for a size that is read off a curve below zero, where it and its limits are then drawn.
    side: f64,
    pub verdict: Option<&'a Verdict>,
}

/// One side of a limit.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub amount: f64,
    pub is_max: bool,
}

/// The chart's readings, worst first.
pub(crate) fn readings<'a>(scene: Scene<'a>, chart: &'a Chart) -> Vec<Reading<'a>> {
    let mut readings = Vec::new();
    for anchor in &chart.anchors {
        let value = scene.report.values.get(&anchor.value);
        let Some(value) = value.filter(|value| value.dimension == chart.y.dimension) else {
            continue;
        };
        let name = anchor.value.split_once('.').map_or(anchor.value.as_str(), |(_, rest)| rest);
        let reading =
            |verdict| Reading { name, x: anchor.x, amount: value.amount, side: 1.0, verdict };
        match scene.verdicts.of(&anchor.value) {
            [] => readings.push(reading(None)),
            verdicts => readings.extend(verdicts.iter().map(|&verdict| reading(Some(verdict)))),
        }
    }
    readings
        .sort_by_key(|reading| std::cmp::Reverse(reading.verdict.map(|verdict| verdict.standing)));
    readings.truncate(MOST_READINGS);
    for reading in &mut readings {
        reading.side = side(chart, reading.x, reading.amount);
    }
    readings
}

fn side(chart: &Chart, x: Option<f64>, amount: f64) -> f64 {
    let heights = chart.curves.iter().filter_map(|curve| {
        let distance = |point: &&[f64; 2]| x.map_or(-point[1].abs(), |x| (point[0] - x).abs());
        Some(curve.points.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))?[1])
    });
    let reaches = |height: f64| heights.clone().any(|own| (own - height).abs() < NEAR * amount);
    if reaches(-amount) && !reaches(amount) { -1.0 } else { 1.0 }
}

/// The range of a chart's curves, with zero and those limits that leave the curves readable.
pub(crate) fn upward_range(chart: &Chart, readings: &[Reading]) -> Range {
    let heights = chart.curves.iter().flat_map(|curve| &curve.points).map(|point| point[1]);
    let placed = readings.iter().filter(|reading| reading.x.is_some()).map(Reading::height);
    let curves = Range::over(heights.chain(placed).chain([0.0]));
    let bounds = readings.iter().flat_map(Reading::bounds).map(|bound| bound.amount);
    bounds.filter(|bound| bound.abs() <= FAR * curves.reach()).fold(curves, Range::including)
}

impl Reading<'_> {
    /// Where it is drawn.
    pub(crate) fn height(&self) -> f64 {
        self.side * self.amount
    }

    /// Where the bound that matters most is drawn.
    pub(crate) fn nearest_bound(&self) -> Option<f64> {
        Some(self.side * self.verdict?.nearest_bound()?.0)
    }

    pub(crate) fn bounds(&self) -> impl Iterator<Item = Bound> {
        let sides = self
            .verdict
            .into_iter()
            .flat_map(|verdict| [(verdict.min, false), (verdict.max, true)]);
        sides.filter_map(|(amount, is_max)| {
            Some(Bound { amount: self.side * amount?, is_max: is_max == (self.side > 0.0) })
        })
    }

    pub(crate) fn colour(&self, colours: &Palette) -> Colour {
        match self.verdict.map(|verdict| verdict.standing) {
            None => colours.text,
            Some(Standing::Holds) => colours.holds,
            Some(Standing::TooClose) => colours.warning,
            Some(Standing::Broken) => colours.broken,
        }
    }

    /// Such as `gear 105 µm breaks max 50 µm`, so that the verdict does not rest on colour alone.
    pub(crate) fn caption(&self, scene: Scene, chart: &Chart) -> String {
        let (units, dimension) = (scene.report.units, chart.y.dimension);
        let station = self
            .name
            .rsplit_once('.')
            .filter(|_| self.x.is_some())
            .map_or(self.name, |(station, _)| station);
        let Some((bound, _)) = self.verdict.and_then(Verdict::nearest_bound) else {
            return format!("{station} {}", units.show(self.amount, dimension));
        };
        let [amount, limit] = units.show_apart([self.amount, bound], dimension);
        let side = if self.verdict.is_some_and(|verdict| verdict.max == Some(bound)) {
            "max"
        } else {
            "min"
        };
        match self.verdict.map(|verdict| verdict.standing) {
            Some(Standing::Broken) => format!("{station} {amount} breaks {side} {limit}"),
            _ => format!("{station} {amount} ({side} {limit})"),
        }
    }
}
