//! `export`, and `verify` as far as it goes without gmsh and CalculiX.

use approx::assert_relative_eq;

use crate::support::{Project, THICK, THIN, bar, deflection, study};

#[test]
fn each_deck_holds_the_load_at_the_stations_node() {
    let project = Project::shaft(THICK);
    for (to, load) in
        [("calculix", "{}, 2, 1000."), ("apdl", "F,{},FY,1000."), ("nastran", "FORCE* 1 {} 1.")]
    {
        let deck = project.run(&["export", "a.sag.xml", "--to", to]).exits(0).stdout;
        let node = deck.lines().find_map(|line| Some(line.split_once("Station gear: node ")?.1));
        let load = load.replace("{}", node.unwrap());
        assert!(deck.lines().any(|line| line.split_whitespace().eq(load.split(' '))), "{deck}");
    }
}

#[test]
fn the_deflected_shape_is_written_even_if_a_limit_is_broken() {
    let project = Project::shaft(THIN);
    project.run(&["export", "a.sag.xml", "--to", "vtk", "--out", "a.vtk"]).exits(0);
    let text = project.read("a.vtk");
    let deflections = text.split_once("LOOKUP_TABLE default\n").unwrap().1.lines();
    let largest = deflections.map(|line| line.parse().unwrap()).fold(0.0, f64::max);
    assert_relative_eq!(largest, deflection(THIN), max_relative = 1e-6);
}

#[cfg(unix)]
#[test]
fn a_file_name_stays_in_the_comments() {
    let (project, name) = (Project::shaft(THICK), "x\nFINISH$*END STEP.sag.xml");
    project.write(name, study("a.step"));
    for (to, marker) in [("calculix", "**"), ("apdl", "!"), ("nastran", "$")] {
        let commands = |study| {
            let deck = project.run(&["export", study, "--to", to]).exits(0).stdout;
            deck.lines().filter(|line| !line.starts_with(marker)).collect::<String>()
        };
        assert_eq!(commands(name), commands("a.sag.xml"));
    }
}

#[test]
fn nothing_is_written_from_a_faulty_study_or_over_an_input() {
    let project = Project::shaft(THICK);
    project.run(&["export", "a.sag.xml", "--out", "a.step"]).exits(2);
    assert_eq!(project.read("a.step"), bar(THICK));
    project.write("a.step", &bar(THICK)[..900]);
    let run = project.run(&["export", "a.sag.xml", "--out", "a.inp"]).exits(2);
    assert!(run.stderr.contains("a.step") && !project.path("a.inp").exists(), "{run:?}");
}

#[test]
fn verify_says_what_to_install() {
    let project = Project::shaft(THICK);
    let mut command = project.command(&["verify", "a.sag.xml"]);
    command.env("PATH", project.root()).env_remove("SAGITTA_GMSH").env_remove("SAGITTA_CCX");
    let output = command.output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0));
    assert!(message.contains("`sudo apt install gmsh calculix-ccx`"), "{message}");
}

#[cfg(unix)]
#[test]
fn verify_gives_no_verdict_if_a_program_fails_or_writes_nothing() {
    let project = Project::shaft(THICK);
    for (program, complaint) in [("false", "failed"), ("true", "wrote no mesh.msh")] {
        let run =
            project.run(&["verify", "a.sag.xml", "--gmsh", program, "--ccx", program]).exits(2);
        assert!(run.stdout.is_empty() && run.stderr.contains(complaint), "{run:?}");
    }
}
