//! The calculation report, for an engineer to read and sign.

use sagitta_text::Lines;
use serde::Serialize;

use super::part::part_rows;
use super::values::{Entry, StationTable, station_tables, whole_values};
use super::verdicts::{Finding, Limit};
use super::{Badge, render};
use crate::figure::Figure;
use crate::svg::{self, Theme};
use crate::{Analysis, Report, Standing, Status, Verdict, rounded};

/// One self-contained page on all the reports, with a place to sign.
pub fn report(reports: &[&Report]) -> String {
    render("report.html", &Page { files: reports.iter().map(|report| File::new(report)).collect() })
}

#[derive(Serialize)]
struct Page<'a> {
    files: Vec<File<'a>>,
}

#[derive(Serialize)]
struct File<'a> {
    path: String,
    status: Badge,
    summary: String,
    provisional: bool,
    limits: Vec<Limit<'a>>,
    findings: Vec<Finding<'a>>,
    part: Vec<(&'static str, String)>,
    analyses: Vec<Section<'a>>,
    /// Figures that belong to no analysis.
    figures: Vec<String>,
    inputs: Vec<(String, Option<&'a str>)>,
    study: Vec<&'a str>,
}

impl<'a> File<'a> {
    fn new(report: &'a Report) -> Self {
        let source = report.source.as_deref().unwrap_or_default();
        let lines = Lines::new(source);
        let is_study =
            report.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xml"));
        let line_count = if is_study { lines.locate(source.trim_end().len()).0 + 1 } else { 0 };
        let mut verdicts: Vec<&Verdict> = report.verdicts.iter().collect();
        verdicts.sort_by_key(|verdict| std::cmp::Reverse(verdict.standing));
        let inputs = report
            .listed_inputs()
            .map(|input| (input.path.display().to_string(), input.hash.as_deref()));
        Self {
            path: report.path.display().to_string(),
            status: report.status().into(),
            summary: summary(report),
            provisional: report.provisional,
            limits: verdicts.into_iter().map(|verdict| Limit::new(verdict, report)).collect(),
            findings: report
                .diagnostics
                .iter()
                .map(|diagnostic| Finding::new(diagnostic, &lines))
                .collect(),
            part: report.part.as_ref().map(|part| part_rows(part, report)).unwrap_or_default(),
            analyses: report
                .analyses
                .iter()
                .map(|analysis| Section::new(analysis, report))
                .collect(),
            figures: figures(report, None),
            inputs: inputs.collect(),
            study: (0..line_count).map(|line| lines.line(line)).collect(),
        }
    }
}

fn summary(report: &Report) -> String {
    let count =
        |standing| report.verdicts.iter().filter(|verdict| verdict.standing == standing).count();
    let all = report.verdicts.len();
    match (report.status(), count(Standing::Broken), count(Standing::TooClose)) {
        (Status::Failed, ..) => {
            "Something could not be read or analysed, so this report is incomplete.".to_owned()
        }
        (_, 0, _) if all == 0 => "No limits are set, so the values are not judged.".to_owned(),
        (_, 0, 0) => format!("Limits that hold: {all} of {all}."),
        (_, 0, close) => format!("Limits that lie within the error estimate: {close} of {all}."),
        (_, broken, _) => format!("Limits that are broken: {broken} of {all}."),
    }
}

fn figures(report: &Report, owner: Option<&Analysis>) -> Vec<String> {
    let owned = |figure: &&Figure| report.analysis_of(&figure.name) == owner;
    report
        .figures
        .iter()
        .filter(owned)
        .map(|figure| svg::render(figure, report, Theme::Light))
        .collect()
}

#[derive(Serialize)]
struct Section<'a> {
    name: &'a str,
    kind: &'static str,
    theory: Option<&'static str>,
    error_estimate: Option<String>,
    assumptions: &'a [String],
    /// Why the values marked with a star are only estimates.
    estimates: Vec<&'a str>,
    figures: Vec<String>,
    values: Vec<Entry<'a>>,
    stations: Vec<StationTable<'a>>,
}

impl<'a> Section<'a> {
    fn new(analysis: &'a Analysis, report: &'a Report) -> Self {
        let reasons =
            report.values_under(&analysis.name).filter_map(|(_, value)| value.estimate.as_deref());
        Self {
            name: &analysis.name,
            kind: analysis.kind,
            theory: analysis.theory,
            error_estimate: analysis.error_estimate.map(|error| rounded(100.0 * error, 2)),
            assumptions: &analysis.assumptions,
            estimates: reasons.collect::<indexmap::IndexSet<_>>().into_iter().collect(),
            figures: figures(report, Some(analysis)),
            values: whole_values(analysis, report),
            stations: station_tables(analysis, report),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sample::shaft;
    use crate::{Code, Diagnostic, Input};

    #[test]
    fn a_report_holds_its_verdicts_theory_and_hashes() {
        let inputs = vec![Input {
            path: "shaft.step".into(),
            hash: Some("0123abcd".into()),
            optional: false,
        }];
        let page = report(&[&Report { inputs, ..shaft("gear") }]);
        for text in [
            "broken: 1 of 2",
            "105 µm",
            "≤ 50 µm",
            "−110%",
            "solid",
            "±2.1%",
            "0123abcd",
            "<svg",
            "Signature",
        ] {
            assert!(page.contains(text), "{text} is not in {page}");
        }
    }

    #[test]
    fn users_text_stays_text() {
        let name = "</title></svg><img src=x>";
        let diagnostic = Diagnostic::new(Code::InvalidValue, sagitta_text::Span::new(0, 1), name)
            .note(name)
            .help(name);
        let source = Some(name.into());
        let hostile = Report {
            path: format!("{name}.xml").into(),
            source,
            diagnostics: vec![diagnostic],
            ..shaft(name)
        };
        let page = report(&[&hostile, &hostile]);
        assert!(!page.contains("<img") && page.contains("&lt;img"));
        assert!(page.contains("this report is incomplete"));
    }
}
