//! The least, the greatest and the worst of a list.

/// The item for which `amount` is largest, whatever its sign. There is at least one.
pub(crate) fn worst<T: Copy>(items: &[T], amount: impl Fn(&T) -> f64) -> T {
    let larger = |a: T, b: &T| if amount(b).abs() > amount(&a).abs() { *b } else { a };
    items.iter().fold(items[0], larger)
}

/// The least and the greatest `amount` of the items. There is at least one.
pub(crate) fn range_of<T: Copy>(items: &[T], amount: impl Fn(&T) -> f64) -> [f64; 2] {
    extremes(items, &amount).map(|item| amount(&item))
}

/// The items with the least and the greatest `amount`. There is at least one.
pub(crate) fn extremes<T: Copy>(items: &[T], amount: impl Fn(&T) -> f64) -> [T; 2] {
    [-1.0, 1.0].map(|sign| {
        let further = |a: T, b: &T| if sign * amount(b) > sign * amount(&a) { *b } else { a };
        items.iter().fold(items[0], further)
    })
}
