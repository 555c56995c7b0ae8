//! Reading users' files, and nothing that only looks like one.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use sagitta_analysis::{Content, Files};

const MEBIBYTE: u64 = 1 << 20;
/// Five times the largest exports in real use.
const MOST_BYTES: u64 = 1024 * MEBIBYTE;

/// The files on this computer and its mounted drives.
#[derive(Debug, Clone, Copy)]
pub struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Content> {
        read(path).map(Content::new)
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        crate::paths::normal(path)
    }
}

/// The bytes of an ordinary file.
pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let (file, size) = open(path)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(size as usize)?;
    // The file may be growing.
    file.take(MOST_BYTES + 1).read_to_end(&mut bytes)?;
    within_limit(bytes.len() as u64)?;
    Ok(bytes)
}

/// The hash of an ordinary file, as a report's inputs give it.
pub fn hash(path: &Path) -> io::Result<String> {
    let (file, _) = open(path)?;
    Ok(blake3::Hasher::new().update_reader(file.take(MOST_BYTES))?.finalize().to_string())
}

fn open(path: &Path) -> io::Result<(File, u64)> {
    if is_network_address(path) {
        return Err(refusal("it is a network address, and only files are read"));
    }
    // Merely opening a pipe would block, so look first.
    let metadata = fs::metadata(path)?;
    if metadata.is_dir() {
        return Err(refusal("it is a folder"));
    }
    if !metadata.is_file() {
        return Err(refusal("it is a device, pipe or socket, not an ordinary file"));
    }
    within_limit(metadata.len())?;
    Ok((File::open(path)?, metadata.len()))
}

/// Joined to a study's folder, an address starts in the middle of the path, and may lose a slash.
fn is_network_address(path: &Path) -> bool {
    const SCHEMES: [&str; 7] = ["http:", "https:", "ftp:", "sftp:", "smb:", "nfs:", "s3:"];
    path.iter().any(|step| SCHEMES.iter().any(|scheme| step.eq_ignore_ascii_case(scheme)))
}

fn within_limit(size: u64) -> io::Result<()> {
    if size <= MOST_BYTES {
        return Ok(());
    }
    let [size, most] = [size, MOST_BYTES].map(|bytes| bytes.div_ceil(MEBIBYTE));
    Err(refusal(&format!("it holds {size} MiB, and the most that is read is {most} MiB")))
}

fn refusal(reason: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidInput, reason)
}
