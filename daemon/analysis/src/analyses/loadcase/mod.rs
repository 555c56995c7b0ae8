//! `<loadcase>`: the part on its supports, under loads.

mod figure;
mod remedies;
mod setup;
mod shares;
#[cfg(test)]
mod tests;
mod validity;
mod values;

use sagitta_mechanics::beam::{Beam, Solution};
use sagitta_results::Diagnostic;
use sagitta_study::Node;

pub(crate) use setup::{Role, Setup};

use super::Adapter;
use crate::context::Context;
use crate::output::Output;
use crate::part::{Model, Needs, Part};

pub(super) const ADAPTER: Adapter =
    Adapter { element: "loadcase", run, remedies: remedies::propose };

/// A solved load case.
struct Case<'a> {
    context: &'a Context<'a>,
    node: &'a Node,
    part: &'a Part,
    model: &'a Model,
    setup: &'a Setup<'a>,
    beam: &'a Beam,
    solution: &'a Solution<'a>,
}

fn run(context: &Context, node: &Node, output: &mut Output) -> Result<(), Diagnostic> {
    let (part, setup) = (context.part(node)?, &Setup::read(context, node)?);
    let model = &context.model(node, Needs { torsion: setup.has_torque() }, output)?;
    setup.check_tips(&model.flexibility)?;
    let beam =
        &Beam::new(&model.flexibility, &setup.supports()).map_err(|error| setup.fault(error))?;
    let solution = &beam.solve(&setup.loads()).map_err(|error| setup.fault(error))?;
    let case = Case { context, node, part, model, setup, beam, solution };
    case.write_values(output)?;
    case.check_validity(output)?;
    if context.trial.is_none() {
        case.write_shares(output);
    }
    if context.draws() {
        case.draw(output);
    }
    Ok(())
}
