//! What an error is made of, in its own unit, before it is divided into shares.

use sagitta_results::{Share, Units, Value};

use crate::part::Part;

/// A share below this is not worth listing.
const LEAST_SHARE: f64 = 1e-4;
/// Causes that cancel to this part of their size leave only rounding.
const CANCELLED: f64 = 1e-9;

/// Each [`Share::fraction`] is an amount here.
#[derive(Clone, Default)]
pub(super) struct Causes(Vec<Share>);

impl Causes {
    /// The amounts of the part's steps, in their order.
    pub(crate) fn of_steps(
        part: &Part,
        units: Units,
        amounts: impl IntoIterator<Item = f64>,
    ) -> Self {
        let steps = part.survey.steps.iter().zip(amounts).map(|(step, fraction)| Share {
            cause: step.name(units),
            fraction,
            stretch: Some([step.from, step.to]),
        });
        Self(steps.collect())
    }

    pub(crate) fn and(self, cause: impl Into<String>, amount: f64) -> Self {
        self.plus(Self(vec![Share { cause: cause.into(), fraction: amount, stretch: None }]))
    }

    pub(crate) fn and_all(self, causes: impl IntoIterator<Item = (String, f64)>) -> Self {
        causes.into_iter().fold(self, |all, (cause, amount)| all.and(cause, amount))
    }

    pub(crate) fn plus(mut self, other: Self) -> Self {
        for share in other.0 {
            match self.0.iter_mut().find(|own| own.cause == share.cause) {
                Some(own) => own.fraction += share.fraction,
                None => self.0.push(share),
            }
        }
        self
    }

    pub(crate) fn less(self, other: Self) -> Self {
        self.plus(other.times(-1.0))
    }

    pub(crate) fn times(mut self, factor: f64) -> Self {
        self.0.iter_mut().for_each(|share| share.fraction *= factor);
        self
    }

    /// Scaled to add up to `amount`, unless they cancel.
    pub(crate) fn summing_to(self, amount: f64) -> Self {
        let amounts = || self.0.iter().map(|share| share.fraction);
        let (sum, size): (f64, f64) = (amounts().sum(), amounts().map(f64::abs).sum());
        if sum.abs() > CANCELLED * size { self.times(amount / sum) } else { Self::default() }
    }

    /// Makes them the shares of `value`, if there is one.
    pub(crate) fn explain<'a>(self, value: impl Into<Option<&'a mut Value>>) {
        if let Some(value) = value.into().filter(|value| value.amount != 0.0) {
            let shares = self.summing_to(1.0).0.into_iter();
            value.share_out(shares.filter(|share| share.fraction.abs() >= LEAST_SHARE));
        }
    }
}

impl From<Vec<Share>> for Causes {
    fn from(amounts: Vec<Share>) -> Self {
        Self(amounts)
    }
}
