//! A part that no study uses: its shape, and its stiffness between its ends.

use std::collections::HashSet;

use sagitta_results::Dimension::{Density, Stress};
use sagitta_results::{Code, Diagnostic, Report, Severity};
use sagitta_shape::AxisOverride;
use sagitta_text::Span;
use sagitta_text::xml::escape;

use crate::check::{Check, file_name};
use crate::part::{Part, PartFile, Substance};
use crate::study;

/// The analysis of a file with one body. In one with several, each takes its body's name.
const ANALYSIS: &str = "part";
/// An assembly of more bodies than this is no shaft, and solving them all would take minutes.
const MOST_BODIES: usize = 50;

pub(crate) fn check(check: &Check) -> Result<Report, Diagnostic> {
    let whole = Span::default();
    let file = PartFile::open(check, check.path, None, whole)?;
    let mut report = Report::default();
    report
        .diagnostics
        .extend(file.notes().iter().map(|note| Diagnostic::new(Code::Assumed, whole, note)));
    let count = file.body_names().count();
    let mut taken = HashSet::new();
    for (index, body) in file.body_names().enumerate().take(MOST_BODIES) {
        let mut name = if count == 1 { ANALYSIS.to_owned() } else { body.trim().replace('.', "_") };
        if name.is_empty() || !taken.insert(name.clone()) {
            name = format!("{name}#{}", index + 1);
        }
        match file.part(check, index, &AxisOverride::default(), Substance::ASSUMED, whole) {
            Ok(part) => {
                report.part = (count == 1).then(|| part.summary());
                add_body(check, &part, &name, count > 1, &mut report);
            }
            Err(fault) => report.diagnostics.push(fault),
        }
    }
    if count > MOST_BODIES {
        let message = format!("only the first {MOST_BODIES} of its {count} bodies are checked");
        let note = Diagnostic::new(Code::Assumed, whole, message);
        report.diagnostics.push(note.help("name any other with `body` in a study"));
    }
    Ok(report)
}

fn add_body(check: &Check, part: &Part, name: &str, is_one_of_many: bool, report: &mut Report) {
    let units = check.job.options.units;
    let size =
        format!("Ø{} × {}", units.position(part.survey.diameter), units.position(part.length()));
    if part.survey.is_stubby() {
        let subject = if is_one_of_many {
            format!("body `{}`", part.shape.name())
        } else {
            "the part".to_owned()
        };
        let message = format!(
            "{subject} ({size}) is too stubby for a model along its axis, so it gets no stiffness"
        );
        let stubby = Diagnostic::new(Code::TooStubby, Span::default(), message);
        return report.diagnostics.push(Diagnostic { severity: Severity::Note, ..stubby });
    }
    let [from, to] = part.survey.ends();
    let body = if is_one_of_many {
        format!(" body=\"{}\"", escape(part.shape.name()))
    } else {
        String::new()
    };
    let source = format!(
        r#"<study version="1"><part file="{}"{body}><material name="steel"/></part>
           <loadcase name="{}"><support at="{from}"/><support at="{to}"/><probe name="middle" at="{}"/></loadcase></study>"#,
        escape(file_name(check.path)),
        escape(name),
        from.midpoint(to),
    );
    let mut own = study::evaluate(check, source.into(), None);
    // With no load, only these say anything.
    own.values
        .retain(|value, _| value.contains(".stiffness-") || value.ends_with(".critical-speed"));
    let steel = Substance::ASSUMED.material;
    for analysis in &mut own.analyses {
        analysis.span = Span::default();
        analysis.headlines = own.values.keys().rev().cloned().collect();
        analysis.headlines.sort_by_key(|value| !value.ends_with("-min"));
        for station in &mut analysis.stations {
            (station.span, station.headline) =
                (Span::default(), analysis.headlines.first().cloned());
        }
        let (modulus, density) = (
            units.show(steel.modulus, Stress),
            units.show(steel.density.unwrap_or_default(), Density),
        );
        analysis.assumptions.push(format!("steel of {modulus} and {density}"));
        let (from, to) = (units.position(from), units.position(to));
        analysis
            .assumptions
            .push(format!("rigid pins at x = {from} and {to} of {size}, and a side force midway"));
    }
    let own_findings = own.diagnostics.into_iter().filter(|found| found.code != Code::Assumed);
    report.diagnostics.extend(own_findings.map(|found| Diagnostic {
        span: Span::default(),
        fixes: Vec::new(),
        ..found
    }));
    report.values.extend(own.values);
    report.analyses.extend(own.analyses);
    report.figures.extend(own.figures);
    report.provisional |= own.provisional;
}
