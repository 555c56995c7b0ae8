use sagitta_results::{Edit, Status};

use crate::testing::{check, check_source};

#[test]
fn the_least_diameter_is_offered_and_every_remedy_clears_the_limit() {
    let report = check(
        r#"<part><material name="steel"/><segment length="400" diameter="30"/></part>
           <loadcase name="run" theory="euler-bernoulli">
             <support name="a" at="start"/><support name="b" at="end"/>
             <force name="gear" at="200" y="1 kN"/><limit of="gear.deflection" max="0.1 mm"/>
           </loadcase>"#,
    );
    let fixes = &report.diagnostics[0].fixes;
    // PL³/(48EI) is 160 µm at Ø30, and falls with the fourth power: 109 at Ø33, 96.8 at Ø34.
    assert_eq!(fixes[0].help, "Ø34 at x = 0…400 brings it to 96.8 µm");
    assert_eq!(fixes.len(), 3);
    for fix in fixes {
        let mended = check_source(&Edit::apply(&fix.edits, report.source.as_deref().unwrap()));
        assert_eq!(mended.status(), Status::Passed, "{}", fix.help);
    }
}

#[test]
fn no_remedy_leaves_a_limit_too_close_to_call() {
    let report = check(
        r#"<part><material name="steel"/><segment length="400" diameter="30"/></part>
           <loadcase name="run" theory="solid">
             <support name="a" at="start"/><support name="b" at="end"/>
             <force name="gear" at="200" y="1 kN"/><limit of="gear.deflection" max="98.6 um"/>
           </loadcase>"#,
    );
    // With shear, Ø34 gives 98.3 µm: under the limit, but by less than the least allowance of 0.5%.
    let fixes = &report.diagnostics[0].fixes;
    assert!(fixes[0].help.starts_with("Ø35"), "{}", fixes[0].help);
    for fix in fixes {
        let mended = check_source(&Edit::apply(&fix.edits, report.source.as_deref().unwrap()));
        assert_eq!(mended.diagnostics, [], "{}", fix.help);
    }
}

#[test]
fn a_remedy_that_breaks_another_limit_is_not_offered() {
    let report = check(
        r#"<part><material name="steel"/><segment length="400" diameter="30"/></part>
           <loadcase name="run" theory="euler-bernoulli">
             <support at="start"/><support at="end"/><force name="gear" at="200" y="1 kN"/>
             <limit of="gear.deflection" max="0.1 mm"/><limit of="gear.stiffness-min" max="7 N/um"/>
           </loadcase>"#,
    );
    assert_eq!(report.status(), Status::Broken);
    assert_eq!(report.diagnostics[0].fixes, []);
}
