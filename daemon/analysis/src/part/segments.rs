//! Parts that are segments in a row.

use std::sync::Arc;

use sagitta_results::{Code, Diagnostic};
use sagitta_shape::{Segment, Shape};
use sagitta_study::Node;

use super::{Part, Substance};
use crate::check::Check;
use crate::library::Libraries;
use crate::memo::key;
use crate::profile;

const ONLY_FOR_FILES: [&str; 5] = ["body", "unit", "axis", "through", "y-axis"];

pub(super) fn read(
    check: &Check,
    study: &Node,
    node: &Node,
    faults: &mut Vec<Diagnostic>,
) -> Result<Part, Diagnostic> {
    let faults_before = faults.len();
    let misplaced = ONLY_FOR_FILES.into_iter().filter(|attribute| node.states(attribute));
    faults.extend(
        misplaced.map(|name| node.invalid(name, format!("`{name}` is for a part from a file"))),
    );
    let common = node.required("material").and_then(|own| Substance::read(check, study, own));
    faults.extend(common.clone().err().filter(|_| node.child("material").is_some()));

    let (mut segments, mut substances) = (Vec::new(), Vec::new());
    for row in node.all("segment") {
        let own = row.child("material").map(|own| Substance::read(check, study, own));
        match (segment(check, study, row), own.unwrap_or_else(|| common.clone())) {
            (Ok(segment), Ok(substance)) => {
                segments.push(segment);
                substances.push(substance);
            }
            (segment, substance) => faults.extend(segment.err().into_iter().chain(substance.err())),
        }
    }
    if let Some(fault) = faults.get(faults_before) {
        return Err(fault.clone());
    }
    let shape_key = key(&segments);
    let build = || Shape::from_segments("", segments).map(Arc::new);
    let shape = check.engine.parts.shapes.get_or(shape_key, build);
    shape
        .and_then(|shape| Part::new(check, shape_key, shape, substances, node.tag))
        .map_err(|error| Diagnostic::new(Code::InvalidPart, node.tag, error.message))
}

fn segment(check: &Check, study: &Node, node: &Node) -> Result<Segment, Diagnostic> {
    let named = |section: &Node| Libraries::of(check, study)?.section(section);
    if let Some(outline) = profile::outline(node, named)? {
        return Ok(Segment::Prism { length: node.number("length")?, outline });
    }
    let ends = |start: f64, attribute| [start, node.maybe_number(attribute).unwrap_or(start)];
    let diameter = ends(node.number("diameter")?, "end-diameter");
    let bore = ends(node.maybe_number("bore").unwrap_or(0.0), "end-bore");
    for (end, attribute) in ["bore", "end-bore"].into_iter().enumerate() {
        if bore[end] >= diameter[end] {
            return Err(node.invalid(attribute, "the bore must be smaller than the diameter"));
        }
    }
    Ok(Segment::Round { length: node.number("length")?, diameter, bore })
}
