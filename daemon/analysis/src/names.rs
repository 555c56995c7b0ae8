//! The names of values, where limits, sweeps and references use them.

use sagitta_results::{Code, Diagnostic};
use sagitta_study::Node;
use sagitta_study::spec::ValueSpec;

/// A value that the table foresees, though its analysis may turn out not to give it.
pub(crate) struct Named {
    /// Its full name.
    pub name: String,
    pub row: &'static ValueSpec,
}

/// Resolves `written`, which stands in an attribute of `node`, first within the analysis `scope`
/// and then as a full name.
pub(crate) fn resolve(
    study: &Node,
    scope: Option<&Node>,
    (node, attribute): (&Node, &str),
    written: &str,
) -> Result<Named, Diagnostic> {
    let in_full = || {
        let (analysis, rest) = written.split_once('.')?;
        within(study.named(analysis)?, rest)
    };
    scope.and_then(|analysis| within(analysis, written)).or_else(in_full).ok_or_else(|| {
        let message = format!("there is no value named `{written}`");
        let unknown = node.fault(Code::UnknownName, attribute, message);
        let names = candidates(study, scope, written);
        let mut unknown = unknown.suggest(written, node.span_of(attribute), names);
        // The edit would drop a factor before the name.
        if node.maybe_text(attribute) != Some(written) {
            unknown.fixes.iter_mut().for_each(|fix| fix.edits.clear());
        }
        unknown
    })
}

/// The analysis that a full name belongs to.
pub(crate) fn analysis_name(value: &str) -> &str {
    value.split('.').next().unwrap_or(value)
}

/// The error that a value was foreseen, but that its analysis did not give it.
pub(crate) fn not_given(span: sagitta_text::Span, name: &str, row: &ValueSpec) -> Diagnostic {
    Diagnostic::new(Code::UnknownName, span, format!("`{name}` has no value in this set-up"))
        .note(row.help)
}

fn within(analysis: &Node, name: &str) -> Option<Named> {
    let own = analysis.label();
    if let Some(row) = analysis.spec.find_value(name) {
        return Some(Named { name: format!("{own}.{}", row.name), row });
    }
    let (at, quantity) = name.split_once('.')?;
    let row = analysis.named(at)?.spec.find_value(quantity)?;
    Some(Named { name: format!("{own}.{at}.{}", row.name), row })
}

/// The names that could be meant: those under the same first word, if there are any.
fn candidates(study: &Node, scope: Option<&Node>, written: &str) -> Vec<String> {
    let mut names: Vec<String> =
        scope.iter().flat_map(|analysis| analysis.value_names()).map(|(name, _)| name).collect();
    for analysis in
        study.children.iter().filter(|child| scope.is_none_or(|own| own.tag != child.tag))
    {
        let own = analysis.value_names().into_iter();
        names.extend(own.map(|(name, _)| format!("{}.{name}", analysis.label())));
    }
    let is_sibling = |name: &String| analysis_name(name) == analysis_name(written);
    if names.iter().any(is_sibling) {
        names.retain(is_sibling);
    }
    names
}
