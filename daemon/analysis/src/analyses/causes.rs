//! What a value is made of, in its own unit, before it is divided into shares.

use indexmap::IndexMap;
use sagitta_results::{Share, Value};

/// A share below this is not worth listing.
const LEAST_SHARE: f64 = 1e-4;
/// Causes that cancel to this part of their size leave only rounding.
const CANCELLED: f64 = 1e-9;

/// By name.
#[derive(Clone, Default)]
pub(super) struct Causes(IndexMap<String, Cause>);

#[derive(Clone, Copy)]
struct Cause {
    amount: f64,
    stretch: Option<[f64; 2]>,
}

impl Causes {
    pub(crate) fn and(mut self, name: impl Into<String>, amount: f64) -> Self {
        self.add(name.into(), Cause { amount, stretch: None });
        self
    }

    pub(crate) fn and_all(self, causes: impl IntoIterator<Item = (String, f64)>) -> Self {
        causes.into_iter().fold(self, |all, (name, amount)| all.and(name, amount))
    }

    pub(crate) fn plus(mut self, other: Self) -> Self {
        other.0.into_iter().for_each(|(name, cause)| self.add(name, cause));
        self
    }

    pub(crate) fn less(self, other: Self) -> Self {
        self.plus(other.times(-1.0))
    }

    pub(crate) fn times(mut self, factor: f64) -> Self {
        self.0.values_mut().for_each(|cause| cause.amount *= factor);
        self
    }

    /// Scaled to add up to `amount`, unless they cancel.
    pub(crate) fn summing_to(self, amount: f64) -> Self {
        let amounts = || self.0.values().map(|cause| cause.amount);
        let (sum, size): (f64, f64) = (amounts().sum(), amounts().map(f64::abs).sum());
        if sum.abs() > CANCELLED * size { self.times(amount / sum) } else { Self::default() }
    }

    /// Makes them the shares of `value`, if there is one.
    pub(crate) fn explain<'a>(self, value: impl Into<Option<&'a mut Value>>) {
        if let Some(value) = value.into().filter(|value| value.amount != 0.0) {
            let share =
                |(cause, Cause { amount, stretch })| Share { cause, fraction: amount, stretch };
            let shares = self.summing_to(1.0).0.into_iter().map(share);
            value.share_out(shares.filter(|share| share.fraction.abs() >= LEAST_SHARE));
        }
    }

    fn add(&mut self, name: String, cause: Cause) {
        self.0.entry(name).and_modify(|own| own.amount += cause.amount).or_insert(cause);
    }
}

/// From shares whose fractions are still amounts.
impl FromIterator<Share> for Causes {
    fn from_iter<I: IntoIterator<Item = Share>>(shares: I) -> Self {
        let mut causes = Self::default();
        for Share { cause, fraction, stretch } in shares {
            causes.add(cause, Cause { amount: fraction, stretch });
        }
        causes
    }
}
