//! The symbols of supports, loads and probes. Loads stand above the part, and the rest below.

use std::f64::consts::PI;

use super::canvas::{Align, Canvas, Font, Pen, Point, fitted, text_width};
use super::labels::rows;
use super::profile::View;
use super::scale::Scale;
use super::{LINE, MARGIN, Scene, WIDTH};
use crate::Dimension;
use crate::figure::{Mark, MarkKind};

/// How far symbols reach beyond the part, above and below it.
const REACH: [f64; 2] = [30.0, 20.0];
/// A component below this part of its force gets no symbol.
const NEGLIGIBLE: f64 = 1e-3;
const MOST_ROWS: usize = 3;
const WIDEST_NAME: f64 = 130.0;

/// A mark, and the place of its label.
struct Placed<'a> {
    mark: &'a Mark,
    text: String,
    middle: f64,
    row: Option<usize>,
}

/// The marks above the part, and those below.
pub(crate) struct Marks<'a>([Vec<Placed<'a>>; 2]);

impl<'a> Marks<'a> {
    pub(crate) fn lay_out(marks: &'a [Mark], x: &Scale, scene: Scene) -> Self {
        let below =
            |mark: &Mark| matches!(mark.kind, MarkKind::Pin | MarkKind::Clamp | MarkKind::Probe);
        Self([false, true].map(|side| {
            let place = |mark: &'a Mark| {
                let text = caption(mark, scene);
                let middle = if let MarkKind::Spread { to, .. } = mark.kind {
                    mark.x.midpoint(to)
                } else {
                    mark.x
                };
                let half = text_width(&text) / 2.0;
                Placed {
                    mark,
                    text,
                    middle: x.pixel(middle).max(MARGIN + half).min(WIDTH - 4.0 - half),
                    row: None,
                }
            };
            let mut placed: Vec<Placed> =
                marks.iter().filter(|mark| below(mark) == side).map(place).collect();
            let mut named: Vec<&mut Placed> =
                placed.iter_mut().filter(|placed| !placed.text.is_empty()).collect();
            let sizes: Vec<_> =
                named.iter().map(|placed| (placed.middle, text_width(&placed.text))).collect();
            named
                .iter_mut()
                .zip(rows(&sizes, MOST_ROWS))
                .for_each(|(placed, row)| placed.row = row);
            placed
        }))
    }

    pub(crate) fn room_above(&self) -> f64 {
        self.room(0)
    }

    pub(crate) fn room_below(&self) -> f64 {
        self.room(1)
    }

    fn room(&self, side: usize) -> f64 {
        let rows =
            self.0[side].iter().filter_map(|placed| placed.row).max().map_or(0, |row| row + 1);
        // A clamp, though labelled below, also stands above the part.
        if self.0[side].is_empty() { 12.0 } else { REACH[side] + LINE * rows as f64 + 4.0 }
    }

    /// `part` holds the pixel rows of the highest and the lowest point of the part.
    pub(crate) fn draw(&self, canvas: &mut Canvas, scene: Scene, view: &View, part: [f64; 2]) {
        let reach = [part[0] - REACH[0], part[1] + REACH[1]];
        for (side, marks) in self.0.iter().enumerate() {
            for Placed { mark, text, middle, row } in marks {
                symbol(canvas, scene, view, mark, reach);
                let Some(row) = row.map(|row| LINE * row as f64) else { continue };
                let baseline = if side == 0 { reach[0] - 5.0 - row } else { reach[1] + 12.0 + row };
                canvas.text(
                    [*middle, baseline],
                    text,
                    Font::new(scene.colours.text).aligned(Align::Middle),
                );
            }
        }
    }
}

fn caption(mark: &Mark, scene: Scene) -> String {
    let name = fitted(&mark.label, WIDEST_NAME);
    match mark.kind {
        MarkKind::Force([x, y, z]) if x.hypot(y).hypot(z) > 0.0 => {
            format!("{name} {}", scene.report.units.show(x.hypot(y).hypot(z), Dimension::Force))
                .trim()
                .to_owned()
        }
        _ => name,
    }
}

fn symbol(
    canvas: &mut Canvas,
    Scene { colours, .. }: Scene,
    view: &View,
    mark: &Mark,
    [above, below]: [f64; 2],
) {
    let (x, [top, bottom]) = (view.x.pixel(mark.x), view.edges(mark.x));
    let (edge, load) = (Pen::new(colours.text, 1.2), Pen::new(colours.series[0], 1.8));
    let leader = Pen::new(colours.muted, 0.8).dashed("2 2");
    let lead_to_label = |canvas: &mut Canvas, from: f64, to: f64| {
        if !mark.label.is_empty() {
            canvas.line(&[[x, from], [x, to]], leader);
        }
    };
    match mark.kind {
        MarkKind::Pin => {
            let base = bottom + 13.0;
            canvas.polygon(
                &[[x, bottom], [x + 8.0, base], [x - 8.0, base]],
                colours.background,
                Some(edge),
            );
            ground(canvas, x, base, 1.0, edge);
            lead_to_label(canvas, base + 6.0, below);
        }
        MarkKind::Clamp => {
            for (face, side) in [(top, -1.0), (bottom, 1.0)] {
                canvas.rectangle(
                    [x - 11.0, face],
                    [x + 11.0, face + 4.0 * side],
                    colours.text,
                    1.0,
                );
                ground(canvas, x, face + 4.0 * side, side, edge);
            }
            lead_to_label(canvas, bottom + 11.0, below);
        }
        MarkKind::Probe => {
            lead_to_label(canvas, view.axis, below);
            canvas.circle([x, view.axis], 3.0, colours.background, edge);
        }
        MarkKind::Force(force) => {
            let least = NEGLIGIBLE * force[0].hypot(force[1]).hypot(force[2]);
            let force = force.map(|part| if part.abs() < least { 0.0 } else { part });
            force_symbol(canvas, force, [x, top], above, view.axis, load, colours.background)
        }
        MarkKind::Spread { to, upward } => {
            let (end, rail) = (view.x.pixel(to), above + 8.0);
            let count = ((end - x).abs() / 22.0).ceil().clamp(1.0, 40.0);
            for share in (0..=count as u32).map(|index| f64::from(index) / count) {
                let (at, surface) =
                    (x + (end - x) * share, view.edges(mark.x + (to - mark.x) * share)[0]);
                let ends =
                    if upward { [[at, surface], [at, rail]] } else { [[at, rail], [at, surface]] };
                canvas.arrow(&ends, Pen::new(load.colour, 1.0));
            }
            canvas.line(&[[x, rail], [end, rail]], Pen::new(load.colour, 1.0));
        }
        MarkKind::Couple | MarkKind::Torque => {
            // A couple turns in the plane of the page, and a torque is seen nearly edge on.
            let radius = ((bottom - top) / 2.0 + 7.0).max(14.0);
            let [wide, tall] =
                if mark.kind == MarkKind::Torque { [7.0, radius] } else { [14.0, 14.0] };
            let middle = top.midpoint(bottom);
            let arc = (0..=20).map(|index| -0.3 * PI + 1.6 * PI * f64::from(index) / 20.0);
            let arc: Vec<Point> =
                arc.map(|angle| [x + wide * angle.cos(), middle + tall * angle.sin()]).collect();
            // A mark does not say which way it turns, so both ends get a head.
            canvas.arrow(&arc, Pen::new(load.colour, 1.4));
            canvas.arrow(&[arc[1], arc[0]], Pen::new(load.colour, 1.4));
            lead_to_label(canvas, middle - tall - 2.0, above);
        }
        MarkKind::Tool => {
            let tip = [
                [x, top],
                [x + 7.0, top - 10.0],
                [x + 7.0, above],
                [x - 7.0, above],
                [x - 7.0, top - 10.0],
            ];
            canvas.polygon(&tip, load.colour, None);
        }
    }
}

/// An arrow for each of x and y, and for z a dot where it points at the reader, or else a cross.
fn force_symbol(
    canvas: &mut Canvas,
    [along, up, out]: [f64; 3],
    [x, surface]: Point,
    above: f64,
    axis: f64,
    pen: Pen,
    background: &'static str,
) {
    match up {
        0.0 => canvas.line(&[[x, above], [x, axis]], Pen::new(pen.colour, 0.8).dashed("2 2")),
        0.0.. => canvas.arrow(&[[x, surface], [x, above]], pen),
        _ => canvas.arrow(&[[x, above], [x, surface]], pen),
    }
    if along != 0.0 {
        canvas.arrow(&[[x, axis], [x + 28.0 * along.signum(), axis]], pen);
    }
    if out != 0.0 {
        canvas.circle([x, axis], 6.0, background, pen);
    }
    if out > 0.0 {
        canvas.circle([x, axis], 1.2, pen.colour, pen);
    } else if out < 0.0 {
        canvas.line(&[[x - 4.0, axis - 4.0], [x + 4.0, axis + 4.0]], pen);
        canvas.line(&[[x - 4.0, axis + 4.0], [x + 4.0, axis - 4.0]], pen);
    }
}

/// A hatched line, with the hatching on the `side` (±1) of growing y.
fn ground(canvas: &mut Canvas, x: f64, y: f64, side: f64, pen: Pen) {
    canvas.line(&[[x - 11.0, y], [x + 11.0, y]], pen);
    for offset in [-7.0, -1.5, 4.0, 9.5] {
        canvas.line(
            &[[x + offset, y], [x + offset - 4.0, y + 5.0 * side]],
            Pen::new(pen.colour, 0.8),
        );
    }
}
