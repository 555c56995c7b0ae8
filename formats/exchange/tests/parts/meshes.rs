//! STL files, sound and unsound.

use std::f64::consts::PI;

use approx::assert_relative_eq;
use nalgebra::{Isometry3, Point3, Vector3};
use proptest::prelude::*;
use sagitta_exchange::{ReadOptions, read_bodies};
use sagitta_shape::{AxisOverride, Shape};

use crate::triangles::{Triangle, ascii, binary, faceting, flipped, turned};
use crate::writer::{STEPPED, STEPPED_VOLUME};
use crate::{area, assert_refused, seeded, shape};

fn void() -> Vec<Triangle> {
    turned(&[(60.0, 0.0), (60.0, 4.0), (80.0, 4.0), (80.0, 0.0)])
}

#[test]
fn binary_and_ascii_give_a_turned_shaft() {
    let triangles = turned(&STEPPED);
    for bytes in [binary(&triangles), ascii(&triangles).into_bytes()] {
        let shaft = shape("a.stl", bytes);
        assert_relative_eq!(shaft.volume(), STEPPED_VOLUME * faceting(), max_relative = 1e-6);
        assert_relative_eq!(area(&shaft, 20.0), PI * 100.0 * faceting(), max_relative = 1e-6);
        assert!(shaft.stretches().iter().all(|stretch| stretch.turned && stretch.prismatic));
    }
}

#[test]
fn a_disc_is_turned_about_its_short_direction() {
    let disc = shape("a.stl", binary(&turned(&[(0.0, 0.0), (0.0, 30.0), (8.0, 30.0), (8.0, 0.0)])));
    assert_relative_eq!(disc.frame().x, Vector3::z(), epsilon = 1e-6);
}

#[test]
fn mm_is_assumed_aloud_unless_a_unit_is_given() {
    let read = |unit| read_bodies("a.stl", &binary(&turned(&STEPPED)), &ReadOptions { unit });
    assert_eq!(read(None).unwrap().notes, ["STL has no unit, so mm is assumed"]);
    let inches = read(Some(25.4)).unwrap();
    let shaft = Shape::new(&inches.bodies[0], &AxisOverride::default()).unwrap();
    assert_relative_eq!(shaft.length(), 2540.0, max_relative = 1e-6);
    assert!(inches.notes.is_empty());
}

#[test]
fn a_hole_is_an_error_at_its_x() {
    let mut triangles = turned(&STEPPED);
    let on_thick_wall = |[a, b, c]: &Triangle| a[2] + b[2] + c[2] == 180.0 && a[0] > 14.0;
    triangles.retain(|triangle| !on_thick_wall(triangle));
    assert_refused("a.stl", binary(&triangles), "a hole at x = 40.000…100.000 mm");
}

#[test]
fn a_lost_triangle_of_a_flat_face_does_not_matter() {
    let shaft = shape("a.stl", binary(&turned(&STEPPED)[1..]));
    assert_relative_eq!(shaft.volume(), STEPPED_VOLUME * faceting(), max_relative = 1e-6);
}

#[test]
fn an_inward_shell_is_a_void_and_an_outward_one_an_error() {
    let hollow = [turned(&STEPPED), void().into_iter().map(flipped).collect()].concat();
    let shaft = shape("a.stl", binary(&hollow));
    assert_relative_eq!(area(&shaft, 70.0), PI * 209.0 * faceting(), max_relative = 1e-6);
    assert_refused("a.stl", binary(&[turned(&STEPPED), void()].concat()), "through itself");
}

#[test]
fn no_triangle_beyond_the_count_is_lost_and_padding_is_harmless() {
    let solid = binary(&turned(&STEPPED));
    let uncounted = binary(&void().into_iter().map(flipped).collect::<Vec<_>>()).split_off(84);
    assert_refused("a.stl", [&solid[..], &uncounted].concat(), "triangles, but holds");
    for trailer in [&[0; 100][..], b"endsolid"] {
        let shaft = shape("a.stl", [&solid[..], trailer].concat());
        assert_relative_eq!(shaft.volume(), STEPPED_VOLUME * faceting(), max_relative = 1e-6);
    }
}

#[test]
fn solids_that_touch_are_one_and_those_apart_an_error() {
    let bar =
        |from: f64| turned(&[(from, 0.0), (from, 5.0), (from + 50.0, 5.0), (from + 50.0, 0.0)]);
    let joined = shape("a.stl", binary(&[bar(0.0), bar(50.0)].concat()));
    assert_relative_eq!(joined.volume(), PI * 2500.0 * faceting(), max_relative = 1e-6);
    assert_refused("a.stl", binary(&[bar(0.0), bar(60.0)].concat()), "no material at x = 55");
}

#[test]
fn a_coordinate_that_is_no_number_is_refused() {
    let mut triangles = turned(&STEPPED);
    triangles[4][1][2] = f64::NAN;
    assert_refused("a.stl", binary(&triangles), "triangle 5");
    assert_refused("a.stl", ascii(&triangles), "expected a coordinate");
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn pose_order_flips_and_doubles_change_no_section(
        shift in prop::array::uniform3(-200.0..200.0),
        turn in prop::array::uniform3(-2.0..2.0),
        triangles in Just(turned(&STEPPED)).prop_shuffle(),
        [flips, doubles] in prop::array::uniform2(0..=turned(&STEPPED).len()),
    ) {
        let pose = Isometry3::new(shift.into(), turn.into());
        let posed = |corners: &Triangle| corners.map(|corner| (pose * Point3::from(corner)).into());
        let mut triangles: Vec<Triangle> = triangles.iter().map(posed).collect();
        triangles.extend_from_within(..doubles);
        triangles[..flips].iter_mut().for_each(|triangle| *triangle = flipped(*triangle));
        let shaft = shape("a.stl", binary(&triangles));
        prop_assert!(shaft.frame().x.cross(&(pose * Vector3::z())).norm() < 1e-5);
        for (z, radius) in [(20.0, 10.0), (70.0, 15.0)] {
            let x = shaft.frame().local(&(pose * Point3::new(0.0, 0.0, z))).x;
            let expected = PI * radius * radius * faceting();
            assert_relative_eq!(area(&shaft, x), expected, max_relative = 1e-5);
        }
    }
}
