//! The starting and braking of drives.

mod conveyor;
mod crane;
mod train;

pub(super) use conveyor::CONVEYOR;
pub(super) use crane::{HOIST, SLEWING, TRAVEL};
pub(super) use train::CATALOGUE;
