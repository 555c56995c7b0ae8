//! `<conditions>`: the feed and speed of least cutting time.

use sagitta_mechanics::machining::conditions::{Conditions, ConditionsError, Usage, fastest};
use sagitta_mechanics::machining::force::Cut;
use sagitta_results::{Code, Diagnostic, Dimension};
use sagitta_study::Node;

use super::forces;
use crate::analyses::impossible;
use crate::context::Context;
use crate::output::Output;

/// The search may pass a limit by a millionth. This keeps its answer on the safe side of a `<limit>`.
const MARGIN: f64 = 1.0 + 2e-6;
const VALUES: [&str; 8] = [
    "best-feed",
    "best-speed",
    "best-spindle-speed",
    "best-time",
    "best-power",
    "best-torque",
    "best-feed-force",
    "best-tool-life",
];

type Measure = fn(&Cut) -> f64;

/// What a cut asks of the machine and the tool.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub torque: f64,
    pub feed_force: f64,
    /// The greatest main force on one tool.
    pub tool_force: f64,
}

/// A cut whose feed and speed are to be chosen.
pub(super) struct Process<'a> {
    pub analysis: &'a Node,
    /// Its pass or cutter, and the diameter and depth of that.
    pub tool: &'a Node,
    pub cut: Cut,
    /// The spindle's revolutions for the whole cut, at a feed of 1 mm/rev.
    pub turns: f64,
    pub effort: &'a dyn Fn(&Cut) -> Effort,
    /// The size of the error that `tolerance` bounds.
    pub error: &'a dyn Fn(&Cut) -> f64,
}

/// One limit, and where it is stated.
struct Bound<'a> {
    node: &'a Node,
    attribute: &'static str,
    usage: Usage<'a>,
}

/// Whether the best conditions are needed: for their own sake, or by a `cut` that leaves them open.
pub(super) fn are_wanted(context: &Context, analysis: &Node, cut: &Cut) -> bool {
    let is_open = cut.feed.is_nan() || cut.speed.is_nan();
    analysis.child("conditions").is_some()
        && (is_open || VALUES.iter().any(|value| context.wants(value)))
}

impl<'a> Process<'a> {
    /// Writes the best conditions, and returns the cut with them where it states none of its own.
    pub(crate) fn optimise(
        &'a self,
        context: &Context,
        output: &mut Output,
    ) -> Result<Cut, Diagnostic> {
        let node = self.analysis.required("conditions")?;
        let bounds = self.bounds(node)?;
        let (places, usages): (Vec<_>, Vec<_>) =
            bounds.into_iter().map(|bound| ((bound.node, bound.attribute), bound.usage)).unzip();
        let list = |indices: &[usize]| listed(indices.iter().map(|&index| describe(places[index])));
        let optimum = fastest(&usages).map_err(|error| match &error {
            ConditionsError::Conflict(limits) => {
                let (owner, attribute) = limits.last().map_or((node, ""), |&index| places[index]);
                let together = if limits.len() > 1 { " together" } else { "" };
                impossible(owner, attribute, format!("no feed and speed hold {}{together}", list(limits)))
                    .help("ease one of these limits, or take less depth")
            }
            ConditionsError::Unbounded => impossible(node, "", error.to_string())
                .help("state the machine's ranges, such as `max-feed`, `min-speed` and `max-spindle-speed`"),
            _ => impossible(node, "", error.to_string()),
        })?;

        let best = self.under(optimum.conditions);
        self.write(node, &best, output)?;
        let (feed, speed) =
            (context.show(best.feed, Dimension::Feed), context.show(best.speed, Dimension::Speed));
        let message = format!(
            "the fastest cut, at {feed} and {speed}, is bound by {}",
            list(&optimum.binding)
        );
        output.diagnostics.push(Diagnostic::new(Code::BindingLimits, node.tag, message));
        if forces::COMPONENTS.iter().any(|component| self.tool.states(component)) {
            output.assume("stated forces are the same at every feed and speed");
        }
        let or_best = |stated: f64, best: f64| if stated.is_nan() { best } else { stated };
        Ok(Cut {
            feed: or_best(self.cut.feed, best.feed),
            speed: or_best(self.cut.speed, best.speed),
            ..best
        })
    }

    fn under(&self, Conditions { feed, speed }: Conditions) -> Cut {
        Cut { feed, speed, ..self.cut }
    }

    fn write(&self, node: &Node, best: &Cut, output: &mut Output) -> Result<(), Diagnostic> {
        let (effort, spindle) = ((self.effort)(best), best.spindle_speed());
        output.headline("best-feed", best.feed);
        output.headline("best-speed", best.speed);
        output.value("best-spindle-speed", spindle);
        output.headline("best-time", best.time(self.turns));
        // A force that nothing gives is unknown, not zero.
        if effort.torque > 0.0 {
            output.value("best-power", effort.torque * spindle);
            output.value("best-torque", effort.torque);
        }
        if effort.feed_force > 0.0 {
            output.value("best-feed-force", effort.feed_force);
        }
        if let Some(life) = node.child("tool-life") {
            output.value("best-tool-life", forces::power_law(life)?.at(best));
        }
        Ok(())
    }

    /// The cheap ones come first.
    fn bounds(&'a self, node: &'a Node) -> Result<Vec<Bound<'a>>, Diagnostic> {
        let mut bounds = Vec::new();
        let mut bound = |node: &'a Node,
                         attribute: &'static str,
                         amount: Box<dyn Fn(&Cut) -> f64 + 'a>| {
            let Some(limit) = node.maybe_number(attribute) else { return Ok(()) };
            if attribute != "tolerance"
                && amount(&self.under(Conditions { feed: 1.0, speed: 1.0 })) == 0.0
            {
                return Err(node
                    .fault(Code::Missing, attribute, "nothing gives the force that this limits")
                    .help("add a <force-law> for it, or <kienzle>"));
            }
            let power = if attribute.starts_with("min") { -1 } else { 1 };
            let margin = if attribute == "tolerance" { MARGIN } else { 1.0 };
            let usage =
                move |conditions| margin * (amount(&self.under(conditions)) / limit).powi(power);
            bounds.push(Bound { node, attribute, usage: Box::new(usage) });
            Ok(())
        };
        let (effort, efficiency) = (self.effort, node.number("efficiency")?);
        let ranges: [(_, Measure); 3] = [
            (["min-feed", "max-feed"], |cut| cut.feed),
            (["min-speed", "max-speed"], |cut| cut.speed),
            (["min-spindle-speed", "max-spindle-speed"], Cut::spindle_speed),
        ];
        for (ends, amount) in ranges {
            ends.into_iter().try_for_each(|end| bound(node, end, Box::new(amount)))?;
        }
        bound(
            node,
            "power",
            Box::new(move |cut| effort(cut).torque * cut.spindle_speed() / efficiency),
        )?;
        bound(node, "torque", Box::new(move |cut| effort(cut).torque))?;
        bound(node, "feed-force", Box::new(move |cut| effort(cut).feed_force))?;
        bound(node, "tool-force", Box::new(move |cut| effort(cut).tool_force))?;
        for child in &node.children {
            let law = forces::power_law(child)?;
            forces::check_known(
                &[law],
                &self.under(Conditions { feed: 1.0, speed: 1.0 }),
                [self.tool; 2],
            )?;
            bound(
                child,
                if child.is("tool-life") { "min" } else { "max" },
                Box::new(move |cut| law.at(cut)),
            )?;
        }
        bound(node, "tolerance", Box::new(self.error))?;
        Ok(bounds)
    }
}

/// As in `power (4 kW)`.
fn describe((node, attribute): (&Node, &str)) -> String {
    let name = if node.is("conditions") { attribute } else { node.spec.name };
    format!("{name} ({})", node.maybe_text(attribute).unwrap_or_default())
}

fn listed(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<String> = items.collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) }
}
