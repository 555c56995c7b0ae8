//! Numbers and names within the limits of old formats.

/// Nastran reads 72 columns of a line, and the others no fewer.
const COMMENT_WIDTH: usize = 69;
/// More digits only show the noise of rounding.
const MOST_DIGITS: usize = 12;

/// A real of at most `width` characters that always has its decimal point.
pub(crate) fn real(value: f64, width: usize) -> String {
    let spelt = |digits: usize| {
        let rounded: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
        let text = if rounded == 0.0 || (1e-3..1e9).contains(&rounded.abs()) {
            format!("{}", rounded + 0.0)
        } else {
            format!("{rounded:E}")
        };
        let end = text.find('E').unwrap_or(text.len());
        if text.contains('.') { text } else { format!("{}.{}", &text[..end], &text[end..]) }
    };
    (1..=MOST_DIGITS).rev().map(spelt).find(|text| text.len() <= width).unwrap_or_else(|| spelt(1))
}

/// `text` as comment lines that start with `marker`.
///
/// Only printable ASCII is left, less APDL's `$` and `%`, which start a command and a substitution.
pub(super) fn comment(marker: &str, text: &str) -> String {
    let safe =
        |c: char| if c == ' ' || c.is_ascii_graphic() && !"$%".contains(c) { c } else { '?' };
    let mut rest = &text.chars().map(safe).collect::<String>()[..];
    let mut lines = String::new();
    while !rest.is_empty() {
        let end = if rest.len() <= COMMENT_WIDTH {
            rest.len()
        } else {
            rest[..COMMENT_WIDTH].rfind(' ').map_or(COMMENT_WIDTH, |at| at + 1)
        };
        lines += &format!("{marker} {}\n", rest[..end].trim_end());
        rest = &rest[end..];
    }
    lines
}
