//! Solids, meshes and outlines, with their axis and exact sections.
//!
//! A reader turns a file into [`Body`] values. A [`Shape`] is one body in the frame of its axis,
//! and gives the [`Outline`] and [`Moments`] of any cut across it. Lengths are in mm.

mod body;
mod error;
pub mod feature;
mod frame;
mod moments;
mod outline;
pub mod profile;
mod segment;
mod shape;
mod stretch;

pub use body::Body;
pub use error::ShapeError;
pub use frame::{AxisOverride, Frame};
pub use moments::Moments;
pub use outline::{Arc, Edge, Loop, Outline, Tube, Vertex};
pub use segment::Segment;
pub use shape::{FaceInfo, FaceKind, Shape};
pub use stretch::Stretch;
