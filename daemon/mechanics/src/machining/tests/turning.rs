use std::f64::consts::{FRAC_PI_2, PI};

use super::*;
use crate::Flexibility;
use crate::beam::{Hold, Support};
use crate::flexibility::SectionProperties;
use crate::machining::force::*;
use crate::machining::traverse::*;

const CUT: Cut = Cut { diameter: 30.0, depth: 1.0, feed: 0.2, speed: 2000.0 };

pub(super) fn pass(ahead: &Flexibility, behind: &Flexibility, forces: [f64; 3]) -> Pass {
    let [radial, tangential, axial] = forces.map(PowerLaw::fixed);
    Pass {
        ahead: ahead.clone(),
        behind: behind.clone(),
        law: Forces { radial, tangential, axial },
        cut: CUT,
    }
}

/// From the tailstock to the headstock, between rigid centres.
pub(super) fn between_centres(passes: Vec<Pass>) -> Traverse<'static> {
    let from = passes[0].ahead.length();
    Traverse {
        from,
        to: 0.0,
        supports: vec![Support::pin(0.0).anchored(), Support::pin(from)],
        travelling_rest: None,
        tool_compliance: 0.0,
        passes,
        radius: &|_| 15.0,
        shoulders: Vec::new(),
        drift: &|_| 0.0,
    }
}

#[test]
fn stock_ahead_of_the_tool_stiffens_the_part() {
    let (blank, finished) = (shaft(&[(400.0, 36.0)]), shaft(&[(400.0, 30.0)]));
    let traverse = between_centres(vec![pass(&blank, &finished, [250.0, 600.0, 0.0])]);
    let compliance = |a: f64| {
        let (b, ahead, behind) = (400.0 - a, second_moment(36.0), second_moment(30.0));
        (a * b).powi(2) * (a * behind + b * ahead) / (3.0 * E * ahead * behind * 16e4)
    };
    let outcome = traverse.at(150.0).unwrap();
    assert_close(outcome.radius_error, 250.0 * compliance(150.0), 1e-10);
    assert_close(outcome.sideways, 600.0 * compliance(150.0), 1e-10);

    let greatest = traverse.profile(0).unwrap().iter().map(|o| o.radius_error).fold(0.0, f64::max);
    let expected = (0..=40_000).map(|i| compliance(f64::from(i) / 100.0)).fold(0.0, f64::max);
    assert_close(greatest, 250.0 * expected, 1e-7);
}

#[test]
fn in_a_chuck_the_feed_force_bends_the_part_toward_the_tool() {
    let bar = shaft(&[(100.0, 30.0)]);
    let passes = vec![pass(&bar, &bar, [200.0, 0.0, 300.0])];
    let traverse =
        Traverse { supports: vec![Support::clamp(0.0).anchored()], ..between_centres(passes) };
    let expected = (200.0 * 1e6 / 3.0 - 300.0 * 15.0 * 1e4 / 2.0) / (E * second_moment(30.0));
    assert_close(traverse.at(100.0).unwrap().radius_error, expected, 1e-10);
}

#[test]
fn a_travelling_rest_shares_the_force_and_the_causes_add_up() {
    let bar = shaft(&[(400.0, 30.0)]);
    let traverse = Traverse {
        travelling_rest: Some(TravellingRest { lag: 0.0, hold: Hold::Elastic(2e4) }),
        tool_compliance: 1e-5,
        drift: &|x| x * 1e-5,
        ..between_centres(vec![pass(&bar, &bar, [250.0, 0.0, 0.0])])
    };
    let (own, outcome) = (48.0 * E * second_moment(30.0) / 64e6, traverse.at(200.0).unwrap());
    assert_close(outcome.radius_error, 250.0 / (own + 2e4) + 250e-5 + 200e-5, 1e-10);
    let causes = traverse.causes(&outcome, Some(0.0..400.0)).unwrap();
    assert_close(causes.travelling_rest / causes.lengths[0], 2e4 / own, 1e-9);
    assert_close(
        causes.lengths[0] + causes.travelling_rest + causes.tool + 200e-5,
        outcome.radius_error,
        1e-10,
    );
}

#[test]
fn a_flat_part_comes_out_oval() {
    let moment = second_moment(30.0);
    let flat = part(&[(
        400.0,
        SectionProperties { second_moments: [[moment, 0.0], [0.0, moment / 2.0]], ..round(30.0) },
    )]);
    let traverse = between_centres(vec![pass(&flat, &flat, [300.0, 400.0, 0.0])]);
    let (stiff, outcome) = (64e6 / (48.0 * E * moment), traverse.at(200.0).unwrap());
    assert_close(outcome.roundness, 500.0 * stiff, 1e-10);
    assert_close(outcome.radius_error, (1.5 * 300.0 + 0.5 * 500.0) * stiff, 1e-10);
    assert_close(
        traverse.causes(&outcome, Some(0.0..400.0)).unwrap().lengths[0],
        outcome.radius_error,
        1e-10,
    );
}

#[test]
fn a_pass_copies_the_error_of_the_one_before() {
    let bar = shaft(&[(400.0, 30.0)]);
    let cut = |depth| {
        let radial = PowerLaw { constant: 500.0, depth: 1.0, ..PowerLaw::default() };
        let law = Forces { radial, ..Forces::default() };
        Pass { law, cut: Cut { depth, ..CUT }, ..pass(&bar, &bar, [0.0; 3]) }
    };
    let gain = 500.0 * 64e6 / (48.0 * E * second_moment(30.0));
    let error = between_centres(vec![cut(2.0), cut(0.3)]).at(200.0).unwrap().radius_error;
    assert_close(error, gain * (0.3 + gain * 2.0), 1e-10);
}

#[test]
fn force_laws() {
    let law = PowerLaw { constant: 2430.0, diameter: 0.0, depth: 0.9, feed: 0.6, speed: -0.3 };
    let cut = Cut { depth: 2.0, ..CUT };
    assert_close(
        law.at(&cut),
        2430.0 * 2f64.powf(0.9) * 0.2f64.powf(0.6) * 120f64.powf(-0.3),
        1e-12,
    );

    let c45 = Kienzle::TABLE[2].1;
    let force = |width: f64, thickness: f64| 2220.0 * width * thickness.powf(0.86);
    assert_close(c45.single_edge(PI / 6.0).at(&cut), force(4.0, 0.1), 1e-12);
    assert_close(c45.drill(FRAC_PI_2).at(&cut), 2.0 * force(2.0, 0.1), 1e-12);

    // Six grooves of 14 mm², and a Ø70 hob at 100 rpm that turns the work at 100/6 rpm.
    let section = 6.0 * 14.0 * 0.2 * (100.0 / 6.0) / (PI * 70.0 * 100.0);
    let thickness = 0.2 / 12.0 * (2.0f64 / 70.0).sqrt();
    let hobbing = c45.hobbing(&Hob { diameter: 70.0, starts: 1.0, gashes: 12.0 }, 14.0, 2.0);
    assert_close(hobbing.at(&cut), force(section / thickness, thickness), 1e-12);
}
