use std::f64::consts::{PI, TAU};

use approx::assert_relative_eq;
use nalgebra::{Rotation2, Vector2};
use proptest::prelude::*;
use sagitta_shape::profile::{Profile, Spline};
use sagitta_shape::{Loop, Outline, Vertex};

use super::*;

const POISSON: f64 = 0.3;

fn polygon(corners: impl IntoIterator<Item = [f64; 2]>) -> Loop {
    Loop::new(corners.into_iter().map(|[y, z]| Vertex::line(y, z)).collect())
}

fn rectangle(height: f64, width: f64) -> Outline {
    Profile::Rectangle { width, height, radius: 0.0 }.outline(0.0).unwrap()
}

fn ellipse(a: f64, b: f64) -> Loop {
    polygon((0..2000).map(|i| (f64::from(i) * TAU / 2000.0).sin_cos()).map(|(z, y)| [a * y, b * z]))
}

/// κ along y and along z.
fn factors(outline: &Outline, poisson: f64) -> Vector2<f64> {
    let flexibility = Constants::solve(outline).unwrap().shear_flexibility(poisson);
    flexibility.diagonal().map(|entry| 1.0 / (entry * outline.moments().area))
}

/// Saint-Venant's series.
fn rectangle_torsion(long: f64, short: f64) -> f64 {
    let terms = (1..99)
        .step_by(2)
        .map(f64::from)
        .map(|n| (n * PI * long / (2.0 * short)).tanh() / n.powi(5));
    long * short.powi(3) / 3.0 * (1.0 - 192.0 / PI.powi(5) * short / long * terms.sum::<f64>())
}

#[test]
fn rectangles_match_the_series_and_cowper() {
    for width in [10.0, 17.0, 40.0, 300.0] {
        let outline = rectangle(10.0, width);
        let torsion = Constants::solve(&outline).unwrap().torsion;
        assert_relative_eq!(torsion, rectangle_torsion(width, 10.0), max_relative = 1e-3);
        let cowper = 10.0 * (1.0 + POISSON) / (12.0 + 11.0 * POISSON);
        assert_relative_eq!(
            factors(&outline, POISSON),
            Vector2::repeat(cowper),
            max_relative = 1e-6
        );
    }
}

#[test]
fn an_ellipse_matches_its_closed_forms() {
    let (a, b) = (20.0f64, 9.0f64);
    let outline = Outline::new(vec![ellipse(a, b)]);
    let torsion = PI * (a * b).powi(3) / (a * a + b * b);
    assert_relative_eq!(Constants::solve(&outline).unwrap().torsion, torsion, max_relative = 1e-3);
    let cowper = |a: f64, b: f64| {
        let below = (40.0 + 37.0 * POISSON) * a.powi(4)
            + (16.0 + 10.0 * POISSON) * (a * b).powi(2)
            + POISSON * b.powi(4);
        12.0 * (1.0 + POISSON) * a * a * (3.0 * a * a + b * b) / below
    };
    assert_relative_eq!(
        factors(&outline, POISSON),
        Vector2::new(cowper(a, b), cowper(b, a)),
        max_relative = 1e-3
    );
}

#[test]
fn a_tube_is_the_same_by_formula_estimate_and_elements() {
    let (exact, m2) = (Outline::tube(40.0, 24.0), 0.36f64);
    let square = (1.0 + m2).powi(2);
    let cowper = 6.0 * (1.0 + POISSON) * square
        / ((7.0 + 6.0 * POISSON) * square + (20.0 + 12.0 * POISSON) * m2);
    assert_relative_eq!(factors(&exact, POISSON), Vector2::repeat(cowper), max_relative = 1e-12);
    let estimate = Constants::estimate(&exact).unwrap();
    assert_relative_eq!(estimate.torsion, exact.moments().polar(), max_relative = 1e-12);
    assert_relative_eq!(
        estimate.shear,
        Constants::solve(&exact).unwrap().shear,
        max_relative = 1e-12
    );

    let nearly = Outline::new(vec![
        Loop::circle([0.0; 2], 40.0),
        Loop::circle([0.01, 0.0], 24.0).reversed(),
    ]);
    assert_eq!(nearly.as_tube(), None);
    assert_relative_eq!(factors(&nearly, POISSON), Vector2::repeat(cowper), max_relative = 1e-3);
    assert_relative_eq!(
        Constants::solve(&nearly).unwrap().torsion,
        exact.moments().polar(),
        max_relative = 1e-3
    );
}

#[test]
fn a_half_disc_has_its_shear_centre_off_the_centroid() {
    let half =
        Outline::new(vec![Loop::new(vec![Vertex::arc(0.0, -10.0, 1.0), Vertex::line(0.0, 10.0)])]);
    let constants = Constants::solve(&half.translated([0.0, 3.0])).unwrap();
    assert_relative_eq!(constants.torsion, (PI / 2.0 - 4.0 / PI) * 1e4, max_relative = 1e-3);
    assert_relative_eq!(
        constants.shear_centre,
        Vector2::new(80.0 / (5.0 * PI), 3.0),
        epsilon = 5e-3
    );
    assert_relative_eq!(
        factors(&half, POISSON).x,
        (1.0 + POISSON) / (1.305 + 1.273 * POISSON),
        max_relative = 2e-3
    );
}

/// Weber's closed form for a round groove whose centre lies on the shaft's surface.
#[test]
fn a_grooved_shaft_matches_weber() {
    let (radius, groove) = (10.0f64, 3.0f64);
    let angle = (groove / (2.0 * radius)).acos();
    let (y, z) = (groove * angle.cos(), groove * angle.sin());
    let ring = vec![Vertex::arc(y, -z, angle.tan()), Vertex::arc(y, z, -(angle / 2.0).tan())];
    let (ratio, sin) = (groove / radius, |n: f64| (n * angle).sin());
    let shape = (sin(4.0) + 8.0 * sin(2.0) + 12.0 * angle) / 24.0
        - ratio.powi(2) / 2.0 * (sin(2.0) + 2.0 * angle)
        + 4.0 / 3.0 * ratio.powi(3) * sin(1.0)
        - ratio.powi(4) / 4.0 * angle;
    let torsion = Constants::solve(&Outline::new(vec![Loop::new(ring)])).unwrap().torsion;
    assert_relative_eq!(torsion, 2.0 * shape * radius.powi(4), max_relative = 1e-3);
}

#[test]
fn separate_regions_add_their_stiffness() {
    let (large, small) = (rectangle(20.0, 10.0), rectangle(10.0, 10.0).translated([0.0, 30.0]));
    let both = Outline::new([large.loops, small.loops].concat());
    let constants = Constants::solve(&both).unwrap();
    let torsion = rectangle_torsion(20.0, 10.0) + rectangle_torsion(10.0, 10.0);
    assert_relative_eq!(constants.torsion, torsion, max_relative = 1e-3);
    assert_relative_eq!(factors(&both, 0.0), Vector2::repeat(5.0 / 6.0), max_relative = 1e-9);
    assert_relative_eq!(constants.shear_centre, Vector2::new(0.0, 10.0), epsilon = 1e-9);
}

#[test]
fn a_wide_flat_h_stays_flexible_in_shear() {
    let profile = Profile::I { width: 10.0, height: 100.0, web: 2.0, flange: 5.0, radius: 0.0 };
    assert!(
        factors(&profile.outline(0.0).unwrap(), POISSON)
            .iter()
            .all(|factor| (0.0..1.0).contains(factor))
    );
}

#[test]
fn bad_outlines_are_errors() {
    assert_eq!(Constants::solve(&Outline::default()), Err(SectionError::Empty));
    assert_eq!(
        Constants::estimate(&rectangle(1.0, 1.0).rotated(f64::NAN)),
        Err(SectionError::Empty)
    );
    let overlap = [rectangle(10.0, 10.0).loops, rectangle(10.0, 10.0).translated([3.0, 3.0]).loops];
    assert_eq!(Constants::solve(&Outline::new(overlap.concat())), Err(SectionError::Tangled));
}

#[test]
fn the_estimate_is_close_on_compact_sections() {
    let spline = Profile::Spline(Spline::standard("6x21x25").unwrap());
    let keyway = Profile::Keyway { diameter: 30.0, width: 8.0, depth: 4.0, count: 1 };
    for outline in
        [rectangle(10.0, 30.0), spline.outline(0.0).unwrap(), keyway.outline(0.0).unwrap()]
    {
        let (estimate, solved) =
            (Constants::estimate(&outline).unwrap(), Constants::solve(&outline).unwrap());
        assert_relative_eq!(estimate.torsion, solved.torsion, max_relative = 0.15);
        assert_relative_eq!(
            estimate.shear.diagonal(),
            solved.shear.diagonal(),
            max_relative = 0.15
        );
    }
}

#[test]
fn the_cache_tells_sections_apart() {
    let cache = Cache::default();
    for outline in [rectangle(10.0, 20.0), rectangle(10.0, 20.001), rectangle(10.0, 20.0)] {
        assert_eq!(cache.solve(&outline), Constants::solve(&outline));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(3),
        failure_persistence: None,
        ..ProptestConfig::with_cases(12)
    })]

    #[test]
    fn constants_turn_and_move_with_the_section(
        radii in prop::collection::vec(4.0..20.0f64, 5..14),
        angle in 0.0..TAU,
        shift in -500.0..500.0f64,
    ) {
        let step = TAU / radii.len() as f64;
        let corner = |(i, radius): (usize, &f64)| (Rotation2::new(i as f64 * step) * Vector2::x() * *radius).into();
        let outline = Outline::new(vec![polygon(radii.iter().enumerate().map(corner))]);
        let here = Constants::solve(&outline).unwrap();
        let there = Constants::solve(&outline.rotated(angle).translated([shift, 0.0])).unwrap();
        let turn = Rotation2::new(angle);
        assert_relative_eq!(there.torsion, here.torsion, max_relative = 3e-3);
        assert_relative_eq!(there.shear_centre, turn * here.shear_centre + Vector2::x() * shift, epsilon = 0.02);
        let turned = turn * here.shear_flexibility(POISSON) * turn.inverse();
        assert_relative_eq!(there.shear_flexibility(POISSON), turned, epsilon = 3e-3 * turned.norm());
    }
}
