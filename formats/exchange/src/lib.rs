//! Readers for CAD exports and section data, and writers for FEA decks.

mod archive;
mod bodies;
pub mod deck;
mod error;
pub mod library;
pub mod rexs;
mod step;
mod stl;
#[cfg(test)]
mod testing;
pub mod tetra;

pub use bodies::{Bodies, ReadOptions, is_archive, is_part_file, read_bodies};
pub use error::{Place, ReadError};
pub use step::locate_entity;
