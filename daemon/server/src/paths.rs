//! Paths: one spelling for each, and what their names tell.

use std::path::{Component, Path, PathBuf};

use sagitta_analysis::FileKind;

/// The absolute path, with `.` and `..` worked out by their spelling alone.
pub(crate) fn normal(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut normal = PathBuf::with_capacity(absolute.as_os_str().len());
    for component in absolute.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = normal.pop(),
            _ => normal.push(component),
        }
    }
    normal
}

/// A path that may be printed.
pub(crate) fn shown(path: &Path) -> String {
    sagitta_results::text::inert(&path.to_string_lossy()).into_owned()
}

/// Whether it is named as a folder's settings.
pub(crate) fn is_settings(path: &Path) -> bool {
    FileKind::of(path) == Some(FileKind::Settings)
}

/// `shaft.sag.xml` for `shaft.step`, and `gearbox-input.sag.xml` for the body `input`.
pub(crate) fn study_for(part: &Path, body: Option<&str>) -> PathBuf {
    let mut name = part.file_stem().unwrap_or_default().to_owned();
    let words = body.unwrap_or_default().split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).for_each(|word| name.push(format!("-{word}")));
    name.push(".sag.xml");
    part.with_file_name(name)
}
