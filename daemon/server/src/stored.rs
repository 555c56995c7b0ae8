//! Results that outlive their run, and what they depend on.

use std::path::{Path, PathBuf};

use sagitta_analysis::{FileKind, settings_paths};
use sagitta_results::json::File;

use crate::disk::Disk;

/// A file that a result depends on, with its hash unless it could not be read.
pub(crate) type Dependency = (PathBuf, Option<String>);

/// All that must be unchanged for a stored result to hold. It does not list the many places where
/// a `sagitta.xml` was looked for in vain, so those are worked out again.
pub(crate) fn dependencies(file: &File, base: &Path) -> Vec<Dependency> {
    let mut all: Vec<Dependency> =
        file.inputs.iter().map(|input| (base.join(&input.path), input.blake3.clone())).collect();
    for candidate in settings_paths(&base.join(&file.path), &Disk) {
        if !all.iter().any(|(path, _)| *path == candidate) {
            all.push((candidate, None));
        }
    }
    all
}

/// Whether a result says anything. That of faultless settings does not.
pub(crate) fn is_worth_showing(file: &File) -> bool {
    !file.diagnostics.is_empty() || !is_settings(Path::new(&file.path))
}

pub(crate) fn is_settings(path: &Path) -> bool {
    FileKind::of(path) == Some(FileKind::Settings)
}
