//! The machining analyses, and what they share.

pub(super) mod boring;
mod causes;
mod conditions;
pub(super) mod drilling;
mod fixture;
mod forces;
pub(super) mod grinding;
pub(super) mod hobbing;
mod passes;
mod remedies;
#[cfg(test)]
mod tests;
pub(super) mod turning;
mod wear;

use sagitta_results::Dimension::Length;
use sagitta_results::figure::{Anchor, Chart, Mark, MarkKind, Panel, Profile};
use sagitta_results::{Code, Diagnostic};
use sagitta_study::Node;

use crate::context::Context;
use crate::output::Output;
use crate::part::Part;

/// The error that what an attribute asks for cannot be done.
fn impossible(node: &Node, attribute: &str, message: impl Into<String>) -> Diagnostic {
    node.fault(Code::ImpossibleSetup, attribute, message)
}

/// The children of these elements in the order of the text, of which there may be `most`.
fn at_most<'a>(
    analysis: &'a Node,
    elements: &[&str],
    most: usize,
) -> Result<Vec<&'a Node>, Diagnostic> {
    let is_wanted = |child: &&Node| elements.contains(&child.spec.name);
    let found: Vec<&Node> = analysis.children.iter().filter(is_wanted).collect();
    match found.get(most) {
        Some(excess) => {
            let message = format!(
                "<{}> may have {most} of <{}>",
                analysis.spec.name,
                elements.join("> and <")
            );
            Err(Diagnostic::new(Code::ImpossibleSetup, excess.tag, message))
        }
        None => Ok(found),
    }
}

/// The stations that have a place on the part, with it.
fn placed<'a>(context: &Context, analysis: &'a Node) -> Vec<(&'a Node, f64)> {
    analysis.stations().filter_map(|(_, node)| Some((node, context.x(node, "at").ok()?))).collect()
}

/// The item for which `amount` is largest, whatever its sign. There is at least one.
fn worst<T: Copy>(items: &[T], amount: impl Fn(&T) -> f64) -> T {
    let larger = |a: T, b: &T| if amount(b).abs() > amount(&a).abs() { *b } else { a };
    items.iter().fold(items[0], larger)
}

/// The items with the least and the greatest `amount`. There is at least one.
fn extremes<T: Copy>(items: &[T], amount: impl Fn(&T) -> f64) -> [T; 2] {
    [-1.0, 1.0].map(|sign| {
        let further = |a: T, b: &T| if sign * amount(b) > sign * amount(&a) { *b } else { a };
        items.iter().fold(items[0], further)
    })
}

fn mark(node: Option<&Node>, x: f64, kind: MarkKind) -> Mark {
    Mark { x, kind, label: node.and_then(Node::name).unwrap_or_default().to_owned() }
}

/// The part from the side, with `marks` and the probes of `analysis`.
fn side_view(
    context: &Context,
    part: &Part,
    analysis: &Node,
    marks: impl IntoIterator<Item = Mark>,
) -> Panel {
    let probes = placed(context, analysis).into_iter().filter(|(node, _)| node.is("probe"));
    let probes = probes.map(|(node, x)| mark(Some(node), x, MarkKind::Probe));
    let marks = marks.into_iter().chain(probes).collect();
    Panel::Profile(Profile { marks, ..part.survey.profile.clone() })
}

/// A chart along the part, off which a length is read for the whole and at each station.
fn chart_along(context: &Context, analysis: &Node, quantity: &str, output: &Output) -> Chart {
    let mut chart = Chart::new(("x", Length), (&quantity.replace('-', " "), Length));
    let stations = placed(context, analysis).into_iter();
    let stations = stations.map(|(node, x)| (format!("{}.{quantity}", node.label()), Some(x)));
    let anchors = stations.chain([(quantity.to_owned(), None)]);
    let anchors = anchors.map(|(name, x)| Anchor { value: output.full_name(&name), x });
    chart.anchors.extend(anchors.filter(|anchor| output.values.contains_key(&anchor.value)));
    chart
}
