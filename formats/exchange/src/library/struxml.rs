//! FEM-Design's sections: contours of lines, arcs and circles, in metres.
//!
//! Its vertical Y becomes our y, so that heights agree with our own profiles, and its X our −z.

use nalgebra::{Rotation2, Vector2};
use sagitta_shape::{Loop, Outline, Vertex, profile};
use sagitta_text::xml::Element;

use super::{Entry, Unusable, number};

const MM_PER_METRE: f64 = 1e3;
/// The ends of neighbouring edges may miss each other by this much, in mm.
const JOINT_TOLERANCE: f64 = 1e-3;

type Point = Vector2<f64>;

struct Edge {
    from: Point,
    to: Point,
    bulge: f64,
}

pub(super) fn sections(database: &Element) -> Vec<Entry<Outline>> {
    let sections =
        database.children_named("sections").flat_map(|list| list.children_named("section"));
    sections
        .map(|section| Entry {
            name: section.value("name").unwrap_or_default().into(),
            value: outline(section),
        })
        .collect()
}

fn outline(section: &Element) -> Result<Outline, Unusable> {
    let contours = section.descendants().filter(|element| element.is("contour"));
    let loops: Vec<_> = contours.map(contour).collect::<Result<_, _>>()?;
    profile::drawn(&loops)
        .map_err(|error| Unusable::at(section, format!("is no cross-section: {error}")))
}

/// Edges come in order, but an arc may run against the contour.
fn contour(element: &Element) -> Result<Loop, Unusable> {
    let mut chain = Vec::new();
    for edge in element.children_named("edge") {
        chain.extend(edges(edge)?);
    }
    let meets = |a: Point, b: Point| (a - b).norm() < JOINT_TOLERANCE;
    let follow = |start: Point| {
        let (mut at, mut vertices) = (start, Vec::new());
        for edge in &chain {
            let ways = [(edge.from, edge.to, edge.bulge), (edge.to, edge.from, -edge.bulge)];
            let (from, to, bulge) = ways.into_iter().find(|way| meets(way.0, at))?;
            vertices.push(Vertex::arc(from.x, from.y, bulge));
            at = to;
        }
        meets(at, start).then(|| Loop::new(vertices))
    };
    let ring = chain.first().and_then(|first| follow(first.from).or_else(|| follow(first.to)));
    ring.ok_or_else(|| Unusable::at(element, "has a contour that does not close"))
}

fn edges(edge: &Element) -> Result<Vec<Edge>, Unusable> {
    let points: Vec<_> = edge.children_named("point").map(point).collect::<Result<_, _>>()?;
    let kind = edge.value("type").unwrap_or_default().to_lowercase();
    let line = |ends: &[Point]| Edge { from: ends[0], to: ends[1], bulge: 0.0 };
    match (kind.as_str(), points.as_slice()) {
        ("line" | "polyline", [_, _, ..]) => Ok(points.windows(2).map(line).collect()),
        ("arc", &[from, via, to]) => {
            let (first, second) = (via - from, to - via);
            let half_sweep = first.perp(&second).atan2(first.dot(&second));
            Ok(vec![Edge { from, to, bulge: (half_sweep / 2.0).tan() }])
        }
        ("arc", &[centre]) => {
            let zero = edge.child("x_axis").map_or(Ok(-Vector2::y()), point)?.normalize();
            let sense =
                edge.child("normal").map_or(Ok(1.0), |normal| figure(normal, "z"))?.signum();
            halves(
                edge,
                centre,
                zero,
                [sense * figure(edge, "start_angle")?, sense * figure(edge, "end_angle")?],
            )
        }
        ("circle", &[centre]) => halves(edge, centre, Vector2::x(), [0.0, std::f64::consts::TAU]),
        _ => Err(Unusable::at(
            edge,
            format!(
                "has an edge of type `{kind}` with {} points, which is not supported",
                points.len()
            ),
        )),
    }
}

/// An arc in two parts, as one bulge cannot make a full turn. Angles count from the direction `zero`.
fn halves(
    edge: &Element,
    centre: Point,
    zero: Point,
    [start, end]: [f64; 2],
) -> Result<Vec<Edge>, Unusable> {
    let radius = figure(edge, "radius")? * MM_PER_METRE;
    let [from, middle, to] = [start, start.midpoint(end), end]
        .map(|angle| centre + Rotation2::new(angle) * zero * radius);
    let bulge = ((end - start) / 8.0).tan();
    Ok(vec![Edge { from, to: middle, bulge }, Edge { from: middle, to, bulge }])
}

fn point(element: &Element) -> Result<Point, Unusable> {
    Ok(Vector2::new(figure(element, "y")?, -figure(element, "x")?) * MM_PER_METRE)
}

fn figure(element: &Element, name: &str) -> Result<f64, Unusable> {
    let missing = || Unusable::at(element, format!("has a <{}> with no {name}", element.name));
    number(element, element.value(name).ok_or_else(missing)?)
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use approx::assert_relative_eq;
    use proptest::prelude::*;

    use super::*;

    const BASE: &str =
        r#"<edge type="line"><point x="-0.02" y="0"/><point x="0.02" y="0"/></edge>"#;

    const PIERCED: &str = r#"<contour>
        <edge type="line"><point x="-0.02" y="0"/><point x="0.02" y="0"/></edge>
        <edge type="arc"><point x="0.02" y="0"/><point x="0" y="0.02"/><point x="-0.02" y="0"/></edge>
      </contour><contour>
        <edge type="arc" radius="0.004" start_angle="0" end_angle="6.283185307"><point x="0" y="0.01"/></edge>
      </contour>"#;

    fn read(contours: &str) -> Result<Outline, Unusable> {
        let text = format!(
            r#"<database xmlns="urn:strusoft"><sections><section name="D">{contours}</section></sections></database>"#
        );
        sections(&sagitta_text::xml::parse(&text).into_root().unwrap()).remove(0).value
    }

    #[test]
    fn every_way_to_write_an_arc_gives_the_same_half_disc() {
        let by_angles = |normal: i32, x: i32| {
            format!(
                r#"<edge type="arc" radius="0.02" start_angle="0" end_angle="{PI}"><point x="0" y="0"/>
                <normal x="0" y="0" z="{normal}"/><x_axis x="{x}" y="0"/></edge>"#
            )
        };
        let by_points = r#"<edge type="arc"><point x="0.02" y="0"/><point x="0.012" y="0.016"/><point x="-0.02" y="0"/></edge>"#;
        for arc in [by_angles(1, 1), by_angles(-1, -1), by_points.to_owned()] {
            let moments = read(&format!("<contour>{arc}{BASE}</contour>")).unwrap().moments();
            assert_relative_eq!(moments.area, 200.0 * PI, max_relative = 1e-12);
            assert_relative_eq!(moments.centroid[0], 80.0 / (3.0 * PI), max_relative = 1e-12);
        }
    }

    #[test]
    fn an_inner_circle_is_a_hole_and_an_open_contour_a_fault() {
        let circle = |radius, x| {
            format!(
                r#"<contour><edge type="circle" radius="{radius}"><point x="{x}" y="0"/></edge></contour>"#
            )
        };
        let moments = read(&(circle(0.02, 0.0) + &circle(0.01, 0.003))).unwrap().moments();
        assert_relative_eq!(moments.area, 300.0 * PI, max_relative = 1e-12);
        assert_relative_eq!(moments.centroid[1], 1.0, max_relative = 1e-12);
        assert_eq!(
            read(&format!("<contour>{BASE}</contour>")).unwrap_err().reason,
            "has a contour that does not close"
        );
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn a_mistyped_section_gives_a_reason_or_an_area(text in crate::testing::mistyped(PIERCED)) {
            if let Ok(moments) = read(&text).map(|outline| outline.moments()) {
                prop_assert!(moments.area > 0.0 && moments.polar().is_finite());
            }
        }
    }
}
