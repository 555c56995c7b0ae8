//! Solid solutions on disk, so that a shape is solved once whatever its studies ask of it.

use std::cmp::Reverse;
use std::fs::{self, DirEntry, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use sagitta_analysis::Store;

use crate::atomic;

/// The most that the entries take together. One takes 20 to 300 kB.
const MOST_BYTES: u64 = 256 << 20;
const EXTENSION: &str = "solid";

/// The solutions of one build of the program.
pub(crate) struct SolidCache {
    folder: PathBuf,
    build: String,
    most_bytes: u64,
}

impl SolidCache {
    /// The cache below `root`, which is not made until there is something to keep.
    pub(crate) fn open(root: &Path) -> Option<Self> {
        Some(Self { folder: root.join("solids"), build: super::build()?, most_bytes: MOST_BYTES })
    }

    fn entry(&self, key: &[u8; 32]) -> PathBuf {
        let name = blake3::keyed_hash(key, self.build.as_bytes()).to_hex();
        self.folder.join(name.as_str()).with_extension(EXTENSION)
    }

    fn write(&self, key: &[u8; 32], entry: &[u8]) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        atomic::write(&self.entry(key), entry)?;
        self.prune()
    }

    /// Drops the entries that were unused for longest, until the rest fit.
    fn prune(&self) -> io::Result<()> {
        let describe = |file: DirEntry| {
            let (path, metadata) = (file.path(), file.metadata().ok()?);
            let is_ours = path.extension().is_some_and(|extension| extension == EXTENSION)
                || atomic::is_unfinished(&file.file_name());
            is_ours.then_some((Reverse(metadata.modified().ok()?), metadata.len(), path))
        };
        let mut files: Vec<_> =
            fs::read_dir(&self.folder)?.flatten().filter_map(describe).collect();
        files.sort_unstable();
        let mut bytes = 0;
        for (_, size, path) in files {
            bytes += size;
            if bytes > self.most_bytes {
                _ = fs::remove_file(path);
            }
        }
        Ok(())
    }
}

impl Store for SolidCache {
    fn load(&self, key: &[u8; 32]) -> Option<Vec<u8>> {
        let path = self.entry(key);
        let entry = fs::read(&path).ok()?;
        // The time of writing stands for that of the last use.
        _ = File::options().write(true).open(path).map(|file| file.set_modified(SystemTime::now()));
        Some(entry)
    }

    fn save(&self, key: &[u8; 32], entry: &[u8]) {
        if let Err(error) = self.write(key, entry) {
            tracing::debug!("cannot keep a solution in {}: {error}", self.folder.display());
        }
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    fn cache(root: &Path, build: &str) -> SolidCache {
        SolidCache { folder: root.to_owned(), build: build.to_owned(), most_bytes: 250 }
    }

    #[test]
    fn another_build_sees_none_of_the_entries() {
        let root = tempfile::tempdir().unwrap();
        cache(root.path(), "old").save(&[1; 32], b"entry");
        assert_eq!(cache(root.path(), "old").load(&[1; 32]).unwrap(), b"entry");
        assert_eq!(cache(root.path(), "new").load(&[1; 32]), None);
    }

    #[test]
    fn past_the_bound_the_entry_unused_for_longest_goes_and_foreign_files_stay() {
        let root = tempfile::tempdir().unwrap();
        let (cache, foreign) = (cache(root.path(), ""), root.path().join("notes.txt"));
        fs::write(&foreign, [0; 1000]).unwrap();
        for key in [1, 2] {
            cache.save(&[key; 32], &[0; 100]);
            let file = File::options().write(true).open(cache.entry(&[key; 32])).unwrap();
            file.set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(key.into())).unwrap();
        }
        cache.load(&[1; 32]);
        cache.save(&[3; 32], &[0; 100]);
        assert_eq!([1, 2, 3].map(|key| cache.load(&[key; 32]).is_some()), [true, false, true]);
        assert!(foreign.exists());
    }
}
