//! On any tag: what was computed for it, and then what it means.

use sagitta_results::{Report, Value, Verdict};
use sagitta_study::spec::{AttributeSpec, Presence};
use tower_lsp::lsp_types::{Hover, HoverContents, Position};

use super::{face, wording};
use crate::lsp::markdown::{self, escape};
use crate::lsp::snapshot::Snapshot;
use crate::lsp::study::{Tag, Tree};

const MOST_SHARES: usize = 5;
/// A smaller share is noise.
const LEAST_SHARE: f64 = 0.005;
/// Below this part of the largest value of its dimension, a value is lost in rounding.
const ROUNDING: f64 = 1e-12;

pub(crate) fn at(file: &Snapshot, position: Position) -> Option<Hover> {
    let places = file.places();
    let offset = places.offset(position);
    let (span, sections) = match Tree::of(file) {
        None => face::at(file, offset)?,
        Some(tree) => {
            let tag = tree.tag_at(offset)?;
            let computed = computed(file, &tree, tag, offset);
            (tag.element.tag, vec![computed.join("\n\n"), help(file, &tree, tag, offset)])
        }
    };
    let filled: Vec<_> = sections.into_iter().filter(|section| !section.is_empty()).collect();
    let contents = HoverContents::Markup(markdown::content(filled.join("\n\n---\n\n")));
    Some(Hover { contents, range: Some(places.range(span)) })
}

/// The paragraphs of results for a tag.
fn computed(file: &Snapshot, tree: &Tree, tag: Tag, offset: usize) -> Vec<String> {
    let report = &*file.report;
    let span = tag.element.tag;
    let verdicts = report.verdicts.iter().filter(|each| span.range().contains(&each.span.start));
    let mut paragraphs: Vec<_> = verdicts.clone().map(|each| verdict(each, report)).collect();

    let named = tag.attribute_at(offset).and_then(|at| tree.value_in(&file.text, tag, at));
    let mut about = verdicts.map(|verdict| verdict.of.clone()).next();
    if let Some((name, _)) = named.filter(|(name, _)| Some(name) != about.as_ref()) {
        paragraphs.extend(report.values.get(&name).map(|value| in_full(&name, value, report)));
        about = Some(name);
    } else if let Some(owner) = tag.full_name() {
        paragraphs.extend(values_of(&owner, report));
        about = Some(owner);
    } else if let Some(part) = report.part.as_ref().filter(|part| part.span == span) {
        let size = wording::size_and_volume(part, report.units);
        paragraphs.push(escape(format!("{} {size}", part.name).trim_start()));
    }

    if let Some(analysis) = about.and_then(|name| report.analysis_of(&name)) {
        let assumed = analysis.assumptions.iter().filter(|_| tag.depth == 1);
        paragraphs.extend(assumed.map(|what| format!("Assumes: {}", escape(what))));
        paragraphs.extend(wording::theory(analysis, report).map(|theory| format!("*{theory}*")));
    }
    paragraphs
}

fn verdict(verdict: &Verdict, report: &Report) -> String {
    let [value, bounds] = wording::value_and_bounds(verdict, report);
    let (mark, margin) = (wording::mark(verdict.standing), wording::margin(verdict));
    let causes = report.values.get(&verdict.of).map(causes).unwrap_or_default();
    format!("{mark} {} = **{value}** ({bounds}): {margin}{causes}", escape(&verdict.of))
}

/// The values of an analysis or a station: the one that sums it up in full, and the rest in brief.
fn values_of(owner: &str, report: &Report) -> Vec<String> {
    let Some(analysis) = report.analysis_of(owner) else { return Vec::new() };
    let station = analysis.stations.iter().find(|station| station.name == owner);
    let headlines = station.map_or(&analysis.headlines[..], |station| station.headline.as_slice());
    let rank = |short: &str| headlines.iter().position(|name| *name == format!("{owner}.{short}"));
    let chief =
        headlines.first().and_then(|name| Some(in_full(name, report.values.get(name)?, report)));
    let mut paragraphs = Vec::from_iter(chief);

    let mut others = Vec::from_iter(report.values_under(owner));
    others.retain(|(short, value)| match rank(short) {
        Some(rank) => rank > 0,
        None => (station.is_some() || !short.contains('.')) && !is_nil(value, report),
    });
    others.sort_by_key(|(short, _)| rank(short).unwrap_or(usize::MAX));
    let kin = others.chunk_by(|(a, _), (b, _)| a.split('-').next() == b.split('-').next());
    let brief = |(short, value): &(&str, &Value)| {
        format!("{} **{}**", escape(short), wording::value(value, report.units))
    };
    let lines = Vec::from_iter(kin.map(|kin| Vec::from_iter(kin.iter().map(brief)).join(" · ")));
    paragraphs.extend((!lines.is_empty()).then(|| lines.join("  \n")));
    paragraphs
}

/// Whether a value is zero but for rounding, like the twist of a shaft that is only bent.
fn is_nil(value: &Value, report: &Report) -> bool {
    let alike = report.values.values().filter(|other| other.dimension == value.dimension);
    let largest = alike.map(|other| other.amount.abs()).fold(0.0, f64::max);
    value.amount.abs() <= ROUNDING * largest
}

fn in_full(name: &str, value: &Value, report: &Report) -> String {
    let doubt =
        value.uncertainty.map(|by| format!(" ± {}", report.units.show(by, value.dimension)));
    let shown = wording::value(value, report.units);
    format!("{} = **{shown}**{}{}", escape(name), doubt.unwrap_or_default(), causes(value))
}

/// A list of a value's shares, and why it is an estimate if it is.
fn causes(value: &Value) -> String {
    let shares = value.shares.iter().filter(|share| share.fraction.abs() >= LEAST_SHARE);
    let shares = shares.take(MOST_SHARES).map(|share| {
        format!("\n- {} from {}", wording::percent(share.fraction), escape(&share.cause))
    });
    shares
        .chain(value.estimate.iter().map(|why| format!("\n- an estimate: {}", escape(why))))
        .collect()
}

fn help(file: &Snapshot, tree: &Tree, tag: Tag, offset: usize) -> String {
    let Some(at) = tag.attribute_at(offset) else {
        return format!("`<{}>` {}", tag.spec.name, tag.spec.help);
    };
    let value = tree.value_in(&file.text, tag, at);
    let value = value.map(|(_, value)| format!("\n\n`{}` {}", value.name, value.help));
    attribute_help(at.1) + &value.unwrap_or_default()
}

pub(crate) fn attribute_help(spec: &AttributeSpec) -> String {
    let presence = match spec.presence {
        Presence::Required => String::new(),
        Presence::Optional => "; optional".to_owned(),
        Presence::Default(text) => format!("; `{text}` unless stated"),
    };
    format!("`{}` ({}{presence}) {}", spec.name, spec.kind.describe(), spec.help)
}
