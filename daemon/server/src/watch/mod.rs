//! Keeps a result for every study and lone part below some folders.
//!
//! One thread owns all state and does all writing. The watcher and the workers send it events.

mod agenda;
mod library;
mod listen;
mod out;
mod publisher;
mod roots;
mod workers;

use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use agenda::Agenda;
use library::{Agreement, Library};
pub(crate) use listen::Listener;
pub(crate) use out::Out;
pub(crate) use publisher::Publisher;
pub(crate) use roots::Roots;
use sagitta_results::json::File;
use sagitta_results::{Code, Diagnostic, Report, Status};
use sagitta_text::Span;
pub(crate) use workers::Checker;
use workers::{Lane, Outcome, Task};

use crate::paths::{normal, shown};
use crate::stored::{self, Dependency};
use crate::watcher::{Change, Mode, Watcher};

const TICK: Duration = Duration::from_millis(500);
/// The wait before a check is repeated because it and the watcher saw different content.
const UNSETTLED_PAUSE: Duration = Duration::from_secs(1);
/// The wait before a result that could not be written is tried again.
const UNWRITTEN_PAUSE: Duration = Duration::from_secs(3);

enum Event {
    Changed(Vec<Change>),
    /// With no outcome, the check was cancelled.
    Checked(Task, Option<Box<Outcome>>),
    Stop,
}

pub(crate) struct Daemon {
    roots: Roots,
    publisher: Publisher,
    watcher: Watcher,
    library: Library,
    agenda: Agenda,
    /// Each lane's threads, and how many tasks they may have at a time.
    lanes: [(Lane, Sender<Task>, usize); 2],
    events: (Sender<Event>, Receiver<Event>),
    /// The number of checks since all was last up to date, if anything has happened since.
    checked: Option<usize>,
}

impl Daemon {
    pub(crate) fn start(
        roots: Roots,
        mode: Mode,
        checker: Checker,
        publisher: Publisher,
    ) -> io::Result<Self> {
        let events = mpsc::channel();
        let changes = events.0.clone();
        let watcher = Watcher::start(mode, move |batch| _ = changes.send(Event::Changed(batch)));
        watcher.watch_trees(roots.iter());
        roots.iter().for_each(|root| tracing::info!("watching {}", shown(root)));
        let width = crate::parallel::width();
        let lanes = [
            // A second task each keeps the threads busy while results are written.
            (Lane::Quick, checker.spawn(width, &events.0)?, 2 * width),
            (Lane::Solid, checker.spawn(width, &events.0)?, width),
        ];
        let (library, agenda) = Default::default();
        Ok(Self { roots, publisher, watcher, library, agenda, lanes, events, checked: None })
    }

    /// A function that makes [`Self::run`] return.
    pub(crate) fn stopper(&self) -> impl Fn() + use<> {
        let events = self.events.0.clone();
        move || _ = events.send(Event::Stop)
    }

    pub(crate) fn run(mut self) {
        let mut next_tick = Instant::now() + TICK;
        loop {
            match self.events.1.recv_timeout(next_tick.saturating_duration_since(Instant::now())) {
                Ok(Event::Changed(changes)) => self.take_in(changes),
                Ok(Event::Checked(task, outcome)) => self.conclude(&task, outcome),
                Ok(Event::Stop) => break,
                Err(_) => {}
            }
            if next_tick <= Instant::now() {
                self.tick();
                next_tick = Instant::now() + TICK;
            }
            self.dispatch();
        }
        // Nobody will replace the results that are known to be outdated.
        self.agenda.drain().for_each(|source| self.publisher.withdraw(&source));
        self.publisher.update_index(0, true);
        tracing::info!("stopped");
    }

    fn take_in(&mut self, changes: Vec<Change>) {
        for change in &changes {
            tracing::debug!("{}: {:?}", shown(&change.path), change.state);
        }
        let is_first = self.library.is_empty();
        let touched = self.library.apply(changes);
        if is_first || !touched.is_empty() {
            self.checked.get_or_insert(0);
        }
        // The agenda takes the latest request first.
        touched.iter().rev().for_each(|path| self.attend_to(path));
        self.publisher.sweep_once(&self.library);
    }

    /// Sees to it that a file's result is made, or removed.
    fn attend_to(&mut self, path: &Path) {
        let rivals = self.rivals(path);
        if !self.library.is_source(path) {
            self.agenda.remove(path);
            self.library.record(path, Vec::new());
            self.publisher.withdraw(path);
        } else if !rivals.is_empty() || !self.adopt_left_over(path) {
            self.agenda.request(path);
        }
        rivals.iter().for_each(|rival| self.agenda.request(rival));
    }

    /// The sources in other watched folders whose results would have the same name.
    fn rivals(&self, path: &Path) -> Vec<PathBuf> {
        let mut rivals = self.roots.namesakes(path);
        rivals.retain(|rival| rival != path && self.library.is_source(rival));
        rivals.retain(|_| self.publisher.keeps_files() && !stored::is_settings(path));
        rivals
    }

    /// Takes over the result of an earlier run, if all its inputs are as they were.
    fn adopt_left_over(&mut self, source: &Path) -> bool {
        let Some(file) = self.publisher.left_over(source) else { return false };
        let inputs = stored::dependencies(&file, self.roots.split(source).0);
        let inputs: Vec<Dependency> =
            inputs.into_iter().map(|(at, hash)| (normal(&at), hash)).collect();
        // Why a file could not be read is not in its hash, and a fault of ours may not recur.
        let may_differ = inputs.iter().any(|(at, hash)| hash.is_none() && !stored::is_settings(at))
            || file.diagnostics.iter().any(|found| found.code == Code::InternalError.name());
        let is_current = !may_differ
            && self.library.compare(&inputs) == Agreement::Same
            && self.library.unknown(&inputs).all(|(at, hash)| crate::disk::hash(at).ok() == *hash);
        if is_current {
            self.publisher.list(source, &file);
            self.follow(source, inputs);
        }
        is_current
    }

    fn follow(&mut self, source: &Path, inputs: Vec<Dependency>) {
        self.watcher.watch_files(inputs.iter().map(|(path, _)| path));
        self.library.record(source, inputs);
    }

    fn conclude(&mut self, task: &Task, outcome: Option<Box<Outcome>>) {
        let source = &task.source;
        let outdated = self.agenda.end(source, task.lane);
        if !self.library.is_source(source) {
            return self.agenda.remove(source);
        }
        let Some(outcome) = outcome else { return self.agenda.queue(source, Lane::Quick) };
        let agreement = self.library.compare(&outcome.inputs);
        let (is_current, failed) =
            (!outdated && agreement == Agreement::Same, outcome.file.status == Status::Failed);
        self.follow(source, outcome.inputs.clone());
        if failed || agreement != Agreement::Same {
            self.watcher.distrust(outcome.inputs.iter().map(|(path, _)| path));
        }

        // A failure is shown even if the files have moved on, since it claims nothing.
        let is_shown =
            (is_current && !outcome.provisional) || (failed && agreement != Agreement::Missed);
        let is_kept = !is_shown || self.publish(source, &outcome);
        match () {
            () if outdated => self.agenda.queue(source, Lane::Quick),
            () if !is_kept => self.agenda.retry(source, UNWRITTEN_PAUSE),
            () if !is_current => self.agenda.retry(source, UNSETTLED_PAUSE),
            () if outcome.provisional && task.lane == Lane::Quick => {
                self.agenda.queue(source, Lane::Solid)
            }
            () => self.agenda.remove(source),
        }
    }

    fn publish(&mut self, source: &Path, outcome: &Outcome) -> bool {
        *self.checked.get_or_insert(0) += 1;
        self.agenda.let_stand(source);
        if !self.rivals(source).is_empty() {
            let clash = self.clash(source);
            return self.publisher.publish(source, &clash, None);
        }
        if !stored::is_worth_showing(&outcome.file) {
            self.publisher.withdraw(source);
            return true;
        }
        self.publisher.publish(source, &outcome.file, outcome.page.as_deref())
    }

    /// One file's pass must not stand for another's, so sources of one name share an error.
    fn clash(&self, source: &Path) -> File {
        let message =
            "several watched folders hold a file of this name, and one result cannot serve all";
        let fault = Diagnostic::new(Code::Duplicate, Span::default(), message)
            .help("watch a folder that holds them all, or give each its own watcher and --out");
        let report =
            Report { path: source.to_owned(), diagnostics: vec![fault], ..Report::default() };
        File::new(&report, self.roots.split(source).0)
    }

    fn dispatch(&mut self) {
        for (lane, threads, most) in &self.lanes {
            while let Some((source, cancel)) = self.agenda.start(*lane, *most) {
                let root = self.roots.split(&source).0.to_owned();
                _ = threads.send(Task { source, root, lane: *lane, cancel });
            }
        }
    }

    fn tick(&mut self) {
        for source in self.agenda.tick() {
            self.publisher.withdraw(&source);
        }
        for source in self.publisher.recover(&self.library) {
            self.attend_to(&source);
        }
        let pending = self.agenda.len();
        let settled = self.checked.take_if(|_| pending == 0);
        self.publisher.update_index(pending, settled.is_some());
        if let Some(checked) = settled {
            tracing::info!("up to date: {} results, {checked} checked", self.publisher.len());
        }
    }
}
