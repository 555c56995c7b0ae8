//! Gaussian elimination with row pivoting, for a narrow band.

use std::ops::Range;

/// How far an entry may lie from the diagonal: within the neighbouring 6×6 blocks.
const REACH: usize = 11;
/// Pivoting widens the upper band by the lower one.
const WIDTH: usize = 3 * REACH + 1;
/// A solve may turn back at every so many rows.
const STRIDE: usize = 96;

/// Stands for all the rows from some row on, where their right-hand side is zero. Elimination
/// carries `REACH` entries into them, and each adds so much to the unknowns that earlier rows need.
type Tail = [[f64; 2 * REACH]; REACH];

/// A square band matrix.
#[derive(Clone, Debug)]
pub(super) struct Band {
    rows: Vec<[f64; WIDTH]>,
}

/// Its LU factors.
#[derive(Clone, Debug)]
pub(super) struct Factors {
    rows: Vec<[f64; WIDTH]>,
    pivots: Vec<usize>,
    /// From row `STRIDE` on, from twice that on, and so forth.
    tails: Vec<Tail>,
}

fn slot(row: usize, column: usize) -> usize {
    column + REACH - row
}

impl Band {
    pub(crate) fn zeros(size: usize) -> Self {
        Self { rows: vec![[0.0; WIDTH]; size] }
    }

    pub(crate) fn set(&mut self, row: usize, column: usize, value: f64) {
        self.rows[row][slot(row, column)] = value;
    }

    /// `None` if the matrix is singular or not finite.
    pub(crate) fn factorise(self) -> Option<Factors> {
        let mut rows = self.rows;
        let size = rows.len();
        let mut pivots = Vec::with_capacity(size);
        for k in 0..size {
            let below = (k + REACH + 1).min(size);
            let magnitude = |row: usize| rows[row][slot(row, k)].abs();
            let pivot = (k..below).max_by(|&a, &b| magnitude(a).total_cmp(&magnitude(b)))?;
            if !magnitude(pivot).is_normal() {
                return None;
            }
            pivots.push(pivot);

            let width = (2 * REACH + 1).min(size - k);
            let (done, rest) = rows[k..below].split_first_mut()?;
            let top = &mut done[REACH..][..width];
            if pivot != k {
                top.swap_with_slice(&mut rest[pivot - k - 1][slot(pivot, k)..][..width]);
            }
            for (row, index) in rest.iter_mut().zip(k + 1..) {
                eliminate(&mut row[slot(index, k)..][..width], top);
            }
        }
        Some(Factors::new(rows, pivots))
    }
}

/// Clears the first entry of `row` with `top`, and leaves the multiplier in its place.
fn eliminate(row: &mut [f64], top: &[f64]) {
    if row[0] != 0.0 {
        let factor = row[0] / top[0];
        row[0] = factor;
        row[1..].iter_mut().zip(&top[1..]).for_each(|(entry, above)| *entry -= factor * above);
    }
}

impl Factors {
    fn new(rows: Vec<[f64; WIDTH]>, pivots: Vec<usize>) -> Self {
        let count = (rows.len() - 1) / STRIDE;
        let mut factors = Self { rows, pivots, tails: vec![Tail::default(); count] };
        for index in (0..count).rev() {
            let start = (index + 1) * STRIDE;
            for entry in 0..REACH.min(factors.rows.len() - start) {
                let solved = factors.sweep(start, start + entry, &[1.0]);
                let column = &mut factors.tails[index][entry];
                column.iter_mut().zip(solved).for_each(|(own, unknown)| *own = unknown);
            }
        }
        factors
    }

    /// The unknowns of the rows from `first` on that `given` has a right-hand side for. That of all
    /// other rows is zero, and costs no time.
    pub(crate) fn solve(&self, first: usize, given: &[f64]) -> impl Iterator<Item = f64> + use<> {
        // Pivoting may draw an entry up by the band's reach.
        let start = first.saturating_sub(REACH);
        self.sweep(start, first, given).into_iter().skip(first - start).take(given.len())
    }

    /// Goes down from row `start` to the first tail beyond `given`, and back up.
    fn sweep(&self, start: usize, first: usize, given: &[f64]) -> Vec<f64> {
        let (size, stop) = (self.rows.len(), (first + given.len()).next_multiple_of(STRIDE));
        let rows = start..stop.min(size);
        let mut values = vec![0.0; (stop + 2 * REACH).min(size) - start];
        values[first - start..][..given.len()].copy_from_slice(given);
        self.forward(rows.clone(), &mut values);
        if let Some(tail) = self.tails.get(stop / STRIDE - 1) {
            let beyond = &mut values[rows.len()..];
            let unknowns: [f64; 2 * REACH] = std::array::from_fn(|row| {
                tail.iter().zip(&*beyond).map(|(column, entry)| column[row] * entry).sum()
            });
            beyond.copy_from_slice(&unknowns[..beyond.len()]);
        }
        self.backward(rows, &mut values);
        values
    }

    /// `values` start with the first of `rows`.
    fn forward(&self, rows: Range<usize>, values: &mut [f64]) {
        for (own, k) in rows.enumerate() {
            let values = &mut values[own..];
            values.swap(0, self.pivots[k] - k);
            let top = values[0];
            if top != 0.0 {
                for (value, row) in values[1..].iter_mut().zip(k + 1..k + 1 + REACH) {
                    *value -= self.rows[row][slot(row, k)] * top;
                }
            }
        }
    }

    fn backward(&self, rows: Range<usize>, values: &mut [f64]) {
        for (own, row) in self.rows[rows].iter().enumerate().rev() {
            let known: f64 =
                row[REACH + 1..].iter().zip(&values[own + 1..]).map(|(a, b)| a * b).sum();
            values[own] = (values[own] - known) / row[REACH];
        }
    }
}
