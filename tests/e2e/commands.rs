//! The small commands.

use std::f64::consts::PI;

use approx::assert_relative_eq;

use crate::support::{Project, THICK, bar};

fn with_bar() -> Project {
    Project::with(&[("a.step", &bar(THICK))])
}

#[test]
fn sections_come_in_the_order_asked_for() {
    let run = with_bar().run(&["sections", "a.step", "--at", "300,12.5", "--format", "json"]);
    let body = &run.exits(0).json()["bodies"][0];
    let number = |value: &serde_json::Value| value.as_f64().unwrap();
    assert_eq!((&body["name"], number(&body["axis"][2])), (&"Bar".into(), 1.0));
    assert_relative_eq!(number(&body["volume"]), PI * 400.0 * 400.0, max_relative = 1e-9);
    for (section, x) in [(&body["sections"][0], 300.0), (&body["sections"][1], 12.5)] {
        assert_eq!(section["x"], x);
        assert_relative_eq!(number(&section["area"]), PI * 400.0, max_relative = 1e-9);
        assert_relative_eq!(number(&section["i_min"]), PI * 40_000.0, max_relative = 1e-9);
    }
}

#[test]
fn sections_come_as_text_and_as_csv() {
    let project = Project::with(&[("a.step", &bar(THICK).replace("'Bar'", "'=1+1'"))]);
    let text = project.run(&["sections", "a.step"]).exits(0).stdout;
    assert!(text.contains("1256.6") && text.contains("125664"), "{text}");
    let csv =
        project.run(&["sections", "a.step", "--at", "1in", "--format", "csv"]).exits(0).stdout;
    assert!(csv.lines().nth(1).unwrap().starts_with("'=1+1,25.4,1256.637"), "{csv}");
}

#[test]
fn a_section_off_the_part_or_of_an_unknown_body_is_an_error() {
    let project = with_bar();
    for fault in [["--at", "401"], ["--at", "-1"], ["--at", "NaN"], ["--body", "Baz"]] {
        let run = project.run(&["sections", "a.step", fault[0], fault[1]]).exits(2);
        assert!(run.stdout.is_empty() && run.stderr.contains(fault[1]), "{run:?}");
    }
}

#[test]
fn init_writes_a_study_that_can_be_checked() {
    let project = Project::with(&[("cad/R&D 1.2.step", &bar(THICK))]);
    project.run(&["init", "cad/R&D 1.2.step"]).exits(0);
    assert_eq!(project.check(&["."]).exits(0).paths(), ["cad/R&D 1.2.sag.xml"]);
}

#[test]
fn init_overwrites_nothing() {
    let project = with_bar();
    project.write("a.sag.xml", "mine");
    project.run(&["init", "a.step"]).exits(2);
    assert_eq!(project.read("a.sag.xml"), "mine");
}

#[test]
fn init_writes_nothing_for_a_part_that_cannot_be_read() {
    let project = Project::with(&[("a.step", &bar(THICK)[..900])]);
    project.run(&["init", "a.step"]).exits(2);
    assert!(!project.path("a.sag.xml").exists());
}

#[test]
fn explain_tells_of_a_code_or_of_the_one_that_was_meant() {
    let project = Project::new();
    assert!(project.run(&["explain", "not-held"]).exits(0).stdout.contains("two pins"));
    assert!(project.run(&["explain", "not-helt"]).exits(2).stderr.contains("`not-held`?"));
}

#[test]
fn completions_and_man_pages_know_the_options() {
    let project = Project::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(project.run(&["completions", shell]).exits(0).stdout.contains("deny-warnings"));
    }
    assert!(project.run(&["man"]).exits(0).stdout.contains(".TH sagitta 1"));
    project.run(&["man", "--out", "man"]).exits(0);
    assert!(project.read("man/sagitta-check.1").contains(r"deny\-warnings"));
}
