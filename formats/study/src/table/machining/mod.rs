//! The machining analyses.

mod boring;
mod cutting;
mod fixture;
mod grinding;
mod hobbing;
mod turning;

pub(super) use boring::BORING;
pub(super) use cutting::DRILLING;
pub(super) use grinding::GRINDING;
pub(super) use hobbing::HOBBING;
pub(super) use turning::TURNING;
