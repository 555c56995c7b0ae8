//! The output folder. Only this file knows its layout.

use std::collections::BTreeMap;
use std::fs::{self, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use sagitta_results::json::{Document, File, portable};

use crate::file_changes::Identity;
use crate::{atomic, disk};

const INDEX: &str = "index.html";
const LOCK: &str = ".sagitta.lock";
/// Which folders the results were last of, to tell a bare mount point from an emptied folder.
const ORIGINS: &str = ".sagitta.origins";

/// A folder of results, which this process alone writes to. A result goes by the name of its
/// source below the watched folder.
pub(crate) struct Out {
    folder: PathBuf,
    generator: String,
    reports: bool,
    /// The system lifts the lock when the process ends, however it ends.
    lock: (fs::File, Option<Identity>),
}

impl Out {
    pub(crate) fn open(folder: PathBuf, generator: String, reports: bool) -> io::Result<Self> {
        fs::create_dir_all(&folder)?;
        Ok(Self { lock: lock(&folder)?, folder, generator, reports })
    }

    /// Whether the folder is still the one that was locked.
    pub(crate) fn is_intact(&self) -> bool {
        Identity::at(&self.folder.join(LOCK)) == self.lock.1
    }

    /// Makes and locks the folder again. If its parent is gone too, so is its drive.
    pub(crate) fn reopen(&mut self) -> io::Result<()> {
        make_folder(&self.folder)
            .or_else(|error| if self.folder.is_dir() { Ok(()) } else { Err(error) })?;
        // On a drive that was mounted anew, the lock in the way may be our own.
        _ = self.lock.0.unlock();
        self.lock = lock(&self.folder)?;
        Ok(())
    }

    /// A result that this version wrote with these options.
    pub(crate) fn read(&self, name: &Path) -> Option<File> {
        let document = read_document(&self.path(name, "json"))?;
        let is_whole = !self.reports || self.path(name, "html").exists();
        (is_whole && document.generator == self.generator)
            .then(|| document.files.into_owned().pop())?
    }

    /// The JSON comes last, so a kill leaves no current result beside an old report.
    pub(crate) fn write(&self, name: &Path, file: &File, page: Option<&str>) -> io::Result<()> {
        let mut folder = self.folder.clone();
        for step in name.parent().into_iter().flatten() {
            folder.push(step);
            make_folder(&folder)?;
        }
        match page {
            Some(page) => update(&self.path(name, "html"), page.as_bytes())?,
            None => self.remove_report(name)?,
        }
        let mut json = Vec::new();
        Document::new(&self.generator, std::slice::from_ref(file)).write(&mut json)?;
        update(&self.path(name, "json"), &json)
    }

    /// Removes a result, and the folders that this leaves empty. What lies behind a link is not ours.
    pub(crate) fn remove(&self, name: &Path) -> io::Result<()> {
        let folders = || name.ancestors().skip(1).filter(|folder| *folder != Path::new(""));
        if folders().any(|folder| self.folder.join(folder).is_symlink()) {
            return Ok(());
        }
        self.remove_report(name)?;
        remove_file(&self.path(name, "json"))?;
        if !self.folder.join(name).exists() {
            _ = folders().try_for_each(|folder| fs::remove_dir(self.folder.join(folder)));
        }
        Ok(())
    }

    /// The path from the index to what it shows of a result.
    pub(crate) fn link(&self, name: &Path) -> String {
        portable(&self.path(name, if self.reports { "html" } else { "json" }), &self.folder)
    }

    /// An index that cannot be replaced is removed, since it may show an old pass.
    pub(crate) fn write_index(&self, page: &str) -> io::Result<()> {
        let path = self.folder.join(INDEX);
        update(&path, page.as_bytes()).inspect_err(|_| _ = fs::remove_file(&path))
    }

    /// Removes what a killed run left unfinished, and the results that are not `wanted`. Other
    /// people's files stay.
    pub(crate) fn sweep(&self, wanted: impl Fn(&Path) -> bool) {
        let entries = ignore::WalkBuilder::new(&self.folder).standard_filters(false).build();
        for entry in entries.flatten() {
            let Ok(below) = entry.path().strip_prefix(&self.folder) else { continue };
            let name = below.with_extension("");
            if atomic::is_unfinished(entry.file_name()) {
                _ = fs::remove_file(entry.path());
            } else if self.path(&name, "json") == entry.path()
                && !wanted(&name)
                && self.holds(&name)
            {
                _ = self.remove(&name);
            }
        }
    }

    /// The watched folders as the last run knew them.
    pub(crate) fn origins(&self) -> BTreeMap<PathBuf, Identity> {
        let bytes = disk::read(&self.folder.join(ORIGINS)).unwrap_or_default();
        serde_json::from_slice(&bytes).unwrap_or_default()
    }

    pub(crate) fn write_origins(&self, origins: &BTreeMap<PathBuf, Identity>) -> io::Result<()> {
        update(&self.folder.join(ORIGINS), &serde_json::to_vec(origins)?)
    }

    /// Whether the JSON file of this name is a watcher's result.
    fn holds(&self, name: &Path) -> bool {
        read_document(&self.path(name, "json")).is_some_and(
            |document| matches!(&*document.files, [file] if file.path == portable(name, Path::new(""))),
        )
    }

    /// Without `--reports`, a page of that name may be the user's own.
    fn remove_report(&self, name: &Path) -> io::Result<()> {
        if self.reports { remove_file(&self.path(name, "html")) } else { Ok(()) }
    }

    fn path(&self, name: &Path, extension: &str) -> PathBuf {
        self.folder.join(name).with_added_extension(extension)
    }
}

fn lock(folder: &Path) -> io::Result<(fs::File, Option<Identity>)> {
    let path = folder.join(LOCK);
    if path.symlink_metadata().is_ok_and(|found| !found.is_file()) {
        return Err(io::Error::other(format!("its {LOCK} is not an ordinary file")));
    }
    let file = fs::File::options().create(true).append(true).read(true).open(&path)?;
    match file.try_lock() {
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => {
            return Err(io::Error::other("another watcher is using it"));
        }
        Err(TryLockError::Error(error)) => {
            tracing::warn!(
                "the output folder cannot be locked, so run only one watcher on it: {error}"
            );
        }
    }
    Ok((file, Identity::at(&path)))
}

fn read_document(path: &Path) -> Option<Document<'static>> {
    serde_json::from_slice(&disk::read(path).ok()?).ok()
}

/// Writes a file unless it holds these bytes already.
fn update(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if disk::read(path).is_ok_and(|old| old == bytes) { Ok(()) } else { atomic::write(path, bytes) }
}

/// A link in a folder's place is refused, since it leads out of the output folder.
fn make_folder(path: &Path) -> io::Result<()> {
    if path.symlink_metadata().is_ok_and(|found| found.is_dir()) {
        Ok(())
    } else {
        fs::create_dir(path)
    }
}

fn remove_file(path: &Path) -> io::Result<()> {
    match fs::remove_file(path) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Ok(())
        }
        outcome => outcome,
    }
}
