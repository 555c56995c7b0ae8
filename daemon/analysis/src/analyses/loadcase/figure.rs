//! The pictures of a load case.

use std::f64::consts::TAU;

use sagitta_mechanics::beam::Load;
use sagitta_results::Dimension::{self, Angle, Length, Moment, Stiffness};
use sagitta_results::figure::{Anchor, Chart, Mark, MarkKind, Panel, Profile};

use super::Case;
use super::setup::{Item, Role};
use crate::analyses::drawing::{evenly, mark, support_mark};
use crate::output::Output;

/// A hodograph rounder than this shows nothing.
const ROUND: f64 = 1.01;
const MOST_HODOGRAPHS: usize = 6;

impl Case<'_> {
    pub(super) fn draw(&self, output: &mut Output) {
        let marks = self.setup.items.iter().map(mark_of).collect();
        let profile = Panel::Profile(Profile { marks, ..self.part.survey.profile.clone() });
        let places = self.places();
        if output.values[&output.full_name("max-deflection")].amount > 0.0 {
            let deflection = Panel::Chart(self.deflection(&places, output));
            output.figure("deflection", vec![profile.clone(), deflection]);
            let slope = self.chart(("slope", Angle), &["slope"], output);
            let slope =
                slope.curve("slope", places.iter().map(|&x| [x, self.solution.motion(x).slope()]));
            let sides = places
                .iter()
                .flat_map(|&x| self.solution.forces(x).map(|side| [x, side.bending()]));
            let moment = self.chart(("moment", Moment), &["moment"], output).curve("moment", sides);
            output.figure(
                "slope and moment",
                vec![profile, Panel::Chart(slope), Panel::Chart(moment)],
            );
        } else {
            let compliance = places.iter().map(|&x| [x, self.beam.compliance(x).greatest() * 1e3]);
            let chart = self.chart(("deflection under 1 kN at x", Length), &[], output);
            output.figure(
                "compliance",
                vec![profile, Panel::Chart(chart.curve("softest direction", compliance))],
            );
        }
        self.draw_hodographs(output);
    }

    fn places(&self) -> Vec<f64> {
        let even = evenly(self.part.length());
        let mut places: Vec<f64> = even.chain(self.setup.items.iter().map(|item| item.x)).collect();
        places.sort_by(f64::total_cmp);
        places.dedup();
        places
    }

    fn deflection(&self, places: &[f64], output: &Output) -> Chart {
        let motions: Vec<_> = places.iter().map(|&x| (x, self.solution.motion(x))).collect();
        let quantities = ["deflection", "deflection-y", "deflection-z"];
        let mut chart = self.chart(("deflection", Length), &quantities, output);
        // A dot for every component would bury the stations' own.
        chart.anchors.retain(|Anchor { value, .. }| {
            value.ends_with("deflection") || self.context.is_limited(value)
        });
        let peak = motions.iter().map(|(_, at)| at.deflection()).fold(0.0, f64::max);
        let along = |axis: usize| motions.iter().map(move |(x, at)| [*x, at.displacement[axis]]);
        let mut planes = vec![(1, "along y"), (2, "along z")];
        planes.retain(|&(axis, _)| along(axis).any(|[_, y]| y.abs() > 1e-3 * peak));
        // In one plane the bent axis says it all, and the resultant would only mirror it.
        if let [(_, name)] = planes[..] {
            chart.y.label = format!("deflection {name}");
        } else {
            chart = chart.curve("resultant", motions.iter().map(|(x, at)| [*x, at.deflection()]));
        }
        planes.into_iter().fold(chart, |chart, (axis, name)| chart.curve(name, along(axis)))
    }

    /// A chart along the part, off which these quantities and their maxima are read.
    fn chart(&self, y: (&str, Dimension), quantities: &[&str], output: &Output) -> Chart {
        let mut chart = Chart::new(("x", Length), y);
        for quantity in quantities {
            let whole = (output.full_name(&format!("max-{quantity}")), None);
            let stations = self.setup.items.iter().filter_map(|item| {
                Some((output.full_name(&format!("{}.{quantity}", item.node.name()?)), Some(item.x)))
            });
            let known =
                stations.chain([whole]).filter(|(value, _)| output.values.contains_key(value));
            chart.anchors.extend(known.map(|(value, x)| Anchor { value, x }));
        }
        chart
    }

    fn draw_hodographs(&self, output: &mut Output) {
        let mut chart = Chart::new(("direction", Angle), ("stiffness", Stiffness));
        for item in &self.setup.items {
            let Some(name) = item.node.name().filter(|_| chart.curves.len() < MOST_HODOGRAPHS)
            else {
                continue;
            };
            let compliance = self.beam.compliance(item.x);
            if compliance.stiffness_max().is_some()
                && compliance.greatest() > ROUND * compliance.least()
            {
                chart = chart
                    .curve(name, evenly(TAU).map(|angle| [angle, compliance.along(angle).recip()]));
                let value = output.full_name(&format!("{name}.stiffness-min"));
                chart.anchors.push(Anchor { value, x: None });
            }
        }
        if !chart.curves.is_empty() {
            output.figure("hodograph", vec![Panel::Polar(chart)]);
        }
    }
}

fn mark_of(item: &Item) -> Mark {
    let (x, kind) = match item.role {
        Role::Support(support) => return support_mark(Some(item.node), &support),
        Role::Load(Load::Spread { from, to, force }) => {
            (from.min(to), MarkKind::Spread { to: from.max(to), upward: force[1] > 0.0 })
        }
        Role::Load(Load::Point { x, .. }) if item.node.is("torque") => (x, MarkKind::Torque),
        Role::Load(Load::Point { x, .. }) if item.node.is("moment") => (x, MarkKind::Couple),
        Role::Load(Load::Point { x, wrench }) => (x, MarkKind::Force(wrench.force)),
        _ => (item.x, MarkKind::Probe),
    };
    mark(Some(item.node), x, kind)
}
