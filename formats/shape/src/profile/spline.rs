//! Straight-sided splines, and their sizes in ISO 14 and GOST 1139.
//!
//! The figures come from two secondary tables, not from the standards. The heavy sizes with 16 and
//! 20 teeth were found in only one of them.

use super::ProfileError;

/// Teeth, minor diameter, major diameter, and tooth width.
type Row = (u32, u32, u32, f64);

#[rustfmt::skip]
const LIGHT: &[Row] = &[
    (6, 23, 26, 6.0), (6, 26, 30, 6.0), (6, 28, 32, 7.0), (8, 32, 36, 6.0), (8, 36, 40, 7.0),
    (8, 42, 46, 8.0), (8, 46, 50, 9.0), (8, 52, 58, 10.0), (8, 56, 62, 10.0), (8, 62, 68, 12.0),
    (10, 72, 78, 12.0), (10, 82, 88, 12.0), (10, 92, 98, 14.0), (10, 102, 108, 16.0), (10, 112, 120, 18.0),
];

#[rustfmt::skip]
const MEDIUM: &[Row] = &[
    (6, 11, 14, 3.0), (6, 13, 16, 3.5), (6, 16, 20, 4.0), (6, 18, 22, 5.0), (6, 21, 25, 5.0),
    (6, 23, 28, 6.0), (6, 26, 32, 6.0), (6, 28, 34, 7.0), (8, 32, 38, 6.0), (8, 36, 42, 7.0),
    (8, 42, 48, 8.0), (8, 46, 54, 9.0), (8, 52, 60, 10.0), (8, 56, 65, 10.0), (8, 62, 72, 12.0),
    (10, 72, 82, 12.0), (10, 82, 92, 12.0), (10, 92, 102, 14.0), (10, 102, 112, 16.0), (10, 112, 125, 18.0),
];

#[rustfmt::skip]
const HEAVY: &[Row] = &[
    (10, 16, 20, 2.5), (10, 18, 23, 3.0), (10, 21, 26, 3.0), (10, 23, 29, 4.0), (10, 26, 32, 4.0),
    (10, 28, 35, 4.0), (10, 32, 40, 5.0), (10, 36, 45, 5.0), (10, 42, 52, 6.0), (10, 46, 56, 7.0),
    (16, 52, 60, 5.0), (16, 56, 65, 5.0), (16, 62, 72, 6.0), (16, 72, 82, 7.0), (20, 82, 92, 6.0),
    (20, 92, 102, 7.0), (20, 102, 115, 8.0), (20, 112, 125, 9.0),
];

/// How many sizes an error offers in place of an unknown one.
const SUGGESTIONS: usize = 3;

/// A shaft with parallel flanks, arcs at root and tip, and no fillets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spline {
    /// How many.
    pub teeth: u32,
    /// The root diameter, in mm.
    pub minor: f64,
    /// The tip diameter, in mm.
    pub major: f64,
    /// Of a tooth, in mm.
    pub width: f64,
}

/// A series of standard sizes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Series {
    /// Shallow teeth.
    Light,
    /// Deeper teeth.
    Medium,
    /// More and deeper teeth.
    Heavy,
}

impl Series {
    /// Its sizes, smallest first.
    pub fn sizes(self) -> impl Iterator<Item = Spline> {
        let rows = match self {
            Self::Light => LIGHT,
            Self::Medium => MEDIUM,
            Self::Heavy => HEAVY,
        };
        rows.iter().map(|&(teeth, minor, major, width)| Spline {
            teeth,
            minor: minor.into(),
            major: major.into(),
            width,
        })
    }
}

impl Spline {
    /// The sizes of all three series.
    pub fn sizes() -> impl Iterator<Item = Self> {
        [Series::Light, Series::Medium, Series::Heavy].into_iter().flat_map(Series::sizes)
    }

    /// The standard spline written as teeth × minor × major, such as `6x21x25`. The width may follow.
    pub fn standard(size: &str) -> Result<Self, ProfileError> {
        // Drawings to GOST write the sign with the Cyrillic letter.
        let figures: Vec<f64> = (size.split(['x', 'X', '×', '*', 'х', 'Х']))
            .map(|figure| figure.trim().replace(',', ".").parse().unwrap_or(f64::NAN))
            .collect();
        let own = |spline: &Self| [spline.teeth.into(), spline.minor, spline.major, spline.width];
        Self::sizes()
            .find(|spline| figures.len() >= 3 && own(spline).starts_with(&figures))
            .ok_or_else(|| {
                let distance = |spline: &Self| -> f64 {
                    own(spline)
                        .iter()
                        .zip(&figures)
                        .map(|(a, b)| (a - b).abs())
                        .filter(|gap| gap.is_finite())
                        .sum()
                };
                let mut sizes: Vec<_> = Self::sizes().collect();
                sizes.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
                let nearest = sizes.iter().take(SUGGESTIONS).map(Self::size).collect();
                ProfileError::UnknownSpline { size: size.to_owned(), nearest }
            })
    }

    /// As [`Self::standard`] reads it.
    pub(crate) fn size(&self) -> String {
        format!("{}x{}x{}", self.teeth, self.minor, self.major)
    }
}
