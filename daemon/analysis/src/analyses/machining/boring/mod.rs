//! `<boring>`: the bores that a rotating, guided bar makes.

mod figure;
mod layout;
mod tools;
mod values;

use sagitta_mechanics::machining::boring::{Bore, Boring};
use sagitta_results::Diagnostic;
use sagitta_study::Node;

use super::fixture::{Fixture, Holder};
use super::remedies;
use super::wear::Wear;
use crate::analyses::{Adapter, at_most};
use crate::context::Context;
use crate::output::Output;
use crate::part::{Model, Needs, Part};
use tools::Tools;

pub(in crate::analyses) const ADAPTER: Adapter =
    Adapter { element: "boring", run, remedies: remedies::boring };

/// Of cutters, and of guides. Far above real use.
const MOST_ON_A_BAR: usize = 24;

/// A bar that has been solved along its stroke.
struct Bar<'a> {
    context: &'a Context<'a>,
    node: &'a Node,
    part: &'a Part,
    model: &'a Model,
    /// The spindle, and then the guides.
    fixture: &'a Fixture<'a>,
    tools: &'a Tools<'a>,
    wear: &'a Wear,
    boring: &'a Boring<'a>,
    /// For each cutter, along the stroke.
    bores: &'a [Vec<Bore>],
}

fn run(context: &Context, node: &Node, output: &mut Output) -> Result<(), Diagnostic> {
    let (part, stroke) = (context.part(node)?, node.number("stroke")?);
    let holders =
        [node.required("spindle")?].into_iter().chain(at_most(node, &["guide"], MOST_ON_A_BAR)?);
    let fixture = &Fixture::new(
        node,
        holders.map(|own| Holder::read(context, own)).collect::<Result<_, _>>()?,
    );
    let tools = &Tools::read(context, node, at_most(node, &["cutter"], MOST_ON_A_BAR)?, output)?;
    let (model, wear) = (
        &context.model(node, Needs::default(), output)?,
        &Wear::read(context, node, [0.0, stroke])?,
    );
    fixture.check_tips(&model.flexibility)?;
    let mut boring = Boring {
        bar: model.flexibility.clone(),
        spindle: fixture.holders[0].support,
        guides: layout::guides(fixture),
        cutters: tools.cutters(&tools.stated),
        stroke,
        drift: &|stroke| wear.at(stroke),
    };
    layout::check(context, fixture, tools, &boring)?;
    boring.cutters = tools.paced(context, &boring, output)?;

    let bores = &boring.bores().map_err(|why| fixture.fault(why))?;
    let bar = Bar { context, node, part, model, fixture, tools, wear, boring: &boring, bores };
    bar.write(output)?;
    let wants_guide = context.wants("best-guide-at") || context.wants("best-guide-error");
    let tried = if wants_guide { bar.write_best_guide(output) } else { Vec::new() };
    if context.draws() {
        bar.draw(&tried, output)?;
    }
    Ok(())
}
