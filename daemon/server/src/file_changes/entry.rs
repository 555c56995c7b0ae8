//! What is known of one file.

use std::io::ErrorKind;
use std::path::Path;
use std::time::{Duration, Instant};

use super::rehash::Suspicion;
use super::stamp::{Identity, Stamp};
use super::trees::Trees;
use super::{Change, State};

/// A file counts as recent for this long after a change.
const RECENT: Duration = Duration::from_secs(15);

/// Whether a look at a file may stop at its size and times.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Look {
    Stamp,
    Content,
}

#[derive(Debug, Default)]
pub(crate) struct Entry {
    /// A walk lists it.
    pub listed: bool,
    /// It was asked for by name.
    pub pinned: bool,
    pub distrusted: bool,
    pub hashed: Option<Instant>,
    recent_until: Option<Instant>,
    stamp: Option<Stamp>,
    /// The drive of its folder. That of the file itself differs on layered file systems.
    drive: Option<u64>,
    /// The state and the listing that were last reported.
    reported: Option<(State, bool)>,
}

impl Entry {
    /// Looks at the file, and says how it differs from what was last reported. Nothing is said of
    /// a file whose whole tree has just gone.
    pub(crate) fn look(&mut self, path: &Path, look: Look, trees: &Trees) -> Option<Change> {
        let state = self.state(path, look)?;
        if state.hash().is_none() && !trees.are_in_place_for(path) {
            return None;
        }
        let now = (state, self.listed && !self.is_gone(path));
        self.listed = now.1;
        if self.reported.as_ref() == Some(&now) {
            return None;
        }
        if self.reported.replace(now.clone()).is_some() {
            (self.recent_until, self.distrusted) = (Some(Instant::now() + RECENT), false);
        }
        Some(Change { path: path.to_owned(), state: now.0, listed: now.1 })
    }

    pub(crate) fn is_present(&self) -> bool {
        matches!(self.reported, Some((State::Present(_), _)))
    }

    /// Whether there is no reason left to know of it.
    pub(crate) fn is_obsolete(&self) -> bool {
        !self.pinned && !self.listed && !matches!(self.reported, Some((_, true)))
    }

    pub(crate) fn suspicion(&self, now: Instant) -> Suspicion {
        match self.recent_until {
            Some(until) if now < until => Suspicion::Recent,
            _ if self.distrusted => Suspicion::Failed,
            _ => Suspicion::Routine,
        }
    }

    /// What is at the path, unless nothing new can be told of it.
    fn state(&mut self, path: &Path, look: Look) -> Option<State> {
        // The stamp is taken first, so a write during the hash shows at the next look.
        let stamp = match path.metadata() {
            Ok(metadata) => Stamp::of(&metadata),
            Err(_) if self.is_unmounted(path) => return None,
            Err(error) => {
                self.stamp = None;
                let missing =
                    matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory);
                return Some(if missing { State::Gone } else { State::Unreadable });
            }
        };
        let unchanged = self.stamp.replace(stamp) == Some(stamp);
        match &self.reported {
            Some((state @ State::Present(_), listed)) if unchanged && look == Look::Stamp => {
                return (*listed != self.listed).then(|| state.clone());
            }
            None if stamp.modified.is_some_and(|at| at.elapsed().is_ok_and(|age| age < RECENT)) => {
                self.recent_until = Some(Instant::now() + RECENT);
            }
            _ => {}
        }
        self.hashed = Some(Instant::now());
        self.drive = path.parent().and_then(Identity::at).map(|folder| folder.device);
        Some(crate::disk::hash(path).map_or(State::Unreadable, State::Present))
    }

    /// A link to nothing is still there, and is a fault to report.
    fn is_gone(&self, path: &Path) -> bool {
        let is_missing = |error: std::io::Error| error.kind() == ErrorKind::NotFound;
        self.stamp.is_none() && path.symlink_metadata().is_err_and(is_missing)
    }

    /// Whether the file's drive has left an empty mount point behind.
    fn is_unmounted(&self, path: &Path) -> bool {
        let Some(drive) = self.drive.filter(|_| self.stamp.is_some()) else { return false };
        let nearest = path.ancestors().find_map(|folder| Some((folder, Identity::at(folder)?)));
        nearest.is_some_and(|(folder, identity)| {
            identity.device != drive
                && folder.read_dir().is_ok_and(|mut entries| entries.next().is_none())
        })
    }
}
