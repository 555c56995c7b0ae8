use approx::assert_relative_eq;
use nalgebra::{Point3, Vector3};
use sagitta_shape::{Segment, Shape};

use super::*;
use crate::deck::{Material, Restraint};

/// A tetrahedron with legs of 6 mm, in gmsh's order of nodes.
const NODES: [[f64; 3]; 10] = [
    [0.0, 0.0, 0.0],
    [6.0, 0.0, 0.0],
    [0.0, 6.0, 0.0],
    [0.0, 0.0, 6.0],
    [3.0, 0.0, 0.0],
    [3.0, 3.0, 0.0],
    [0.0, 3.0, 0.0],
    [0.0, 0.0, 3.0],
    [0.0, 3.0, 3.0],
    [3.0, 0.0, 3.0],
];

fn mesh(nodes: [[f64; 3]; 10]) -> Mesh {
    let rows: String =
        (1..).zip(nodes).map(|(tag, [x, y, z])| format!("{tag} {x} {y} {z}\n")).collect();
    let text = format!(
        "$Nodes\n10\n{rows}$EndNodes\n$Elements\n1\n1 11 2 1 1 1 2 3 4 5 6 7 8 9 10\n$EndElements\n"
    );
    let shape = Shape::from_segments("bar", vec![Segment::round(6.0, 6.0, 0.0)]).unwrap();
    Mesh::read(&text, Source::Segments, &shape).unwrap()
}

fn model(x: f64) -> Model {
    Model {
        planes: vec![x],
        materials: vec![(0.0, Material { modulus: 210e3, poisson: 0.3, density: None })],
        restraints: vec![Restraint { place: 0, freedom: 1, stiffness: Some(100.0), offset: 0.0 }],
        ..Model::default()
    }
}

#[test]
fn a_rigid_motion_is_read_back_at_the_sections_centroid() {
    let (shift, turn) = (Vector3::new(0.1, -0.2, 0.3), Vector3::new(0.01, 0.02, -0.03));
    let moved =
        |point: [f64; 3]| shift + turn.cross(&(Point3::from(point) - Point3::new(3.0, 1.0, 1.0)));
    let rows: String = (1..)
        .zip(NODES.map(moved))
        .map(|(tag, u)| format!("{tag} {} {} {}\n", u.x, u.y, u.z))
        .collect();
    let job = Job::new(&mesh(NODES), &model(3.0)).unwrap();
    let answer = job
        .read(&format!(" displacements (vx,vy,vz) for set SOLID\n\n{rows}11 -0.2 0 0\n"))
        .unwrap();
    assert_relative_eq!(answer.motions[0][..3], shift.as_slice()[..], epsilon = 1e-4);
    assert_relative_eq!(answer.motions[0][3..], turn.as_slice()[..], epsilon = 1e-12);
    assert_eq!(answer.reactions, [20.0]);
    assert!(job.read(&rows).is_err(), "the spring's node is missing");
    assert!(Job::new(&mesh(NODES), &model(7.0)).is_err());
}

#[test]
fn an_element_curved_inside_out_is_straightened() {
    let mut folded = NODES;
    folded[4] = [3.0, 5.0, 5.0];
    assert_relative_eq!(mesh(folded).volume(), 36.0, max_relative = 1e-12);
}
