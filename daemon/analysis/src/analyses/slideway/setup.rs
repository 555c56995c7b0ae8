//! From a slideway's elements to its model.

use std::f64::consts::TAU;

use sagitta_mechanics::wear::{Load, Method, Motion, Profile, Slideway, WearRate, WorkingForce};
use sagitta_results::{Diagnostic, Dimension};
use sagitta_study::Node;

use crate::analyses::at_most;
use crate::context::Context;

/// Places and angles that differ by less than this part are the same but for rounding.
const ROUNDING: f64 = 1e-9;
/// Enough for every tenth of a degree. Time can grow with the square of a table's length.
const MOST_ROWS: usize = 5000;

pub(super) fn read(context: &Context, node: &Node) -> Result<Slideway, Diagnostic> {
    let (slider, guide) = (node.required("slider")?, node.required("guide")?);
    let (length, motion) = (slider.number("length")?, motion(node)?);
    Ok(Slideway {
        length,
        width: slider.number("width")?,
        slider: wear_rate(slider)?,
        guide: wear_rate(guide)?,
        grading: grading(context, guide, motion.stroke() + length)?,
        motion,
        load: load(node)?,
        cycles: node.number("cycles")?,
        method: match node.text("method")? {
            "superposed" => Method::Superposed,
            _ => Method::NetPressure,
        },
    })
}

fn wear_rate(member: &Node) -> Result<WearRate, Diagnostic> {
    let (lower, pressure_exponent) =
        (member.number("wear-rate")?, member.number("pressure-exponent")?);
    let rate = WearRate {
        upper: member.maybe_number("upper-wear-rate").unwrap_or(lower),
        ..WearRate::uniform(lower)
    };
    if pressure_exponent == 0.0 {
        return Ok(rate);
    }
    Ok(WearRate {
        pressure_exponent,
        reference_pressure: member.number("reference-pressure")?,
        ..rate
    })
}

fn grading(context: &Context, guide: &Node, length: f64) -> Result<Option<Profile>, Diagnostic> {
    let is_beyond = |grade: &&Node| grade.maybe_number("at") > Some(length * (1.0 + ROUNDING));
    if let Some(grade) = guide.children.iter().find(is_beyond) {
        let length = context.show(length, Dimension::Length);
        return Err(grade.invalid("at", format!("this is off the guide, which is {length} long")));
    }
    column(guide, "at", "resistance")
}

fn motion(node: &Node) -> Result<Motion, Diagnostic> {
    let source = node.either("crank", "motion")?;
    if source.is("motion") {
        let table = cycle(source, "position")?.filter(|table| table.max() > table.min());
        return table
            .map(Motion::Table)
            .ok_or_else(|| source.lacks("rows at two positions or more"));
    }
    let (radius, rod) = (source.number("radius")?, source.number("rod")?);
    if rod <= radius {
        return Err(source.invalid(
            "rod",
            "the rod must be longer than the crank's radius, or the crank cannot turn",
        ));
    }
    Ok(Motion::Crank { radius, rod, over: source.text("passes")? == "over" })
}

fn load(node: &Node) -> Result<Load, Diagnostic> {
    let source = node.either("reaction", "working-force")?;
    let force =
        cycle(source, "force")?.ok_or_else(|| source.lacks("a `force`, or rows with one"))?;
    if source.is("reaction") {
        let arm = cycle(source, "arm")?.unwrap_or(Profile::constant(0.0));
        return Ok(Load::Reaction { force, arm });
    }
    let (offset, pin, weight) =
        (source.number("offset")?, source.number("pin")?, source.number("weight")?);
    Ok(Load::Working(WorkingForce { force, offset, pin, weight }))
}

/// A quantity over the cycle: from the rows of `owner`, or constant if `owner` states it itself.
fn cycle(owner: &Node, attribute: &str) -> Result<Option<Profile>, Diagnostic> {
    let table = match (owner.maybe_number(attribute), column(owner, "angle", attribute)?) {
        (constant, None) => return Ok(constant.map(Profile::constant)),
        (None, Some(table)) => table,
        (Some(_), Some(_)) => {
            return Err(owner.invalid(
                attribute,
                format!("give `{attribute}` here or in the rows, but not in both"),
            ));
        }
    };
    // A force may jump where the cycle closes, but the slider cannot.
    if let (&[(start, first), .., (end, last)], Some(row)) = (table.points(), owner.children.last())
        && attribute == "position"
        && end - start >= TAU * (1.0 - ROUNDING)
        && (last - first).abs() > ROUNDING * (table.max() - table.min())
    {
        return Err(row.invalid(attribute, "the cycle must end at the position where it starts"));
    }
    Ok(Some(table))
}

/// One column of a table against another. Either every row has it, or none does.
fn column(table: &Node, across: &str, up: &str) -> Result<Option<Profile>, Diagnostic> {
    if !table.children.iter().any(|row| row.states(up)) {
        return Ok(None);
    }
    let mut points: Vec<(f64, f64)> = Vec::new();
    let element = table.children[0].spec.name;
    for row in at_most(table, &[element], MOST_ROWS)? {
        let at = row.number(across)?;
        if points.last().is_some_and(|before| at <= before.0) {
            return Err(row.invalid(
                across,
                format!(
                    "the table is out of order: `{across}` must be beyond that of the row before"
                ),
            ));
        }
        points.push((at, row.number(up)?));
    }
    Ok(Profile::new(points))
}
