//! The way in, and what is remembered from one check to the next.

use std::path::Path;
use std::sync::Arc;

use sagitta_mechanics::solid::Budget;
use sagitta_results::{Diagnostic, Report};
use sagitta_shape::{AxisOverride, Shape};
use sagitta_text::Span;

use crate::check::{Check, contained};
use crate::part::{self, PartFile};
use crate::{Cancelled, Job, Store, alone, init, library, study};

/// What a file is, by its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FileKind {
    /// `*.sag.xml`.
    Study,
    /// A CAD export or a gearbox model.
    Part,
}

impl FileKind {
    /// The kind of a file that can be checked.
    pub fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        if name.ends_with(".sag.xml") {
            Some(Self::Study)
        } else {
            sagitta_exchange::is_part_file(&name).then_some(Self::Part)
        }
    }
}

/// The bodies of a part file, ready to be cut.
#[derive(Debug, Clone)]
pub struct Shapes {
    /// In the order of the file.
    pub shapes: Vec<Arc<Shape>>,
    /// What the reader assumed or left out.
    pub notes: Vec<String>,
}

/// Checks studies and parts. It remembers each stage by the content of its input, so a changed
/// load costs only a beam solve. Threads may share it.
#[derive(Default)]
pub struct Engine {
    pub(crate) parts: part::Caches,
    pub(crate) libraries: library::Cache,
    pub(crate) store: Option<Box<dyn Store>>,
    pub(crate) budget: Budget,
}

impl Engine {
    /// An engine that also keeps its solid solutions in `store`.
    pub fn with_store(store: impl Store + 'static) -> Self {
        Self { store: Some(Box::new(store)), ..Self::default() }
    }

    /// Checks a part if `path` is named like one, and else a study. Every fault, and even a panic,
    /// comes as a diagnostic.
    pub fn check(&self, path: &Path, job: &Job) -> Result<Report, Cancelled> {
        let check = Check::new(self, job, path);
        let report = contained(Span::default(), || match FileKind::of(path) {
            Some(FileKind::Part) => alone::check(&check),
            _ => study::check(&check),
        });
        if job.progress.is_cancelled() { Err(Cancelled) } else { Ok(check.finish(report)) }
    }

    /// The names of the bodies in a part file. An error is a report that holds only the fault.
    pub fn body_names(&self, path: &Path, job: &Job) -> Result<Vec<String>, Box<Report>> {
        self.with_part_file(path, job, |_, file| Ok(file.body_names().map(Into::into).collect()))
    }

    /// Every body in a part file, or the one that is named.
    pub fn shapes(
        &self,
        path: &Path,
        body: Option<&str>,
        job: &Job,
    ) -> Result<Shapes, Box<Report>> {
        self.with_part_file(path, job, |check, file| {
            let chosen = match body {
                Some(_) => vec![file.choose(body, Span::default())?],
                None => (0..file.body_names().count()).collect(),
            };
            let shape = |index| file.shape(check, index, &AxisOverride::default());
            let shapes = chosen.into_iter().map(shape).collect::<Result<_, _>>()?;
            Ok(Shapes { shapes, notes: file.notes().to_vec() })
        })
    }

    /// The text of a commented study for a part, to be saved in the part's folder.
    pub fn starting_study(
        &self,
        path: &Path,
        body: Option<&str>,
        job: &Job,
    ) -> Result<String, Box<Report>> {
        self.with_part_file(path, job, |check, file| init::study(check, file, body))
    }

    fn with_part_file<T>(
        &self,
        path: &Path,
        job: &Job,
        work: impl FnOnce(&Check, &PartFile) -> Result<T, Diagnostic>,
    ) -> Result<T, Box<Report>> {
        let (check, whole) = (Check::new(self, job, path), Span::default());
        contained(whole, || work(&check, &PartFile::open(&check, path, None, whole)?))
            .map_err(|fault| Box::new(check.finish(Err(fault))))
    }
}
