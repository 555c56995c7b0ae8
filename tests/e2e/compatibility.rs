//! Files that were stored with a release. They are never edited, and must mean the same for ever.

use approx::assert_relative_eq;

use crate::support::{Project, THICK, bar, codes, deflection, repository, value};

/// A copy of `tests/compatibility/v1`, with the export that its baseline was made from.
fn version_1() -> Project {
    let project = Project::with(&[("bar.step", &bar(THICK))]);
    for entry in std::fs::read_dir(repository("tests/compatibility/v1")).unwrap() {
        let entry = entry.unwrap();
        std::fs::copy(entry.path(), project.root().join(entry.file_name())).unwrap();
    }
    project
}

#[test]
fn a_study_and_its_library_of_version_1_mean_the_same() {
    let file = version_1().check(&["shaft.sag.xml"]).exits(0).file();
    assert_relative_eq!(value(&file, "run.gear.deflection"), deflection(THICK), epsilon = 1e-9);
    // A cantilever of half the length gives twice as much.
    let tip = value(&file, "overhung.tip.deflection-z");
    assert_relative_eq!(tip, 2.0 * deflection(THICK), epsilon = 1e-9);
    assert_eq!(file["limits"].as_array().unwrap().len(), 3);
    assert_eq!(codes(&file), [""; 0]);
}

#[test]
fn settings_of_version_1_mean_the_same() {
    let file = version_1().check(&["bar.step"]).exits(0).file();
    assert_relative_eq!(value(&file, "run.gear.deflection"), deflection(THICK), epsilon = 1e-9);
    assert_eq!(file["limits"][0]["max"], 0.1);
    assert_eq!(file["display_units"], "inch");
}

#[test]
fn a_baseline_of_version_1_still_gates() {
    let project = version_1();
    let gate = || project.check(&[".", "--baseline", "baseline.json", "--max-stiffness-loss", "1"]);
    gate().exits(0);
    project.write("bar.step", bar(38.0));
    let file = gate().exits(1).file();
    let mut changes = file["changes"].as_array().unwrap().iter();
    let change = changes.find(|change| change["of"] == "run.gear.deflection").unwrap();
    assert_relative_eq!(change["was"].as_f64().unwrap(), deflection(THICK), epsilon = 1e-9);
    assert!(codes(&file).contains(&"stiffness-lost"));
}

#[test]
fn each_kind_of_file_is_refused_in_a_newer_version() {
    for name in ["shaft.sag.xml", "shop.library.xml", "sagitta.xml"] {
        let project = version_1();
        project.write(name, project.read(name).replace(r#"version="1""#, r#"version="2""#));
        let run = project.check(&["shaft.sag.xml"]).exits(2);
        assert!(run.stdout.contains("of version 2"), "{name}: {}", run.stdout);
    }
}
