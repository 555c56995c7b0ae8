//! Definitions, references, rename, links and symbols.

use super::*;

/// Two load cases with a `gear` each. `{run}` and `{gear}` stand for the first one's names.
const TWO: &str = r#"<study version="1">
  <loadcase name="{run}">
    <force name="{gear}" at="150"/>
    <limit of="{gear}.deflection" max="1 mm"/>
    <sweep of="max-slope" vary="{gear}.at" from="10" to="20"/>
  </loadcase>
  <loadcase name="other">
    <force name="gear" at="1.5" y="-0.5 * {run}.{gear}.force-y"/>
    <limit of="gear.deflection" max="1 mm"/>
  </loadcase>
  <limit of=" {run}.{gear}.slope" max="1 rad"/>
  <limit of="{run}.max-slope" max="1 rad"/>
</study>"#;

fn two(run: &str, gear: &str) -> String {
    TWO.replace("{run}", run).replace("{gear}", gear)
}

fn rename(marked: &str, name: &str) -> Result<String, String> {
    let mut desk = Desk::new();
    let edit = desk.ask_at(marked, "rename", json!({"newName": name}))?;
    Ok(applied(&marked.replace(CURSOR, ""), edit["changes"][&desk.study].as_array().unwrap()))
}

#[test]
fn a_rename_changes_every_use_and_no_namesake() {
    let text = two("ход", "gear");
    assert_eq!(rename(&text.replacen("gear", "ge‸ar", 1), "a&b"), Ok(two("ход", "a&amp;b")));
    assert_eq!(rename(&text.replace("* ход", "* ‸ход"), "идёт"), Ok(two("идёт", "gear")));
}

#[test]
fn a_rename_that_would_break_the_study_is_refused() {
    assert!(rename(&marked("\"ge‸ar\""), "left").unwrap_err().contains("taken"));
    assert!(rename(&marked("\"ge‸ar\""), "a.b").unwrap_err().contains("dot"));
    assert!(rename(&marked("15‸0"), "a").unwrap_err().contains("only the name"));
}

#[test]
fn a_use_leads_to_its_definition_and_back() {
    let mut desk = Desk::new();
    let text = two("run", "gear").replace("run.gear.force", "run.g‸ear.force");
    let found = desk.ask_at(&text, "definition", json!({})).unwrap();
    assert_eq!(found["range"]["start"], json!({"line": 2, "character": 17}));

    let context = json!({"context": {"includeDeclaration": false}});
    let uses = desk.ask_at(&text, "references", context).unwrap();
    let lines = uses.as_array().unwrap().iter().map(|each| &each["range"]["start"]["line"]);
    assert_eq!(lines.collect::<Vec<_>>(), [3, 4, 7, 10]);
}

#[test]
fn a_path_links_to_its_file() {
    let mut desk = Desk::new();
    let export = uri(&desk.path("shaft.step"));
    let text = STUDY.replace("shaft.step", r"cad\..\sh‸aft.step");
    assert_eq!(desk.ask_at(&text, "definition", json!({})).unwrap()["uri"], export);
    assert_eq!(desk.ask("documentLink", json!({})).unwrap()[0]["target"], export);
}

#[test]
fn symbols_outline_the_study() {
    let mut desk = Desk::new();
    desk.open(STUDY);
    let symbols = desk.ask("documentSymbol", json!({})).unwrap();
    let names = |symbols: &Value| -> Vec<Value> {
        symbols.as_array().unwrap().iter().map(|symbol| symbol["name"].clone()).collect()
    };
    assert_eq!(names(&symbols), ["shaft.step", "run"]);
    assert_eq!(names(&symbols[1]["children"]), ["left", "support", "gear", "gear.deflection"]);
}
