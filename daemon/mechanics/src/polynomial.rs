//! Polynomials on 0 ≤ t ≤ 1, as coefficients of any linear type by rising power.

use std::ops::{Add, Mul};

pub(crate) trait Linear:
    Copy + Default + Add<Output = Self> + Mul<f64, Output = Self>
{
}

impl<T: Copy + Default + Add<Output = T> + Mul<f64, Output = T>> Linear for T {}

pub(crate) fn value<T: Linear>(terms: impl DoubleEndedIterator<Item = T>, t: f64) -> T {
    terms.rev().reduce(|sum, term| sum * t + term).unwrap_or_default()
}

/// The polynomial that does on 0..1 what `terms` does on `from..to`.
pub(crate) fn restricted<T: Linear>(terms: &[T], from: f64, to: f64) -> Vec<T> {
    let mut terms = terms.to_vec();
    if from != 0.0 {
        for done in 0..terms.len() {
            for k in (done..terms.len() - 1).rev() {
                terms[k] = terms[k] + terms[k + 1] * from;
            }
        }
    }
    let mut scale = 1.0;
    for term in &mut terms {
        *term = *term * scale;
        scale *= to - from;
    }
    terms
}
