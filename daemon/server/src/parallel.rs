//! Work on many files at once.
//!
//! Files get threads of their own, not rayon's. A solver that waits inside rayon's pool would
//! otherwise take up another file, which may in turn wait for that solver's cached result.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::Builder;

/// As much as the main thread has, so that a file is checked alike on any thread.
const STACK_BYTES: usize = 8 << 20;

/// How many files are worked on at once.
pub(crate) fn width() -> usize {
    rayon::current_num_threads()
}

/// A thread that is fit to check files.
pub(crate) fn worker() -> Builder {
    Builder::new().stack_size(STACK_BYTES)
}

/// `work` on each item, in the items' order.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let take_turns = || -> Vec<(usize, R)> {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.map_while(|index| Some((index, work(items.get(index)?)))).collect()
    };
    let threads = if items.len() > 1 { width().min(items.len()) } else { 1 };
    let mut done = std::thread::scope(|scope| {
        let others: Vec<_> =
            (1..threads).filter_map(|_| worker().spawn_scoped(scope, take_turns).ok()).collect();
        let mut done = take_turns();
        for other in others {
            done.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        done
    });
    done.sort_unstable_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, result)| result).collect()
}
