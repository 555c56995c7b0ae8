//! How far the values of a solid model may be off.
//!
//! The analysis is run again with each known error added to the part's flexibility. So a value that
//! the flexibility has no say in, such as a reaction that statics gives, gets no uncertainty.

use std::collections::HashMap;

use sagitta_results::{Dimension, Value};
use sagitta_study::Node;

use crate::analyses::Adapter;
use crate::check::contained;
use crate::context::{Context, Trial};
use crate::output::Output;
use crate::part::Doubt;

/// A change below this share of the largest value of its kind is rounding.
const ROUNDING: f64 = 1e-8;

/// Sets the uncertainty of each value in `output`, and the error estimate of the whole.
pub(super) fn estimate(context: &Context, node: &Node, adapter: &Adapter, output: &mut Output) {
    let rerun = |&doubt: &Doubt| {
        let context =
            Context { trial: Some(&Trial { resize: None }), doubt: Some(doubt), ..*context };
        let mut again = Output::new(node);
        contained(node.tag, || (adapter.run)(&context, node, &mut again)).ok().map(|()| again)
    };
    let reruns: Vec<Output> = output.doubts.iter().filter_map(rerun).collect();
    if reruns.len() < output.doubts.len() {
        let why = "within the error of the solid model, the analysis has no solution";
        output.estimate.get_or_insert_with(|| why.to_owned());
    }
    let change = |(name, value): (&String, &Value)| -> Option<f64> {
        let each =
            reruns.iter().map(|again| Some((again.values.get(name)?.amount - value.amount).abs()));
        each.sum::<Option<f64>>().filter(|change| change.is_finite())
    };
    let changes: Vec<_> = output.values.iter().map(change).collect();
    let mut largest: HashMap<Dimension, f64> = HashMap::new();
    for (_, value) in output.values.iter().filter(|(name, _)| !is_place(name)) {
        let so_far = largest.entry(value.dimension).or_default();
        *so_far = so_far.max(value.amount.abs());
    }

    for (value, change) in output.values.values_mut().zip(&changes) {
        let noise = ROUNDING * largest.get(&value.dimension).unwrap_or(&0.0);
        value.uncertainty = change.filter(|change| *change > noise);
    }
    output.analysis.error_estimate = overall(output);
    // A rerun leaves out what is costly, such as a critical speed.
    for (value, _) in
        output.values.values_mut().zip(&changes).filter(|(_, change)| change.is_none())
    {
        value.uncertainty = output.analysis.error_estimate.map(|error| error * value.amount.abs());
    }
}

fn is_place(name: &str) -> bool {
    name.ends_with(".position") || name.ends_with("-at")
}

/// The greatest relative uncertainty among the headlines or, with no load, among the stiffnesses.
fn overall(output: &Output) -> Option<f64> {
    let relative =
        |value: &Value| Some(value.uncertainty? / value.amount.abs()).filter(|r| r.is_finite());
    let headlines = output.analysis.headlines.iter().filter_map(|name| output.values.get(name));
    let stiffnesses =
        output.values.values().filter(|value| value.dimension == Dimension::Stiffness);
    let twists = output.values.values().filter(|value| value.dimension == Dimension::Angle);
    (headlines.filter_map(relative).reduce(f64::max))
        .or_else(|| stiffnesses.chain(twists).filter_map(relative).reduce(f64::max))
}
