//! The tessellated solids of AP242.

use std::collections::hash_map::Entry;

use nalgebra::Point3;
use rustc_hash::{FxHashMap, FxHashSet};

use super::record::{Checked, Field, Record};
use super::units::Units;

/// The keywords of solids that are bounded by triangles.
pub(super) const TESSELLATED: [&str; 2] = ["TESSELLATED_SOLID", "TESSELLATED_SHELL"];

/// The keywords of triangles that may stand for a solid all alone.
pub(super) const SURFACE_SETS: [&str; 2] =
    ["TRIANGULATED_SURFACE_SET", "COMPLEX_TRIANGULATED_SURFACE_SET"];

pub(super) fn read_triangles(solid: &Record, units: Units) -> Checked<Vec<[Point3<f64>; 3]>> {
    let (mut lists, mut triangles) = (FxHashMap::default(), Vec::new());
    let mut add = |face: &Record| {
        // A face has a link to its exact geometry, which a surface set lacks.
        let values = match face.keyword() {
            "TRIANGULATED_FACE" | "COMPLEX_TRIANGULATED_FACE" => face.all().skip(5),
            keyword if SURFACE_SETS.contains(&keyword) => face.all().skip(4),
            "TESSELLATED_EDGE" | "TESSELLATED_CONNECTING_EDGE" | "TESSELLATED_VERTEX" => {
                return Ok(());
            }
            _ => return Err(face.unsupported("a tessellated face")),
        };
        let points = match lists.entry(face.get(1).id()?) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let list =
                    face.get(1).follow()?.expect(&["COORDINATES_LIST"], "a list of points")?;
                new.insert(list.get(2).each(|point| units.coordinates(point))?)
            }
        };
        let renumbered = indices(values.get(0))?;
        let point = |index: usize| {
            let index =
                if renumbered.is_empty() { Some(index) } else { renumbered.get(index).copied() };
            index
                .and_then(|index| points.get(index).copied())
                .ok_or_else(|| face.fault("refers to a point that it lacks"))
        };
        for [a, b, c] in corners(values.get(1), values.get(2))? {
            triangles.push([point(a)?, point(b)?, point(c)?]);
        }
        Ok(())
    };
    if SURFACE_SETS.contains(&solid.keyword()) {
        add(solid)?;
    } else {
        let mut seen = FxHashSet::default();
        for face in solid.get(1).list()?.iter() {
            if seen.insert(face.id()?) {
                add(&face.follow()?)?;
            }
        }
    }
    Ok(triangles)
}

/// A list of indices that count from 1, counted from 0.
fn indices(field: Field) -> Checked<Vec<usize>> {
    if field.is_set() {
        field.each(|index| Ok(index.count()?.wrapping_sub(1)))
    } else {
        Ok(Vec::new())
    }
}

/// The triangles of strips and fans. A single triangle is a strip too.
fn corners(strips: Field, fans: Field) -> Checked<Vec<[usize; 3]>> {
    let rows = |field: Field| if field.is_set() { field.each(indices) } else { Ok(Vec::new()) };
    let mut corners = Vec::new();
    for strip in rows(strips)? {
        let triangle = |(i, c): (usize, &[usize])| {
            if i % 2 == 0 { [c[0], c[1], c[2]] } else { [c[1], c[0], c[2]] }
        };
        corners.extend(strip.windows(3).enumerate().map(triangle));
    }
    for fan in rows(fans)? {
        corners.extend(fan.windows(2).skip(1).map(|pair| [fan[0], pair[0], pair[1]]));
    }
    Ok(corners)
}
