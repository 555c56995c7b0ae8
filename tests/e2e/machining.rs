//! Machining of parts from CAD. Under `solid`, expected values are CalculiX's, from `tests/cases`.

use std::f64::consts::PI;
use std::fs;

use serde_json::Value;

use crate::support::{Project, repository, value};

/// Checks an analysis of `part`: segments, or the name of a reference part.
fn check(part: &str, analysis: &str) -> Value {
    let material = r#"<material modulus="210 GPa" poisson="0.3"/>"#;
    let project = Project::new();
    let part = if part.starts_with('<') {
        format!("<part>{material}{part}</part>")
    } else {
        let step = repository(&format!("tests/cases/solid/{part}.step"));
        project.write("part.step", fs::read(step).unwrap());
        format!(r#"<part file="part.step">{material}</part>"#)
    };
    project.write("a.sag.xml", format!(r#"<study version="1">{part}{analysis}</study>"#));
    project.run(&["check", "a.sag.xml", "--format", "json"]).exits(0).file()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found / expected - 1.0).abs() < tolerance, "{found} is not {expected}");
}

#[test]
fn splines_are_recognised_in_a_step_file() {
    let hobbing = r#"<hobbing name="h" theory="euler-bernoulli">
                       <pass radial="300"/><pass depth="0.8" radial="200"/><probe name="p" at="130"/>
                     </hobbing>"#;
    let segments = r#"<segment length="80" diameter="25"/><segment length="120"><spline size="6x21x25"/></segment>"#;
    let (read, stated) = (check("splined", hobbing), check(segments, hobbing));
    assert_near(value(&read, "h.p.radius-error"), value(&stated, "h.p.radius-error"), 1e-6);
    assert_near(value(&read, "h.stiffness-loss"), 0.293, 2e-3);
    assert!(read.to_string().contains("the splines at x = 80…200 are read as 6×21×25"));
}

#[test]
fn a_hob_that_has_only_begun_meets_the_blank_and_one_that_skims_meets_the_finished_solid() {
    let at_100 = |ends: &str, passes: &str| {
        let hobbing =
            format!(r#"<hobbing name="h" {ends}>{passes}<probe name="p" at="100"/></hobbing>"#);
        value(&check("splined", &hobbing), "h.p.radius-error")
    };
    assert_near(
        at_100("", r#"<pass radial="1"/><pass depth="0.025" radial="1 kN"/>"#),
        0.05611,
        0.02,
    );
    // A plain Ø25 bar in bending and shear, but for the 20 mm that are cut.
    let bending = |moment: f64, from: f64, to: f64| {
        250.0 * (to.powi(3) - from.powi(3)) / (3.0 * 210e3 * moment)
    };
    let (round, shear) =
        (PI / 64.0 * 25f64.powi(4), 1e3 * 50.0 / (0.886 * 210e3 / 2.6 * PI / 4.0 * 625.0));
    let beam = bending(round, 0.0, 100.0)
        + bending(round, 0.0, 80.0)
        + bending(0.707 * round, 80.0, 100.0)
        + shear;
    assert_near(at_100(r#"from="start" to="end""#, r#"<pass radial="1 kN"/>"#), beam, 0.03);
}

#[test]
fn the_stock_on_a_keyed_shaft_fills_its_keyway_and_cross_hole() {
    let turning = r#"<turning name="t" theory="euler-bernoulli" from="180" to="40">
                       <pass depth="2" radial="500"/><probe name="p" at="170"/>
                     </turning>"#;
    let spliced = [(40, 25), (130, 34), (10, 30), (40, 25)]
        .map(|(length, diameter)| format!(r#"<segment length="{length}" diameter="{diameter}"/>"#));
    let case = r#"<loadcase name="l" theory="euler-bernoulli">
                    <support at="start"/><support at="end"/><force name="p" at="170" y="1000"/>
                  </loadcase>"#;
    let expected = value(&check(&spliced.concat(), case), "l.p.deflection");
    assert_near(value(&check("keyed", turning), "t.p.diameter-error"), expected, 1e-6);
}

#[test]
fn a_crank_has_the_hodograph_of_its_solid() {
    let file = check("crank-two-throw", r#"<grinding name="g" at="239" work-speed="100 rpm"/>"#);
    assert_near(value(&file, "g.part-stiffness-min"), 1e3 / 0.008227, 0.05);
    assert_near(value(&file, "g.part-stiffness-max"), 1e3 / 0.005503, 0.05);
}
