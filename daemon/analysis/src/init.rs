//! A commented starting study for a part.

use sagitta_results::{Diagnostic, Dimension, Units, rounded};
use sagitta_shape::AxisOverride;
use sagitta_text::Span;
use sagitta_text::xml::escape;

use crate::check::{Check, file_name};
use crate::part::{Part, PartFile, Substance};

/// The usual bound on the deflection of a general shaft, as a part of its span.
const USUAL_DEFLECTION: f64 = 3e-4;
/// The placeholder load bends the part's mean section by this stress, in MPa, whatever its size.
const PLACEHOLDER_STRESS: f64 = 10.0;

pub(crate) fn study(
    check: &Check,
    file: &PartFile,
    body: Option<&str>,
) -> Result<String, Diagnostic> {
    let (whole, units) = (Span::default(), check.job.options.units);
    let index = file.choose(body, whole)?;
    let part = file.part(check, index, &AxisOverride::default(), Substance::ASSUMED, whole)?;
    let body = body.map(|_| format!(" body=\"{}\"", escape(part.shape.name()))).unwrap_or_default();
    let [from, to] = part.survey.ends();
    let first = if from == 0.0 { "start".to_owned() } else { units.position(from) };
    let last = if to == part.length() { "end".to_owned() } else { units.position(to) };
    let mean_area = part.shape.volume() / part.length();
    let force = rounded(PLACEHOLDER_STRESS * 0.56 * mean_area.powf(1.5) / (to - from), 1);
    let limit = units.show(USUAL_DEFLECTION * (to - from), Dimension::Length);
    let (path, description) = (escape(file_name(&file.path)), description(&part, file, units));
    Ok(format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<!--
{description}
-->
<study version="1">
  <part file="{path}"{body}>
    <!-- Name a material, or state its modulus, poisson, density and yield. -->
    <material name="steel"/>
  </part>

  <!-- The supports, the load and the limit are placeholders: put in your own. -->
  <loadcase name="running">
    <!-- A position is a length, start, end, 50% or a feature, with an optional + or - length. -->
    <support name="a" at="{first}" type="pin"/>
    <support name="b" at="{last}" type="pin"/>
    <force name="load" at="50%" y="-{force} N"/>
    <limit of="load.deflection" max="{limit}"/>
  </loadcase>
</study>
"#
    ))
}

/// What was read, as the lines of a comment.
fn description(part: &Part, file: &PartFile, units: Units) -> String {
    const MOST_STEPS: usize = 30;
    let frame = part.shape.frame();
    let [x, y] = [frame.x, frame.y].map(|axis| {
        let tidy = axis.map(|own| (own * 1e4).round() / 1e4);
        format!("({}, {}, {})", rounded(tidy.x, 4), rounded(tidy.y, 4), rounded(tidy.z, 4))
    });
    let (diameter, length) = (units.position(part.survey.diameter), units.position(part.length()));
    let unit = if units == Units::Metric { " mm" } else { "" };
    let mut lines = vec![
        format!("The part was read as Ø{diameter} × {length}{unit}."),
        format!("In CAD space, its x runs along {x}, and its y along {y}."),
    ];
    lines.extend(file.notes().iter().cloned());
    lines.push("It is made of:".to_owned());
    lines.extend(
        part.survey.steps.iter().take(MOST_STEPS).map(|step| format!("  {}", step.name(units))),
    );
    // No comment may hold two hyphens in a row.
    lines
        .iter()
        .map(|line| format!("  {}", line.replace("--", "- -").replace("--", "- -")))
        .collect::<Vec<_>>()
        .join("\n")
}
