//! Places labels where they cover neither each other nor a curve.

use super::canvas::{Canvas, Font, Point, fitted, text_width};
use super::theme::Colour;

const HEIGHT: f64 = 14.0;
const GAP: f64 = 6.0;
const WIDEST: f64 = 330.0;

/// A rectangle on the canvas.
#[derive(Clone, Copy)]
pub(crate) struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Area {
    fn meets(self, other: Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    fn holds(self, [x, y]: Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }
}

/// The labels of one panel.
pub(crate) struct Labels {
    within: Area,
    background: Colour,
    placed: Vec<Area>,
    /// Points on the lines that are already drawn, a few pixels apart.
    ink: Vec<Point>,
}

impl Labels {
    pub(crate) fn new(within: Area, background: Colour) -> Self {
        Self { within, background, placed: Vec::new(), ink: Vec::new() }
    }

    /// Keeps labels off a line, as far as there is room elsewhere.
    pub(crate) fn avoid(&mut self, line: &[Point]) {
        for pair in line.windows(2) {
            let [dx, dy] = [pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]];
            let count = (dx.hypot(dy) / GAP).ceil().clamp(1.0, 200.0);
            let at = |index| {
                [
                    pair[0][0] + dx * f64::from(index) / count,
                    pair[0][1] + dy * f64::from(index) / count,
                ]
            };
            self.ink.extend((0..count as u32).map(at));
        }
    }

    /// Writes `text` beside a point. A label with no room left is dropped, so the most telling go first.
    pub(crate) fn write(&mut self, canvas: &mut Canvas, [x, y]: Point, text: &str, colour: Colour) {
        let text = fitted(text, WIDEST);
        let width = text_width(&text);
        let (centred, after, before) = (x - width / 2.0, x + GAP, x - GAP - width);
        let rows = [y - GAP - HEIGHT, y + GAP, y - GAP - 2.0 * HEIGHT, y + GAP + HEIGHT];
        let places =
            rows.into_iter().flat_map(|top| [centred, after, before].map(|left| (left, top)));
        let areas = places.map(|(left, top)| {
            let left = left.min(self.within.right - width).max(self.within.left);
            Area { left, top, right: left + width, bottom: top + HEIGHT }
        });
        let inside = |area: &Area| area.top >= self.within.top && area.bottom <= self.within.bottom;
        let free =
            areas.filter(inside).filter(|area| !self.placed.iter().any(|other| area.meets(*other)));
        let Some(area) =
            free.min_by_key(|area| self.ink.iter().filter(|&&point| area.holds(point)).count())
        else {
            return;
        };
        canvas.rectangle([area.left, area.top], [area.right, area.bottom], self.background, 0.75);
        let font = Font::new(colour).aligned(super::canvas::Align::Middle);
        canvas.text([area.left + width / 2.0, area.bottom - 3.0], &text, font);
        self.placed.push(area);
    }
}

/// Sorts labels that stand along one line into rows, so that none overlaps the next.
/// Each is its middle and its width, and gets its row, or none if `most` rows are not enough.
pub(crate) fn rows(labels: &[(f64, f64)], most: usize) -> Vec<Option<usize>> {
    let mut taken: Vec<Vec<(f64, f64)>> = vec![Vec::new(); most];
    let place = |&(middle, width): &(f64, f64)| {
        let clear = |&(other, other_width): &(f64, f64)| {
            (middle - other).abs() >= (width + other_width + GAP) / 2.0
        };
        let row = taken.iter().position(|row| row.iter().all(clear))?;
        taken[row].push((middle, width));
        Some(row)
    };
    labels.iter().map(place).collect()
}
