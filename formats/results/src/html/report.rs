//! The calculation report, for an engineer to read and sign.

use sagitta_text::Lines;
use serde::Serialize;

use super::values::{Entry, StationTable, station_tables, whole_values};
use super::{Badge, margin_text, render};
use crate::figure::Figure;
use crate::svg::{self, Theme};
use crate::{Analysis, Diagnostic, Dimension, Part, Report, Standing, Status, Verdict, rounded};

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

fn part_rows(part: &Part, report: &Report) -> Vec<(&'static str, String)> {
    let unit = report.units.unit_for(part.length.max(1.0), Dimension::Length);
    let size = |length: f64| format!("{} {}", rounded(length / unit.size, 5), unit.symbol);
    let triple =
        |vector: [f64; 3]| vector.map(|part| rounded((part * 1e4).round() / 1e4, 7)).join(", ");
    let mut rows = vec![
        ("Length", size(part.length)),
        ("Greatest diameter", size(part.diameter)),
        ("Volume", report.units.show(part.volume, Dimension::Volume)),
    ];
    rows.extend(part.materials.iter().map(|material| {
        let figures = [
            ("modulus", Some(material.modulus), Dimension::Stress),
            ("Poisson's ratio", Some(material.poisson), Dimension::Ratio),
            ("density", material.density, Dimension::Density),
            ("yield", material.yield_strength, Dimension::Stress),
        ];
        let known = figures.into_iter().filter_map(|(name, amount, dimension)| {
            Some(format!("{name} {}", report.units.show(amount?, dimension)))
        });
        ("Material", Vec::from_iter(known).join(", "))
    }));
    if let Some(file) = &part.file {
        rows.insert(0, ("Body", format!("{} in {}", part.name, file.display())));
        let (origin, [x, y, _]) = (triple(part.origin), part.axes.map(triple));
        rows.push((
            "Axes in CAD space",
            format!("x along ({x}), y along ({y}), from ({origin}) mm"),
        ));
    }
    rows
}

#[derive(Serialize)]
struct Limit<'a> {
    of: &'a str,
    value: String,
    uncertainty: Option<String>,
    estimate: bool,
    allowed: String,
    basis: Option<&'a str>,
    margin: Option<String>,
    verdict: Badge,
}

impl<'a> Limit<'a> {
    fn new(verdict: &'a Verdict, report: &Report) -> Self {
        let show = |amount| report.units.show(amount, verdict.dimension);
        let nearest = verdict.nearest_bound().map_or(verdict.amount, |(bound, _)| bound);
        let [value, near] = report.units.show_apart([verdict.amount, nearest], verdict.dimension);
        let bound = |bound: f64| if bound == nearest { near.clone() } else { show(bound) };
        let unit =
            report.units.unit_for(verdict.amount.abs().max(nearest.abs()), verdict.dimension);
        let roughly = |doubt: f64| format!("{} {}", rounded(doubt / unit.size, 2), unit.symbol);
        let judged = report.values.get(&verdict.of);
        Self {
            of: &verdict.of,
            value,
            uncertainty: judged.and_then(|value| value.uncertainty).map(roughly),
            estimate: judged.is_some_and(|value| value.estimate.is_some()),
            allowed: match (verdict.min.map(bound), verdict.max.map(bound)) {
                (Some(min), Some(max)) => format!("{min} to {max}"),
                (Some(min), None) => format!("≥ {min}"),
                (None, max) => max.map(|max| format!("≤ {max}")).unwrap_or_default(),
            },
            basis: verdict.basis.as_deref(),
            margin: verdict.margin().map(margin_text),
            verdict: verdict.standing.into(),
        }
    }
}

#[derive(Serialize)]
struct Finding<'a> {
    severity: &'static str,
    code: &'static str,
    message: &'a str,
    place: Option<String>,
    notes: &'a [String],
    waiver: Option<&'a str>,
    help: Vec<&'a str>,
}

impl<'a> Finding<'a> {
    fn new(diagnostic: &'a Diagnostic, lines: &Lines) -> Self {
        let here = (diagnostic.span.end > 0)
            .then(|| format!("line {}", lines.locate(diagnostic.span.start).0 + 1));
        let there = diagnostic
            .origin
            .as_ref()
            .map(|origin| format!("{}, line {}", origin.path.display(), origin.line));
        Self {
            severity: diagnostic.severity.name(),
            code: diagnostic.code.name(),
            message: &diagnostic.message,
            place: there.or(here),
            notes: &diagnostic.notes,
            waiver: diagnostic.waiver.as_deref(),
            help: diagnostic.fixes.iter().map(|fix| fix.help.as_str()).collect(),
        }
    }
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
    use crate::{Code, Input};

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
