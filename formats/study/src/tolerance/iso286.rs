//! The rules of ISO 286-1, which turn its tables into the zone of a class at a nominal size.

use std::fmt;
use std::ops::RangeInclusive;

use super::tables::{CLEARANCE, GRADES, INTERFERENCE, MAIN_STEPS, NONE, Row, STRADDLING};

/// The standard tolerance grades that are held.
pub(crate) const GRADE_RANGE: RangeInclusive<u8> = 1..=18;
/// A size measured on a CAD export may lie this far (mm) past the end of its step.
const ROUNDING: f64 = 1e-4;

/// The width in µm of a standard tolerance grade, at a nominal size in mm.
pub(crate) fn width(grade: u8, size: f64) -> Option<f64> {
    match grade {
        14.. if within(size, 1) => None,
        12.. => Some(10.0 * width(grade - 5, size)?),
        _ => Some(
            f64::from(GRADES[usize::from(grade.checked_sub(1)?)][step(MAIN_STEPS, size)?]) / 10.0,
        ),
    }
}

/// A tolerance class, such as h6 for a shaft or H7 for a hole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Class {
    letters: &'static str,
    grade: u8,
    hole: bool,
}

impl Class {
    /// Capitals name a hole. `None` if the standard has no such letters.
    pub(crate) fn new(written: &str, grade: u8) -> Option<Self> {
        let mut known = CLEARANCE.iter().chain(INTERFERENCE).map(|row| row.0).chain(["j", "js"]);
        let letters = known.find(|letters| letters.eq_ignore_ascii_case(written))?;
        Some(Self { letters, grade, hole: written.starts_with(char::is_uppercase) })
    }

    /// The lower and the upper deviation in µm, if the class is defined at this size in mm.
    pub(crate) fn deviations(self, size: f64) -> Option<(f64, f64)> {
        let width = width(self.grade, size)?;
        // A hole's zone is found as a shaft's would be, and mirrored.
        let lower = match self.letters {
            "js" => -width / 2.0,
            "j" => -look_up(STRADDLING, &self.to_string(), size)?,
            "a" | "b" if within(size, 1) => return None,
            letters if letters < "j" => -look_up(CLEARANCE, letters, size)? - width,
            _ if self.hole => self.hole_interference(size)?,
            "k" if !(4..=7).contains(&self.grade) => 0.0,
            letters => look_up(INTERFERENCE, letters, size)?,
        };
        Some(if self.hole { (0.0 - lower - width, 0.0 - lower) } else { (lower, lower + width) })
    }

    /// Fine holes move by Δ, so that they fit a shaft one grade finer as the hole-basis pair would.
    fn hole_interference(self, size: f64) -> Option<f64> {
        let basic = look_up(INTERFERENCE, self.letters, size)?;
        let coarse = self.grade > if self.letters <= "n" { 8 } else { 7 };
        match (self.letters, self.grade) {
            ("k", 9..) if !within(size, 3) => None,
            ("n", 9..) if within(size, 1) => None,
            _ if within(size, 3) || !within(size, 500) => Some(basic),
            ("n", 9..) => Some(0.0),
            ("m", 6) if !within(size, 250) && within(size, 315) => Some(9.0),
            _ if coarse => Some(basic),
            (_, ..3) => None,
            _ => Some(basic - (width(self.grade, size)? - width(self.grade - 1, size)?)),
        }
    }
}

impl fmt::Display for Class {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let letters = if self.hole { self.letters.to_uppercase() } else { self.letters.to_owned() };
        write!(out, "{letters}{}", self.grade)
    }
}

fn within(size: f64, end: u16) -> bool {
    size <= f64::from(end) + ROUNDING
}

fn step(steps: &[u16], size: f64) -> Option<usize> {
    steps.iter().position(|&end| size > 0.0 && within(size, end))
}

fn look_up(rows: &[Row], name: &str, size: f64) -> Option<f64> {
    let (_, steps, values) = rows.iter().find(|row| row.0 == name)?;
    values.get(step(steps, size)?).filter(|&&value| value != NONE).map(|&value| f64::from(value))
}
