//! One-dimensional searches.

/// Each step narrows a bracket to 0.618 of its width, so this many leave 10⁻⁸ of it.
pub(crate) const FULL_PRECISION: usize = 38;

/// The place and value of the one maximum of `f` between `low` and `high`, by golden sections.
pub(crate) fn maximum<E>(
    (mut low, mut high): (f64, f64),
    steps: usize,
    mut f: impl FnMut(f64) -> Result<f64, E>,
) -> Result<(f64, f64), E> {
    let ratio = std::f64::consts::GOLDEN_RATIO - 1.0;
    let mut probe = |x| f(x).map(|value| (x, value));
    let mut left = probe(high - ratio * (high - low))?;
    let mut right = probe(low + ratio * (high - low))?;
    for _ in 0..steps {
        if left.1 >= right.1 {
            (high, right) = (right.0, left);
            left = probe(high - ratio * (high - low))?;
        } else {
            (low, left) = (left.0, right);
            right = probe(low + ratio * (high - low))?;
        }
    }
    Ok(if left.1 >= right.1 { left } else { right })
}
