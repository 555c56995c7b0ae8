//! How a solve reports to its caller, and is stopped by it.

use std::sync::{Mutex, PoisonError};

use super::SolidError;

/// Follows a solve. Its methods are called from any thread.
pub trait Monitor: Sync {
    /// Whether the result is no longer wanted.
    fn is_cancelled(&self) -> bool {
        false
    }

    /// Says that `done`, which rises from 0 to 1, of the work is finished.
    fn progress(&self, _done: f64) {}
}

/// Nobody is watching.
impl Monitor for () {}

/// Counts work in steps: an unknown takes one to be assembled, and [`SOLVE_STEPS`] to be solved for.
pub(super) struct Job<'a> {
    monitor: &'a dyn Monitor,
    done: Mutex<usize>,
    /// `None` for a solve too small to report.
    total: Option<usize>,
}

const SOLVE_STEPS: usize = 2;

impl<'a> Job<'a> {
    /// For systems with this many `unknowns` in all.
    pub(crate) fn new(monitor: &'a dyn Monitor, unknowns: usize) -> Self {
        Self { total: Some((1 + SOLVE_STEPS) * unknowns), ..Self::unreported(monitor) }
    }

    pub(crate) fn unreported(monitor: &'a dyn Monitor) -> Self {
        Self { monitor, done: Mutex::new(0), total: None }
    }

    pub(crate) fn proceed(&self) -> Result<(), SolidError> {
        proceed(self.monitor)
    }

    pub(crate) fn assembled(&self, unknowns: usize) {
        self.advance(unknowns);
    }

    pub(crate) fn solved(&self, unknowns: usize) {
        self.advance(SOLVE_STEPS * unknowns);
    }

    fn advance(&self, steps: usize) {
        let Some(total) = self.total else { return };
        // The lock is held through the report, so that reports come in order.
        let mut done = self.done.lock().unwrap_or_else(PoisonError::into_inner);
        *done += steps;
        self.monitor.progress(*done as f64 / total as f64);
    }
}

pub(super) fn proceed(monitor: &dyn Monitor) -> Result<(), SolidError> {
    if monitor.is_cancelled() { Err(SolidError::Cancelled) } else { Ok(()) }
}
