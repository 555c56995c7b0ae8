use super::*;

/// Any length serves as a drop that is the same everywhere. This one is 10 µm.
const BED: &str = r#"<loadcase name="bed" theory="euler-bernoulli">
                       <support name="a" at="0" offset-y="10 um"/><support at="end"/>
                     </loadcase>"#;

#[test]
fn each_process_takes_a_drop_as_one_more_share() {
    let splined =
        format!(r#"<part>{STEEL}<segment length="300"><spline size="6x21x25"/></segment></part>"#);
    let plunge = r#"<wheel cutting-stiffness="50 N/um"/><infeed rate="1 mm/min" travel="0.1"/>"#;
    for (element, attributes, inside, value, added) in [
        ("turning", "", r#"<pass radial="90"/>"#, "diameter-error", 0.01),
        ("hobbing", "", r#"<pass radial="90"/>"#, "radius-error", 0.005),
        ("grinding", r#"at="90" work-speed="99 rpm""#, plunge, "diameter-error", 0.01),
        (
            "boring",
            "",
            r#"<spindle/><cutter at="90" radius="20" radial="90"/>"#,
            "axis-offset",
            0.005,
        ),
    ] {
        let with = |wear: &str| {
            check(&format!(
                r#"{splined}{BED}<{element} name="m" theory="euler-bernoulli" {attributes}>{inside}{wear}</{element}>"#
            ))
        };
        let (name, worn) =
            (format!("m.{value}"), with(r#"<wear of="bed.a.deflection" factor="0.5"/>"#));
        let expected = amount(&with(""), &name) + added;
        assert_value(&worn, &name, expected, 1e-9);
        assert_relative_eq!(share(&worn, &name, "wear"), added / expected, max_relative = 1e-6);
    }
}
