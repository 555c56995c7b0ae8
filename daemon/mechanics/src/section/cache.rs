//! Solves each distinct section once.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use sagitta_shape::Outline;

use super::{Constants, SectionError};

/// Outlines whose edges agree to this, in mm, are the same section.
const RESOLUTION: f64 = 1e-6;
/// Past this many sections the cache starts afresh, so that a long-running daemon stays small.
const CAPACITY: usize = 2048;

type Key = Vec<[i64; 4]>;
type Slot = Arc<OnceLock<Result<Constants, SectionError>>>;

/// Remembers the results of [`Constants::solve`]. Threads may share it.
#[derive(Debug, Default)]
pub struct Cache(Mutex<HashMap<Key, Slot>>);

impl Cache {
    /// As [`Constants::solve`], whatever vertex each loop starts at.
    pub fn solve(&self, outline: &Outline) -> Result<Constants, SectionError> {
        if let Some(tube) = outline.as_tube() {
            return Ok(Constants::tube(tube));
        }
        *self.slot(key(outline)).get_or_init(|| Constants::solve(outline))
    }

    fn slot(&self, key: Key) -> Slot {
        let mut slots = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if slots.len() >= CAPACITY {
            slots.clear();
        }
        slots.entry(key).or_default().clone()
    }
}

/// The start and the middle of every edge.
fn key(outline: &Outline) -> Key {
    let points = outline.edges().map(|edge| [edge.from, edge.point(0.5)]);
    let mut key: Key = points
        .map(|[[a, b], [c, d]]| [a, b, c, d].map(|mm| (mm / RESOLUTION).round() as i64))
        .collect();
    key.sort_unstable();
    key
}
