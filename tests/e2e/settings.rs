//! `sagitta.xml` and waivers.

use approx::assert_relative_eq;

use crate::support::{Project, THICK, THIN, bar, codes, deflection, gate, study, value};

fn exports() -> Project {
    Project::with(&[("cad/a.step", &bar(THICK)), ("cad/old/B.STEP", &bar(THIN))])
}

#[test]
fn exports_are_gated_with_no_study() {
    let project = exports();
    project.write("sagitta.xml", gate("0.1 mm"));
    let run = project.check(&["."]).exits(1);
    assert_eq!(run.paths(), ["cad/a.step", "cad/old/B.STEP"]);
    let thin = &run.json()["files"][1];
    assert_relative_eq!(value(thin, "run.gear.deflection"), deflection(THIN), max_relative = 1e-9);
    let origin = serde_json::json!({"path": "sagitta.xml", "line": 11, "column": 5});
    assert_eq!(thin["diagnostics"][0]["origin"], origin);
    assert_eq!(thin["inputs"][1]["path"], "sagitta.xml");
}

#[test]
fn settings_above_the_working_folder_count_and_outdate_the_cache() {
    let project = exports();
    let check = || {
        let mut command = project.command(&["check", "--fast", "B.STEP"]);
        command.current_dir(project.path("cad/old")).output().unwrap().status.code()
    };
    assert_eq!(check(), Some(0));
    project.write("sagitta.xml", gate("0.1 mm").replace("*.step", "cad/old/"));
    assert_eq!(check(), Some(1));
    project.write("cad/sagitta.xml", gate("1 mm"));
    assert_eq!(check(), Some(0));
}

#[test]
fn the_command_line_overrules_the_units_of_the_settings() {
    let project = exports();
    project.write("sagitta.xml", r#"<settings version="1" units="inch"/>"#);
    assert!(project.run(&["check", "--fast", "."]).stdout.contains("15.748 in"));
    assert!(project.run(&["check", "--fast", ".", "--units", "metric"]).stdout.contains("400 mm"));
}

#[test]
fn newer_settings_are_refused() {
    let project = exports();
    project.write("sagitta.xml", r#"<settings version="2"/>"#);
    assert_eq!(codes(&project.check(&["cad/a.step"]).exits(2).file()), ["newer-version"]);
}

fn waived(code: &str) -> String {
    study("a.step")
        .replace("</study>", &format!(r#"<waive code="{code}" reason="A jig"/></study>"#))
}

#[test]
fn a_waived_limit_passes_with_its_reason_shown() {
    let project =
        Project::with(&[("a.sag.xml", &waived("limit-exceeded")), ("a.step", &bar(THIN))]);
    let text = project.run(&["check", ".", "--deny-warnings"]).exits(0).stdout;
    assert!(text.contains("note[limit-exceeded]") && text.contains("waived: A jig"), "{text}");
    project.write("a.step", &bar(THIN)[..900]);
    project.check(&["."]).exits(2);
}

#[test]
fn a_loss_of_stiffness_can_be_waived() {
    let project =
        Project::with(&[("a.sag.xml", &waived("stiffness-lost")), ("a.step", &bar(THICK))]);
    project.write("base.json", project.check(&["."]).exits(0).stdout);
    project.write("a.step", bar(38.0));
    let run = project.check(&[".", "--baseline", "base.json", "--max-stiffness-loss", "5"]);
    assert_eq!(run.exits(0).file()["diagnostics"][0]["waiver"], "A jig");
}
