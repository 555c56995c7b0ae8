//! `sagitta report`.

use crate::support::{Project, THICK, THIN, deflection};

#[test]
fn a_page_holds_the_verdict_and_the_hash_of_each_input() {
    let project = Project::shaft(THIN);
    project.run(&["report", ".", "--out", "report.html"]).exits(1);
    let page = project.read("report.html");
    let inputs = project.check(&["a.sag.xml"]).file()["inputs"].take();
    let hashes = Vec::from_iter(
        inputs.as_array().unwrap().iter().filter_map(|input| input["blake3"].as_str()),
    );
    assert_eq!(hashes.len(), 2);
    for text in hashes.into_iter().chain(["broken: 1 of 1", "euler-bernoulli", "<svg"]) {
        assert!(page.contains(text), "{text} is not in {page}");
    }
    assert_eq!(project.run(&["report", "."]).stdout, page);
}

#[test]
fn values_and_curves_come_as_csv() {
    let project = Project::shaft(THICK);
    project.run(&["report", "a.sag.xml", "--out", "values.CSV"]).exits(0);
    let curves = project.run(&["report", "a.sag.xml", "--format", "curves"]).exits(0).stdout;
    for (table, start) in [
        (project.read("values.CSV"), "a.sag.xml,run.gear.deflection,"),
        (curves, "a.sag.xml,run,along y,x,200,mm,deflection along y,"),
    ] {
        let rest = table.lines().find_map(|line| line.strip_prefix(start)).expect(&table);
        let amount: f64 = rest.split(',').next().unwrap().parse().unwrap();
        assert!((amount / deflection(THICK) - 1.0).abs() < 1e-6, "{rest}");
    }
}

#[test]
fn a_plot_is_chosen_by_its_name() {
    let project = Project::shaft(THICK);
    let plot = |name| project.run(&["report", "a.sag.xml", "--format", "svg", "--figure", name]);
    assert!(plot("run.slope-and-moment").exits(0).stdout.contains("run: slope and moment"));
    assert!(plot("slope").exits(2).stderr.contains("run, run.slope-and-moment"));
}

#[test]
fn a_file_that_fails_is_in_the_page_and_on_stderr() {
    let project = Project::shaft(THICK);
    let run = project.run(&["report", "a.sag.xml", "gone.sag.xml"]).exits(2);
    assert!(run.stdout.contains("this report is incomplete") && run.stdout.contains("1 of 1"));
    assert!(run.stderr.contains("gone.sag.xml"));
}

#[test]
fn no_input_is_overwritten() {
    let library = r#"<library version="1"/>"#;
    let user = r#"<study version="1"><library file="motors.xml"/></study>"#;
    let project = Project::with(&[("a.sag.xml", user), ("motors.xml", library)]);
    for (out, content) in [("./motors.xml", library), ("a.sag.xml", user)] {
        project.run(&["report", "a.sag.xml", "--out", out]).exits(2);
        assert_eq!(project.read(out), content);
    }
}
