//! SARIF 2.1.0, for code scanning.

use std::io;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use crate::Code;
use crate::json::{Diagnostic, File};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
/// All that a URI could read as a scheme, a query or a fragment.
pub(crate) const ESCAPED_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// Writes the files' diagnostics as one run of the given version of Sagitta.
pub fn write(files: &[File], version: &str, mut out: impl io::Write) -> io::Result<()> {
    let results = files
        .iter()
        .flat_map(|file| file.diagnostics.iter().map(|diagnostic| result(&file.path, diagnostic)));
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {
                "name": "Sagitta",
                "semanticVersion": version,
                "rules": Vec::from_iter(Code::ALL.iter().copied().map(rule)),
            }},
            "columnKind": "unicodeCodePoints",
            "results": Vec::from_iter(results),
        }],
    });
    writeln!(out, "{log:#}")
}

fn rule(code: Code) -> Value {
    let explanation = code.explanation();
    json!({
        "id": code.name(),
        "shortDescription": {"text": explanation.split_inclusive(". ").next().map(str::trim_end)},
        "fullDescription": {"text": explanation},
        "help": {"text": explanation, "markdown": explanation},
        "defaultConfiguration": {"level": code.severity().name()},
    })
}

fn result(path: &str, diagnostic: &Diagnostic) -> Value {
    let place = &diagnostic.place;
    let region = json!({
        "startLine": place.line,
        "startColumn": place.column,
        "endLine": place.end_line,
        "endColumn": place.end_column,
    });
    let mut result = json!({
        "ruleId": diagnostic.code,
        "level": diagnostic.severity.name(),
        "message": {"text": without_markup(&diagnostic.full_message())},
        "locations": [location(path, &region)],
    });
    if let Some(origin) = &diagnostic.origin {
        let region = json!({"startLine": origin.line, "startColumn": origin.column});
        result["relatedLocations"] = json!([location(&origin.path, &region)]);
    }
    if let Some(reason) = &diagnostic.waiver {
        result["suppressions"] = json!([{"kind": "inSource", "justification": reason}]);
    }
    result
}

fn location(path: &str, region: &Value) -> Value {
    json!({"physicalLocation": {"artifactLocation": {"uri": uri(path)}, "region": region}})
}

/// Even in a plain message, square brackets make a link and braces a placeholder.
fn without_markup(text: &str) -> String {
    let unlinked = text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]");
    unlinked.replace('{', "{{").replace('}', "}}")
}

fn uri(path: &str) -> String {
    let escaped = |path| utf8_percent_encode(path, ESCAPED_IN_PATHS);
    match path.as_bytes() {
        [b'/', b'/', ..] => format!("file:{}", escaped(path)),
        [b'/', ..] => format!("file://{}", escaped(path)),
        [drive, b':', b'/', ..] => {
            format!("file:///{}:{}", char::from(*drive), escaped(&path[2..]))
        }
        _ => escaped(path).to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_become_uri_references() {
        assert_eq!(uri("parts/Ø30 #2.step"), "parts/%C3%9830%20%232.step");
        assert_eq!(uri("/srv/a.step"), "file:///srv/a.step");
        assert_eq!(uri("C:/cad/a.step"), "file:///C:/cad/a.step");
        assert_eq!(uri("//server/cad/a.step"), "file://server/cad/a.step");
    }

    #[test]
    fn a_name_makes_no_link() {
        assert_eq!(without_markup("[a](b) {0}"), r"\[a\](b) {{0}}");
    }
}
