use std::f64::consts::PI;

use super::*;
use crate::beam::Support;
use crate::machining::boring::*;
use crate::machining::force::Forces;

fn cutter(x: f64, [radial, tangential, axial]: [f64; 3]) -> Cutter {
    Cutter {
        x,
        radius: 30.0,
        angle: 0.0,
        cuts: [0.0; 2],
        forces: [Forces { radial, tangential, axial }; 2],
    }
}

fn bar(guides: &[Support], cutters: &[Cutter], stroke: f64) -> Boring<'static> {
    Boring {
        bar: shaft(&[(500.0, 40.0)]),
        spindle: Support::clamp(0.0).anchored(),
        guides: guides.iter().map(|&support| Guide { support, stays: true }).collect(),
        cutters: cutters.to_vec(),
        stroke,
        drift: &|_| 0.0,
    }
}

#[test]
fn three_forces_on_an_overhung_bar_at_any_angle() {
    let stiffness = E * second_moment(40.0);
    let out = (-600.0 * 2.7e7 / 3.0 + 450.0 * 30.0 * 9e4 / 2.0) / stiffness;
    let across = 1400.0 * 2.7e7 / 3.0 / stiffness;
    for angle in [0.0, 2.0] {
        let bore = bar(&[], &[Cutter { angle, ..cutter(300.0, [600.0, 1400.0, 450.0]) }], 0.0)
            .bores()
            .unwrap()[0][0];
        assert_close(bore.diameter_error, 2.0 * ((30.0 + out).hypot(across) - 30.0), 1e-10);
        assert_eq!(bore.axis_offset(), 0.0);
    }
}

#[test]
fn opposed_cutters_balance_and_a_displaced_bush_parts_their_axes() {
    let opposed = [0.0, PI].map(|angle| Cutter { angle, ..cutter(300.0, [600.0, 1400.0, 450.0]) });
    assert!(bar(&[], &opposed, 0.0).bores().unwrap()[1][0].diameter_error.abs() < 1e-12);

    let bush = [Support::clamp(500.0).displaced(0.018, 0.024)];
    let bores =
        bar(&bush, &[cutter(100.0, [0.0; 3]), cutter(400.0, [0.0; 3])], 0.0).bores().unwrap();
    let bent = |share: f64| 0.03 * share * share * (3.0 - 2.0 * share);
    assert_close(coaxiality(&bores), 2.0 * (bent(0.8) - bent(0.2)), 1e-10);
}

#[test]
fn the_bush_stays_while_the_bar_feeds_and_the_load_grows() {
    let forces = [300.0, 600.0].map(|radial| Forces { radial, ..Forces::default() });
    let growing = Cutter { cuts: [0.0, 150.0], forces, ..cutter(200.0, [0.0; 3]) };
    let bore = bar(&[Support::clamp(500.0)], &[growing], 150.0).bores().unwrap().remove(0);
    let error = |stroke: f64| {
        let span = 500.0 - stroke;
        -2.0 * (300.0 + 2.0 * stroke) * (200.0 * (span - 200.0) / span).powi(3)
            / (3.0 * E * second_moment(40.0))
    };
    bore.iter().for_each(|moment| assert_close(moment.diameter_error, error(moment.stroke), 1e-9));
    let worst = (0..=15_000).map(|i| error(f64::from(i) / 100.0)).fold(0.0, f64::min);
    assert_close(bore.iter().map(|moment| moment.diameter_error).fold(0.0, f64::min), worst, 1e-7);
}

#[test]
fn a_cutter_loads_the_bar_only_while_it_cuts() {
    let [first, second] = [([0.0, 40.0], 200.0), ([20.0, 40.0], 400.0)]
        .map(|(cuts, x)| Cutter { cuts, ..cutter(x, [100.0, 0.0, 0.0]) });
    let bores = bar(&[], &[first, second], 40.0).bores().unwrap();
    let alone = -2.0 * 100.0 * 8e6 / (3.0 * E * second_moment(40.0));
    assert_close(bores[0][0].diameter_error, alone, 1e-9);
    assert_close(bores[0].last().unwrap().diameter_error, 3.5 * alone, 1e-9);
    assert_eq!(bores[1][0].stroke, 20.0);
}

#[test]
fn the_best_guide_evens_out_two_cutters() {
    let cutters = [200.0, 500.0].map(|x| cutter(x, [500.0, 0.0, 0.0]));
    let boring = bar(&[Support::clamp(250.0)], &cutters, 0.0);
    assert_eq!(boring.room_for(0, 20.0), [[20.0, 180.0], [220.0, 480.0]]);
    let tried = boring.try_guide(0, [220.0, 480.0]);
    let [best, _] = tried.into_iter().min_by(|a, b| a[1].total_cmp(&b[1])).unwrap();
    // The span's a·b/l must equal the overhang: 200·(g − 200)/g = 500 − g.
    assert_close(best, 400.0, 1e-4);
    assert_eq!(
        bar(&[Support::clamp(400.0)], &cutters, 50.0).room_for(0, 20.0),
        [[70.0, 180.0], [270.0, 480.0]]
    );
}
