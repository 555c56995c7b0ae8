//! The part's surface, with its motion under a load case.

use sagitta_exchange::deck::vtk::{self, Moved, Prism};
use sagitta_mechanics::beam::{Beam, Motion};
use sagitta_results::{Code, Diagnostic};
use sagitta_study::Node;

use super::bars;
use crate::analyses::loadcase::Setup;
use crate::context::Context;
use crate::output::Output;
use crate::part::Needs;

const BARS_PER_SPAN: usize = 32;

pub(super) fn write(context: &Context, case: &Node, title: &str) -> Result<String, Diagnostic> {
    let (part, setup) = (context.part(case)?, Setup::read(context, case)?);
    let model =
        context.model(case, Needs { torsion: setup.has_torque() }, &mut Output::new(case))?;
    let beam =
        Beam::new(&model.flexibility, &setup.supports()).map_err(|error| setup.fault(error))?;
    let solution = beam.solve(&setup.loads()).map_err(|error| setup.fault(error))?;
    let moved = |x: f64| {
        let (Motion { displacement, rotation }, [y, z]) =
            (solution.motion(x), model.flexibility.centroid(x));
        Moved { point: [x, y, z], displacement, rotation }
    };
    let mut prisms: Vec<Prism> = Vec::new();
    for ends in bars::nodes(&part.shape, &setup, BARS_PER_SPAN).windows(2) {
        let outline = part.shape.outline(ends[0].midpoint(ends[1]));
        let outline = outline
            .map_err(|error| Diagnostic::new(Code::InvalidPart, part.span, error.message))?;
        match prisms.last_mut() {
            Some(prism) if prism.outline == outline => prism.stations.push(moved(ends[1])),
            _ => prisms.push(Prism { outline, stations: vec![moved(ends[0]), moved(ends[1])] }),
        }
    }
    Ok(vtk::write(title, &prisms))
}
