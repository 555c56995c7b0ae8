//! Progress bars on a terminal: one over the files, and one for each long solve.

use std::io::IsTerminal;
use std::path::Path;
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};
use sagitta_analysis::Progress;
use sagitta_results::text::inert;

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(200);
const SOLVE_STEPS: u64 = 1000;

/// The bars of one run. They are drawn on stderr if that is a terminal, and cleared when dropped.
pub(crate) struct Bars {
    screen: Option<MultiProgress>,
    files: Option<ProgressBar>,
}

/// The progress of one file. Dropping it counts the file as done.
pub(crate) struct FileProgress<'a> {
    bars: &'a Bars,
    path: &'a Path,
    started: Instant,
    solve: OnceLock<ProgressBar>,
}

impl Bars {
    /// Bars for a run over this many files.
    pub(crate) fn new(files: usize) -> Self {
        let screen = std::io::stderr().is_terminal().then(MultiProgress::new);
        let template = "{bar:30} {pos}/{len} files, {eta} left";
        let shown = screen.as_ref().filter(|_| files > 1);
        Self { files: shown.map(|screen| screen.add(bar(files as u64, template))), screen }
    }

    /// Starts on a file.
    pub(crate) fn file<'a>(&'a self, path: &'a Path) -> FileProgress<'a> {
        FileProgress { bars: self, path, started: Instant::now(), solve: OnceLock::new() }
    }
}

impl Progress for FileProgress<'_> {
    fn report(&self, task: &str, done: f64) {
        let Some(screen) = &self.bars.screen else { return };
        if self.started.elapsed() > PATIENCE {
            let template = "{bar:30} {percent}% {wide_msg}";
            let bar = self.solve.get_or_init(|| screen.add(bar(SOLVE_STEPS, template)));
            bar.set_message(format!("{}: {}", crate::paths::shown(self.path), inert(task)));
            bar.set_position((done * SOLVE_STEPS as f64) as u64);
        }
    }
}

impl Drop for FileProgress<'_> {
    fn drop(&mut self) {
        if let Some(files) = &self.bars.files {
            files.inc(1);
        }
    }
}

fn bar(length: u64, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the templates are well formed");
    ProgressBar::new(length).with_style(style).with_finish(ProgressFinish::AndClear)
}
