//! The adapters: each reads an analysis's element, calls the mechanics, and names the results.

mod causes;
mod drawing;
mod drive;
pub(crate) mod loadcase;
mod machining;
mod slideway;
mod supports;
mod validity;

use sagitta_results::{Code, Diagnostic, Verdict};
use sagitta_study::Node;

use crate::advice::Remedy;
use crate::context::Context;
use crate::output::Output;

/// What the engine knows of a kind of analysis.
pub(crate) struct Adapter {
    /// Its element in the table.
    pub element: &'static str,
    /// Evaluates an element whose attributes are all valid, whose positions are on the part, and
    /// whose references are filled in.
    pub run: fn(&Context, &Node, &mut Output) -> Result<(), Diagnostic>,
    /// Ways that might mend a broken limit, likeliest first. Each is solved before it is offered.
    pub remedies: for<'a> fn(&Context<'a>, &'a Node, &Verdict) -> Vec<Remedy<'a>>,
}

const ADAPTERS: &[Adapter] = &[
    // In the order of the table.
    loadcase::ADAPTER,
    machining::turning::ADAPTER,
    machining::grinding::ADAPTER,
    machining::hobbing::ADAPTER,
    machining::boring::ADAPTER,
    machining::drilling::ADAPTER,
    slideway::ADAPTER,
    drive::HOIST,
    drive::SLEWING,
    drive::TRAVEL,
    drive::CONVEYOR,
];

/// The adapter of an element, if that is an analysis.
pub(crate) fn find(node: &Node) -> Option<&'static Adapter> {
    ADAPTERS.iter().find(|adapter| node.is(adapter.element))
}

/// The error that what an attribute asks for cannot be done.
fn impossible(node: &Node, attribute: &str, message: impl Into<String>) -> Diagnostic {
    node.fault(Code::ImpossibleSetup, attribute, message)
}

/// The children of these elements in the order of the text, of which there may be `most`.
fn at_most<'a>(
    parent: &'a Node,
    elements: &[&str],
    most: usize,
) -> Result<Vec<&'a Node>, Diagnostic> {
    let is_wanted = |child: &&Node| elements.contains(&child.spec.name);
    let found: Vec<&Node> = parent.children.iter().filter(is_wanted).collect();
    let Some(excess) = found.get(most) else { return Ok(found) };
    let (parent, elements) = (parent.spec.name, elements.join("> and <"));
    let message = format!("<{parent}> may have {most} of <{elements}>");
    Err(Diagnostic::new(Code::ImpossibleSetup, excess.tag, message))
}
