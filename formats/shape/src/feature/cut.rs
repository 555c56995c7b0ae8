//! What one cross-section looks like from outside.

use std::f64::consts::{PI, TAU};

use crate::edge::distance;
use crate::{Edge, Loop, Moments, Outline};

/// The corners of a mesh's cut lie up to this share of the radius inside the circle that it stands for.
const FACETING: f64 = 0.01;
/// The middles of its sides lie up to this share inside: a twelve-sided bar still counts as round.
const SAGGING: f64 = 0.036;
/// The facets of one circle sag up to this many times as much as the typical one.
const UNEVENNESS: f64 = 4.0;
/// A longer side, as a share of the radius, is a flat unless the whole loop is a regular mesh.
const LONGEST_FACET: f64 = 0.27;
/// A hollow of less than this share of the area is rounding.
const DENT: f64 = 2e-4;

/// A circle, or a mesh's stand-in for one.
#[derive(Clone, Copy)]
pub(super) struct Round {
    pub diameter: f64,
    pub centre: [f64; 2],
    pub on_axis: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// Of the smallest circle about the axis that holds it.
    pub diameter: f64,
    /// The share of that circle that is its surface.
    pub land: f64,
    /// Into how many arcs that surface falls.
    pub lands: usize,
    /// The share of that circle's area that lies within its outside.
    pub fill: f64,
    pub regions: usize,
    pub convex: bool,
    /// Its outside, if that is round.
    pub round: Option<Round>,
    /// The diameter of a round hollow about the axis.
    pub bore: Option<f64>,
}

impl Cut {
    pub(crate) fn of(outline: &Outline) -> Self {
        let radius = outline.reach([0.0; 2]);
        let (regions, holes): (Vec<&Loop>, Vec<&Loop>) =
            outline.loops.iter().partition(|ring| ring.area() > 0.0);
        let is_land = |edge: &Edge| {
            let points = [edge.from, edge.point(0.5), edge.to];
            let follows = edge.bulge > 0.0 || edge.length() < LONGEST_FACET * radius;
            follows
                && points.iter().all(|&point| distance(point, [0.0; 2]) > radius * (1.0 - FACETING))
        };
        let starts = |ring: &&Loop| {
            let flags: Vec<bool> = ring.edges().map(|edge| is_land(&edge)).collect();
            flags
                .iter()
                .zip(flags.iter().cycle().skip(1))
                .filter(|&(&before, &after)| after && !before)
                .count()
        };
        let only = (regions.len() == 1).then(|| regions[0]);
        Self {
            diameter: 2.0 * radius,
            land: outline.edges().filter(is_land).map(|edge| edge.length()).sum::<f64>()
                / (TAU * radius),
            lands: regions.iter().map(starts).sum(),
            fill: regions.iter().map(|ring| ring.area()).sum::<f64>() / (PI * radius * radius),
            regions: regions.len(),
            convex: only.is_some_and(|ring| is_convex(ring, radius)),
            round: only.and_then(round),
            bore: holes
                .into_iter()
                .filter_map(round)
                .find(|hole| hole.on_axis)
                .map(|hole| hole.diameter),
        }
    }
}

fn round(ring: &Loop) -> Option<Round> {
    let (centre, diameter) = ring.as_circle().or_else(|| faceted(ring))?;
    Some(Round {
        diameter,
        centre,
        on_axis: distance(centre, [0.0; 2]) < FACETING * diameter / 2.0,
    })
}

/// A polygon whose sides all sag about equally little. One side that sags more is a shallow flat.
fn faceted(ring: &Loop) -> Option<([f64; 2], f64)> {
    let centroid = Moments::enclosed_by(ring.edges()).centroid;
    let radius = ring.edges().map(|edge| distance(edge.from, centroid)).fold(0.0, f64::max);
    let sag = |point| 1.0 - distance(point, centroid) / radius;
    let mut sags: Vec<_> = ring
        .edges()
        .map(|edge| (sag(edge.from).max(sag(edge.point(0.5))), edge.length()))
        .collect();
    sags.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut left = sags.iter().map(|(_, length)| length).sum::<f64>() / 2.0;
    let (median, _) = sags.iter().find(|(_, length)| {
        left -= length;
        left <= 0.0
    })?;
    let (deepest, _) = sags.last()?;
    (*deepest < SAGGING.min(UNEVENNESS * median + DENT)).then_some((centroid, 2.0 * radius))
}

/// Whether the loop fills its convex hull.
fn is_convex(ring: &Loop, radius: f64) -> bool {
    let mut points = ring.polygon(DENT * radius);
    let area = |points: &[[f64; 2]]| -> f64 {
        points.windows(2).map(|pair| pair[0][0] * pair[1][1] - pair[1][0] * pair[0][1]).sum()
    };
    points.push(points[0]);
    let own = area(&points);
    points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    let hull = area(&half_hull(points.iter())) + area(&half_hull(points.iter().rev()));
    hull - own < DENT * own
}

/// Andrew's monotone chain.
fn half_hull<'a>(points: impl Iterator<Item = &'a [f64; 2]>) -> Vec<[f64; 2]> {
    let mut hull: Vec<[f64; 2]> = Vec::new();
    for &c in points {
        while let [.., a, b] = hull[..]
            && (b[0] - a[0]) * (c[1] - a[1]) <= (b[1] - a[1]) * (c[0] - a[0])
        {
            hull.pop();
        }
        hull.push(c);
    }
    hull
}
