//! Files that are either whole or not there.

use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::Path;

const PREFIX: &str = ".sagitta-";
const SUFFIX: &str = ".tmp";

/// Writes a file under another name, and then renames it. Its folder must exist.
pub(crate) fn write(path: &Path, bytes: impl AsRef<[u8]>) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new(""));
    // Created as any file is, so that those who may read the folder may read the file.
    let mut unfinished = tempfile::Builder::new()
        .prefix(PREFIX)
        .suffix(SUFFIX)
        .make_in(folder, |name| std::fs::File::create_new(name))?;
    unfinished.write_all(bytes.as_ref())?;
    unfinished.persist(path)?;
    Ok(())
}

/// The same for a file that the user names. A pipe or a device is written to, never replaced.
pub(crate) fn write_out(path: &Path, bytes: impl AsRef<[u8]>) -> io::Result<()> {
    let is_special = path.metadata().is_ok_and(|found| !found.is_file());
    if is_special { std::fs::write(path, bytes) } else { write(path, bytes) }
}

/// Whether this is the name of a file that a killed [`write`] left behind.
pub(crate) fn is_unfinished(name: &OsStr) -> bool {
    name.to_str().is_some_and(|name| name.starts_with(PREFIX) && name.ends_with(SUFFIX))
}
