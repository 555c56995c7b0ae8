//! Cutting forces: as stated, else from a `<force-law>`, else from `<kienzle>`.

use sagitta_mechanics::machining::force::{Cut, Forces, Kienzle, PowerLaw};
use sagitta_results::{Code, Diagnostic};
use sagitta_study::Node;

use crate::output::Output;

pub(super) const COMPONENTS: [&str; 3] = ["radial", "tangential", "axial"];

/// Stands for a number of a [`Cut`] that is not stated. No law that needs it is ever evaluated.
pub(super) const UNKNOWN: f64 = f64::NAN;

/// The laws of the forces on the tool of `cut`, a pass or a cutter of `analysis`. A component that
/// nothing gives is zero. `main` turns Kienzle's constants and the edge angle into the main force.
pub(super) fn laws(
    analysis: &Node,
    cut: &Node,
    output: &mut Output,
    main: impl Fn(Kienzle, f64) -> Result<PowerLaw, Diagnostic>,
) -> Result<Forces<PowerLaw>, Diagnostic> {
    let mut law = |component: &str| {
        let mut own =
            analysis.all("force-law").filter(|law| law.maybe_text("of") == Some(component));
        let own = match (own.next(), own.next()) {
            (_, Some(second)) => {
                return Err(second.fault(
                    Code::Duplicate,
                    "of",
                    format!("the {component} force has a law already"),
                ));
            }
            (own, None) => own,
        };
        match (cut.maybe_number(component), own, analysis.child("kienzle")) {
            (Some(force), ..) => Ok(PowerLaw::fixed(force)),
            (None, Some(law), _) => power_law(law),
            (None, None, Some(node)) => {
                let (constants, ratio) = kienzle(node, component, output)?;
                Ok(main(constants, node.number("edge-angle")?)?.times(ratio))
            }
            (None, None, None) => Ok(PowerLaw::default()),
        }
    };
    Ok(Forces { radial: law("radial")?, tangential: law("tangential")?, axial: law("axial")? })
}

/// A cut whose radial force were forgotten would show no error at all.
pub(super) fn require_radial(analysis: &Node, cut: &Node) -> Result<(), Diagnostic> {
    let has_law = analysis.all("force-law").any(|law| law.maybe_text("of") == Some("radial"));
    match cut.states("radial") || has_law || analysis.child("kienzle").is_some() {
        true => Ok(()),
        false => Err(cut.lacks("a `radial` force, or a <force-law> or <kienzle> beside it")),
    }
}

pub(super) fn power_law(node: &Node) -> Result<PowerLaw, Diagnostic> {
    Ok(PowerLaw {
        constant: node.number("constant")?,
        diameter: node.number("diameter-exponent")?,
        depth: node.number("depth-exponent")?,
        feed: node.number("feed-exponent")?,
        speed: node.number("speed-exponent")?,
    })
}

/// The constants, and the ratio of one component to the main force.
fn kienzle(
    node: &Node,
    component: &str,
    output: &mut Output,
) -> Result<(Kienzle, f64), Diagnostic> {
    let steel = node.maybe_text("material");
    let tabled = Kienzle::TABLE.iter().find(|(name, _)| Some(*name) == steel).map(|(_, row)| row);
    let mut constant =
        |attribute, from_table: Option<f64>| match (node.maybe_number(attribute), from_table) {
            (Some(stated), _) => Ok(stated),
            (None, Some(usual)) => {
                output.estimate =
                    Some("the cutting force comes from a table of Kienzle's constants".to_owned());
                Ok(usual)
            }
            (None, None) => Err(node.lacks(&format!("`{attribute}`, or a `material`"))),
        };
    let constants = Kienzle {
        specific_force: constant("specific-force", tabled.map(|row| row.specific_force))?,
        exponent: constant("exponent", tabled.map(|row| row.exponent))?,
    };
    let attribute = format!("{component}-ratio");
    let ratio = node.maybe_number(&attribute);
    if ratio.is_some_and(|ratio| ratio > 0.0) && !node.states(&attribute) {
        output
            .estimate
            .get_or_insert(format!("the {component} force is a usual share of the main one"));
    }
    Ok((constants, ratio.unwrap_or(1.0)))
}

/// The depth, feed and speed that `node` states, for something of this diameter.
pub(super) fn stated_cut(node: &Node, diameter: f64) -> Cut {
    let [depth, feed, speed] =
        ["depth", "feed", "speed"].map(|own| node.maybe_number(own).unwrap_or(UNKNOWN));
    Cut { diameter, depth, feed, speed }
}

/// Checks that `cut` has each number that `laws` depend on. `sized` would state its depth, and
/// `paced` its feed and speed.
pub(super) fn check_known(
    laws: &[PowerLaw],
    cut: &Cut,
    [sized, paced]: [&Node; 2],
) -> Result<(), Diagnostic> {
    for law in laws {
        for (exponent, amount, owner, what) in [
            (law.diameter, cut.diameter, sized, "a <hob> beside it"),
            (law.depth, cut.depth, sized, "`depth`"),
            (law.feed, cut.feed, paced, "`feed`"),
            (law.speed, cut.speed, paced, "`speed`"),
        ] {
            if exponent != 0.0 && amount.is_nan() {
                return Err(owner.lacks(&format!("{what}, because a law depends on it")));
            }
        }
    }
    Ok(())
}

pub(super) fn each<T: Copy>(forces: &Forces<T>) -> [T; 3] {
    [forces.radial, forces.tangential, forces.axial]
}

/// The values that describe a cut.
pub(super) fn values(
    forces: &Forces,
    depth: f64,
) -> impl Iterator<Item = (&'static str, f64)> + use<> {
    let named = ["radial-force", "tangential-force", "axial-force"].into_iter().zip(each(forces));
    named.chain((!depth.is_nan()).then_some(("depth", depth)))
}
