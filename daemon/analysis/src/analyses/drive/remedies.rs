//! What might mend a broken limit of a drive.

use sagitta_results::Verdict;
use sagitta_study::Node;

use super::motor;
use crate::advice::{Change, Remedy};
use crate::context::Context;

/// How many of a catalogue's motors are tried in place of a named one.
const MOST_MODELS: usize = 60;

/// The child that holds an attribute (none for the drive itself), the attribute, the most drastic
/// factor on it, and the words before its new amount.
const CHANGES: [(Option<&str>, &str, f64, &str); 9] = [
    (Some("motor"), "power", 5.0, "a motor rated at"),
    (None, "slack-tension", 5.0, "a slack tension of"),
    (Some("motor"), "starting-torque", 0.2, "a softer start, with a mean torque of"),
    (Some("motor"), "starting-torque", 4.0, "a mean starting torque of"),
    (Some("motor"), "inertia", 20.0, "a flywheel that raises the rotor's inertia to"),
    (Some("drum"), "friction", 1.6, "a drum lagged to a friction of"),
    (None, "brake-factor", 2.0, "a brake factor of"),
    (None, "brake-time", 5.0, "a brake time of"),
    (None, "speed", 0.3, "a speed of"),
];

pub(super) fn propose<'a>(context: &Context<'a>, drive: &'a Node, _: &Verdict) -> Vec<Remedy<'a>> {
    let scale = |(child, attribute, factor, words): (Option<&str>, &'a str, f64, &str)| {
        let node = child.map_or(Some(drive), |child| drive.child(child))?;
        Remedy::scaling(context, node, attribute, factor, words.to_owned())
    };
    let mut remedies = other_models(context, drive).unwrap_or_default();
    remedies.extend(CHANGES.into_iter().filter_map(scale));
    remedies
}

/// A remedy for each motor of the catalogue, so that the smallest that pass are offered.
fn other_models<'a>(context: &Context<'a>, drive: &'a Node) -> Option<Vec<Remedy<'a>>> {
    let (node, source) = (drive.child("motor").filter(|own| own.states("model"))?, context.source);
    let models = motor::catalogue(context, node).ok()?.into_iter().filter_map(|own| own.model);
    let swap = |model: String| {
        Remedy::best_of(1, move |_| {
            Change::new(format!("the motor {model}"), vec![node.set(source, "model", &model)])
        })
    };
    Some(models.take(MOST_MODELS).map(swap).collect())
}
