//! How a solve reports to its caller, and is stopped by it.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::SolidError;

/// Follows a solve. Its methods are called from any thread.
pub trait Monitor: Sync {
    /// Whether the result is no longer wanted.
    fn is_cancelled(&self) -> bool {
        false
    }

    /// `done` of `total` unknowns are solved for. The first call, with none done, gives the size.
    fn progress(&self, _done: usize, _total: usize) {}
}

/// Nobody is watching.
impl Monitor for () {}

pub(super) struct Job<'a> {
    monitor: &'a dyn Monitor,
    done: AtomicUsize,
    /// `None` for a solve too small to report.
    total: Option<usize>,
}

impl<'a> Job<'a> {
    pub fn start(monitor: &'a dyn Monitor, total: usize) -> Self {
        monitor.progress(0, total);
        Self { monitor, done: AtomicUsize::new(0), total: Some(total) }
    }

    pub fn unreported(monitor: &'a dyn Monitor) -> Self {
        Self { monitor, done: AtomicUsize::new(0), total: None }
    }

    pub fn proceed(&self) -> Result<(), SolidError> {
        proceed(self.monitor)
    }

    pub fn finished(&self, unknowns: usize) {
        let done = self.done.fetch_add(unknowns, Ordering::Relaxed) + unknowns;
if let Some(total) = self.total { self.monitor.progress(done, total); }
    }
}

pub(super) fn proceed(monitor: &dyn Monitor) -> Result<(), SolidError> {
    if monitor.is_cancelled() { Err(SolidError::Cancelled) } else { Ok(()) }
}
