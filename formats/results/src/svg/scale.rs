//! From amounts to pixels, and the round numbers along an axis.

use std::f64::consts::PI;

use crate::figure::Axis;
use crate::{Dimension, Unit, Units, rounded};

/// A length beyond this, in mm, is a route and not a part.
const LONG: f64 = 10_000.0;

/// The least and the greatest of some amounts.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    /// Never empty: amounts that differ only by rounding get some room, and none at all 0 to 1.
    pub(crate) fn over(amounts: impl IntoIterator<Item = f64>) -> Self {
        let finite = amounts.into_iter().filter(|amount| amount.is_finite());
        let (low, high) = finite
            .fold((f64::MAX, f64::MIN), |(low, high), amount| (low.min(amount), high.max(amount)));
        let range = Self { low, high };
        if low > high || range.reach() < 1e-12 {
            Self { low: 0.0, high: 1.0 }
        } else if range.span() < 1e-6 * range.reach() {
            Self { low: low - 0.1 * range.reach(), high: high + 0.1 * range.reach() }
        } else {
            range
        }
    }

    pub(crate) fn span(self) -> f64 {
        self.high - self.low
    }

    /// The greatest distance from zero.
    pub(crate) fn reach(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    pub(crate) fn contains(self, amount: f64) -> bool {
        (self.low..=self.high).contains(&amount)
    }

    pub(crate) fn including(self, amount: f64) -> Self {
        Self { low: self.low.min(amount), high: self.high.max(amount) }
    }
}

/// An axis: a range, the pixels of its ends, and the unit that it is marked in.
pub(crate) struct Scale {
    pub range: Range,
    pixels: [f64; 2],
    unit: Unit,
    /// The distance between ticks, in `unit`.
    step: f64,
}

impl Scale {
    /// A scale that ends where `range` does, with up to about `ticks` ticks.
    pub(crate) fn new(
        range: Range,
        pixels: [f64; 2],
        dimension: Dimension,
        units: Units,
        ticks: f64,
    ) -> Self {
        let degrees = dimension == Dimension::Angle && range.reach() > 0.5;
        let is_long = dimension == Dimension::Length && range.reach() > LONG;
        let unit = match units {
            _ if degrees => Unit { symbol: "°", size: PI / 180.0 },
            Units::Metric if is_long => Unit { symbol: "m", size: 1000.0 },
            Units::Inch if is_long => Unit { symbol: "ft", size: 304.8 },
            _ => units.unit_for(range.reach(), dimension),
        };
        let least = range.span() / unit.size / ticks;
        let decade = 10_f64.powf(least.log10().floor());
        let turns = [15.0, 30.0, 45.0, 90.0]
            .into_iter()
            .find(|&step| degrees && least > 10.0 && step >= least);
        let round =
            [1.0, 2.0, 5.0].into_iter().map(|step| step * decade).find(|&step| step >= least);
        Self { range, pixels, unit, step: turns.or(round).unwrap_or(10.0 * decade) }
    }

    /// Stretches it to the ticks beyond its ends.
    pub(crate) fn widened(self) -> Self {
        let step = self.step * self.unit.size;
        let (low, high) =
            ((self.range.low / step + 1e-6).floor(), (self.range.high / step - 1e-6).ceil());
        Self { range: Range { low: low * step, high: high * step }, ..self }
    }

    pub(crate) fn pixel(&self, amount: f64) -> f64 {
        self.pixels[0]
            + (self.pixels[1] - self.pixels[0]) * (amount - self.range.low) / self.range.span()
    }

    /// The pixel and the text of each tick.
    pub(crate) fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let step = self.step * self.unit.size;
        let (first, last) =
            ((self.range.low / step - 1e-6).ceil(), (self.range.high / step + 1e-6).floor());
        (first as i64..=last as i64).map(move |index| {
            let text = rounded(index as f64 * self.step, 9);
            (self.pixel(index as f64 * step), text.replace('-', "−"))
        })
    }

    /// The quantity with its unit, such as `deflection (µm)`.
    pub(crate) fn caption(&self, axis: &Axis) -> String {
        match self.unit.symbol {
            "" => axis.label.clone(),
            symbol => format!("{} ({symbol})", axis.label),
        }
    }
}
