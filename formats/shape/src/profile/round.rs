//! Profiles cut from a round bar.

use std::f64::consts::{PI, TAU};

use super::error::{above, below, count, positive};
use super::{Drawing, ProfileError, Spline};
use crate::{Loop, Vertex};

const MOST_REPEATS: u32 = 200;

/// The `sector`, repeated evenly about the axis.
pub(super) fn repeated(sector: &[Vertex], repeats: u32) -> Loop {
    let turned = (0..repeats).flat_map(|index| {
        let (sin, cos) = (TAU * f64::from(index) / f64::from(repeats)).sin_cos();
        sector
            .iter()
            .map(move |v| Vertex::arc(v.y * cos - v.z * sin, v.y * sin + v.z * cos, v.bulge))
    });
    Loop::new(turned.collect())
}

/// Half the angle that each of `repeats` may take.
fn half_pitch(repeats: u32) -> f64 {
    PI / f64::from(repeats)
}

/// The vertex at `half_angle` on a circle, whose arc runs on to the next of `repeats`.
fn land(radius: f64, half_angle: f64, repeats: u32) -> Vertex {
    let (sin, cos) = half_angle.sin_cos();
    Vertex::arc(radius * cos, radius * sin, ((half_pitch(repeats) - half_angle) / 2.0).tan())
}

fn mirrored(vertex: Vertex) -> Vertex {
    Vertex::line(vertex.y, -vertex.z)
}

pub(super) fn keyway(
    diameter: f64,
    width: f64,
    depth: f64,
    repeats: u32,
) -> Result<Drawing, ProfileError> {
    positive([("diameter", diameter), ("width", width), ("depth", depth)])?;
    count("count", repeats, 1..=MOST_REPEATS)?;
    let (radius, half_pitch) = (diameter / 2.0, half_pitch(repeats.max(2)));
    below(
        "width",
        width,
        diameter * half_pitch.sin(),
        "no surface would be left beside the keyway",
    )?;
    let rim = land(radius, (width / diameter).asin(), repeats);
    above("depth", depth, radius - rim.y, "the keyway would have no sides, which makes it a flat")?;
    if repeats == 1 {
        below("depth", depth, radius + rim.y, "the keyway would cut the bar in two")?;
    } else {
        below("depth", depth, radius - rim.z / half_pitch.tan(), "the keyways would meet")?;
    }
    let floor = Vertex::line(radius - depth, rim.z);
    let sector = [mirrored(rim), mirrored(floor), floor, rim];
    Ok(Drawing { loops: vec![repeated(&sector, repeats)], core: 2.0 * floor.y.max(0.0) })
}

pub(super) fn flat(diameter: f64, depth: f64, repeats: u32) -> Result<Drawing, ProfileError> {
    positive([("diameter", diameter), ("depth", depth)])?;
    count("count", repeats, 1..=MOST_REPEATS)?;
    let radius = diameter / 2.0;
    below(
        "depth",
        depth,
        radius * (1.0 - half_pitch(repeats).cos()),
        "nothing of the round would be left",
    )?;
    let rim = land(radius, (1.0 - depth / radius).acos(), repeats);
    Ok(Drawing {
        loops: vec![repeated(&[mirrored(rim), rim], repeats)],
        core: 2.0 * rim.y.max(0.0),
    })
}

pub(super) fn spline(
    Spline { teeth, minor, major, width }: Spline,
) -> Result<Drawing, ProfileError> {
    positive([("minor", minor), ("major", major), ("width", width)])?;
    count("teeth", teeth, 2..=MOST_REPEATS)?;
    below("minor", minor, major, "the teeth would have no height")?;
    below("width", width, minor * half_pitch(teeth).sin(), "the teeth would meet at their roots")?;
    let root = land(minor / 2.0, (width / minor).asin(), teeth);
    let tip_angle = (width / major).asin();
    let tip = Vertex::line(major / 2.0 * tip_angle.cos(), root.z);
    let sector = [mirrored(root), Vertex::arc(tip.y, -tip.z, (tip_angle / 2.0).tan()), tip, root];
    Ok(Drawing { loops: vec![repeated(&sector, teeth)], core: minor })
}
