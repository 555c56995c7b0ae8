//! Gathers rings that share an axis, and edges that share a direction.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use super::Ring;
use crate::course::clusters;
use crate::numeric::{Point, Vector, range_of, square_to};

/// The sine of the angle within which directions are the same.
const PARALLEL: f64 = 1e-3;

/// Centres within this share of a ring's radius of a line lie on it.
const CONCENTRIC: f64 = 4e-3;

/// Only this many lines are kept. Large rings come first, so those left out are small holes.
const MAX_LINES: usize = 256;

/// An axis that rings share.
#[derive(Debug)]
pub(super) struct Line {
    pub point: Point,
    pub direction: Vector,
    /// Of its largest ring.
    pub radius: f64,
    /// Where along it the rings lie.
    levels: Vec<f64>,
    /// One bit for each 64th of a turn that some ring passes.
    sectors: u64,
}

impl Line {
    pub(crate) fn is_along(&self, direction: &Vector) -> bool {
        self.direction.cross(direction).norm() < PARALLEL
    }

    pub(crate) fn distance(&self, point: &Point) -> f64 {
        (point - self.point).cross(&self.direction).norm()
    }

    pub(crate) fn span(&self) -> f64 {
        let [low, high] = range_of(self.levels.iter().copied());
        high - low
    }

    /// Grows with the cylinder that its rings span.
    pub(crate) fn bulk(&self) -> f64 {
        (self.span() + 0.1 * self.radius) * self.radius
    }

    /// The share of a full turn that its rings cover between them.
    pub(crate) fn coverage(&self) -> f64 {
        f64::from(self.sectors.count_ones()) / 64.0
    }

    /// At how many places along it there are rings.
    pub(crate) fn steps(&self) -> usize {
        clusters(self.levels.iter().copied(), 0.05 * self.span()).len()
    }

    fn holds(&self, ring: &Ring) -> bool {
        // A mesh's rounding tilts each ring a little, which adds up along the line.
        let slack = CONCENTRIC * ring.start.norm() + 2e-5 * (ring.centre - self.point).norm();
        self.is_along(&ring.axis) && self.distance(&ring.centre) < slack
    }

    fn add(&mut self, ring: &Ring) {
        let y = square_to(&self.direction);
        let start = ring.start.dot(&self.direction.cross(&y)).atan2(ring.start.dot(&y));
        let from = if ring.axis.dot(&self.direction) > 0.0 { start } else { start - ring.sweep };
        let [first, last] =
            [from, from + ring.sweep.min(TAU)].map(|angle| (angle / TAU * 64.0).round() as i64);
        self.sectors |= (first..last).fold(0, |bits, sector| bits | 1 << sector.rem_euclid(64));
        self.levels.push((ring.centre - self.point).dot(&self.direction));
        self.radius = self.radius.max(ring.start.norm());
    }

    /// Aims it through the centres of its two outermost full rings, if they are far enough apart to
    /// tell more than one ring's plane does.
    fn refine(&mut self, rings: &[&Ring]) {
        let full = rings.iter().filter(|ring| ring.sweep > 0.45 * TAU && self.holds(ring));
        let level = |ring: &&&Ring| (ring.centre - self.point).dot(&self.direction);
        let order = |a: &&&Ring, b: &&&Ring| level(a).total_cmp(&level(b));
        let Some((low, high)) = full.clone().min_by(order).zip(full.max_by(order)) else { return };
        let way = high.centre - low.centre;
        let agree = low.axis.cross(&high.axis).norm() < 1e-12
            && low.axis.cross(&self.direction).norm() < 1e-12;
        if !agree
            && way.norm() > 2.0 * self.radius
            && way.cross(&self.direction).norm() < 1e-4 * way.norm()
        {
            (self.point, self.direction) = (low.centre, way.normalize());
        }
    }
}

/// The axes of `rings`. Those much larger than the body's `size` are gentle curves, and left out.
pub(super) fn lines_of(rings: &[Ring], size: f64) -> Vec<Line> {
    let mut rings: Vec<_> = rings.iter().filter(|ring| ring.start.norm() < 10.0 * size).collect();
    let length = |ring: &Ring| ring.start.norm() * ring.sweep;
    rings.sort_by(|a, b| length(b).total_cmp(&length(a)));
    let mut lines: Vec<Line> = Vec::new();
    for ring in &rings {
        if let Some(line) = lines.iter_mut().find(|line| line.holds(ring)) {
            line.add(ring);
        } else if lines.len() < MAX_LINES {
            let (point, direction) = (ring.centre, ring.axis);
            let mut line = Line { point, direction, radius: 0.0, levels: Vec::new(), sectors: 0 };
            line.add(ring);
            lines.push(line);
        }
    }
    lines.iter_mut().filter(|line| line.levels.len() > 1).for_each(|line| line.refine(&rings));
    lines
}

/// The sum of the largest family of parallel `edges`.
pub(super) fn heaviest_direction(edges: impl Iterator<Item = Vector>) -> Option<Vector> {
    // A skew reference, so that common directions get neither an unsure sign nor a cell's border.
    let reference = Vector::new(0.437, 0.591, 0.678);
    let mut families = BTreeMap::<[i32; 3], Vector>::new();
    for edge in edges {
        let edge = edge * edge.dot(&reference).signum();
        let cell =
            (edge.normalize() / PARALLEL + reference).map(|component| component.floor() as i32);
        *families.entry(cell.into()).or_default() += edge;
    }
    families.into_values().max_by(|a, b| a.norm().total_cmp(&b.norm()))
}
