//! Shows results: on stdout, and in the output folder with its index.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use sagitta_results::html::{self, IndexRow};
use sagitta_results::json::{File, Input};
use sagitta_results::text::Text;

use super::sources::Sources;
use super::{Out, Roots};
use crate::file_changes::Identity;
use crate::paths::shown;

/// While checks go on, the index is rewritten no more often than this.
const INDEX_PAUSE: Duration = Duration::from_secs(2);

pub(crate) struct Publisher {
    roots: Roots,
    out: Option<Out>,
    text: Text,
    /// By the name below their root.
    rows: BTreeMap<PathBuf, IndexRow>,
    /// What each source's last printed result was computed from.
    printed: BTreeMap<PathBuf, Vec<Input>>,
    index: Index,
    swept: bool,
    /// The last write failed, and that has been logged.
    failing: bool,
}

struct Index {
    outdated: bool,
    written: Option<Instant>,
    /// The number of pending checks that it tells of.
    pending: usize,
}

impl Publisher {
    pub(crate) fn new(roots: Roots, out: Option<Out>, text: Text) -> Self {
        let index = Index { outdated: true, written: None, pending: 0 };
        let (rows, printed) = Default::default();
        Self { roots, out, text, rows, printed, index, swept: false, failing: false }
    }

    pub(crate) fn keeps_files(&self) -> bool {
        self.out.is_some()
    }

    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// The result that an earlier run left for a source that has none yet in this one.
    pub(crate) fn left_over(&self, source: &Path) -> Option<File> {
        let name = self.roots.split(source).1;
        self.out.as_ref().filter(|_| !self.rows.contains_key(name))?.read(name)
    }

    /// Lists a result in the index.
    pub(crate) fn list(&mut self, source: &Path, file: &File) {
        let name = self.roots.split(source).1;
        let link = self.out.as_ref().map(|out| out.link(name));
        self.rows.insert(name.to_owned(), IndexRow::new(file, link.as_deref()));
        self.index.outdated = true;
    }

    /// Shows a result, and says whether it could be kept. If not, the old one goes.
    pub(crate) fn publish(&mut self, source: &Path, file: &File, page: Option<&str>) -> bool {
        if self.printed.insert(source.to_owned(), file.inputs.clone()).as_ref()
            != Some(&file.inputs)
        {
            // Results are kept whether or not anybody reads stdout.
            _ = crate::stdout::print(&self.text.file(file));
        }
        let name = self.roots.split(source).1.to_owned();
        let kept = self.write(&name, |out| {
            out.write(&name, file, page).inspect_err(|_| _ = out.remove(&name))
        });
        self.list(source, file);
        kept
    }

    /// Takes a result away, because it is outdated or its source is gone.
    pub(crate) fn withdraw(&mut self, source: &Path) {
        self.printed.remove(source);
        let name = self.roots.split(source).1;
        self.index.outdated |= self.rows.remove(name).is_some();
        if let Some(out) = self.out.as_ref().filter(|out| out.is_intact())
            && let Err(error) = out.remove(name)
        {
            tracing::error!("cannot remove the old result of {}: {error}", shown(name));
        }
    }

    /// Removes the results of sources that went while no watcher ran. That waits while a watched
    /// folder is empty and is not the folder that it was: its drive is not mounted yet.
    pub(crate) fn sweep_once(&mut self, sources: &Sources) {
        let Some(out) = self.out.as_ref().filter(|_| !self.swept) else { return };
        let earlier = out.origins();
        let is_away = |root: &&Path| {
            earlier.get(*root).is_some_and(|was| Identity::at(root) != Some(*was))
                && !sources.lists_any_below(root)
        };
        if let Some(root) = self.roots.iter().find(is_away) {
            return tracing::warn!("{} has vanished; its results stay", shown(root));
        }
        out.sweep(|name| self.roots.iter().any(|root| sources.contains(&root.join(name))));
        let origins =
            self.roots.iter().filter_map(|root| Some((root.to_owned(), Identity::at(root)?)));
        _ = out.write_origins(&origins.collect());
        self.swept = true;
    }

    /// If the output folder was deleted or replaced, takes it again, and gives the sources whose
    /// results it may lack.
    pub(crate) fn recover(&mut self, sources: &Sources) -> Vec<PathBuf> {
        let lost = self.out.as_mut().filter(|out| !out.is_intact() && sources.is_reachable());
        if lost.is_none_or(|out| out.reopen().is_err()) {
            return Vec::new();
        }
        tracing::warn!("the output folder was replaced, and is being filled again");
        (self.swept, self.index.outdated) = (false, true);
        self.sweep_once(sources);
        self.rows.clear();
        sources.iter().map(Path::to_owned).collect()
    }

    /// Rewrites the index if it is outdated. With checks pending, that is done only now and then.
    pub(crate) fn update_index(&mut self, pending: usize, at_once: bool) {
        let is_due = at_once || self.index.written.is_none_or(|at| at.elapsed() > INDEX_PAUSE);
        let is_outdated = self.index.outdated || self.index.pending != pending;
        if !is_due || !is_outdated || self.out.is_none() || (!self.swept && self.rows.is_empty()) {
            return;
        }
        let names = self.roots.iter().map(|root| root.file_name().unwrap_or(root.as_os_str()));
        let mut title = names.map(|name| name.to_string_lossy()).collect::<Vec<_>>().join(", ");
        if pending > 0 {
            title += &format!(" ({pending} still being checked)");
        }
        let page = html::index(&title, self.rows.values());
        let written = self.write(Path::new("the index"), |out| out.write_index(&page));
        self.index = Index { outdated: !written, written: Some(Instant::now()), pending };
    }

    /// Writes to the output folder while it is ours. Of a run of failures, the first is logged.
    fn write(&mut self, what: &Path, write: impl FnOnce(&Out) -> io::Result<()>) -> bool {
        let Some(out) = &self.out else { return true };
        let outcome = if out.is_intact() {
            write(out)
        } else {
            Err(io::Error::other("the output folder is gone"))
        };
        if let (Err(error), false) = (&outcome, self.failing) {
            tracing::error!(
                "cannot write the result for {}, and will try again: {error}",
                shown(what)
            );
        }
        self.failing = outcome.is_err();
        !self.failing
    }
}
