//! What an adapter can ask for.

use std::collections::HashSet;
use std::sync::Arc;

use indexmap::IndexMap;
use sagitta_results::{Diagnostic, Dimension, Units};
use sagitta_study::Node;

use crate::check::Check;
use crate::limit::Limit;
use crate::output::Output;
use crate::part::{Doubt, Model, Needs, Part, Resize};

/// A study, as its analyses see it.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub check: &'a Check<'a>,
    pub source: &'a str,
    pub study: &'a Node,
    /// The part or its fault, if the study has one.
    pub part: Option<&'a Result<Part, Diagnostic>>,
    /// The analyses that have run, by name. Those that this one refers to are among them.
    pub earlier: &'a IndexMap<String, Output>,
    pub limits: &'a [Limit],
    /// The full names of the values that those bound.
    pub limited: &'a HashSet<&'a str>,
    /// Set while a remedy or a sweep is tried. Only amounts count then, not shares or figures.
    pub trial: Option<&'a Trial>,
    /// Set while a trial measures what this error of the solid model does to the values.
    pub doubt: Option<Doubt>,
    /// The values of other analyses that a trial takes larger by their uncertainty, to the same end.
    pub nudged: &'a [&'a str],
}

/// A solve that is made only to read values off it.
pub(crate) struct Trial {
    /// A change of size that is not in the text.
    pub resize: Option<Resize>,
}

impl<'a> Context<'a> {
    /// The part, which `node` needs.
    pub(crate) fn part(&self, node: &Node) -> Result<&'a Part, Diagnostic> {
        let part = self.part.ok_or_else(|| node.lacks("a <part> in the study"))?;
        part.as_ref().map_err(Clone::clone)
    }

    /// A position attribute, as an x on the part.
    pub(crate) fn x(&self, node: &Node, attribute: &str) -> Result<f64, Diagnostic> {
        self.part(node)?.locate(node, attribute, self.units())
    }

    /// The part's flexibility by the theory of `analysis`, which `output` then states.
    pub(crate) fn model(
        &self,
        analysis: &Node,
        needs: Needs,
        output: &mut Output,
    ) -> Result<Arc<Model>, Diagnostic> {
        let model = self.model_of(self.part(analysis)?, analysis, needs, output)?;
        Ok(self.resize().map_or(model.clone(), |resize| Arc::new(model.resized(resize))))
    }

    /// The same for another part, such as a blank.
    pub(crate) fn model_of(
        &self,
        part: &Part,
        analysis: &Node,
        needs: Needs,
        output: &mut Output,
    ) -> Result<Arc<Model>, Diagnostic> {
        part.model(self, analysis, needs, output)
    }

    pub(crate) fn resize(&self) -> Option<&'a Resize> {
        self.trial?.resize.as_ref()
    }

    /// Whether the study limits the value of this full name.
    pub(crate) fn is_limited(&self, value: &str) -> bool {
        self.limited.contains(value)
    }

    /// Whether anybody will look at figures.
    pub(crate) fn draws(&self) -> bool {
        self.trial.is_none() && self.check.job.options.draws
    }

    /// Whether a costly quantity is worth computing: in a trial, only if the study names it.
    pub(crate) fn wants(&self, quantity: &str) -> bool {
        let mut settings = self.study.descendants().flat_map(|node| &node.settings);
        self.trial.is_none()
            || settings.any(|own| own.text.to_ascii_lowercase().ends_with(quantity))
    }

    pub(crate) fn units(&self) -> Units {
        self.check.units
    }

    /// An amount with its unit, for a message.
    pub(crate) fn show(&self, amount: f64, dimension: Dimension) -> String {
        self.units().show(amount, dimension)
    }
}
