//! What might mend a broken limit of each process, likeliest first.

mod added;

use sagitta_results::{Dimension, Verdict};
use sagitta_study::Node;

use crate::advice::{Change, Remedy};
use crate::context::Context;

/// The most that a number is made smaller or larger.
const LESS: f64 = 0.1;
const MORE: f64 = 10.0;
/// With more rests or guides than this, trying to move each would take long and help little.
const MOST_MOVED: usize = 4;

/// Remedies for one analysis, in the order in which they are added.
struct List<'a> {
    context: Context<'a>,
    analysis: &'a Node,
    remedies: Vec<Remedy<'a>>,
}

pub(super) fn turning<'a>(
    context: &Context<'a>,
    node: &'a Node,
    broken: &Verdict,
) -> Vec<Remedy<'a>> {
    let mut list = List::new(context, node, broken);
    list.move_all("rest");
    list.remedies.extend(added::rest(context, node));
    list.lighten_last_pass();
    list.remedies.extend(added::travelling_rest(context, node));
    list.stiffen(&["tool", "tailstock", "headstock", "chuck", "rest", "travelling-rest"]);
    list.thicken(broken)
}

pub(super) fn hobbing<'a>(
    context: &Context<'a>,
    node: &'a Node,
    broken: &Verdict,
) -> Vec<Remedy<'a>> {
    let mut list = List::new(context, node, broken);
    let (arbor, blank) = (node.child("arbor"), node.child("blank"));
    list.lighten_last_pass();
    list.scale(arbor, "length", 0.25, "an arbor length of");
    list.scale(arbor, "diameter", 2.5, "an arbor diameter of");
    list.scale(arbor, "runout", LESS, "an arbor runout of");
    list.move_all("rest");
    list.remedies.extend(added::rest(context, node));
    for centre in ["tailstock", "headstock"] {
        list.scale(
            node.child(centre),
            "centre-offset",
            LESS,
            &format!("a centre hole at the {centre} that is off by"),
        );
    }
    list.remedies.extend(added::truer_centres(context, node));
    list.scale(blank, "ovality", LESS, "a blank with an ovality of");
    list.scale(blank, "taper", LESS, "a blank with a taper of");
    list.stiffen(&["tailstock", "headstock", "rest"]);
    list.remedies
}

pub(super) fn grinding<'a>(
    context: &Context<'a>,
    node: &'a Node,
    broken: &Verdict,
) -> Vec<Remedy<'a>> {
    let mut list = List::new(context, node, broken);
    let (cycle, feeds) = (node.child("cycle"), || node.all("infeed"));
    let last = node.children.iter().rfind(|child| child.is("infeed") || child.is("spark-out"));
    match broken.dimension {
        Dimension::Stiffness => {}
        Dimension::Time => {
            list.scale(last.filter(|stage| stage.is("spark-out")), "time", LESS, "a spark-out of");
            list.scale(cycle, "spark-out-time", LESS, "spark-outs of");
            list.scale(feeds().next(), "rate", MORE, "a first feed of");
            list.scale(cycle, "rough-rate", MORE, "a rough feed of");
        }
        _ => {
            list.remedies.extend(added::longer_spark_out(context, node));
            list.scale(feeds().last(), "rate", LESS, "a last feed of");
            list.scale(last.filter(|stage| stage.is("spark-out")), "rate", LESS, "a creep feed of");
            for feed in ["fine", "finish", "rough", "creep"] {
                list.scale(cycle, &format!("{feed}-rate"), LESS, &format!("a {feed} feed of"));
            }
        }
    }
    list.remedies.extend(added::rest(context, node));
    list.stiffen(&["rest", "wheel", "tailstock", "headstock", "chuck"]);
    if broken.of.contains("unbalance") || broken.of.ends_with("reaction") {
        list.scale(Some(node), "work-speed", LESS, "a work speed of");
    }
    list.scale(
        node.child("wheel"),
        "cutting-stiffness",
        0.25,
        "a sharper wheel, with a cutting stiffness of",
    );
    list.thicken(broken)
}

pub(super) fn boring<'a>(
    context: &Context<'a>,
    node: &'a Node,
    broken: &Verdict,
) -> Vec<Remedy<'a>> {
    let mut list = List::new(context, node, broken);
    list.move_all("guide");
    list.remedies.extend(added::best_guide(context, node));
    list.scale(Some(node), "feed", LESS, "a feed of");
    for guide in node.all("guide").take(MOST_MOVED) {
        for way in ["y", "z"] {
            list.scale(
                Some(guide),
                &format!("offset-{way}"),
                0.02,
                &format!("aligning {} along {way} to", label(guide)),
            );
        }
        if guide.maybe_text("type") == Some("pin") {
            let (words, edit) = (
                format!("a long, close bush as {}", label(guide)),
                guide.set(context.source, "type", "clamp"),
            );
            list.remedies
                .push(Remedy::best_of(1, move |_| Change::new(words.clone(), vec![edit.clone()])));
        }
    }
    list.remedies.extend(added::guide(context, node));
    for cutter in node.all("cutter").take(MOST_MOVED) {
        list.scale(Some(cutter), "depth", LESS, &format!("leaving {} a depth of", label(cutter)));
        list.scale(
            Some(cutter),
            "radial",
            LESS,
            &format!("a lighter cut at {}, with a radial force of", label(cutter)),
        );
    }
    list.stiffen(&["guide", "spindle"]);
    list.thicken(broken)
}

/// Eases each limit of `<conditions>` that the machine or the tool sets.
pub(super) fn eased_conditions<'a>(context: &Context<'a>, node: &'a Node) -> Vec<Remedy<'a>> {
    let mut list = List { context: *context, analysis: node, remedies: Vec::new() };
    let conditions = node.child("conditions");
    for attribute in [
        "power",
        "torque",
        "feed-force",
        "tool-force",
        "max-feed",
        "max-speed",
        "max-spindle-speed",
    ] {
        list.scale(conditions, attribute, 4.0, &format!("a {attribute} of"));
    }
    list.scale(conditions.and_then(|own| own.child("tool-life")), "min", LESS, "a tool life of");
    list.remedies
}

/// As in `rest left`, or `the rest`.
fn label(node: &Node) -> String {
    node.name()
        .map_or(format!("the {}", node.spec.name), |name| format!("{} {name}", node.spec.name))
}

impl<'a> List<'a> {
    fn new(context: &Context<'a>, analysis: &'a Node, broken: &Verdict) -> Self {
        let is_of_conditions = broken.of.contains(".best-") && !broken.of.contains(".best-guide");
        let remedies =
            if is_of_conditions { eased_conditions(context, analysis) } else { Vec::new() };
        Self { context: *context, analysis, remedies }
    }

    /// Multiplies an attribute by up to `factor`, if there is one.
    fn scale(&mut self, node: Option<&'a Node>, attribute: &str, factor: f64, words: &str) {
        let found = node.and_then(|node| Some((node, node.setting(attribute)?.spec.name)));
        self.remedies.extend(found.and_then(|(node, attribute)| {
            Remedy::scaling(&self.context, node, attribute, factor, words.to_owned())
        }));
    }

    fn move_all(&mut self, element: &'static str) {
        for node in self.analysis.all(element).take(MOST_MOVED) {
            self.remedies.extend(Remedy::moving(&self.context, self.analysis, node, &label(node)));
        }
    }

    fn stiffen(&mut self, elements: &[&'static str]) {
        let analysis = self.analysis;
        for node in elements.iter().flat_map(|element| analysis.all(element).take(MOST_MOVED)) {
            let label = if node.is("wheel") { "a wheel head".to_owned() } else { label(node) };
            self.scale(Some(node), "stiffness", MORE, &format!("{label} with a stiffness of"));
        }
    }

    fn lighten_last_pass(&mut self) {
        let last = self.analysis.all("pass").last();
        self.scale(last, "feed", LESS, "a feed of");
        self.remedies.extend(added::finishing_pass(&self.context, self.analysis));
        self.scale(last, "speed", 2.0, "a cutting speed of");
        self.scale(last, "radial", LESS, "a lighter cut, with a radial force of");
    }

    fn thicken(mut self, broken: &Verdict) -> Vec<Remedy<'a>> {
        self.remedies.extend(Remedy::larger_steps(&self.context, self.analysis, broken));
        self.remedies
    }
}
