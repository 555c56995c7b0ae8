//! Area, centroid and second moments of a cross-section.

use crate::Edge;
use crate::edge::distance;

/// Below this bulge the closed forms for an arc cancel badly, and a parabola is as good.
const FLAT_BULGE: f64 = 1e-3;

/// The area properties of a cross-section. Second moments are about the centroid.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moments {
    /// In mm².
    pub area: f64,
    /// (y, z), in mm from the axis.
    pub centroid: [f64; 2],
    /// ∫z² dA, in mm⁴: resists bending about y.
    pub i_y: f64,
    /// ∫y² dA, in mm⁴: resists bending about z.
    pub i_z: f64,
    /// ∫y·z dA, in mm⁴.
    pub i_yz: f64,
}

impl Moments {
    /// The larger principal second moment.
    pub fn i_max(&self) -> f64 {
        self.polar() / 2.0 + self.mohr_radius()
    }

    /// The smaller principal second moment.
    pub fn i_min(&self) -> f64 {
        self.polar() / 2.0 - self.mohr_radius()
    }

    /// The polar second moment about the centroid.
    pub fn polar(&self) -> f64 {
        self.i_y + self.i_z
    }

    /// The angle from y toward z of the axis about which the second moment is [`Self::i_max`].
    pub fn principal_angle(&self) -> f64 {
        (-2.0 * self.i_yz).atan2(self.i_y - self.i_z) / 2.0
    }

    fn mohr_radius(&self) -> f64 {
        ((self.i_y - self.i_z) / 2.0).hypot(self.i_yz)
    }

    /// The moments of what closed chains of `edges` have on their left.
    pub(crate) fn enclosed_by(edges: impl Iterator<Item = Edge>) -> Self {
        let mut edges = edges.peekable();
        // Summing about a point of the outline keeps far-off sections free of cancellation.
        let Some(base) = edges.peek().map(|edge| edge.from) else { return Self::default() };
        let mut sums = Sums::default();
        for edge in edges {
            let [from, to] = [edge.from, edge.to].map(|[y, z]| [y - base[0], z - base[1]]);
            sums.add_triangle(from, to);
            sums.add_circular_segment(from, to, edge.bulge);
        }
        if sums.area == 0.0 {
            return Self::default();
        }
        let (y, z) = (sums.y / sums.area, sums.z / sums.area);
        Self {
            area: sums.area,
            centroid: [base[0] + y, base[1] + z],
            i_y: sums.zz - sums.z * z,
            i_z: sums.yy - sums.y * y,
            i_yz: sums.yz - sums.y * z,
        }
    }
}

/// The signed area that a line from `base` sweeps along `edge`.
pub(crate) fn area_seen_from([y, z]: [f64; 2], edge: &Edge) -> f64 {
    let ([y0, z0], [y1, z1]) = (edge.from, edge.to);
    let triangle = ((y0 - y) * (z1 - z) - (y1 - y) * (z0 - z)) / 2.0;
    if edge.bulge == 0.0 {
        return triangle;
    }
    triangle + segment_integrals(edge.chord() / 2.0, edge.bulge)[0]
}

/// Integrals of 1, y, z, y², z² and y·z over signed areas.
#[derive(Default)]
struct Sums {
    area: f64,
    y: f64,
    z: f64,
    yy: f64,
    zz: f64,
    yz: f64,
}

impl Sums {
    /// The triangle between the origin and a chord.
    fn add_triangle(&mut self, [y0, z0]: [f64; 2], [y1, z1]: [f64; 2]) {
        let area = (y0 * z1 - y1 * z0) / 2.0;
        self.area += area;
        self.y += area * (y0 + y1) / 3.0;
        self.z += area * (z0 + z1) / 3.0;
        self.yy += area * (y0 * y0 + y0 * y1 + y1 * y1) / 6.0;
        self.zz += area * (z0 * z0 + z0 * z1 + z1 * z1) / 6.0;
        self.yz += area * (2.0 * (y0 * z0 + y1 * z1) + y0 * z1 + y1 * z0) / 12.0;
    }

    /// The area between a chord and its arc.
    fn add_circular_segment(&mut self, [y0, z0]: [f64; 2], [y1, z1]: [f64; 2], bulge: f64) {
        if bulge == 0.0 || [y0, z0] == [y1, z1] {
            return;
        }
        let half = (distance([y0, z0], [y1, z1]) / 2.0).max(f64::MIN_POSITIVE);
        let [area, n, ss, nn] = segment_integrals(half, bulge);
        let (y, z) = ((y0 + y1) / 2.0, (z0 + z1) / 2.0);
        let (sy, sz) = ((y1 - y) / half, (z1 - z) / half);
        let (ny, nz) = (sz, -sy);
        self.area += area;
        self.y += area * y + n * ny;
        self.z += area * z + n * nz;
        self.yy += area * y * y + 2.0 * n * y * ny + ss * sy * sy + nn * ny * ny;
        self.zz += area * z * z + 2.0 * n * z * nz + ss * sz * sz + nn * nz * nz;
        self.yz += area * y * z + n * (y * nz + z * ny) + ss * sy * sz + nn * ny * nz;
    }
}

/// Signed integrals of 1, n, s² and n² over a circular segment whose chord is 2·`half` long.
/// s runs along the chord from its middle, and n to its right.
#[inline]
fn segment_integrals(half: f64, bulge: f64) -> [f64; 4] {
    if bulge.abs() < FLAT_BULGE {
        let rise = bulge * half;
        let box_area = half * rise;
        return [
            box_area * 4.0 / 3.0 * (1.0 + bulge * bulge / 5.0),
            box_area * rise * 8.0 / 15.0,
            box_area * half * half * 4.0 / 15.0,
            box_area * rise * rise * 32.0 / 105.0,
        ];
    }
    let angle = 2.0 * bulge.atan();
    let [sin, cos] = [2.0 * bulge, 1.0 - bulge * bulge].map(|side| side / (1.0 + bulge * bulge));
    let radius = half / sin;
    let (unit_area, corner) = (angle - sin * cos, 2.0 * sin.powi(3) * cos);
    let area = radius * radius * unit_area;
    let (about_centre, to_chord) = (half.powi(3) * 2.0 / 3.0, radius * cos);
    [
        area,
        about_centre - area * to_chord,
        radius.powi(4) * (3.0 * unit_area - corner) / 12.0,
        radius.powi(4) * (unit_area + corner) / 4.0 - 2.0 * to_chord * about_centre
            + area * to_chord * to_chord,
    ]
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use approx::assert_relative_eq;

    use crate::{Loop, Outline, Vertex};

    #[test]
    fn an_offset_tube_matches_its_closed_form() {
        let moments = Outline::tube(30.0, 12.0).rotated(0.4).translated([70.0, -5.0]).moments();
        assert_relative_eq!(moments.area, PI / 4.0 * (900.0 - 144.0), max_relative = 1e-13);
        assert_relative_eq!(moments.centroid[0], 70.0, epsilon = 1e-12);
        assert_relative_eq!(moments.centroid[1], -5.0, epsilon = 1e-12);
        let second = PI / 64.0 * (30f64.powi(4) - 12f64.powi(4));
        assert_relative_eq!(moments.i_max(), second, max_relative = 1e-13);
        assert_relative_eq!(moments.i_min(), second, max_relative = 1e-13);
    }

    #[test]
    fn a_circle_is_the_same_in_any_number_of_arcs() {
        for count in [3, 50, 5000] {
            let step = 2.0 * PI / f64::from(count);
            let vertices = (0..count).map(|i| (f64::from(i) * step).sin_cos());
            let ring = vertices.map(|(z, y)| Vertex::arc(y, z, (step / 4.0).tan())).collect();
            let moments = Outline::new(vec![Loop::new(ring)]).moments();
            assert_relative_eq!(moments.area, PI, max_relative = 1e-11);
            assert_relative_eq!(moments.i_y, PI / 4.0, max_relative = 1e-11);
        }
    }

    #[test]
    fn a_turned_half_disc_keeps_its_principal_axes() {
        let half = Loop::new(vec![Vertex::arc(0.0, -2.0, 1.0), Vertex::line(0.0, 2.0)]);
        let moments = Outline::new(vec![half]).rotated(0.3).moments();
        let [y, z] = moments.centroid;
        assert_relative_eq!(y.hypot(z), 8.0 / (3.0 * PI), max_relative = 1e-13);
        assert_relative_eq!(moments.i_max(), 2.0 * PI, max_relative = 1e-13);
        assert_relative_eq!(moments.i_min(), 2.0 * PI - 128.0 / (9.0 * PI), max_relative = 1e-13);
        assert_relative_eq!(moments.principal_angle(), 0.3, max_relative = 1e-12);
    }
}
