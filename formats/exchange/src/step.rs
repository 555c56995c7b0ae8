//! STEP files (AP203, AP214, AP242): every placed solid, in mm. Annotations are ignored.

mod assembly;
mod file;
mod geometry;
mod record;
mod splines;
mod structure;
mod tessellation;
mod topology;
mod units;
mod value;

use std::borrow::Cow;
use std::collections::hash_map::Entry;

use assembly::{Placed, Solid};
use file::File;
use record::Checked;
use rustc_hash::{FxHashMap, FxHashSet};
use sagitta_shape::{Body, ShapeError};

use crate::{Bodies, Place, ReadError, ReadOptions, archive};

/// The name of a body whose file gives it none.
const UNNAMED: &str = "body";

pub(crate) fn read_bodies(bytes: &[u8], options: &ReadOptions) -> Result<Bodies, ReadError> {
    with_file(bytes, |file| bodies_of(file, options).map_err(|fault| file.locate(fault)))
}

/// The place of the entity `#id` in a STEP file, as a [`ShapeError`] or a face names it.
pub fn locate_entity(bytes: &[u8], id: u64) -> Option<Place> {
    with_file(bytes, |file| Ok(file.place(id))).ok()?
}

fn with_file<T>(
    bytes: &[u8],
    read: impl FnOnce(&File) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let bytes = unpacked(bytes)?;
    let text = sagitta_text::decode(&bytes).map_err(|fault| ReadError::new(fault.to_string()))?;
    if u32::try_from(text.len()).is_err() {
        return Err(ReadError::new("the file's text is larger than 4 GiB"));
    }
    // A copy in several streams fills a file out of order, and a gap may fall inside a name.
    if let Some(at) = memchr::memmem::find(text.trim_end_matches('\0').as_bytes(), &[0; 16]) {
        let message = "the file has a gap of zeros, as if it were still being written";
        return Err(ReadError::at(&text, at..at, message));
    }
    read(&File::new(&text)?)
}

/// `.stpz` files may be either gzipped or zipped, so the content decides.
pub(crate) fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
    let is_step = |name: &str| {
        let name = name.to_ascii_lowercase();
        [".step", ".stp", ".p21"].iter().any(|ending| name.ends_with(ending))
    };
    Ok(match bytes {
        [0x1F, 0x8B, ..] => archive::gunzip(bytes)?.into(),
        [b'P', b'K', ..] => archive::unzip(bytes, is_step)?.1.into(),
        _ => bytes.into(),
    })
}

fn bodies_of(file: &File, options: &ReadOptions) -> Checked<Bodies> {
    let placed = assembly::place_all(file, options.unit)?;
    let (mut known, mut bodies) = (FxHashMap::default(), Vec::new());
    for ((solid, motion), name) in placed.solids.iter().zip(unique_names(&placed)) {
        let read = match known.entry((solid.id, solid.units.length.to_bits())) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert(read_solid(file, solid)),
        };
        let mut body =
            read.clone().unwrap_or_else(|fault| Body::unreadable("", fault)).moved(motion);
        body.name = name;
        bodies.push(body);
    }
    if known.values().all(Result::is_err) {
        let first = known.into_iter().min_by_key(|(key, _)| *key).and_then(|(_, read)| read.err());
        return Err(first.unwrap_or_else(|| no_solid(&placed)));
    }
    Ok(Bodies { bodies, notes: notes(&placed, options) })
}

fn read_solid(file: &File, solid: &Solid) -> Checked<Body> {
    let record = file.record(solid.id, solid.id)?;
    let is_any = |keywords: &[&str]| keywords.iter().any(|keyword| record.is(keyword));
    if is_any(&topology::SOLIDS) {
        Ok(Body::from_brep("", topology::read_solid(&record, solid.units)?))
    } else if is_any(&tessellation::TESSELLATED) || is_any(&tessellation::SURFACE_SETS) {
        Ok(Body::from_triangles("", tessellation::read_triangles(&record, solid.units)?))
    } else {
        Err(record.unsupported("a solid; export the part with its faces"))
    }
}

/// Names that occur more than once get `#1`, `#2` and so on.
fn unique_names(placed: &Placed) -> Vec<String> {
    let names = || {
        placed
            .solids
            .iter()
            .map(|(solid, _)| if solid.name.is_empty() { UNNAMED } else { &solid.name })
    };
    let mut counts = FxHashMap::<&str, usize>::default();
    names().for_each(|name| *counts.entry(name).or_default() += 1);
    let mut last = FxHashMap::<String, usize>::default();
    let numbered = |name: &str| loop {
        if counts[name] == 1 {
            return name.to_owned();
        }
        let number = last.entry(name.to_owned()).or_default();
        *number += 1;
        let numbered = format!("{name}#{number}");
        if !counts.contains_key(numbered.as_str()) {
            return numbered;
        }
    };
    names().map(numbered).collect()
}

fn no_solid(placed: &Placed) -> ShapeError {
    match placed.surfaces.iter().min_by_key(|(_, is_model)| !is_model) {
        Some(&(id, _)) => ShapeError::at(
            id,
            "the file holds only surfaces or wires, no solid: sew them, and export the solid",
        ),
        None => {
            ShapeError::new("the file holds no solid; if its parts are in other files, check those")
        }
    }
}

fn notes(placed: &Placed, options: &ReadOptions) -> Vec<String> {
    let models = placed.surfaces.iter().filter(|(_, is_model)| *is_model);
    let surfaces = models.collect::<FxHashSet<_>>().len();
    let assumed = placed.solids.iter().any(|(solid, _)| solid.units.assumed);
    let notes = [
        assumed.then(|| "the file names no unit of length, so mm is assumed".to_owned()),
        options
            .unit
            .map(|unit| format!("the file's unit is taken as {unit} mm, whatever it says itself")),
        (surfaces > 0)
            .then(|| format!("surface models are no solids, and are left out: {surfaces}")),
    ];
    notes.into_iter().flatten().collect()
}
