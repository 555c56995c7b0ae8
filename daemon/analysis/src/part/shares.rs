//! What the lengths of a part add to a motion.

use sagitta_mechanics::beam::Shares;
use sagitta_results::{Share, Units};

use super::{Model, Part, Step};

impl Part {
    /// The shares of its steps and notches. Each fraction is still an amount, in the motion's unit.
    pub(crate) fn shares(&self, model: &Model, shares: &Shares, units: Units) -> Vec<Share> {
        let notches = model.solid.as_ref().map_or(&[][..], |solid| &solid.notches);
        let local = |step: &Step| {
            notches.iter().map(|notch| notch.adds(shares, step.from..step.to)).sum::<f64>()
        };
        let steps = self.survey.steps.iter().map(|step| Share {
            cause: step.name(units),
            fraction: shares.of_range(step.from..step.to) - local(step),
            stretch: Some([step.from, step.to]),
        });
        steps.chain(notches.iter().map(|notch| notch.share(shares, units))).collect()
    }
}
