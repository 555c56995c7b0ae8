//! Profiles with straight sides.

use std::f64::consts::{FRAC_PI_6, SQRT_2};

use super::error::{below, not_negative, positive};
use super::round::repeated;
use super::{Drawing, ProfileError};
use crate::{Loop, Vertex};

/// The bulge of a quarter circle: tan(π/8).
const QUARTER: f64 = SQRT_2 - 1.0;

pub(super) fn rectangle(width: f64, height: f64, radius: f64) -> Result<Drawing, ProfileError> {
    positive([("width", width), ("height", height)])?;
    let core = width.min(height);
    check_radius(radius, core / 2.0)?;
    Ok(Drawing { loops: vec![rounded_rectangle(width, height, radius)], core })
}

pub(super) fn hexagon(across_flats: f64) -> Result<Drawing, ProfileError> {
    positive([("across-flats", across_flats)])?;
    let corner = Vertex::line(across_flats / 2.0, across_flats / 2.0 * FRAC_PI_6.tan());
    Ok(Drawing { loops: vec![repeated(&[corner], 6)], core: across_flats })
}

pub(super) fn box_tube(
    width: f64,
    height: f64,
    wall: f64,
    radius: f64,
) -> Result<Drawing, ProfileError> {
    let Drawing { mut loops, core } = rectangle(width, height, radius)?;
    positive([("wall", wall)])?;
    below("wall", wall, core / 2.0, "the walls would meet")?;
    let hollow =
        rounded_rectangle(width - 2.0 * wall, height - 2.0 * wall, (radius - wall).max(0.0));
    loops.push(hollow.reversed());
    Ok(Drawing { loops, core: 0.0 })
}

pub(super) fn i_beam(
    width: f64,
    height: f64,
    web: f64,
    flange: f64,
    radius: f64,
) -> Result<Drawing, ProfileError> {
    positive([("width", width), ("height", height), ("web", web), ("flange", flange)])?;
    below("web", web, width, "the flanges would not stand out")?;
    below("flange", flange, height / 2.0, "the flanges would meet")?;
    let (top, under, side, face) = (height / 2.0, height / 2.0 - flange, width / 2.0, web / 2.0);
    check_radius(radius, under.min(side - face))?;
    let half = [
        Vertex::line(top, side),
        Vertex::line(under, side),
        Vertex::arc(under, face + radius, -QUARTER),
        Vertex::line(under - radius, face),
        Vertex::arc(radius - under, face, -QUARTER),
        Vertex::line(-under, face + radius),
        Vertex::line(-under, side),
        Vertex::line(-top, side),
    ];
    Ok(Drawing { loops: vec![point_symmetric(&half)], core: web.min(height) })
}

/// A radius may take up its whole side.
fn check_radius(radius: f64, room: f64) -> Result<(), ProfileError> {
    below("radius", not_negative("radius", radius)?, room.next_up(), "the rounding would not fit")
}

fn rounded_rectangle(width: f64, height: f64, radius: f64) -> Loop {
    let (top, side) = (height / 2.0, width / 2.0);
    point_symmetric(&[
        Vertex::arc(top, side - radius, QUARTER),
        Vertex::line(top - radius, side),
        Vertex::arc(radius - top, side, QUARTER),
        Vertex::line(-top, side - radius),
    ])
}

/// `half` and its image through the axis, less the edges of no length.
fn point_symmetric(half: &[Vertex]) -> Loop {
    let image = half.iter().map(|vertex| Vertex::arc(-vertex.y, -vertex.z, vertex.bulge));
    super::drawn::without_repeats(&Loop::new(half.iter().copied().chain(image).collect()))
}
