//! A report's diagnostics in the protocol's form.

use sagitta_results::{self as results, Code, Origin, Report, Severity};
use tower_lsp::lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString,
    Position, Range,
};

use super::wording;
use crate::lsp::snapshot::Places;
use crate::lsp::uri;

const SOURCE: &str = "sagitta";
const PROVISIONAL: &str = "provisional verdict from beam theory, which may be too stiff; \
                           the solid solver is running";

pub(crate) fn all(report: &Report) -> Vec<Diagnostic> {
    let places = Places::new(report.source.as_deref().unwrap_or_default());
    let mut all: Vec<_> = report.diagnostics.iter().map(|d| one(d, report, &places)).collect();
    // Without this, a provisional pass would look like a pass.
    if report.provisional {
        let span = report.part.as_ref().map(|part| part.span).unwrap_or_default();
        let code = Some(NumberOrString::String("provisional".to_owned()));
        let (severity, source) = (Some(DiagnosticSeverity::INFORMATION), Some(SOURCE.to_owned()));
        let message = PROVISIONAL.to_owned();
        all.push(Diagnostic::new(places.range(span), severity, code, source, message, None, None));
    }
    all
}

pub(crate) fn one(
    diagnostic: &results::Diagnostic,
    report: &Report,
    places: &Places,
) -> Diagnostic {
    let severity = match diagnostic.severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
        Severity::Note => DiagnosticSeverity::INFORMATION,
    };
    let is_verdict = matches!(diagnostic.code, Code::LimitExceeded | Code::TooCloseToCall);
    let proviso = if is_verdict { wording::proviso(report) } else { "" };
    let mut lines = vec![format!("{}{proviso}", diagnostic.message)];
    lines.extend(diagnostic.notes.iter().cloned());
    lines.extend(diagnostic.fixes.iter().map(|fix| format!("help: {}", fix.help)));
    let related = diagnostic.origin.as_deref().and_then(|at| related(at, &diagnostic.message));
    Diagnostic {
        range: places.range(diagnostic.span),
        severity: Some(severity),
        code: Some(NumberOrString::String(diagnostic.code.name().to_owned())),
        source: Some(SOURCE.to_owned()),
        message: lines.join("\n"),
        related_information: related.map(|related| vec![related]),
        ..Diagnostic::default()
    }
}

fn related(origin: &Origin, message: &str) -> Option<DiagnosticRelatedInformation> {
    let [line, column] = [origin.line, origin.column].map(|n| n.saturating_sub(1) as u32);
    let at = Position::new(line, column);
    let location = Location::new(uri::from_path(&origin.path)?, Range::new(at, at));
    Some(DiagnosticRelatedInformation { location, message: message.to_owned() })
}
