//! What the motions of a load case are made of.

use sagitta_mechanics::beam::{BeamError, Shares, Wrench};

use super::Case;
use crate::analyses::causes::Causes;
use crate::output::Output;

/// Each set of shares costs a solve. Past this many stations, only limited values get theirs.
const MOST_STATIONS: usize = 24;
/// No more values than this get shares, so that time stays linear in the stations.
const MOST_SHARED: usize = 200;

impl Case<'_> {
    pub(super) fn write_shares(&self, output: &mut Output) {
        for quantity in ["deflection", "slope"] {
            let name = output.full_name(&format!("max-{quantity}"));
            let x = output.values[&format!("{name}-at")].amount;
            self.share_out(&name, quantity, x, output);
        }
        let stations =
            || self.setup.items.iter().filter_map(|item| Some((item.node.name()?, item.x)));
        let are_few = stations().count() <= MOST_STATIONS;
        let quantities = [
            "deflection",
            "slope",
            "stiffness-min",
            "twist",
            "deflection-y",
            "deflection-z",
            "stiffness-max",
        ];
        let mut wanted = Vec::new();
        for (station, x) in stations() {
            for (rank, quantity) in quantities.into_iter().enumerate() {
                let name = output.full_name(&format!("{station}.{quantity}"));
                if (are_few && rank < 3) || self.context.is_limited(&name) {
                    wanted.push((name, quantity, x));
                }
            }
        }
        for (name, quantity, x) in wanted.into_iter().take(MOST_SHARED) {
            self.share_out(&name, quantity, x, output);
        }
    }

    fn share_out(&self, name: &str, quantity: &str, x: f64, output: &mut Output) {
        if let Some(value) = output.values.get_mut(name).filter(|value| value.amount != 0.0) {
            self.causes(quantity, x).unwrap_or_default().explain(value);
        }
    }

    fn causes(&self, quantity: &str, x: f64) -> Result<Causes, BeamError> {
        let solution = self.solution;
        Ok(self.named(&match quantity {
            "deflection" => solution.deflection_shares(x)?,
            "deflection-y" => solution.shares(x, Wrench::force([0.0, 1.0, 0.0]))?,
            "deflection-z" => solution.shares(x, Wrench::force([0.0, 0.0, 1.0]))?,
            "slope" => solution.slope_shares(x)?,
            "twist" => solution.twist_shares(x)?,
            stiffness => {
                let turn =
                    if stiffness == "stiffness-max" { std::f64::consts::FRAC_PI_2 } else { 0.0 };
                let unit =
                    self.beam.unit_force(x, self.beam.compliance(x).softest_angle() + turn)?;
                return Ok(self.named(&unit.compliance_shares()));
            }
        }))
    }

    /// What the steps, the notches and the supports add.
    fn named(&self, shares: &Shares) -> Causes {
        let units = self.context.units();
        let supports = self.setup.held().enumerate().map(|(index, (node, support))| {
            let at = || format!("the support at x = {}", units.position(support.x));
            let name = node.name().map_or_else(at, |name| format!("support {name}"));
            (name, shares.of_support(index))
        });
        Causes::from_iter(self.part.shares(self.model, shares, units)).and_all(supports)
    }
}
