use std::f64::consts::PI;

use sagitta_shape::profile::{Profile, Series, Spline};
use sagitta_shape::{Loop, Outline, Vertex};

use super::turning::{between_centres, pass};
use super::*;
use crate::flexibility::SectionProperties;
use crate::machining::hobbing::*;

const SPLINE: Spline = Spline { teeth: 6, minor: 21.0, major: 25.0, width: 5.0 };

fn percent_lost(spline: Spline) -> f64 {
    100.0 * (1.0 - partly_cut(spline, 0.0).1 / second_moment(spline.major))
}

#[test]
fn splining_costs_the_known_share_of_stiffness() {
    assert!((percent_lost(SPLINE) - 29.3).abs() < 0.05);
    let known =
        [(Series::Light, 10.5, 25.7), (Series::Medium, 16.3, 34.1), (Series::Heavy, 18.3, 36.0)];
    for (series, least, most) in known {
        assert!((series.sizes().map(percent_lost).fold(100.0, f64::min) - least).abs() < 0.05);
        assert!((series.sizes().map(percent_lost).fold(0.0, f64::max) - most).abs() < 0.05);
    }
}

#[test]
fn a_partly_cut_spline_has_the_moments_of_its_outline() {
    let moments = Profile::Spline(Spline { minor: 22.6, ..SPLINE }).outline(0.0).unwrap().moments();
    let (area, moment) = partly_cut(SPLINE, 0.8);
    assert_close(area, moments.area, 1e-12);
    assert_close(moment, moments.i_max(), 1e-9);
}

#[test]
fn recognises_splines_exact_or_faceted_and_nothing_else() {
    for spline in Spline::sizes() {
        let exact = Profile::Spline(spline).outline(4.0).unwrap().rotated(0.3);
        let corners = exact.polygons(0.02).remove(0).into_iter().map(|[y, z]| Vertex::line(y, z));
        for outline in [Outline::new(vec![Loop::new(corners.collect())]), exact] {
            let found = recognise(&outline).unwrap();
            assert_eq!(found.teeth, spline.teeth);
            assert_close(found.minor, spline.minor, 1e-9);
            assert_close(found.major, spline.major, 1e-9);
            assert_close(found.width, spline.width, 1e-9);
        }
    }
    let keyed = Profile::Keyway { diameter: 30.0, width: 8.0, depth: 4.0, count: 2 };
    for other in [keyed, Profile::Hexagon { across_flats: 24.0 }] {
        assert_eq!(recognise(&other.outline(0.0).unwrap()), None);
    }
    assert_eq!(recognise(&Outline::circle(30.0).translated([5.0, 0.0])), None);
}

#[test]
fn a_second_pass_brings_the_peak_toward_the_middle() {
    let cut_to = |stock| {
        let (area, moment) = partly_cut(SPLINE, stock);
        let second_moments = [[moment, 0.0], [0.0, moment]];
        part(&[(200.0, SectionProperties { area, second_moments, ..round(25.0) })])
    };
    let (blank, shallow, finished) = (cut_to(2.0), cut_to(0.8), cut_to(0.0));
    let peak = |passes: Vec<_>| {
        let profile = between_centres(passes.clone()).profile(passes.len() - 1).unwrap();
        profile.into_iter().max_by(|a, b| a.radius_error.total_cmp(&b.radius_error)).unwrap()
    };
    let one = peak(vec![pass(&blank, &finished, [500.0, 0.0, 0.0])]);
    let two = peak(vec![
        pass(&blank, &shallow, [300.0, 0.0, 0.0]),
        pass(&shallow, &finished, [200.0, 0.0, 0.0]),
    ]);
    assert!(one.x < two.x && two.x < 100.0 && two.radius_error < one.radius_error / 2.0);
}

fn perfect() -> Imperfections {
    let centres = [0.0, 200.0].map(|x| CentreHole { x, ..CentreHole::default() });
    Imperfections { radius: 10.5, centres, ..Imperfections::default() }
}

fn assert_range([low, high]: [Deviation; 2], expected: [f64; 2]) {
    let found = [low.total(), high.total()];
    assert!(
        (0..2).all(|i| (found[i] - expected[i]).abs() < 1e-12),
        "{found:?} is not {expected:?}"
    );
}

#[test]
fn offset_centres_move_the_axis_and_leave_the_form() {
    let head = CentreHole { x: 0.0, offset: 0.02, angle: 0.0 };
    let tail = CentreHole { x: 200.0, offset: 0.03, angle: PI / 3.0 };
    let section = Imperfections { centres: [head, tail], ..perfect() }.section(80.0, 0.1);
    // Both blend to 12 µm, 60° apart.
    let offset = 0.012 * 3f64.sqrt();
    assert_close(section.eccentricity, offset, 1e-12);
    assert_range(section.extremes, [0.1 - offset, 0.1 + offset]);
    assert_range(section.form, [0.1; 2]);
}

#[test]
fn runout_taper_and_ovality() {
    assert_range(
        Imperfections { runout: 0.022, ..perfect() }.section(80.0, 0.0).form,
        [-0.022, 0.022],
    );
    assert_range(
        Imperfections { taper: 0.01, ..perfect() }.section(50.0, 0.0).extremes,
        [-0.0075; 2],
    );
    let oval = Imperfections { ovality: 0.008, ..perfect() }.section(50.0, 0.0);
    assert_range(oval.form, [-0.008, 0.0]);
    assert_close(oval.mean.total(), -0.004, 1e-3);
}
