//! Between the client's URIs and the paths that the server keys everything by.

use std::path::{Path, PathBuf};

use tower_lsp::lsp_types::Url;

use crate::paths::normal;

/// The path of a `file:` URI. Every spelling of one file gives the same.
pub(crate) fn to_path(uri: &Url) -> Option<PathBuf> {
    if uri.scheme() != "file" {
        return None;
    }
    let path = uri.to_file_path().ok().or_else(|| on_other_host(uri))?;
    Some(normal(&path))
}

/// Only Windows has paths for UNC hosts. Elsewhere the host becomes a folder, so that the open text
/// is still checked.
fn on_other_host(uri: &Url) -> Option<PathBuf> {
    let local = format!("file:///{}{}", uri.host_str()?, uri.path());
    Url::parse(&local).ok()?.to_file_path().ok()
}

/// The URI of a path, which need not be absolute.
pub(crate) fn from_path(path: &Path) -> Option<Url> {
    Url::from_file_path(normal(path)).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn path(uri: &str) -> Option<PathBuf> {
        to_path(&Url::parse(uri).unwrap())
    }

    #[test]
    fn spellings_of_one_file_agree() {
        for [one, other] in [
            ["file:///c:/a b/Ø[1].sag.xml", "file:///c%3A/a%20b/%C3%98%5B1%5D.sag.xml"],
            ["file://localhost/c:/a/../вал.step", "file:///c:/%d0%b2%d0%b0%d0%bb.step"],
            ["file://NAS/cad/a%20b.step", "file://nas/cad/a b.step"],
        ] {
            assert!(path(one).is_some(), "{one}");
            assert_eq!(path(one), path(other));
        }
    }

    #[test]
    fn hosts_and_schemes_are_told_apart() {
        assert_ne!(path("file://one/cad/a.step"), path("file://other/cad/a.step"));
        assert_eq!(path("git:/c:/a.sag.xml"), None);
    }
}
