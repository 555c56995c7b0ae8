//! Gaussian elimination with row pivoting, for a narrow band.

/// How far an entry may lie from the diagonal: within the neighbouring 6×6 blocks.
const REACH: usize = 11;
/// Pivoting widens the upper band by the lower one.
const WIDTH: usize = 3 * REACH + 1;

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
        Some(Factors { rows, pivots })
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
    /// Replaces a right-hand side with its solution.
    pub(crate) fn solve(&self, values: &mut [f64]) {
        let size = self.rows.len();
        for (k, &pivot) in self.pivots.iter().enumerate() {
            values.swap(k, pivot);
            if values[k] != 0.0 {
                for row in k + 1..(k + REACH + 1).min(size) {
                    values[row] -= self.rows[row][slot(row, k)] * values[k];
                }
            }
        }
        for (k, row) in self.rows.iter().enumerate().rev() {
            let known: f64 =
                row[REACH + 1..].iter().zip(&values[k + 1..]).map(|(a, b)| a * b).sum();
            values[k] = (values[k] - known) / row[REACH];
        }
    }
}
