//! `sagitta.xml` in an editor.

use super::*;
use crate::support::gate;

fn editing_settings(files: &[(&str, &str)]) -> Desk {
    let mut desk = Desk::with(files);
    desk.study = uri(&desk.path("sagitta.xml"));
    desk
}

#[test]
fn unsaved_settings_gate_the_parts_below_them() {
    let mut desk = editing_settings(&[]);
    let part = uri(&desk.path("shaft.step"));
    desk.open(&gate("50 µm"));
    let broken = desk.client.diagnostics_until(&part, |codes| codes == ["limit-exceeded"]);
    assert_in_order(message(&broken), &["67.4 µm", "50 µm"]);
    assert_eq!(broken[0]["relatedInformation"][0]["location"]["uri"], desk.study);

    desk.client.close(&desk.study);
    desk.client.diagnostics_until(&part, |codes| codes.is_empty());
}

#[test]
fn new_settings_above_a_study_are_seen_and_the_editor_overrules_their_units() {
    let mut desk = Desk::new();
    desk.open(&STUDY.replace("100 µm", "0.0508 mm"));
    desk.until(&["limit-exceeded"]);
    desk.project.write("sagitta.xml", r#"<settings version="1" units="inch"/>"#);
    while !message(&desk.until(&["limit-exceeded"])).contains("0.002 in") {}

    let metric = json!({"settings": {"units": "metric"}});
    desk.client.notify("workspace/didChangeConfiguration", metric);
    while !message(&desk.until(&["limit-exceeded"])).contains("50.8 µm") {}
}

#[test]
fn names_are_those_of_one_template() {
    let settings = |span: &str, gear: &str| {
        format!(
            r#"<settings version="1">
  <template name="other"><loadcase name="run"><force name="gear"/></loadcase></template>
  <template name="{span}"><loadcase name="run"><force name="{gear}"/></loadcase></template>
  <files match="*.stl" template="other"><limit of="run.gear.slope"/></files>
  <files match="*.step" template="{span}"><limit of="run.{gear}.slope"/></files>
</settings>"#
        )
    };
    let (mut desk, plain) = (editing_settings(&[]), settings("span", "gear"));
    for (marked, renamed) in [
        (settings("sp‸an", "gear"), settings("new", "gear")),
        (settings("span", "ge‸ar"), settings("span", "new")),
    ] {
        let edit = desk.ask_at(&marked, "rename", json!({"newName": "new"})).unwrap();
        assert_eq!(applied(&plain, edit["changes"][&desk.study].as_array().unwrap()), renamed);
    }

    let items =
        desk.ask_at(&plain.replace("</settings>", "<files template='‸"), "completion", json!({}));
    let labels =
        Vec::from_iter(items.unwrap().as_array().unwrap().iter().map(|it| it["label"].clone()));
    assert_eq!(labels, ["other", "span"]);
}
