//! The one way in for every file that holds parts.

use sagitta_shape::Body;

use crate::{ReadError, rexs, step, stl};

const MAX_FILE_SIZE: usize = 1 << 30;

type Reader = fn(&[u8], &ReadOptions) -> Result<Bodies, ReadError>;

/// The ending of each kind of file name, in lower case, with its reader.
const READERS: &[(&str, Reader)] = &[
    (".step", step::read_bodies),
    (".stp", step::read_bodies),
    (".p21", step::read_bodies),
    (".stpz", step::read_bodies),
    (".stepz", step::read_bodies),
    (".step.gz", step::read_bodies),
    (".stp.gz", step::read_bodies),
    (".step.zip", step::read_bodies),
    (".stp.zip", step::read_bodies),
    (".stl", stl::read_bodies),
    (".rexs", rexs::read_bodies),
    (".rexsj", rexs::read_bodies),
    (".rexsz", rexs::read_bodies),
    (".rexs.zip", rexs::read_bodies),
];

/// What the user knows about a file that it does not say itself.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ReadOptions {
    /// The length of the file's unit in mm. STL has none, and a STEP file may name a wrong one.
    pub unit: Option<f64>,
}

/// All that a file holds.
#[derive(Clone, Debug, Default)]
pub struct Bodies {
    /// Every placed body, in mm. There is at least one.
    pub bodies: Vec<Body>,
    /// What the reader assumed or left out, for the user to see.
    pub notes: Vec<String>,
}

/// Whether a file of this name holds parts.
pub fn is_part_file(file_name: &str) -> bool {
    reader_for(file_name).is_some()
}

/// Whether this is the name of a packed file of any content. [`read_bodies`] looks for STEP in it.
pub fn is_archive(file_name: &str) -> bool {
    let name = file_name.to_ascii_lowercase();
    name.ends_with(".zip") || name.ends_with(".gz")
}

/// Reads the bodies of a file, whose name tells its format.
pub fn read_bodies(
    file_name: &str,
    bytes: &[u8],
    options: &ReadOptions,
) -> Result<Bodies, ReadError> {
    let packed = is_archive(file_name).then_some(step::read_bodies as Reader);
    let read = reader_for(file_name).or(packed).ok_or_else(|| {
        let endings: Vec<_> = READERS.iter().map(|(ending, _)| *ending).collect();
        ReadError::new(format!("not a kind of part file that is known ({})", endings.join(", ")))
    })?;
    if bytes.len() > MAX_FILE_SIZE {
        return Err(ReadError::new("the file is larger than 1 GiB"));
    }
    if bytes.starts_with(b"version https://git-lfs") {
        return Err(ReadError::new("this is a Git LFS pointer, not the part: run `git lfs pull`"));
    }
    if options.unit.is_some_and(|unit| !(unit.is_normal() && unit > 0.0)) {
        return Err(ReadError::new("the file's unit must be a length above zero"));
    }
    read(bytes, options)
}

fn reader_for(file_name: &str) -> Option<Reader> {
    let name = file_name.to_ascii_lowercase();
    READERS.iter().find(|(ending, _)| name.ends_with(ending)).map(|(_, read)| *read)
}
