use std::f64::consts::TAU;

use approx::assert_relative_eq;

use super::*;

const SLIDER_RATE: f64 = 2e-11;
const GUIDE_RATE: f64 = 1e-11;
const CYCLES: f64 = 1e6;

/// 200 × 80 on a stroke of 300, so that 20 kN gives a mean pressure of 1.25 MPa.
fn steady(arm: f64) -> Slideway {
    Slideway {
        length: 200.0,
        width: 80.0,
        slider: WearRate::uniform(SLIDER_RATE),
        guide: WearRate::uniform(GUIDE_RATE),
        grading: None,
        motion: Motion::Crank { radius: 150.0, rod: 700.0, over: true },
        load: Load::Reaction { force: Profile::constant(20e3), arm: Profile::constant(arm) },
        cycles: CYCLES,
        method: Method::NetPressure,
    }
}

fn degrees(rows: &[(f64, f64)]) -> Profile {
    Profile::new(rows.iter().map(|&(phase, value)| (phase.to_radians(), value)).collect()).unwrap()
}

fn blow() -> Profile {
    degrees(&[(120.0, 0.0), (165.0, 120e3), (180.0, 0.0)])
}

fn forging(offset: f64) -> Slideway {
    Slideway {
        load: Load::Working(WorkingForce { force: blow(), offset, pin: -30.0, weight: 2e3 }),
        ..steady(0.0)
    }
}

fn peaks(wear: &Wear) -> [f64; 4] {
    [&wear.slider.lower, &wear.slider.upper, &wear.guide.lower, &wear.guide.upper].map(Profile::max)
}

fn assert_peaks(slideway: &Slideway, expected: [f64; 4]) {
    for (got, expected) in peaks(&slideway.wear()).into_iter().zip(expected) {
        assert_relative_eq!(got, expected, max_relative = 1e-9);
    }
}

#[test]
fn a_centred_force_wears_only_the_lower_faces() {
    assert_peaks(&steady(0.0), [0.015, 0.0, 0.005, 0.0]);
}

#[test]
fn an_arm_past_the_middle_third_wears_the_upper_faces() {
    // p runs from −2.125 to 4.625 MPa, and a place mid-guide is swept by all of it twice.
    let triangle = |peak: f64| peak * peak / (2.0 * 0.03375);
    assert_peaks(&steady(90.0), [0.0555, 0.0255, 2e-5 * triangle(4.625), 2e-5 * triangle(2.125)]);
    assert_eq!(steady(33.0).wear().slider.upper.max(), 0.0);
}

#[test]
fn superposing_wears_the_upper_faces_under_any_couple() {
    let slideway = Slideway { method: Method::Superposed, ..steady(90.0) };
    assert_peaks(&slideway, [0.0555, 0.0405, 0.008375, 0.003375]);
}

#[test]
fn a_short_stroke_peaks_where_the_slider_turns_back() {
    let slideway =
        Slideway { motion: Motion::Crank { radius: 18.5, rod: 700.0, over: true }, ..steady(20.0) };
    // The front 37 mm of the slider sweep that place, at a mean pressure of p(81.5).
    let expected = CYCLES * GUIDE_RATE * 2.0 * 37.0 * (1.25 + 0.0075 * 81.5);
    assert_relative_eq!(slideway.wear().guide.lower.max(), expected, max_relative = 1e-9);
}

#[test]
fn wear_does_not_depend_on_the_grid() {
    let slideway = forging(60.0);
    let (usual, fine) = (slideway.wear(), slideway.wear_on(Grid { phases: 3001, places: 997 }));
    for (usual, fine) in peaks(&usual).into_iter().zip(peaks(&fine)) {
        assert_relative_eq!(usual, fine, max_relative = 1e-3);
    }
    let tilt = |wear: &Wear| wear.seats.iter().map(|seat| seat.tilt.abs()).fold(0.0, f64::max);
    assert_relative_eq!(tilt(&usual), tilt(&fine), max_relative = 2e-3);
}

#[test]
fn a_blow_shorter_than_a_step_is_not_missed() {
    let force = degrees(&[(90.0, 0.0), (90.1, 1e6), (90.2, 0.0)]);
    let motion = Motion::Table(degrees(&[(0.0, 0.0), (180.0, 360.0)]));
    let slideway = Slideway {
        motion,
        load: Load::Reaction { force, arm: Profile::constant(0.0) },
        ..steady(0.0)
    };
    let expected = CYCLES * SLIDER_RATE * 0.5e6 / 16e3 * 0.4;
    assert_relative_eq!(slideway.wear().slider.lower.max(), expected, max_relative = 1e-9);
}

#[test]
fn the_worn_volume_is_archards_total() {
    // Lower less upper is k·∫R·|ds| whatever the couple, here summed from the crank's own geometry.
    let samples = 200_000;
    let work: f64 = (0..samples)
        .map(|index| {
            let phase = TAU * (f64::from(index) + 0.5) / f64::from(samples);
            let tan_beta = (150.0 / 700.0 * phase.sin()).asin().tan();
            let speed = 150.0 * (phase.sin() - phase.cos() * tan_beta);
            (blow().at(phase) * tan_beta + 2e3) * speed.abs() * TAU / f64::from(samples)
        })
        .sum();
    for offset in [0.0, 60.0] {
        let wear = forging(offset).wear();
        for (faces, rate) in [(&wear.slider, SLIDER_RATE), (&wear.guide, GUIDE_RATE)] {
            let volume = 80.0 * (faces.lower.area() - faces.upper.area());
            assert_relative_eq!(volume, CYCLES * rate * work, max_relative = 1e-3);
        }
    }
}

#[test]
fn a_working_force_above_the_pin_presses_the_back_down() {
    let working =
        WorkingForce { force: Profile::constant(30e3), offset: 60.0, pin: 0.0, weight: 20e3 };
    let motion = Motion::Table(degrees(&[(0.0, 50.0), (100.0, 350.0)]));
    let wear = Slideway { motion, load: Load::Working(working), ..steady(0.0) }.wear();
    // The same as 20 kN at an arm of −90.
    assert_relative_eq!(wear.slider.lower.at(-100.0), 0.0555, max_relative = 1e-9);
    assert_relative_eq!(wear.slider.upper.at(100.0), 0.0255, max_relative = 1e-9);
}

#[test]
fn a_crank_that_runs_under_lifts_the_slider() {
    let run = |over| {
        let load =
            Load::Working(WorkingForce { force: blow(), offset: 0.0, pin: 0.0, weight: 0.0 });
        Slideway { motion: Motion::Crank { radius: 150.0, rod: 700.0, over }, load, ..steady(0.0) }
            .wear()
    };
    let (over, under) = (run(true), run(false));
    assert!(over.guide.lower.max() > 0.0);
    assert_relative_eq!(under.guide.upper.max(), over.guide.lower.max());
    assert!(under.guide.lower.max() < 1e-18);
}

#[test]
fn the_rate_may_differ_by_side_and_pressure() {
    let rate =
        WearRate { lower: 1e-11, upper: 3e-11, pressure_exponent: 1.0, reference_pressure: 2.0 };
    let slideway = Slideway { slider: rate, guide: rate, ..steady(90.0) };
    let slider = |k: f64, peak: f64| CYCLES * k * peak.powi(2) / 2.0 * 600.0;
    let guide = |k: f64, peak: f64| CYCLES * k * peak.powi(3) / (3.0 * 0.03375);
    assert_peaks(
        &slideway,
        [slider(1e-11, 4.625), slider(3e-11, 2.125), guide(1e-11, 4.625), guide(3e-11, 2.125)],
    );
}

#[test]
fn the_even_grading_evens_the_wear() {
    let even = forging(60.0).wear().even_grading.unwrap();
    assert_relative_eq!(even.resistance.mean(), 1.0, max_relative = 1e-12);
    // The very ends are never rubbed, and so ask for no resistance at all.
    let grading = Some(even.resistance.map(|_, resistance| resistance.max(1e-6)));
    let graded = Slideway { grading, ..forging(60.0) }.wear();
    for at in [120.0, 250.0, 333.0, 420.0] {
        assert_relative_eq!(graded.guide.lower.at(at), even.depth, max_relative = 1e-9);
    }
}

#[test]
fn a_slider_worn_to_a_wedge_tilts_by_its_angle() {
    let wear = Slideway { guide: WearRate::uniform(0.0), ..steady(90.0) }.wear();
    for seat in &wear.seats {
        assert_relative_eq!(seat.drop, 0.015, max_relative = 1e-4);
        assert_relative_eq!(seat.tilt, (0.0555 + 0.0255) / 200.0, max_relative = 1e-4);
    }
    assert_relative_eq!(wear.slider.regrind_depth(), 0.0555, max_relative = 1e-9);
}

#[test]
fn the_slider_dips_into_the_hollow_of_its_guide() {
    // The guide wears to a trapezium, whose ramps are as long as the slider.
    let wear = steady(0.0).wear();
    let front = wear.stroke(true).last().unwrap();
    assert_relative_eq!(wear.seats[0].drop, 0.015 + 0.0025, max_relative = 1e-9);
    assert_relative_eq!(wear.seats[0].tilt, 0.005 / 200.0, max_relative = 1e-9);
    assert_relative_eq!(front.tilt, -0.005 / 200.0, max_relative = 1e-9);
    assert_relative_eq!(wear.guide.regrind_depth(), 0.005, max_relative = 1e-9);
    assert!(wear.slider.regrind_depth() < 1e-15);
}
