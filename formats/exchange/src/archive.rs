//! Packed files, unpacked within a limit.

use std::io::{Cursor, Read};

use crate::ReadError;

/// The most that a packed file may unpack to, in bytes.
const MOST_UNPACKED: u64 = 1 << 30;

/// The name and content of the one member of a zip that is `wanted`.
pub(crate) fn unzip(
    bytes: &[u8],
    wanted: impl Fn(&str) -> bool,
) -> Result<(String, Vec<u8>), ReadError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    // macOS adds a namesake with its own metadata for every file that it packs.
    let is_content = |name: &String| wanted(name) && !name.starts_with("__MACOSX/");
    let names: Vec<String> =
        archive.file_names().flatten().map(String::from).filter(is_content).collect();
    match names.as_slice() {
        [] => Err(ReadError::new("the archive holds no model")),
        [name] => {
            let member = archive.by_name(name).map_err(damaged)?;
            if member.size() > MOST_UNPACKED {
                return Err(too_large());
            }
            Ok((name.clone(), unpack(member)?))
        }
        [first, second, ..] => Err(ReadError::new(format!(
            "the archive holds several models, such as {first} and {second}; unpack it"
        ))),
    }
}

/// All that a decompressor gives.
pub(crate) fn unpack(packed: impl Read) -> Result<Vec<u8>, ReadError> {
    let mut content = Vec::new();
    packed.take(MOST_UNPACKED + 1).read_to_end(&mut content).map_err(damaged)?;
    if content.len() as u64 > MOST_UNPACKED { Err(too_large()) } else { Ok(content) }
}

fn damaged(error: impl std::fmt::Display) -> ReadError {
    ReadError::new(format!("the archive is damaged or incomplete: {error}"))
}

fn too_large() -> ReadError {
    ReadError::new(format!(
        "the archive unpacks to more than the limit of {} MiB",
        MOST_UNPACKED >> 20
    ))
}
