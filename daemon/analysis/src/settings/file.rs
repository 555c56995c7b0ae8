//! One `sagitta.xml`, as far as its own text tells.

use std::sync::Arc;

use sagitta_results::Diagnostic;
use sagitta_study::{Node, table};

use super::pattern::Pattern;

/// All spans are in `source`.
pub(crate) struct File {
    pub(super) source: Arc<str>,
    pub(super) root: Option<Node>,
    /// One for each `<files>`, unless it is faulty.
    pub(super) patterns: Vec<Option<Pattern>>,
    pub(super) faults: Vec<Diagnostic>,
}

impl File {
    pub(super) fn parse(source: Arc<str>) -> Self {
        let document = sagitta_study::parse(&source, &table::SETTINGS);
        let (root, mut faults) = (document.root, document.diagnostics);
        let pattern = |rule: &Node| {
            let read = Pattern::read(rule.maybe_text("match")?);
            read.map_err(|why| faults.push(rule.invalid("match", why))).ok()
        };
        let patterns = root.iter().flat_map(|root| root.all("files")).map(pattern).collect();
        Self { source, root, patterns, faults }
    }
}
