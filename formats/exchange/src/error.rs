//! Why a file could not be read, and where.

use std::ops::Range;

/// A place in the decoded text of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// In bytes.
    pub span: Range<usize>,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
}

impl Place {
    /// The place of `span` in `text`.
    pub(crate) fn new(text: &str, span: Range<usize>) -> Self {
        let before = &text[..text.floor_char_boundary(span.start)];
        let breaks = |end| before.matches(end).count();
        let line = 1 + breaks("\n") + breaks("\r") - breaks("\r\n");
        let column = 1 + before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count();
        Self { span, line, column }
    }
}

/// A file that gives no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct ReadError {
    /// What is wrong, in the user's terms.
    pub message: String,
    /// Where it is, in a text format.
    pub place: Option<Place>,
}

impl ReadError {
    /// A fault of the file as a whole.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), place: None }
    }

    /// A fault at `span` of the file's decoded `text`.
    pub(crate) fn at(text: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        Self { message: message.into(), place: Some(Place::new(text, span)) }
    }
}
