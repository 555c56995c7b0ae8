//! Moving or turning a part in CAD space changes no result, once positions and loads are mapped.

use approx::assert_relative_eq;
use nalgebra::{Isometry3, Matrix3, Point3, Vector3};
use serde_json::Value;

use crate::support::{Project, repository, value};

/// The example's shaft lies along x from the origin, with its keyways toward +y.
const PART: &str = "examples/gearbox/input-shaft.step";

/// A pose that depends on the seed alone.
fn pose(seed: u64) -> Isometry3<f64> {
    let hash = blake3::hash(&seed.to_le_bytes());
    let vector = |from| Vector3::from_fn(|row, _| f64::from(hash.as_bytes()[from + row]) - 127.5);
    Isometry3::new(10.0 * vector(0), vector(3) / 40.0)
}

/// The STEP text with every point and direction in space moved.
fn moved(step: &str, pose: &Isometry3<f64>) -> String {
    let moved_record = |record: &str| {
        let record: String = record.split_whitespace().collect();
        let (head, numbers) = record.strip_suffix("))")?.split_once("('',(")?;
        let numbers = numbers.split(',').map(|number| number.parse().ok());
        let triple: [f64; 3] = numbers.collect::<Option<Vec<_>>>()?.try_into().ok()?;
        let [x, y, z] = match head.rsplit('=').next()? {
            "CARTESIAN_POINT" => (pose * Point3::from(triple)).into(),
            "DIRECTION" => (pose * Vector3::from(triple)).into(),
            _ => return None,
        };
        Some(format!("\n{head}('',({x:.15E},{y:.15E},{z:.15E}))"))
    };
    let records = step.split(';').map(|record| moved_record(record).unwrap_or(record.to_owned()));
    records.collect::<Vec<_>>().join(";")
}

/// The map from CAD space into the frame that a result states.
fn frame(part: &Value) -> (Matrix3<f64>, Point3<f64>) {
    let number = |value: &Value| value.as_f64().unwrap();
    let axes = Matrix3::from_fn(|row, column| number(&part["axes"][row][column]));
    (axes, Point3::from([0, 1, 2].map(|index| number(&part["origin"][index]))))
}

/// The result for the part in a pose, under loads that move with it.
fn result(pose: &Isometry3<f64>) -> Value {
    let step = moved(&std::fs::read_to_string(repository(PART)).unwrap(), pose);
    let project = Project::with(&[("shaft.step", &step)]);
    let (axes, origin) = frame(&project.check(&["shaft.step"]).exits(0).file()["part"]);
    assert_relative_eq!((axes * (pose * Vector3::x())).x.abs(), 1.0, epsilon = 1e-9);
    let [a, b, gear, pulley] =
        [85.0, 230.0, 170.0, 20.0].map(|x| (axes * (pose * Point3::new(x, 0.0, 0.0) - origin)).x);
    let [mesh, belt] = [[300.0, -2400.0, 900.0], [0.0, 500.0, 700.0]].map(|force| {
        let force = axes * (pose * Vector3::from(force));
        format!(r#"x="{:.9}" y="{:.9}" z="{:.9}""#, force.x, force.y, force.z)
    });
    let study = format!(
        r#"<study version="1">
          <part file="shaft.step"><material name="steel"/></part>
          <loadcase name="run" theory="euler-bernoulli">
            <support name="a" at="{a:.9}"/>
            <support name="b" at="{b:.9}" stiffness="200 N/um"/>
            <force name="gear" at="{gear:.9}" {mesh}/>
            <force name="pulley" at="{pulley:.9}" {belt}/>
          </loadcase>
        </study>"#
    );
    project.write("shaft.sag.xml", study);
    project.check(&["shaft.sag.xml"]).exits(0).file()
}

#[test]
fn no_result_depends_on_the_pose() {
    let at_rest = result(&Isometry3::identity());
    for seed in 0..8 {
        let posed = result(&pose(seed));
        for name in [
            "run.gear.deflection",
            "run.gear.moment",
            "run.gear.stiffness-min",
            "run.gear.stiffness-max",
            "run.pulley.slope",
            "run.a.reaction",
            "run.max-deflection",
            "run.critical-speed",
        ] {
            let ratio = value(&posed, name) / value(&at_rest, name);
            assert!((ratio - 1.0).abs() < 1e-5, "seed {seed} scales {name} by {ratio}");
        }
    }
}
