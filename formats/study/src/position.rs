//! Places on a part's axis.

use sagitta_results::Dimension;

use crate::quantity;

/// A place on the axis, as it was written.
#[derive(Debug, Clone, PartialEq)]
pub struct Position {
    /// What it is measured from.
    pub anchor: Anchor,
    /// How far beyond that it lies, in mm.
    pub offset: f64,
}

/// What a position is measured from.
#[derive(Debug, Clone, PartialEq)]
pub enum Anchor {
    /// This part of the length: 0 at the start, 1 at the end.
    Fraction(f64),
    /// The feature that these words name.
    Feature(String),
}

impl Position {
    /// Reads a length, `start`, `end`, `50%` or a feature, with an optional `± length`.
    pub fn read(text: &str) -> Result<Self, String> {
        let length = |text: &str| quantity::read(text, Dimension::Length);
        let offset = text.char_indices().rev().find_map(|(at, sign)| {
            let (before, after) = (&text[..at], &text[at + sign.len_utf8()..]);
            let is_sign = matches!(sign, '+' | '-' | '−' | '–');
            // A hyphen inside a word, as in `seat-2` or `1-1/4`, is no minus.
            let stands_apart = before.ends_with(char::is_whitespace) || fraction(before).is_some();
            (is_sign && (stands_apart || sign == '+') && !before.is_empty())
                .then(|| (before.trim_end(), if sign == '+' { 1.0 } else { -1.0 }, after))
        });
        match offset {
            Some((anchor, sign, by)) if starts_as_number(by) && !is_exponent(anchor) => {
                let from = Self::without_offset(anchor)?;
                Ok(Self { offset: from.offset + sign * length(by)?, ..from })
            }
            _ => Self::without_offset(text),
        }
    }

    fn without_offset(text: &str) -> Result<Self, String> {
        let (anchor, offset) = match fraction(text) {
            Some(fraction) => (Anchor::Fraction(fraction), 0.0),
            None if text.is_empty() || starts_as_number(text) && !starts_as_ordinal(text) => {
                (Anchor::Fraction(0.0), quantity::read(text, Dimension::Length)?)
            }
            None => (Anchor::Feature(text.to_owned()), 0.0),
        };
        Ok(Self { anchor, offset })
    }
}

fn fraction(text: &str) -> Option<f64> {
    match text.trim() {
        word if word.eq_ignore_ascii_case("start") => Some(0.0),
        word if word.eq_ignore_ascii_case("end") => Some(1.0),
        part if part.ends_with('%') => quantity::read(part, Dimension::Ratio).ok(),
        _ => None,
    }
}

fn starts_as_number(text: &str) -> bool {
    let plain = quantity::plain(text);
    plain.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '+' | '-' | '.' | ','))
}

/// As in `2nd Ø35 seat`.
fn starts_as_ordinal(text: &str) -> bool {
    let after = text.trim_start_matches(|c: char| c.is_ascii_digit()).to_ascii_lowercase();
    ["st ", "nd ", "rd ", "th "].iter().any(|ending| after.starts_with(ending))
}

/// As the `1.5e` of `1.5e+2`.
fn is_exponent(text: &str) -> bool {
    text.strip_suffix(['e', 'E']).is_some_and(|mantissa| mantissa.parse::<f64>().is_ok())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn anchors_and_offsets_are_told_apart() {
        let feature = |name: &str| Anchor::Feature(name.to_owned());
        for (text, anchor, offset) in [
            ("140", Anchor::Fraction(0.0), 140.0),
            ("1.5e+2", Anchor::Fraction(0.0), 150.0),
            ("1-1/4 in", Anchor::Fraction(0.0), 31.75),
            ("100 + 5", Anchor::Fraction(0.0), 105.0),
            ("END-15", Anchor::Fraction(1.0), -15.0),
            ("end − 1 cm", Anchor::Fraction(1.0), -10.0),
            ("50%+2", Anchor::Fraction(0.5), 2.0),
            ("seat-2", feature("seat-2"), 0.0),
            ("2nd Ø35 seat - 4", feature("2nd Ø35 seat"), -4.0),
        ] {
            assert_eq!(Position::read(text), Ok(Position { anchor, offset }), "{text}");
        }
    }

    #[test]
    fn a_mistyped_length_is_no_feature() {
        for text in ["", "12 mmm", "end - 5 kg", "1,000"] {
            assert!(Position::read(text).is_err(), "{text}");
        }
    }
}
