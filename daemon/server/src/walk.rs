//! The studies, parts and settings below a folder.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use ignore::{Error, WalkBuilder};
use sagitta_analysis::FileKind;

const IGNORE_FILE: &str = ".sagittaignore";

/// What a walk found.
#[derive(Debug, Default)]
pub(crate) struct Listing {
    /// The files that can be checked, in no order.
    pub files: Vec<PathBuf>,
    /// The folders that could not be listed, each with the reason.
    pub faults: Vec<(PathBuf, String)>,
}

/// Lists a tree, less what is hidden or ignored. Links to folders are not followed, so no loop is
/// entered and no file is listed twice.
pub(crate) fn walk(root: &Path) -> Listing {
    // Inside a repository, a `.gitignore` above its top does not count.
    let in_repository = crate::paths::normal(root).ancestors().any(|at| at.join(".git").exists());
    let mut builder = WalkBuilder::new(root);
    builder.add_custom_ignore_filename(IGNORE_FILE).require_git(in_repository);
    // These differ from one computer to the next, and the verdict must not.
    builder.git_global(false).git_exclude(false);

    let mut listing = Listing::default();
    for entry in builder.build() {
        match entry {
            Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_dir()) => {}
            Ok(entry) if is_checked(entry.path()) => listing.files.push(entry.into_path()),
            Ok(_) => {}
            Err(error) => listing.faults.extend(unlisted_folder(&error, root)),
        }
    }
    listing
}

/// Whether a walk lists a file of this name.
pub(crate) fn is_checked(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    // SolidWorks and others keep `~$shaft.step` beside a file that is open.
    let is_lock = name.starts_with(b"~") || name.starts_with(b".");
    !is_lock && FileKind::of(path).is_some()
}

/// Whether a file of this name changes what a walk lists.
pub(crate) fn is_ignore_file(name: &OsStr) -> bool {
    [IGNORE_FILE, ".gitignore", ".ignore"].iter().any(|known| name == *known)
}

/// A faulty pattern in an ignore file hides nothing, so only failures to read count.
fn unlisted_folder(error: &Error, path: &Path) -> Option<(PathBuf, String)> {
    match error {
        Error::WithPath { path, err } => unlisted_folder(err, path),
        Error::WithDepth { err, .. } => unlisted_folder(err, path),
        Error::Io(error) => Some((path.to_owned(), error.kind().to_string())),
        _ => None,
    }
}
