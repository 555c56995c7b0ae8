//! Where linear theory ends.

use sagitta_results::Dimension::{Angle, Force, Stress};
use sagitta_results::{Code, Diagnostic};

use super::Case;
use crate::output::Output;

/// In rad. At this slope, small-angle theory is off by about 1%.
const LARGE_SLOPE: f64 = 0.1;
/// At this many times below the buckling load, compression adds 5% to every deflection.
const SAFE_BUCKLING_MARGIN: f64 = 21.0;

impl Case<'_> {
    pub(super) fn check_validity(&self, output: &mut Output) -> Result<(), Diagnostic> {
        let buckling = self.buckling(output)?;
        let warnings = [self.yielding(), self.large_slope(), buckling].into_iter().flatten();
        let warn = |(code, message)| Diagnostic::new(code, self.node.tag, message);
        output.diagnostics.extend(warnings.map(warn));
        if self.part.substances.iter().any(|own| own.yield_strength.is_none())
            && !self.setup.loads().is_empty()
        {
            output.assume(
                "the material states no yield strength, so only a strain past 0.5% is warned of",
            );
        }
        Ok(())
    }

    fn yielding(&self) -> Option<(Code, String)> {
        /// Few metals stay elastic beyond this strain.
        const ELASTIC_STRAIN: f64 = 0.005;
        let strength_at = |x| {
            let substance = self.part.substance(self.part.shape.stretch_index(x));
            substance.yield_strength.ok_or(ELASTIC_STRAIN * substance.material.modulus)
        };
        let mut worst = (0.0, 0.0, 0.0);
        self.solution.peak(|state| {
            let stress = self.stress(state.inside, &state.forces);
            let usage = stress / strength_at(state.inside).unwrap_or_else(|bound| bound);
            worst = if usage > worst.0 { (usage, stress, state.inside) } else { worst };
            usage
        });
        let (usage, stress, x) = worst;
        let bound = match strength_at(x) {
            Ok(strength) => {
                format!("the yield strength of {}", self.context.show(strength, Stress))
            }
            Err(_) => "what nearly any metal bears elastically".to_owned(),
        };
        let (stress, x) = (self.context.show(stress, Stress), self.context.units().position(x));
        (usage > 1.0).then(|| {
            (Code::Yield, format!("the nominal stress is {stress} at x = {x}, over {bound}"))
        })
    }

    fn large_slope(&self) -> Option<(Code, String)> {
        let peak = Some(self.solution.max_slope()).filter(|peak| peak.value > LARGE_SLOPE)?;
        let (slope, x) =
            (self.context.show(peak.value, Angle), self.context.units().position(peak.x));
        Some((
            Code::LargeSlope,
            format!("the slope is {slope} at x = {x}, too large for linear theory"),
        ))
    }

    fn buckling(&self, output: &mut Output) -> Result<Option<(Code, String)>, Diagnostic> {
        let Some(buckling) = self.solution.buckling().map_err(|error| self.setup.fault(error))?
        else {
            return Ok(None);
        };
        output.value("buckling-margin", buckling.factor);
        let effect = match buckling.factor {
            SAFE_BUCKLING_MARGIN.. => return Ok(None),
            ..=1.0 => "the part buckles".to_owned(),
            factor => {
                format!("the part bends about {:.0}% more than computed", 100.0 / (factor - 1.0))
            }
        };
        let (share, load) = (100.0 / buckling.factor, self.context.show(buckling.load, Force));
        let message =
            format!("the axial load is {share:.0}% of the buckling load of {load}, so {effect}");
        Ok(Some((Code::NearBuckling, message)))
    }
}
