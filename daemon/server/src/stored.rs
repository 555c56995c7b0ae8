//! Results that outlive their run, and what they depend on.

use std::path::{Path, PathBuf};

use sagitta_results::Report;
use sagitta_results::json::File;

/// A file that a result depends on, with its hash unless it could not be read.
pub type Dependency = (PathBuf, Option<String>);

/// The stored form of a report, with paths from `base`. It leaves out the many places where a
/// `sagitta.xml` was looked for in vain, since [`dependencies`] can work those out.
pub fn store(report: &Report, base: &Path) -> File {
    let mut file = File::new(report, base);
    file.inputs.retain(|input| {
        input.blake3.is_some() || input.path == file.path || !is_settings(Path::new(&input.path))
    });
    file
}

/// All that must be unchanged for a stored result to hold.
pub fn dependencies(file: &File, base: &Path) -> Vec<Dependency> {
    let mut all: Vec<Dependency> =
        file.inputs.iter().map(|input| (base.join(&input.path), input.blake3.clone())).collect();
    for candidate in base.join(&file.path).ancestors().skip(1).map(|at| at.join("sagitta.xml")) {
        if !all.iter().any(|(path, _)| *path == candidate) {
            all.push((candidate, None));
        }
    }
    all
}

/// Whether a result says anything. That of faultless settings does not.
pub fn is_worth_showing(file: &File) -> bool {
    !file.diagnostics.is_empty() || !is_settings(Path::new(&file.path))
}

pub fn is_settings(path: &Path) -> bool {
    path.ends_with("sagitta.xml")
}
