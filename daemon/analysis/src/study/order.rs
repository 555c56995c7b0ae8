//! Analyses that take values from each other: their order, and the values.

use std::collections::HashSet;

use indexmap::IndexMap;
use sagitta_results::{Code, Diagnostic, Value};
use sagitta_study::spec::Kind;
use sagitta_study::{Node, Setting, Typed};

use crate::context::Context;
use crate::{analyses, names};

/// The study's analyses, each after those that it refers to. Those in a circle are left out.
pub(super) fn analyses<'a>(study: &'a Node, faults: &mut Vec<Diagnostic>) -> Vec<&'a Node> {
    let mut waiting: Vec<&Node> =
        study.children.iter().filter(|c| analyses::find(c).is_some()).collect();
    let mut ordered = Vec::new();
    loop {
        let pending: HashSet<&str> = waiting.iter().map(|node| node.label()).collect();
        let blocker = |node: &'a Node| needs(node).find(|(_, _, name)| pending.contains(name));
        let ready: Vec<&Node> = waiting.extract_if(.., |node| blocker(node).is_none()).collect();
        if ready.is_empty() {
            faults.extend(waiting.iter().filter_map(|analysis| {
                let (node, setting, other) = blocker(analysis)?;
                let own = analysis.label();
                let message =
                    format!("`{own}` needs `{other}`, which is part of a circle of references");
                Some(node.fault(Code::CircularReference, setting.spec.name, message))
            }));
            return ordered;
        }
        ordered.extend(ready);
    }
}

/// Whether every analysis that this one refers to, and that exists, has given its results.
pub(super) fn can_run(context: &Context, analysis: &Node) -> bool {
    let exists = |name| context.study.named(name).is_some();
    needs(analysis).all(|(_, _, name)| context.earlier.contains_key(name) || !exists(name))
}

/// The values that an analysis takes from others, by their full names.
pub(super) fn taken<'a>(context: &Context<'a>, analysis: &Node) -> IndexMap<&'a str, &'a Value> {
    let value = |(node, setting, from): (&Node, &Setting, &str)| {
        let Typed::Reference(reference) = &setting.value else { return None };
        let named = names::resolve(context.study, None, (node, setting.spec.name), &reference.name);
        let (name, value) = context.earlier.get(from)?.values.get_key_value(&named.ok()?.name)?;
        Some((name.as_str(), value))
    };
    needs(analysis).filter_map(value).collect()
}

/// Each attribute that names another analysis, with that analysis's name.
fn needs(analysis: &Node) -> impl Iterator<Item = (&Node, &Setting, &str)> {
    let inputs = analysis.descendants().filter(|node| !node.spec.is_observer);
    inputs.flat_map(|node| {
        node.settings.iter().filter_map(move |setting| {
            let name = match (&setting.value, setting.spec.kind) {
                (Typed::Reference(reference), _) => &reference.name,
                (_, Kind::ValueName) => &setting.text,
                _ => return None,
            };
            Some((node, setting, names::analysis_name(name)))
        })
    })
}

/// Puts numbers in place of the references in and below `node`.
pub(crate) fn fill_in(context: &Context, node: &mut Node, faults: &mut Vec<Diagnostic>) {
    for index in 0..node.settings.len() {
        match referred(context, node, &node.settings[index]) {
            Ok(Some(amount)) => node.settings[index].value = Typed::Number(amount),
            Ok(None) => {}
            Err(fault) => faults.push(fault),
        }
    }
    node.children.iter_mut().for_each(|child| fill_in(context, child, faults));
}

fn referred(context: &Context, node: &Node, setting: &Setting) -> Result<Option<f64>, Diagnostic> {
    let (Typed::Reference(reference), Kind::Quantity(wanted, range)) =
        (&setting.value, setting.spec.kind)
    else {
        return Ok(None);
    };
    let attribute = setting.spec.name;
    let names::Named { name, row } =
        names::resolve(context.study, None, (node, attribute), &reference.name)?;
    if row.dimension.unit() != wanted.unit() {
        let (found, wanted) = (row.dimension.name(), wanted.name());
        return Err(
            node.invalid(attribute, format!("`{name}` is a value of {found}, not of {wanted}"))
        );
    }
    let value =
        context.earlier.get(names::analysis_name(&name)).and_then(|from| from.values.get(&name));
    let value = value.ok_or_else(|| names::not_given(node.span_of(attribute), &name, row))?;
    let nudge = value.uncertainty.filter(|_| context.nudged.contains(&name.as_str()));
    let amount = reference.factor * (value.amount + nudge.unwrap_or(0.0).copysign(value.amount));
    if !range.holds(amount) {
        let (shown, range) = (context.show(amount, wanted), range.describe(wanted));
        return Err(
            node.invalid(attribute, format!("`{attribute}` must be {range}, but comes to {shown}"))
        );
    }
    Ok(Some(amount))
}
