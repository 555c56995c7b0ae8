//! Starting and braking of drives: hoists, slewing and travel gear, and conveyors.
//!
//! Each mechanism reduces its load to a torque and an inertia on its *output* shaft (the drum, the
//! wheel or the slewing axis), and shares the arithmetic from there to the motor. Inertias are in
//! t·mm², and powers in N·mm/s.

mod conveyor;
mod hoist;
mod slewing;
#[cfg(test)]
mod tests;
mod train;
mod travel;

pub use conveyor::{BeltDrum, Conveyor, ConveyorRun, Leg, Slip};
pub use hoist::{Hoist, HoistRun};
pub use slewing::{Slewing, SlewingRun};
pub use train::{Motor, Phases, Rotating, Run, Shaft, Stages, Train};
pub use travel::{Lightest, Travel, TravelRun, Wheel};

/// Why a drive does not run.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum DriveError {
    /// The motor's starting torque does not exceed the load's static torque.
    #[error("the motor will not start")]
    WillNotStart {
        /// The torque that the load asks of the motor.
        static_torque: f64,
    },
    /// A conveyor's tension falls to nothing on its way round.
    #[error("the belt or chain goes slack")]
    GoesSlack {
        /// The index of the leg at whose end it does.
        leg: usize,
        /// The slack-side tension above which it stays taut all the way.
        needed: f64,
    },
}
