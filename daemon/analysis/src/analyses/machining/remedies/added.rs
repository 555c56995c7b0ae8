//! Remedies that add something to a set-up.

use std::f64::consts::{FRAC_PI_4, TAU};

use sagitta_results::{Dimension, rounded};
use sagitta_study::Node;
use sagitta_text::xml::escape;

use super::label;
use crate::advice::{Change, Remedy};
use crate::context::Context;
use crate::part::{Form, Part, Step};

/// How many places along the part are tried for a rest or a guide.
const PLACES: usize = 16;
/// A rest or a guide keeps this part of the length clear of the others, for their widths.
const CLEARANCE: f64 = 0.04;
/// What a new rest or guide is offered with, where the study gives no example.
const USUAL_REST: &str = "20 N/um";
const USUAL_GUIDE: &str = "100 N/um";
/// A section with this part of its circle's area is round, but for a mesh's facets.
const FULL: f64 = 0.99;
/// The shares of a pass's depth that are tried for a finishing pass, from the least drastic.
const FINISHING_SHARES: [f64; 8] = [0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05];
/// Spark-outs are tried in this many steps, up to this many time constants longer.
const SPARK_OUT_STEPS: usize = 120;
const LONGEST_SPARK_OUT: f64 = 12.0;

/// An amount that the analysis has given.
fn found(context: &Context, analysis: &Node, quantity: &str) -> Option<f64> {
    let output = context.earlier.get(analysis.label())?;
    Some(output.values.get(&output.full_name(quantity))?.amount)
}

/// The attribute as `node` states it, ready to stand in a tag.
fn copied(node: &Node, attribute: &str) -> Option<String> {
    let text = node.maybe_text(attribute).filter(|_| node.states(attribute))?;
    Some(format!(" {attribute}=\"{}\"", escape(text)))
}

/// The attribute for a new support, and the words for such a `noun`. It is as stiff as the first
/// of its `models` to state that. A rigid one would promise too much.
fn stiffness_like(analysis: &Node, models: &[&str], noun: &str) -> (String, String) {
    let usual = if models[0] == "guide" { USUAL_GUIDE } else { USUAL_REST };
    let mut models = models.iter().flat_map(|element| analysis.all(element));
    let text = models.find_map(|own| own.maybe_text("stiffness")).unwrap_or(usual);
    (format!(" stiffness=\"{}\"", escape(text)), format!("a {noun} of {text}"))
}

/// Whether a support could run on the part at `x`: on a cylinder about the axis, with no keyway.
fn is_plain_at(part: &Part, x: f64) -> bool {
    let (cut, [diameter, bore]) =
        (&part.survey.cuts[part.shape.stretch_index(x)][0], part.diameters(x));
    let is_inside = |step: &Step| step.form == Form::Round && step.from < x && x < step.to;
    part.survey.steps.iter().any(is_inside)
        && cut.moments.area >= FULL * FRAC_PI_4 * (diameter.powi(2) - bore.powi(2))
}

/// The child after which a new support belongs.
fn last_of<'a>(analysis: &'a Node, elements: &[&str]) -> Option<&'a Node> {
    analysis
        .children
        .iter()
        .rfind(|child| elements.contains(&child.spec.name))
        .or(analysis.children.first())
}

/// The best of the places where the part is round about its axis, and free of other `elements`.
fn support<'a>(
    context: &Context<'a>,
    analysis: &'a Node,
    (element, noun): (&'static str, &'static str),
    elements: &[&str],
) -> Option<Remedy<'a>> {
    let (context, part, last) =
        (*context, context.part(analysis).ok()?, last_of(analysis, elements)?);
    let length = part.length();
    let round = part.survey.steps.iter().filter(|step| step.form == Form::Round);
    // A rest opposite a wheel is usual, but a passing tool cannot cut under one.
    let is_in_the_way = |child: &&Node| {
        elements.contains(&child.spec.name) || child.is("probe") && analysis.child("pass").is_some()
    };
    let others = analysis.children.iter().filter(is_in_the_way);
    let taken: Vec<f64> = others.filter_map(|child| context.x(child, "at").ok()).collect();
    // A crank's journals are too short for anything but their middles.
    let even = (1..PLACES)
        .filter(|_| !part.survey.is_cranked())
        .map(|place| length * place as f64 / PLACES as f64);
    let middles = round.map(|step| step.from.midpoint(step.to)).take(PLACES);
    let mut places: Vec<f64> = (even.chain(middles).chain(context.x(analysis, "at").ok()))
        .map(|x| context.round_length(x, length))
        .filter(|x| is_plain_at(part, *x))
        .filter(|x| taken.iter().all(|own| (own - x).abs() > CLEARANCE * length))
        .collect();
    places.sort_by(f64::total_cmp);
    places.dedup();
    let (stiffness, words) = stiffness_like(analysis, &[element, "tailstock"], noun);
    Some(Remedy::best_of(places.len(), move |index| {
        let at = context.units().position(places[index]);
        let edit =
            last.followed_by(context.source, &format!("<{element} at=\"{at}\"{stiffness}/>"));
        Change::new(format!("{words} at x = {at}"), vec![edit])
    }))
}

pub(super) fn rest<'a>(context: &Context<'a>, analysis: &'a Node) -> Option<Remedy<'a>> {
    support(
        context,
        analysis,
        ("rest", "steady rest"),
        &["chuck", "headstock", "tailstock", "rest"],
    )
}

pub(super) fn guide<'a>(context: &Context<'a>, analysis: &'a Node) -> Option<Remedy<'a>> {
    support(context, analysis, ("guide", "new guide"), &["spindle", "guide", "cutter"])
}

pub(super) fn travelling_rest<'a>(context: &Context<'a>, analysis: &'a Node) -> Option<Remedy<'a>> {
    let last = last_of(analysis, &["chuck", "headstock", "tailstock", "rest"])
        .filter(|_| analysis.child("travelling-rest").is_none())?;
    let (stiffness, words) = stiffness_like(analysis, &["rest", "tailstock"], "travelling rest");
    let edit = last.followed_by(context.source, &format!("<travelling-rest{stiffness}/>"));
    Some(Remedy::best_of(1, move |_| Change::new(words.clone(), vec![edit.clone()])))
}

/// Moves the first guide to the best place that the analysis found, past any cutters.
pub(super) fn best_guide<'a>(context: &Context<'a>, analysis: &'a Node) -> Option<Remedy<'a>> {
    let (guide, length) = (analysis.child("guide")?, context.part(analysis).ok()?.length());
    let best = context.round_length(found(context, analysis, "best-guide-at")?, length);
    let (now, at) = (context.x(guide, "at").ok()?, context.units().position(best));
    let mut cutters = analysis.all("cutter").filter_map(|cutter| context.x(cutter, "at").ok());
    // A move that passes no cutter is among the others.
    cutters.any(|x| (x - now) * (x - best) < 0.0).then_some(())?;
    let (words, edit) =
        (format!("moving {} to x = {at}", label(guide)), guide.set(context.source, "at", &at));
    Some(Remedy::best_of(1, move |_| Change::new(words.clone(), vec![edit.clone()])))
}

/// Splits the last pass in two. That helps only where a law gives its force.
pub(super) fn finishing_pass<'a>(context: &Context<'a>, analysis: &'a Node) -> Option<Remedy<'a>> {
    let (context, last) =
        (*context, analysis.all("pass").last().filter(|pass| !pass.states("radial"))?);
    let whole = found(&context, analysis, "depth")?;
    let pace: String = ["feed", "speed"].into_iter().filter_map(|own| copied(last, own)).collect();
    let which = if analysis.all("pass").count() == 1 { "second" } else { "further" };
    Some(Remedy::least_of(FINISHING_SHARES.len(), move |index| {
        let (exact, unit) =
            (FINISHING_SHARES[index] * whole, context.units().unit_for(1.0, Dimension::Length));
        let depth =
            rounded(exact / unit.size, 2).parse().map_or(exact, |round: f64| round * unit.size);
        let written = context.units().position(depth);
        let mut edits =
            vec![last.followed_by(context.source, &format!("<pass depth=\"{written}\"{pace}/>"))];
        edits.extend(
            last.setting("depth")
                .map(|own| last.set(context.source, "depth", &own.written(whole - depth))),
        );
        Change::new(
            format!(
                "a {which} pass that takes the last {}",
                context.show(depth, Dimension::Length)
            ),
            edits,
        )
    }))
}

/// Lengthens the last spark-out, or adds one.
pub(super) fn longer_spark_out<'a>(
    context: &Context<'a>,
    analysis: &'a Node,
) -> Option<Remedy<'a>> {
    let stages = ["infeed", "spark-out", "cycle"];
    let (source, last) = (
        context.source,
        analysis.children.iter().rfind(|child| stages.contains(&child.spec.name))?,
    );
    let (attribute, words) = match last.spec.name {
        "cycle" => (Some("spark-out-time"), "spark-outs of"),
        "spark-out" if !last.states("stock") => (Some("time"), "a spark-out of"),
        _ => (None, "a last spark-out of"),
    };
    let now = attribute.and_then(|attribute| last.maybe_number(attribute)).unwrap_or(0.0);
    let lag = analysis.child("wheel")?.maybe_number("lag").unwrap_or(0.0);
    let turn = TAU / analysis.maybe_number("work-speed")?;
    let step = LONGEST_SPARK_OUT * (found(context, analysis, "time-constant")? + lag + turn)
        / SPARK_OUT_STEPS as f64;
    let mut times: Vec<String> = (1..=SPARK_OUT_STEPS)
        .map(|count| format!("{} s", rounded(now + step * count as f64, 2)))
        .collect();
    times.dedup();
    Some(Remedy::least_of(times.len(), move |index| {
        let time = &times[index];
        let edit = match attribute {
            Some(attribute) => last.set(source, attribute, time),
            None => last.followed_by(source, &format!("<spark-out time=\"{time}\"/>")),
        };
        Change::new(format!("{words} {time}"), vec![edit])
    }))
}

/// Brings both centre holes nearer the axis, where mending one is not enough.
pub(super) fn truer_centres<'a>(context: &Context<'a>, analysis: &'a Node) -> Option<Remedy<'a>> {
    const STEPS: usize = 19;
    let (context, centres) =
        (*context, [analysis.child("headstock")?, analysis.child("tailstock")?]);
    let least =
        centres[0].maybe_number("centre-offset")?.min(centres[1].maybe_number("centre-offset")?);
    (least > 0.0).then(|| {
        Remedy::least_of(STEPS, move |index| {
            let offset = context
                .show(least * (STEPS - index) as f64 / (STEPS + 1) as f64, Dimension::Length);
            let edits = centres.map(|centre| centre.set(context.source, "centre-offset", &offset));
            Change::new(format!("both centre holes within {offset}"), edits.into())
        })
    })
}
