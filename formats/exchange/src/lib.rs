//! Readers for CAD exports and section data, and writers for FEA decks.

mod archive;
mod bodies;
mod error;
pub mod library;
pub mod rexs;

pub use bodies::{Bodies, ReadOptions, is_part_file, read_bodies};
pub use error::{Place, ReadError};
