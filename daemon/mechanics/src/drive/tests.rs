use std::f64::consts::PI;

use approx::assert_relative_eq;

use super::*;

const RPM: f64 = PI / 30.0;
const KILOWATT: f64 = 1e6;
const NEWTON_METRE: f64 = 1e3;
const KILOGRAM_METRE_SQUARED: f64 = 1e3;

fn motor(kilowatts: f64, rpm: f64, torque: f64, inertia: f64) -> Motor {
    Motor {
        power: kilowatts * KILOWATT,
        speed: rpm * RPM,
        starting_torque: torque * NEWTON_METRE,
        inertia: inertia * KILOGRAM_METRE_SQUARED,
    }
}

fn train(efficiency: f64) -> Train {
    Train { efficiency, rotating: Rotating::Factor(1.2) }
}

fn hoist() -> Hoist {
    Hoist {
        mass: 3.2,
        speed: 200.0,
        reeving: 2.0,
        reeving_efficiency: 1.0,
        drum: 260.0,
        brake_factor: 1.5,
        train: train(0.85),
    }
}

fn assert_close(pairs: &[(f64, f64)]) {
    for &(got, expected) in pairs {
        assert_relative_eq!(got, expected, max_relative = 1e-5);
    }
}

#[test]
fn a_hoist_agrees_with_its_closed_forms() {
    let HoistRun { run, rope_pull } = hoist().run(&motor(11.0, 950.0, 125.0, 0.3)).unwrap();
    assert_close(&[
        (run.required_power / KILOWATT, 7.383831),
        (run.ratio, 32.33222),
        (run.static_torque / NEWTON_METRE, 74.22146),
        (run.start_time, 0.7351108),
        (run.brake_torque / NEWTON_METRE, 80.43751),
        // (0.36 + 0.012933·0.85) kg·m² at 99.484 rad/s, against a third of the brake's torque.
        (run.brake_time, 1.376514),
        (rope_pull.starting, 3200.0 * (9.80665 + 0.2720678) / 2.0),
        (rope_pull.braking, 3200.0 * (9.80665 + 0.2 / 1.376514) / 2.0),
    ]);
}

#[test]
fn a_motor_no_stronger_than_its_load_will_not_start() {
    let Err(DriveError::WillNotStart { static_torque }) =
        hoist().run(&motor(11.0, 950.0, 74.0, 0.3))
    else {
        panic!("it started");
    };
    assert_close(&[(static_torque / NEWTON_METRE, 74.22146)]);
}

/// Steps a hoist's train through time as a chain of gear meshes. At each step the torque is handed
/// from shaft to shaft, and the acceleration is found at which none is left over at the load.
fn integrate(
    torque: f64,
    stages: &[(f64, f64, f64)],
    load: (f64, f64),
    (mut speed, end): (f64, f64),
) -> f64 {
    const TICK: f64 = 1e-5;
    let left_over = |mut acceleration: f64| {
        let mut torque = torque;
        for &(ratio, gain, inertia) in stages {
            acceleration /= ratio;
            torque = torque * ratio * gain - inertia * acceleration;
        }
        torque - load.0 - load.1 * acceleration
    };
    let (mut time, direction) = (0.0, (end - speed).signum());
    while (end - speed) * direction > 0.0 {
        speed += TICK * left_over(0.0) / (left_over(0.0) - left_over(1.0));
        time += TICK;
    }
    time
}

#[test]
fn listed_shafts_agree_with_a_step_by_step_integration() {
    let motor = motor(11.0, 950.0, 125.0, 0.3);
    let last_ratio = motor.speed / (200.0 / 65.0) / 4.5;
    let shafts = vec![
        Shaft { inertia: 90.0, ratio: Some(1.0), efficiency: 1.0 },
        Shaft { inertia: 700.0, ratio: Some(4.5), efficiency: 0.94 },
        Shaft { inertia: 9000.0, ratio: None, efficiency: 0.94 * 0.92 },
    ];
    let train = Train { efficiency: 0.94 * 0.92 * 0.97, rotating: Rotating::Shafts(shafts) };
    let run = Hoist { train, ..hoist() }.run(&motor).unwrap().run;

    let stages = [
        (1.0, 1.0, 300.0 + 90.0),
        (4.5, 0.94, 700.0),
        (last_ratio, 0.92, 9000.0),
        (1.0, 0.97, 0.0),
    ];
    let load = (3.2 * 9806.65 * 65.0, 3.2 * 65.0 * 65.0);
    let lifting = integrate(motor.starting_torque, &stages, load, (0.0, motor.speed));
    assert_relative_eq!(run.start_time, lifting, max_relative = 1e-4);

    // Lowering, the power flows from the load, so that each mesh gains what it lost before.
    let reversed = stages.map(|(ratio, efficiency, inertia)| (ratio, 1.0 / efficiency, inertia));
    let lowering = integrate(run.brake_torque, &reversed, load, (-motor.speed, 0.0));
    assert_relative_eq!(run.brake_time, lowering, max_relative = 1e-4);
}

#[test]
fn a_slewing_drive_agrees_with_its_closed_forms() {
    let slewing = Slewing {
        load: 2.0,
        reach: 4000.0,
        masses: vec![(0.9, 1200.0)],
        speed: 2.0 * RPM,
        friction_torque: 600.0 * NEWTON_METRE,
        power_factor: 1.2,
        design_acceleration: 300.0,
        brake_time: None,
        train: train(0.75),
    };
    let slewed = slewing.run(&motor(0.55, 900.0, 9.0, 0.004)).unwrap();
    assert_close(&[
        (slewed.run.ratio, 450.0),
        (slewed.run.start_time, 2.923561),
        (slewed.run.acceleration, 286.554),
        (slewed.run.brake_torque / NEWTON_METRE, 3.130198),
        (slewed.steady_power / KILOWATT, 0.1675516),
        (
            slewed.run.required_power / KILOWATT,
            (600.0 + 1.2 * 33296.0 * 0.3 / 4.0) * 2.0 * RPM / 2e3,
        ),
    ]);
}

fn bridge() -> Travel {
    Travel {
        mass: 9.0,
        speed: 600.0,
        motors: 2.0,
        wheel: Wheel {
            diameter: 250.0,
            journal: 50.0,
            rolling_friction: 0.4,
            bearing_friction: 0.015,
            flange_factor: 1.3,
            adhesion: 0.2,
        },
        lightest: Some(Lightest { mass: 2.0, wheel_load: 9000.0 }),
        braking_margin: 1.2,
        train: train(0.9),
    }
}

#[test]
fn a_travel_drive_agrees_with_its_closed_forms() {
    let travel = bridge().run(&motor(0.55, 900.0, 7.0, 0.02)).unwrap();
    assert_close(&[
        (travel.resistance, 711.3744),
        (travel.run.required_power / KILOWATT, 0.2371248),
        (travel.run.start_time, 1.827711),
        (travel.adhesion_margin.unwrap(), 2.285301),
        (travel.run.brake_time, 0.7525387),
        (travel.run.brake_torque / NEWTON_METRE, 11.44542),
        (travel.loaded.brake_torque / NEWTON_METRE, 11.44542),
    ]);
}

#[test]
fn a_travel_motor_must_also_start_the_full_mass() {
    // The lightest drive asks 1.12 N·m, and a loaded one 2.52.
    assert!(matches!(
        bridge().run(&motor(0.55, 900.0, 2.0, 0.02)),
        Err(DriveError::WillNotStart { .. })
    ));
}

/// 60 m long, carrying 50 kg/m on a belt of 10 kg/m to a head that is `rise` above its tail.
fn belt(rise: f64, slack_tension: f64) -> Conveyor {
    let straight = |rise, kilograms_per_metre: f64, resistance| Leg::Straight {
        run: 60e3,
        rise,
        mass_per_length: kilograms_per_metre * 1e-6,
        resistance,
    };
    Conveyor {
        speed: 1600.0,
        diameter: 500.0,
        wrap: 210_f64.to_radians(),
        drum: Some(BeltDrum { friction: 0.35 }),
        slack_tension,
        route: vec![straight(-rise, 10.0, 0.03), Leg::Turn(1.05), straight(rise, 60.0, 0.035)],
        brake_time: None,
        train: train(0.9),
    }
}

#[test]
fn a_conveyor_agrees_with_a_worked_calculation() {
    let conveyor = belt(8e3, 4000.0).run(&motor(15.0, 1450.0, 140.0, 0.1)).unwrap();
    let (run, slip) = (conveyor.run, conveyor.slip.unwrap());
    assert_close(&[
        (conveyor.tensions[0], 3391.988),   // 4000 + 98.0665·(1.8 − 8)
        (conveyor.tensions[1], 3561.587),   // × 1.05
        (conveyor.tight_tension, 9504.417), // + 588.399·(2.1 + 8)
        (run.required_power / KILOWATT, 9.785630), // 5504.417 N · 1.6 m/s / 0.9
        (run.ratio, 23.72557),              // 151.8436 / 6.4
        (run.static_torque / NEWTON_METRE, 64.44543), // 5504.417 · 0.25 / (23.72557 · 0.9)
        (run.starting_inertia / 1e3, 0.642734), // 0.12 + 4237.169 kg · (1.6 / 151.8436)² / 0.9
        (run.start_time, 1.291716),         // 151.8436 · 0.642734 / 75.55457
        (slip.steady, 1.517941),            // 4000 · 3.606786 / 9504.417
        (slip.starting, 0.977923),          // the tight side gains 4237.169 · 1.238664
        (conveyor.shaft_pull.steady, 13121.83), // 9504.417 and 4000, 30° apart
    ]);
}

#[test]
fn a_downhill_conveyor_drives_its_motor() {
    let conveyor = belt(-8e3, 8000.0).run(&motor(15.0, 1450.0, 140.0, 0.1)).unwrap();
    let pull = (8000.0 + 98.0665 * 9.8) * 1.05 - 588.399 * 5.9 - 8000.0;
    assert_close(&[
        (conveyor.effective_pull, pull),
        (conveyor.run.required_power, -pull * 1600.0 * 0.9),
    ]);
    assert!(conveyor.run.static_torque < 0.0);
}

#[test]
fn a_belt_that_goes_slack_says_what_it_needs() {
    let Err(DriveError::GoesSlack { leg: 0, needed }) =
        belt(8e3, 500.0).run(&motor(15.0, 1450.0, 140.0, 0.1))
    else {
        panic!("it ran");
    };
    assert_close(&[(needed, 98.0665 * 6.2)]);
}
