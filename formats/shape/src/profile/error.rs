//! What makes a profile impossible, and the checks that find it.

use std::ops::RangeInclusive;

/// Why dimensions or loops make no cross-section.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[allow(missing_docs, reason = "each message shows what its fields are")]
#[non_exhaustive]
pub enum ProfileError {
    /// A dimension is zero, negative or not a number.
    #[error("{dimension} must be more than 0, but is {}", mm(*value))]
    NotPositive { dimension: &'static str, value: f64 },
    /// A dimension does not fit with the others.
    #[error("{dimension} is {}, but must be under {}: {reason}", mm(*value), mm(*limit))]
    TooLarge { dimension: &'static str, value: f64, limit: f64, reason: &'static str },
    /// A dimension does not reach far enough.
    #[error("{dimension} is {}, but must be over {}: {reason}", mm(*value), mm(*limit))]
    TooSmall { dimension: &'static str, value: f64, limit: f64, reason: &'static str },
    /// There are too few or too many of something.
    #[error("{dimension} is {value}, but must be from {} to {}", range.start(), range.end())]
    Count { dimension: &'static str, value: u32, range: RangeInclusive<u32> },
    /// No standard spline has this size.
    #[error("no standard spline has the size `{size}`; the nearest are {}", nearest.join(", "))]
    UnknownSpline { size: String, nearest: Vec<String> },
    /// The loop of this index, from 0, is a point or a line.
    #[error("loop {} encloses no area", index + 1)]
    EmptyLoop { index: usize },
    /// The loop of this index, from 0, meets itself or an earlier one at (y, z).
    #[error("loop {} crosses or touches {} near y = {}, z = {}", index + 1, if index == other { "itself".into() } else { format!("loop {}", other + 1) }, mm(at[0]), mm(at[1]))]
    Crossing { index: usize, other: usize, at: [f64; 2] },
}

impl ProfileError {
    /// The dimension at fault, as a study spells it.
    pub fn dimension(&self) -> Option<&'static str> {
        match *self {
            Self::NotPositive { dimension, .. }
            | Self::TooLarge { dimension, .. }
            | Self::TooSmall { dimension, .. }
            | Self::Count { dimension, .. } => Some(dimension),
            Self::UnknownSpline { .. } => Some("size"),
            Self::EmptyLoop { .. } | Self::Crossing { .. } => None,
        }
    }
}

fn mm(length: f64) -> String {
    format!("{} mm", (length * 1e3).round() / 1e3 + 0.0)
}

pub(super) fn positive<const N: usize>(
    dimensions: [(&'static str, f64); N],
) -> Result<(), ProfileError> {
    match dimensions.into_iter().find(|(_, value)| !(value.is_finite() && *value > 0.0)) {
        Some((dimension, value)) => Err(ProfileError::NotPositive { dimension, value }),
        None => Ok(()),
    }
}

pub(super) fn not_negative(dimension: &'static str, value: f64) -> Result<f64, ProfileError> {
    if value != 0.0 {
        positive([(dimension, value)])?;
    }
    Ok(value)
}

pub(super) fn below(
    dimension: &'static str,
    value: f64,
    limit: f64,
    reason: &'static str,
) -> Result<(), ProfileError> {
    if value < limit {
        Ok(())
    } else {
        Err(ProfileError::TooLarge { dimension, value, limit, reason })
    }
}

pub(super) fn above(
    dimension: &'static str,
    value: f64,
    limit: f64,
    reason: &'static str,
) -> Result<(), ProfileError> {
    if value > limit {
        Ok(())
    } else {
        Err(ProfileError::TooSmall { dimension, value, limit, reason })
    }
}

pub(super) fn count(
    dimension: &'static str,
    value: u32,
    range: RangeInclusive<u32>,
) -> Result<(), ProfileError> {
    if range.contains(&value) {
        Ok(())
    } else {
        Err(ProfileError::Count { dimension, value, range })
    }
}
