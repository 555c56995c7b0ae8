//! Markdown in which users' names stay text.

use tower_lsp::lsp_types::{MarkupContent, MarkupKind};

/// `text`, so that it renders as itself: no emphasis, HTML, link, image or new block.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (at, character) in text.char_indices() {
        let starts_bare_link = text[at..].starts_with("://")
            || character == '.' && text[..at].to_ascii_lowercase().ends_with("www");
        if starts_bare_link || r"\`*_[]<>&|~#$@".contains(character) {
            escaped.push('\\');
        }
        escaped.push(if character.is_control() { ' ' } else { character });
    }
    escaped
}

pub(crate) fn content(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_is_disarmed_and_numbers_are_left_alone() {
        assert_eq!(escape("![a](x://b)\n<i>"), r"!\[a\](x\://b) \<i\>");
        assert_eq!(escape("www.example"), r"www\.example");
        assert_eq!(escape("-0.105 mm (49%)"), "-0.105 mm (49%)");
    }
}
