//! Tolerances as engineers write them: `±0.01`, `+0.02/-0.01`, `IT7`, `h6` or `Ø40 H7`.

mod iso286;
mod tables;
#[cfg(test)]
mod tests;

use sagitta_results::{Dimension, rounded};

use crate::quantity;
use iso286::{Class, GRADE_RANGE};

const MICROMETRE: f64 = 1e-3;
const FORMS: &str = "write it as `±0.01 mm`, `+20/-10 um`, `IT7`, `h6` or `Ø40 H7`";

/// A tolerance on a length.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tolerance {
    size: Option<f64>,
    form: Form,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Form {
    Deviations(Zone),
    Grade(u8),
    Class(Class),
}

/// The sizes that are allowed, as deviations from the nominal one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Zone {
    /// The least.
    pub lower: f64,
    /// The greatest.
    pub upper: f64,
}

impl Tolerance {
    /// Reads a tolerance, or says what is wrong with it.
    pub fn read(text: &str) -> Result<Self, String> {
        let plain = quantity::plain(text).replace("+/-", "±").replace("+-", "±");
        let (size, form) =
            match plain.find(['±', '+', '-']).filter(|_| !plain.starts_with(['I', 'i'])) {
                Some(sign) => deviations(&plain, sign)?,
                None if plain.contains('/')
                    && plain.split('/').all(|half| designation(half.trim()).is_ok()) =>
                {
                    return Err(format!(
                        "`{text}` is a pair: give the class of the one that is machined"
                    ));
                }
                None => designation(&plain)?,
            };
        let size = Some(size.trim()).filter(|size| !size.is_empty()).map(length).transpose()?;
        match size {
            Some(..=0.0) => Err(format!("the size in `{text}` must be above zero")),
            _ => Ok(Self { size, form }),
        }
    }

    /// Whether it is a grade or a class of ISO 286, and so depends on a size.
    pub fn is_standard(self) -> bool {
        !matches!(self.form, Form::Deviations(_))
    }

    /// Whether it is a bare grade, which gives a zone's width but not where it lies.
    pub fn is_grade(self) -> bool {
        matches!(self.form, Form::Grade(_))
    }

    /// The nominal size, if it was written.
    pub fn size(self) -> Option<f64> {
        self.size
    }

    /// Its zone at a nominal size. That of a bare grade lies evenly about zero.
    pub fn zone(self, size: f64) -> Result<Zone, String> {
        let (name, micrometres) = match self.form {
            Form::Deviations(zone) => return Ok(zone),
            Form::Grade(grade) => {
                (format!("IT{grade}"), iso286::width(grade, size).map(|it| (-it / 2.0, it / 2.0)))
            }
            Form::Class(class) => (class.to_string(), class.deviations(size)),
        };
        let (lower, upper) = micrometres.ok_or_else(|| {
            format!("ISO 286 does not define {name} at a size of {} mm", rounded(size, 6))
        })?;
        Ok(Zone { lower: lower * MICROMETRE, upper: upper * MICROMETRE })
    }
}

impl Zone {
    /// From its lower to its upper end.
    pub fn width(self) -> f64 {
        self.upper - self.lower
    }
}

fn length(text: &str) -> Result<f64, String> {
    quantity::read(text, Dimension::Length)
}

/// Splits `Ø40 H7` into the text of its size and its grade or class.
fn designation(text: &str) -> Result<(&str, Form), String> {
    let unknown = || format!("`{text}` is not a tolerance: {FORMS}");
    let before_grade = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &text[before_grade.len()..];
    let before_grade = before_grade.trim_end();
    let size = before_grade.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let letters = &before_grade[size.len()..];
    if letters.is_empty() || digits.is_empty() {
        return Err(unknown());
    }
    let grade =
        digits.parse().ok().filter(|grade| GRADE_RANGE.contains(grade) && !digits.starts_with('0'));
    let grade = grade.ok_or_else(|| format!("the grade of `{text}` must be from 1 to 18"))?;
    if letters.eq_ignore_ascii_case("IT") {
        return Ok((size, Form::Grade(grade)));
    }
    Ok((size, Form::Class(Class::new(letters, grade).ok_or_else(unknown)?)))
}

/// Splits `Ø30 ±0.01` or `+20/-10 um`, whose first sign is at `sign`, likewise.
fn deviations(text: &str, sign: usize) -> Result<(&str, Form), String> {
    let (size, signed) = text.split_at(sign);
    let (size, ends) = match (signed.strip_prefix('±'), size.trim_end().strip_suffix('/')) {
        (Some(half), _) => (size, length(half.trim()).map(|half| [-half, half])?),
        // An upper deviation of zero has no sign: `0/-0.013`.
        (None, Some(before)) => {
            let (size, zero) = before.trim_end().rsplit_once(' ').unwrap_or(("", before));
            (size, pair(zero, signed)?)
        }
        (None, None) => {
            let halves = signed
                .split_once('/')
                .or_else(|| Some(signed.split_at(signed.rfind(['+', '-']).filter(|&at| at > 0)?)));
            let (first, second) =
                halves.ok_or_else(|| format!("`{text}` gives only one deviation: {FORMS}"))?;
            (size, pair(first, second)?)
        }
    };
    let zone = Zone { lower: ends[0].min(ends[1]), upper: ends[0].max(ends[1]) };
    if zone.width() > 0.0 {
        Ok((size, Form::Deviations(zone)))
    } else {
        Err(format!("`{text}` allows no deviation"))
    }
}

/// Two deviations. A unit written after only one of them serves both.
fn pair(first: &str, second: &str) -> Result<[f64; 2], String> {
    let halves = [first.trim(), second.trim()];
    let units = halves.map(|half| {
        quantity::unit_in(half, Dimension::Length).map(|(_, unit)| unit).unwrap_or_default()
    });
    let [first, second] = [0, 1].map(|at| {
        let borrowed = if units[at].is_empty() { units[1 - at].as_str() } else { "" };
        length(format!("{} {borrowed}", halves[at]).trim_end())
    });
    Ok([first?, second?])
}
