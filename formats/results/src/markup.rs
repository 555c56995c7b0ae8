//! Users' text inside SVG and HTML.

/// `text` as element content or a quoted attribute. Characters that XML forbids become U+FFFD.
pub fn escape(text: &str) -> String {
    let forbidden = |letter: char| {
        (letter.is_control() && !letter.is_ascii_whitespace())
            || matches!(letter, '\u{c}' | '\u{fffe}' | '\u{ffff}')
    };
    sagitta_text::xml::escape(text.replace(forbidden, "\u{fffd}")).into_owned()
}
