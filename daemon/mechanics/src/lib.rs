//! Section, beam and solid solvers, and models of machining, wear and drives.

pub mod flexibility;
mod material;
mod polynomial;

pub use flexibility::Flexibility;
pub use material::{GRAVITY, Material};
