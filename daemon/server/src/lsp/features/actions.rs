//! Code actions: a diagnostic's fixes, be they computed advice or a mended typo.

use sagitta_results::{Code, Diagnostic};
use tower_lsp::lsp_types::{CodeAction, CodeActionKind, CodeActionOrCommand, Range};

use super::diagnostics;
use crate::lsp::snapshot::Snapshot;

/// The diagnostics on the lines of `range`, since a terminal's cursor is often in the indent.
fn concerned(file: &Snapshot, range: Range) -> impl Iterator<Item = &Diagnostic> {
    let places = file.places();
    file.report.diagnostics.iter().filter(move |diagnostic| {
        let Range { start, end } = places.range(diagnostic.span);
        start.line <= range.end.line && range.start.line <= end.line
    })
}

/// Whether remedies for these lines are still being sought.
pub(crate) fn awaits_advice(file: &Snapshot, range: Range) -> bool {
    !file.is_advised && concerned(file, range).any(|each| each.code == Code::LimitExceeded)
}

pub(crate) fn within(file: &Snapshot, range: Range) -> Vec<CodeActionOrCommand> {
    let places = file.places();
    let mut actions = Vec::new();
    for diagnostic in concerned(file, range) {
        let fixes = diagnostic.fixes.iter().filter(|fix| !fix.edits.is_empty());
        actions.extend(fixes.enumerate().map(|(rank, fix)| {
            CodeActionOrCommand::from(CodeAction {
                title: fix.help.clone(),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostics::one(diagnostic, &file.report, &places)]),
                edit: Some(file.workspace_edit(&fix.edits)),
                is_preferred: Some(rank == 0),
                ..CodeAction::default()
            })
        }));
    }
    actions
}
