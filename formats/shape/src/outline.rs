//! A cross-section in (y, z), bounded by lines and arcs.

use std::f64::consts::{FRAC_PI_2, TAU};

use crate::edge::{distance, rotate};
use crate::moments::area_seen_from;
use crate::{Edge, Moments};

/// How far a loop may stray from a circle, relative to its radius, and still be round.
const ROUNDNESS: f64 = 2e-5;

/// A corner of a [`Loop`], with the bend of the edge that leaves it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vertex {
    /// In mm.
    pub y: f64,
    /// In mm.
    pub z: f64,
    /// tan(sweep/4) of the arc to the next vertex: 0 for a line, 1 for a half circle from y to z.
    pub bulge: f64,
}

/// A closed chain of edges with material on its left: a region runs from y toward z, a hole back.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Loop {
    /// The last one joins the first.
    pub vertices: Vec<Vertex>,
}

/// A cross-section: any number of regions and holes, in any order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    /// They do not cross each other.
    pub loops: Vec<Loop>,
}

/// A round section with a concentric bore, or none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tube {
    /// (y, z).
    pub centre: [f64; 2],
    /// In mm.
    pub diameter: f64,
    /// In mm; 0 for a solid bar.
    pub bore: f64,
}

impl Vertex {
    /// A vertex that a straight edge leaves.
    pub fn line(y: f64, z: f64) -> Self {
        Self { y, z, bulge: 0.0 }
    }

    /// A vertex that an arc leaves.
    pub fn arc(y: f64, z: f64, bulge: f64) -> Self {
        Self { y, z, bulge }
    }
}

impl Loop {
    /// The loop through `vertices`.
    pub fn new(vertices: Vec<Vertex>) -> Self {
        Self { vertices }
    }

    /// A full circle, as a region.
    pub fn circle([y, z]: [f64; 2], diameter: f64) -> Self {
        let radius = diameter / 2.0;
        Self::new(vec![Vertex::arc(y + radius, z, 1.0), Vertex::arc(y - radius, z, 1.0)])
    }

    /// Its edges in order.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        let next = self.vertices.iter().cycle().skip(1);
        let edge =
            |(a, b): (&Vertex, &Vertex)| Edge { from: [a.y, a.z], to: [b.y, b.z], bulge: a.bulge };
        self.vertices.iter().zip(next).map(edge)
    }

    /// The area inside it, negative for a hole.
    pub fn area(&self) -> f64 {
        let Some(&Vertex { y, z, .. }) = self.vertices.first() else { return 0.0 };
        self.edges().map(|edge| area_seen_from([y, z], &edge)).sum()
    }

    /// The same loop run backward, which turns a region into a hole.
    pub fn reversed(&self) -> Self {
        let mut vertices: Vec<_> =
            self.edges().map(|edge| Vertex::arc(edge.to[0], edge.to[1], -edge.bulge)).collect();
        vertices.reverse();
        Self { vertices }
    }

    /// Its centre and diameter, if it is a circle.
    pub fn as_circle(&self) -> Option<([f64; 2], f64)> {
        // One long, straight side tells at once that it is not.
        let sides = self.edges().filter(|edge| edge.bulge == 0.0);
        let longest = sides.map(|edge| edge.chord()).fold(0.0, f64::max);
        if longest > 0.0 && longest > 0.01 * self.edges().map(|edge| edge.chord()).sum::<f64>() {
            return None;
        }
        let Moments { area, centroid, .. } = Moments::enclosed_by(self.edges());
        let radius = (2.0 * area.abs() / TAU).sqrt();
        let on_circle = |point| (distance(point, centroid) - radius).abs() < ROUNDNESS * radius;
        let round = self.edges().all(|edge| on_circle(edge.from) && on_circle(edge.middle()));
        (round && radius > 0.0).then_some((centroid, 2.0 * radius))
    }

    /// Its corners, with arcs replaced by chords that stray by `tolerance` mm at most.
    pub fn polygon(&self, tolerance: f64) -> Vec<[f64; 2]> {
        let points = |edge: Edge| {
            let count = edge.chords(tolerance);
            (0..count).map(move |i| edge.point(i as f64 / count as f64))
        };
        self.edges().flat_map(points).collect()
    }
}

impl Outline {
    /// The section that `loops` bound.
    pub fn new(loops: Vec<Loop>) -> Self {
        Self { loops }
    }

    /// A solid round bar on the axis.
    pub fn circle(diameter: f64) -> Self {
        Self::tube(diameter, 0.0)
    }

    /// A round bar on the axis, solid if `bore` is 0.
    pub fn tube(diameter: f64, bore: f64) -> Self {
        let hole = (bore > 0.0).then(|| Loop::circle([0.0; 2], bore).reversed());
        Self::new([Loop::circle([0.0; 2], diameter)].into_iter().chain(hole).collect())
    }

    /// The edges of all its loops.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.loops.iter().flat_map(Loop::edges)
    }

    /// In mm².
    pub(crate) fn area(&self) -> f64 {
        self.loops.iter().map(Loop::area).sum()
    }

    /// Its exact area properties.
    pub fn moments(&self) -> Moments {
        Moments::enclosed_by(self.edges())
    }

    /// One [`Loop::polygon`] for each loop.
    pub fn polygons(&self, tolerance: f64) -> Vec<Vec<[f64; 2]>> {
        self.loops.iter().map(|ring| ring.polygon(tolerance)).collect()
    }

    /// Turned about the axis, from y toward z.
    pub fn rotated(&self, angle: f64) -> Self {
        self.mapped(|point| rotate(point, angle))
    }

    /// Moved by (y, z).
    pub fn translated(&self, by: [f64; 2]) -> Self {
        self.mapped(|[y, z]| [y + by[0], z + by[1]])
    }

    /// Its centre and diameters, if it is a round bar or tube.
    pub fn as_tube(&self) -> Option<Tube> {
        let (outer, hole) = match self.loops.as_slice() {
            [outer] => (outer, None),
            [a, b] if b.area() < 0.0 => (a, Some(b)),
            [a, b] if a.area() < 0.0 => (b, Some(a)),
            _ => return None,
        };
        let (centre, diameter) = outer.as_circle()?;
        let (bore_centre, bore) = hole.map_or(Some((centre, 0.0)), Loop::as_circle)?;
        let concentric = distance(centre, bore_centre) < ROUNDNESS * diameter;
        (concentric && bore < diameter).then_some(Tube { centre, diameter, bore })
    }

    /// Whether it looks the same at every angle about the axis.
    pub fn is_turned(&self) -> bool {
        let on_axis = |(centre, diameter)| distance(centre, [0.0; 2]) < ROUNDNESS * diameter;
        self.loops.iter().all(|ring| ring.as_circle().is_some_and(on_axis))
    }

    /// The lowest and the highest (y, z) that it reaches; zeros if it is empty.
    pub fn bounds(&self) -> [[f64; 2]; 2] {
        let extremes = self.edges().flat_map(|edge| {
            (0..4).filter_map(move |i| edge.apex(f64::from(i) * FRAC_PI_2)).chain([edge.from])
        });
        let union = |[a, b]: [[f64; 2]; 2], [c, d]: [[f64; 2]; 2]| {
            [[a[0].min(c[0]), a[1].min(c[1])], [b[0].max(d[0]), b[1].max(d[1])]]
        };
        extremes.map(|point| [point; 2]).reduce(union).unwrap_or_default()
    }

    /// The distance from `point` to its farthest fibre.
    pub fn reach(&self, point: [f64; 2]) -> f64 {
        let apex = |edge: Edge| {
            let centre = edge.arc()?.centre;
            edge.apex((centre[1] - point[1]).atan2(centre[0] - point[0]))
        };
        let extremes = self.edges().flat_map(|edge| apex(edge).into_iter().chain([edge.from]));
        extremes.map(|extreme| distance(extreme, point)).fold(0.0, f64::max)
    }

    fn mapped(&self, motion: impl Fn([f64; 2]) -> [f64; 2]) -> Self {
        let mut moved = self.clone();
        for vertex in moved.loops.iter_mut().flat_map(|ring| &mut ring.vertices) {
            [vertex.y, vertex.z] = motion([vertex.y, vertex.z]);
        }
        moved
    }
}

#[cfg(test)]
mod tests {
    use approx::assert_relative_eq;

    use super::*;

    #[test]
    fn a_moved_tube_is_round_but_not_turned() {
        let outline = Outline::tube(20.0, 8.0).rotated(1.0).translated([3.0, 4.0]);
        let tube = outline.as_tube().unwrap();
        assert_relative_eq!(tube.diameter, 20.0, epsilon = 1e-12);
        assert_relative_eq!(tube.bore, 8.0, epsilon = 1e-12);
        assert_relative_eq!(outline.reach([0.0; 2]), 15.0, epsilon = 1e-12);
        let [low, high] = outline.bounds();
        assert_relative_eq!(low[..], [-7.0, -6.0][..], epsilon = 1e-12);
        assert_relative_eq!(high[..], [13.0, 14.0][..], epsilon = 1e-12);
        assert!(!outline.is_turned() && Outline::tube(20.0, 8.0).is_turned());
    }

    #[test]
    fn chords_stay_within_their_tolerance() {
        let polygon = &Outline::circle(20.0).polygons(0.01)[0];
        for pair in polygon.windows(2) {
            assert_relative_eq!(distance(pair[0], [0.0; 2]), 10.0, epsilon = 1e-12);
            let middle = [0, 1].map(|i| (pair[0][i] + pair[1][i]) / 2.0);
            assert!(distance(middle, [0.0; 2]) > 9.99);
        }
        let corners = polygon.iter().map(|&[y, z]| Vertex::line(y, z)).collect();
        assert_eq!(Outline::new(vec![Loop::new(corners)]).as_tube(), None);
    }
}
