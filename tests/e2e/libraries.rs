//! Library files and gearbox models.

use approx::assert_relative_eq;

use crate::support::{Project, codes, repository, value};

pub(crate) const SHOP: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<library version="1">
  <material name="Vergütet" modulus="200 GPa" poisson="0.3"/>
  <section name="Flat"><rectangle width="30" height="20"/></section>
</library>"#;

pub(crate) const CANTILEVER: &str = r#"<study version="1">
  <library file="..\shop.xml"/>
  <part><material name="Vergütet"/><segment length="300"><section name="Flat"/></segment></part>
  <loadcase name="run" theory="euler-bernoulli">
    <support at="start" type="clamp"/><force name="tip" at="end" y="100 N"/>
    <limit of="tip.deflection" max="0.3 mm"/>
  </loadcase>
</study>"#;

/// PL³/3EI, for a bar of this height.
fn deflection(height: f64) -> f64 {
    100.0 * 300_f64.powi(3) / (3.0 * 200e3 * 30.0 * height.powi(3) / 12.0)
}

#[test]
fn no_output_replaces_a_library() {
    let project = Project::with(&[("a/a.sag.xml", CANTILEVER), ("shop.xml", SHOP)]);
    for command in ["export", "report"] {
        let run = project.run(&[command, "a/a.sag.xml", "--out", "shop.xml"]).exits(2);
        assert!(run.stderr.contains("a name of its own"), "{run:?}");
        assert_eq!(project.read("shop.xml"), SHOP);
    }
}

#[test]
fn a_result_follows_its_library_and_goes_with_it() {
    let project = Project::with(&[("a/a.sag.xml", CANTILEVER)]);
    for (height, status) in [(20.0, 0), (10.0, 1)] {
        project.write("shop.xml", SHOP.replace("\"20\"", &format!("\"{height}\"")));
        let file = project.check(&["a"]).exits(status).file();
        assert_relative_eq!(
            value(&file, "run.tip.deflection"),
            deflection(height),
            max_relative = 1e-9
        );
    }
    project.write("shop.xml", &SHOP[..SHOP.len() - 5]);
    let file = project.check(&["a"]).exits(2).file();
    assert_eq!(codes(&file), ["xml-syntax"]);
    assert!(file["values"]["run.tip.deflection"].is_null());
}

#[test]
fn a_library_says_the_same_however_it_was_saved_or_typed() {
    let project = Project::with(&[("a/a.sag.xml", CANTILEVER)]);
    let utf16 = format!("\u{feff}{}", SHOP.replace("UTF-8", "UTF-16").replace('\n', "\r\n"));
    let typed = SHOP.replace("200 GPa", "200\u{a0}000 N/mm²").replace("\"20\"", "\" 2,0 cm\"");
    for saved in [
        utf16.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        SHOP.replace("UTF-8", "windows-1252").chars().map(|letter| letter as u8).collect(),
        typed.replace("rectangle", "RECTANGLE").replace("Flat", "flat ").into_bytes(),
    ] {
        project.write("shop.xml", saved);
        let file = project.check(&["a"]).exits(0).file();
        assert_relative_eq!(
            value(&file, "run.tip.deflection"),
            deflection(20.0),
            max_relative = 1e-9
        );
    }
}

#[test]
fn a_study_from_a_gearbox_model_carries_its_loads() {
    let model = std::fs::read_to_string(repository("examples/gearbox/countershaft.rexs")).unwrap();
    let project = Project::with(&[("Box.REXS", &model)]);
    project.run(&["init", "Box.REXS"]).exits(0);
    assert!(project.read("Box.sag.xml").contains("GEAR MESH FORCES ARE MISSING"));
    let file = project.check(&["Box.sag.xml"]).exits(0).file();
    let reaction = 1200.0 * (215.0 - 180.0) / (180.0 - 20.0);
    assert_relative_eq!(
        value(&file, "case-1.fixed-bearing.reaction-y"),
        reaction,
        max_relative = 1e-9
    );
}
