//! A small result with a broken limit, for the renderers' tests.

use std::path::Path;

use sagitta_text::Span;

use super::File;
use crate::{Analysis, Code, Diagnostic, Dimension, Report, Standing, Value, Verdict};

/// A name that would break out of its place in any format that did not escape it.
pub(crate) const AWKWARD: &str = "a,b:c%\n::error::\u{1b}[2J<&\"\u{202e}";

pub(crate) fn file() -> File {
    named("shaft.sag.xml", "gear")
}

pub(crate) fn named(path: &str, station: &str) -> File {
    let (span, of) = (Span::new(21, 29), format!("run.{station}.deflection"));
    let message = format!("{station} deflects 105 µm, over its limit of 50 µm");
    let diagnostic = Diagnostic::new(Code::LimitExceeded, span, message)
        .note("49% of it comes from the Ø30 step at x = 170…230")
        .help("Ø38 there brings it to 48 µm");
    let report = Report {
        path: path.into(),
        source: Some("<study>\n  <!-- Ø --><limit/>\n</study>".into()),
        analyses: vec![Analysis {
            name: "run".to_owned(),
            kind: "loadcase",
            theory: Some("solid"),
            error_estimate: Some(0.021),
            assumptions: vec!["supports are rigid".to_owned()],
            headlines: vec!["run.max-moment".to_owned()],
            ..Analysis::default()
        }],
        values: [
            ("run.max-moment".to_owned(), Value::new(250e3, Dimension::Moment)),
            (of.clone(), Value::new(0.105, Dimension::Length)),
        ]
        .into(),
        diagnostics: vec![Diagnostic { of: Some(of.as_str().into()), ..diagnostic }],
        verdicts: vec![Verdict {
            of,
            span,
            amount: 0.105,
            dimension: Dimension::Length,
            min: None,
            max: Some(0.05),
            standing: Standing::Broken,
            basis: None,
        }],
        ..Report::default()
    };
    File::new(&report, Path::new(""))
}
