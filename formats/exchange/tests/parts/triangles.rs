//! Makes meshes of turned profiles, and writes them as STL.

use std::f64::consts::TAU;

use crate::writer::Corner;

pub(crate) type Triangle = [[f64; 3]; 3];

const SIDES: u32 = 48;

/// The area of a mesh's section over that of its circle.
pub(crate) fn faceting() -> f64 {
    let angle = TAU / f64::from(SIDES);
    angle.sin() / angle
}

pub(crate) fn turned(profile: &[Corner]) -> Vec<Triangle> {
    let point = |(z, radius): Corner, side: u32| {
        let (sin, cos) = (TAU * f64::from(side % SIDES) / f64::from(SIDES)).sin_cos();
        [radius * cos, radius * sin, z]
    };
    let mut triangles = Vec::new();
    for (pair, i) in profile.windows(2).flat_map(|pair| (0..SIDES).map(move |i| (pair, i))) {
        let [a, b, c, d] = [(0, i), (0, i + 1), (1, i + 1), (1, i)].map(|(n, i)| point(pair[n], i));
        triangles.extend((pair[0].1 > 0.0).then_some([a, b, c]));
        triangles.extend((pair[1].1 > 0.0).then_some([a, c, d]));
    }
    triangles
}

pub(crate) fn flipped([a, b, c]: Triangle) -> Triangle {
    [a, c, b]
}

pub(crate) fn ascii(triangles: &[Triangle]) -> String {
    let facet = |corners: &Triangle| {
        let corners = corners.map(|[x, y, z]| format!("vertex {x:e} {y:e} {z:e}\n")).concat();
        format!("facet normal 0 0 0\nouter loop\n{corners}endloop\nendfacet\n")
    };
    format!("solid Shaft\n{}endsolid", triangles.iter().map(facet).collect::<String>())
}

/// Its header starts with `solid`, as that of some exporters does.
pub(crate) fn binary(triangles: &[Triangle]) -> Vec<u8> {
    let mut bytes = format!("{:80}", "solid Shaft").into_bytes();
    bytes.extend((triangles.len() as u32).to_le_bytes());
    for corners in triangles {
        bytes.extend([0; 12]);
        bytes.extend(corners.as_flattened().iter().flat_map(|c| (*c as f32).to_le_bytes()));
        bytes.extend([0; 2]);
    }
    bytes
}
