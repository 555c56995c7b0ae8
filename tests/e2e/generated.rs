//! The files that are generated from the results' model and the language's table.

use sagitta_results::Code;
use sagitta_results::json::Document;
use sagitta_results::sections::Sections;
use sagitta_study::generate::{reference, xsd};
use sagitta_study::table::{LIBRARY, SETTINGS, STUDY};

use crate::support::assert_current;

#[test]
fn the_schemas_of_the_results_are_current() {
    assert_current("schemas/results.schema.json", &Document::schema());
    assert_current("schemas/sections.schema.json", &Sections::schema());
}

#[test]
fn the_schemas_and_the_reference_of_the_language_are_current() {
    assert_current("schemas/study.xsd", &xsd(&STUDY));
    assert_current("schemas/library.xsd", &xsd(&LIBRARY));
    assert_current("schemas/settings.xsd", &xsd(&SETTINGS));
    assert_current("docs/reference.md", &reference(&[&STUDY, &LIBRARY, &SETTINGS]));
}

#[test]
fn the_page_of_codes_is_current() {
    let mut page = "# Diagnostic codes\n\n\
        <!-- Generated from formats/results/src/code.rs by `SAGITTA_REGENERATE=1 cargo test`. -->\n\n\
        `sagitta explain CODE` prints the same text.\n"
        .to_owned();
    let findings = "## Findings\n\nThese are about a result. An error among them gives exit status 1. \
        [`sagitta.xml`](ci.md#sagittaxml) can set their severity, and a study can \
        [waive](ci.md#waivers) them.";
    let failures = "## Failures\n\nSomething could not be read or analysed. These are always errors, \
        give exit status 2, and cannot be waived.";
    for (heading, is_failure) in [(findings, false), (failures, true)] {
        page += &format!("\n{heading}\n\n| Code | Severity | Meaning |\n|---|---|---|\n");
        for code in Code::ALL.iter().filter(|code| code.is_failure() == is_failure) {
            let (name, severity) = (code.name(), code.severity().name());
            page += &format!("| `{name}` | {severity} | {} |\n", code.explanation());
        }
    }
    assert_current("docs/codes.md", &page);
}
