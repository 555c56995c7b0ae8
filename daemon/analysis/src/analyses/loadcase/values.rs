//! The named values of a load case.

use sagitta_mechanics::beam::{Load, Wrench};
use sagitta_results::Diagnostic;
use sagitta_study::table::BEARINGS;

use super::Case;
use super::setup::{Item, Role};
use crate::limit::Limit;
use crate::output::Output;

/// The usual limit of slope at an uncrowned gear, in rad.
const UNCROWNED_SLOPE: f64 = 0.0005;
/// The part of the length by which to look to either side of a step.
const HAIR: f64 = 1e-8;

impl Case<'_> {
    pub(super) fn write_values(&self, output: &mut Output) -> Result<(), Diagnostic> {
        self.write_whole(output)?;
        let mut reactions = self.solution.reactions().iter();
        for item in &self.setup.items {
            let reaction =
                matches!(item.role, Role::Support(_)).then(|| reactions.next()).flatten();
            if item.node.name().is_some() {
                self.write_station(item, reaction, output);
            }
            set_usual_slope(item, output)?;
        }
        self.mark_estimates(output);
        Ok(())
    }

    /// The nominal stress at `x`, which is off any step.
    fn stress(&self, x: f64, forces: &Wrench) -> f64 {
        let resize = self.context.resize().filter(|resize| resize.range.contains(&x));
        let ratio = resize.map_or(1.0, |resize| resize.ratio);
        let (force, moment) =
            (forces.force.map(|f| f / ratio.powi(2)), forces.moment.map(|m| m / ratio.powi(3)));
        self.part.stress(self.context.check, x, &Wrench { force, moment })
    }

    /// The size of the torque at `x`, which is off any step. A turned step carries it about the
    /// axis, wherever a keyway puts its centroid, and a crank's pin or web about its centroid.
    fn torque(&self, x: f64, forces: &Wrench) -> f64 {
        let steps = &self.part.survey.steps;
        let step = steps[steps.partition_point(|step| step.to < x).min(steps.len() - 1)];
        let axis = self.model.flexibility.centroid(x).map(|offset| -offset);
        if step.is_turned() { forces.about(axis) } else { *forces }.moment[0].abs()
    }

    fn write_whole(&self, output: &mut Output) -> Result<(), Diagnostic> {
        let solution = self.solution;
        let stress = solution.peak(|state| self.stress(state.inside, &state.forces));
        for (quantity, peak, is_headline) in [
            ("max-deflection", solution.max_deflection(), true),
            ("max-slope", solution.max_slope(), true),
            ("max-moment", solution.max_moment(), false),
            ("max-stress", stress, true),
        ] {
            let write =
                if is_headline && peak.value > 0.0 { Output::headline } else { Output::value };
            write(output, quantity, peak.value);
            output.value(&format!("{quantity}-at"), peak.x);
        }
        output.value("max-twist", solution.max_twist().value);
        if self.context.wants("critical-speed")
            && let Some(speed) =
                self.beam.critical_speed(&self.setup.discs()).map_err(|e| self.setup.fault(e))?
        {
            output.headline("critical-speed", speed);
        }
        Ok(())
    }

    fn write_station(&self, item: &Item, reaction: Option<&Wrench>, output: &mut Output) {
        let (x, length) = (item.x, self.part.length());
        let (motion, [before, after]) = (self.solution.motion(x), self.solution.forces(x));
        let beside = |side: f64| (x + side * HAIR * length).clamp(0.0, length);
        let compliance = self.beam.compliance(x);
        let mut put = |quantity, amount| _ = output.station_value(item.node, quantity, amount);
        put("deflection", motion.deflection());
        put_vector(&mut put, ["deflection-x", "deflection-y", "deflection-z"], motion.displacement);
        put("slope", motion.slope());
        put("twist", motion.twist());
        put("moment", before.bending().max(after.bending()));
        put("torque", self.torque(beside(-1.0), &before).max(self.torque(beside(1.0), &after)));
        put("stress", self.stress(beside(-1.0), &before).max(self.stress(beside(1.0), &after)));
        if let Some((least, most)) = compliance.stiffness_min().zip(compliance.stiffness_max())
            && !self.model.flexibility.is_pointed_at(x)
        {
            put("stiffness-min", least);
            put("stiffness-max", most);
        }
        put("position", x);
        if let Some(reaction) = reaction {
            put("reaction", reaction.lateral());
            put_vector(&mut put, ["reaction-x", "reaction-y", "reaction-z"], reaction.force);
            put("reaction-moment", reaction.bending());
            put("reaction-torque", reaction.moment[0]);
        }
        if let (Role::Load(Load::Point { wrench, .. }), "gear" | "pulley") =
            (&item.role, item.node.spec.name)
        {
            put_vector(&mut put, ["force-x", "force-y", "force-z"], wrench.force);
        }
    }

    fn mark_estimates(&self, output: &mut Output) {
        let is_round = self.part.survey.cuts.iter().flatten().all(|cut| cut.tube.is_some());
        let is_twisted = self.setup.has_torque() || self.part.survey.is_cranked();
        for (name, value) in output.values.iter_mut().filter(|(_, value)| value.amount != 0.0) {
            if name.ends_with("stress") && is_twisted && !is_round {
                value.estimate = Some("torsional stress in a section that is not round".to_owned());
            } else if name.ends_with("twist") && !self.model.knows_torsion {
                value.estimate = Some("the torsion constant is approximate".to_owned());
            }
        }
    }
}

fn put_vector<'a>(put: &mut impl FnMut(&'a str, f64), names: [&'a str; 3], vector: [f64; 3]) {
    names.into_iter().zip(vector).for_each(|(name, amount)| put(name, amount));
}

fn set_usual_slope(item: &Item, output: &mut Output) -> Result<(), Diagnostic> {
    let node = item.node;
    let bearing = BEARINGS.iter().find(|(name, _)| node.maybe_text("bearing") == Some(name));
    let (kind, slope) = match bearing {
        Some((name, slope)) => (format!("a {name} bearing"), *slope),
        None if node.flag("crowned") == Some(false) => {
            ("an uncrowned gear".to_owned(), UNCROWNED_SLOPE)
        }
        None => return Ok(()),
    };
    let name =
        node.name().ok_or_else(|| node.lacks("a `name`, so that its slope can be limited"))?;
    let reason = format!("the usual limit for {kind}");
    let limit = Limit::usual(
        output.full_name(&format!("{name}.slope")),
        node,
        [None, Some(slope)],
        &reason,
    );
    output.usual_limits.push(limit);
    Ok(())
}
