//! A diagnostic, with the line that it points at.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Text, inert};
use crate::Severity;
use crate::json::{Diagnostic, Place};

impl Text {
    pub(super) fn diagnostic(self, path: &str, diagnostic: &Diagnostic) -> String {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let title = level.primary_title(inert(&diagnostic.message)).id(inert(&diagnostic.code));
        let (group, path, place) = (Group::with_title(title), inert(path), &diagnostic.place);
        let group = match place.excerpt.as_deref().map(inert) {
            Some(line) => {
                let mark = AnnotationKind::Primary.span(marked(&line, place));
                let snippet = Snippet::source(line).line_start(place.line).fold(false);
                group.element(snippet.path(path).annotation(mark))
            }
            None if place.is_whole_file() => group.element(Origin::path(path)),
            None => group.element(Origin::path(path).line(place.line).char_column(place.column)),
        };
        let details = diagnostic
            .details()
            .map(|line| Level::NOTE.no_name().message(inert(&line).into_owned()));
        let renderer = if self.color { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group.elements(details)])
    }
}

/// The bytes of its first line that a place covers.
fn marked(line: &str, place: &Place) -> Range<usize> {
    let offset = |column: usize| {
        line.char_indices().nth(column.saturating_sub(1)).map_or(line.len(), |(at, _)| at)
    };
    let start = offset(place.column);
    let end = if place.end_line == place.line { offset(place.end_column) } else { line.len() };
    start..end.max(start)
}
