//! A second opinion from gmsh and CalculiX.

mod comparison;
mod programs;

pub use comparison::Comparison;
pub use programs::Programs;

/// What CalculiX found on one mesh.
pub struct Solved {
    unknowns: usize,
    /// For each question of the opinion.
    answers: Vec<f64>,
}
