//! Which theory gives a part's flexibility.

use std::sync::Arc;

use sagitta_results::{Code, Diagnostic};
use sagitta_study::Node;

use super::model::BeamTheory;
use super::{Model, Needs, Part};
use crate::check::Check;
use crate::output::Output;

impl Part {
    /// The flexibility by the theory of `analysis`, which `output` then states.
    pub fn model(
        &self,
        check: &Check,
        analysis: &Node,
        needs: Needs,
        output: &mut Output,
    ) -> Result<Arc<Model>, Diagnostic> {
        let theory = match analysis.maybe_text("theory") {
            Some("euler-bernoulli") => BeamTheory::EulerBernoulli,
            Some("solid") => return Err(analysis.invalid("theory", "`solid` is not supported yet")),
            _ => BeamTheory::Timoshenko,
        };
        if self.survey.is_stubby() {
            let message =
                "the part is too stubby for a model along its axis, so its results are rough";
            output.diagnostics.push(Diagnostic::new(Code::TooStubby, self.span, message));
        }
        let model = self.beam_model(check, theory, needs)?;
        output.analysis.theory = Some(model.theory);
        output.estimate = output.estimate.take().or(model.estimate.map(Into::into));
        Ok(model)
    }
}
