use std::f64::consts::PI;

use approx::assert_relative_eq;
use proptest::prelude::*;

use super::*;
use crate::{Moments, Vertex};

fn moments(profile: Profile) -> Moments {
    profile.outline(0.0).unwrap().moments()
}

fn polygon(corners: &[[f64; 2]]) -> Loop {
    Loop::new(corners.iter().map(|&[y, z]| Vertex::line(y, z)).collect())
}

fn square(from: f64, to: f64) -> Loop {
    polygon(&[[from, from], [to, from], [to, to], [from, to]])
}

/// The area of a circle beyond a chord.
fn cap(radius: f64, half_chord: f64) -> f64 {
    radius * radius * (half_chord / radius).asin()
        - half_chord * (radius * radius - half_chord * half_chord).sqrt()
}

#[test]
fn straight_profiles_match_their_closed_forms() {
    let flat_bar = moments(Profile::Rectangle { width: 30.0, height: 18.0, radius: 0.0 });
    assert_relative_eq!(flat_bar.i_z, 30.0 * 18f64.powi(3) / 12.0, max_relative = 1e-12);
    let round = moments(Profile::Rectangle { width: 10.0, height: 10.0, radius: 5.0 });
    assert_relative_eq!(round.area, 25.0 * PI, max_relative = 1e-12);
    let hexagon = moments(Profile::Hexagon { across_flats: 10.0 });
    assert_relative_eq!(hexagon.i_y, 5.0 * 3f64.sqrt() / 144.0 * 1e4, max_relative = 1e-12);
    let tube = moments(Profile::Box { width: 60.0, height: 40.0, wall: 3.0, radius: 6.0 });
    assert_relative_eq!(tube.area, 2400.0 - 54.0 * 34.0 - (4.0 - PI) * 27.0, max_relative = 1e-12);
}

#[test]
fn an_ipe_100_matches_the_steel_tables() {
    let beam =
        moments(Profile::I { width: 55.0, height: 100.0, web: 4.1, flange: 5.7, radius: 7.0 });
    assert_relative_eq!(beam.area, 1032.0, max_relative = 1e-3);
    assert_relative_eq!(beam.i_z, 171.0e4, max_relative = 1e-3);
    assert_relative_eq!(beam.i_y, 15.92e4, max_relative = 1e-3);
}

#[test]
fn cuts_face_y_and_take_their_area() {
    let keyed = moments(Profile::Keyway { diameter: 30.0, width: 8.0, depth: 4.0, count: 1 });
    let slot = cap(15.0, 4.0) + 8.0 * (209f64.sqrt() - 11.0);
    assert_relative_eq!(keyed.area, 225.0 * PI - slot, max_relative = 1e-12);
    assert!(keyed.centroid[0] < -0.1 && keyed.centroid[1].abs() < 1e-12);
    let flats = moments(Profile::Flat { diameter: 10.0, depth: 1.0, count: 2 });
    assert_relative_eq!(flats.area, 25.0 * PI - 2.0 * cap(5.0, 3.0), max_relative = 1e-12);
    assert!(flats.i_z < flats.i_y);
}

#[test]
fn splining_costs_the_published_share_of_stiffness() {
    let loss = |spline: Spline| {
        100.0 * (1.0 - moments(Profile::Spline(spline)).i_y / (PI / 64.0 * spline.major.powi(4)))
    };
    assert_relative_eq!(loss(Spline::standard(" 6 × 21 X 25 x 5").unwrap()), 29.3, epsilon = 0.05);
    for (series, least, most) in
        [(Series::Light, 10.5, 25.7), (Series::Medium, 16.3, 34.1), (Series::Heavy, 18.3, 36.0)]
    {
        assert_relative_eq!(series.sizes().map(loss).fold(100.0, f64::min), least, epsilon = 0.05);
        assert_relative_eq!(series.sizes().map(loss).fold(0.0, f64::max), most, epsilon = 0.05);
    }
}

#[test]
fn errors_name_the_impossible_dimension() {
    let keyway = |width, depth| Profile::Keyway { diameter: 30.0, width, depth, count: 2 };
    let fault = |profile: Profile, bore| profile.outline(bore).unwrap_err().dimension().unwrap();
    assert_eq!(fault(keyway(31.0, 4.0), 0.0), "width");
    assert_eq!(fault(keyway(8.0, 0.2), 0.0), "depth");
    assert_eq!(fault(keyway(8.0, 15.5), 0.0), "depth");
    assert_eq!(fault(Profile::Hexagon { across_flats: f64::NAN }, 0.0), "across-flats");
    let message = keyway(8.0, 4.0).outline(22.0).unwrap_err().to_string();
    assert_eq!(
        message,
        "bore is 22 mm, but must be under 22 mm: it would break out of the material"
    );
    assert!(Spline::standard("6x21x26").unwrap_err().to_string().contains("nearest are 6x21x25"));
    assert!(Spline::standard("6x21").is_err() && Spline::standard("6x21x25x6").is_err());
}

#[test]
fn nesting_decides_what_is_a_hole() {
    let outline =
        drawn(&[square(2.0, 8.0), square(0.0, 10.0).reversed(), square(4.0, 5.0)]).unwrap();
    assert_relative_eq!(outline.moments().area, 100.0 - 36.0 + 1.0, max_relative = 1e-12);
}

#[test]
fn crossing_touching_and_empty_loops_are_refused() {
    let bow = polygon(&[[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]]);
    assert_eq!(drawn(&[bow]), Err(ProfileError::Crossing { index: 0, other: 0, at: [2.0, 2.0] }));
    for second in [square(4.0, 6.0), square(0.0, 4.0), Loop::circle([2.0, 2.0], 4.5)] {
        assert!(matches!(
            drawn(&[square(0.0, 4.0), second]),
            Err(ProfileError::Crossing { index: 1, other: 0, .. })
        ));
    }
    let line = polygon(&[[0.0, 0.0], [1.0, 1.0], [2.0, 2.0]]);
    assert_eq!(drawn(&[line]), Err(ProfileError::EmptyLoop { index: 0 }));
    assert!(bulge_of([0.0, 0.0], [4.0, 0.0], 1.9).is_err());
    assert_relative_eq!(bulge_of([0.0, 0.0], [4.0, 0.0], -2.0).unwrap(), -1.0, epsilon = 1e-12);
}

#[test]
fn a_bore_must_fit_the_height_of_a_squat_i_profile() {
    let squat = Profile::I { width: 50.0, height: 14.0, web: 18.0, flange: 1.0, radius: 0.0 };
    assert!(squat.outline(13.0).is_ok() && squat.outline(16.0).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whatever_dimensions_pass_make_a_sound_outline(
        [a, b, c, d, e] in prop::array::uniform5(0.5..20.0f64),
        count in 1..8u32,
        bored in any::<bool>(),
    ) {
        let profiles = [
            Profile::Keyway { diameter: 2.0 * a, width: b, depth: c, count },
            Profile::Flat { diameter: 2.0 * a, depth: b / 2.0, count },
            Profile::Spline(Spline { teeth: count, minor: a, major: b, width: c / 3.0 }),
            Profile::I { width: 3.0 * a, height: 3.0 * b, web: c, flange: d, radius: e / 3.0 },
            Profile::Box { width: 3.0 * a, height: 3.0 * b, wall: c, radius: d },
        ];
        for outline in profiles.iter().filter_map(|profile| profile.outline(if bored { e } else { 0.0 }).ok()) {
            prop_assert_eq!(drawn(&outline.loops), Ok(outline));
        }
    }
}
