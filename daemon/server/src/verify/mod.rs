//! A second opinion from gmsh and CalculiX.

mod comparison;
mod programs;

pub(crate) use comparison::Comparison;
pub(crate) use programs::Programs;

/// What CalculiX found on one mesh.
pub(crate) struct Solved {
    unknowns: usize,
    /// For each question of the opinion.
    answers: Vec<f64>,
}
