//! A radius against an angle, seen along the axis: +y is up, and +z to the right.

use std::f64::consts::TAU;

use super::canvas::{Align, Canvas, Font, Pen, Point, fitted, text_width};
use super::chart::{SWATCH, series_pen};
use super::limits::{readings, upward_range};
use super::scale::{Range, Scale};
use super::{LINE, MARGIN, Scene, WIDTH};
use crate::figure::Chart;

const RADIUS: f64 = 130.0;
const CENTRE_X: f64 = 185.0;
const LEGEND_X: f64 = 385.0;
const SPOKES: u32 = 12;

/// Draws the chart from `top` down, and returns its bottom.
pub(crate) fn draw(canvas: &mut Canvas, scene: Scene, chart: &Chart, top: f64) -> f64 {
    let Scene { report, colours, .. } = scene;
    let readings = readings(scene, chart);
    let mut range = upward_range(chart, &readings);
    // Signed radii, such as errors of form, stand on a base circle, so that none falls on the centre.
    if range.low < 0.0 {
        range.low -= range.span() / 2.0;
    }
    let radii = Scale::new(range, [0.0, RADIUS], chart.y.dimension, report.units, 5.0).widened();
    canvas.text(
        [MARGIN, top + LINE],
        &fitted(&radii.caption(&chart.y), WIDTH - 2.0 * MARGIN),
        Font::new(colours.text),
    );
    let centre = [CENTRE_X, top + 3.0 * LINE + RADIUS];
    grid(canvas, scene, centre);
    radii.ticks().for_each(|(radius, _)| {
        canvas.circle(centre, radius.max(0.0), "none", Pen::new(colours.grid, 1.0))
    });

    let mut legend = Legend { baseline: centre[1] - RADIUS };
    for (index, curve) in chart.curves.iter().enumerate() {
        let pen = series_pen(scene, index);
        let points: Vec<Point> =
            curve.points.iter().map(|&[angle, y]| at(centre, angle, radii.pixel(y))).collect();
        let whole_turn = Range::over(curve.points.iter().map(|point| point[0])).span() > 0.9 * TAU;
        if whole_turn {
            canvas.polygon(&points, "none", Some(pen))
        } else {
            canvas.line(&points, pen)
        }
        let heights = || curve.points.iter().map(|point| point[1]);
        let Some((low, high)) = heights().reduce(f64::min).zip(heights().reduce(f64::max)) else {
            continue;
        };
        let [low, high] = [low, high].map(|amount| report.units.show(amount, chart.y.dimension));
        let span = if low == high { low } else { format!("{low} to {high}") };
        legend.add(canvas, pen, &format!("{}: {span}", curve.name), colours.text);
    }
    for reading in readings.iter().filter(|reading| reading.verdict.is_some()) {
        let pen = Pen::new(reading.colour(colours), 1.2);
        for bound in reading.bounds().filter(|bound| radii.range.contains(bound.amount)) {
            canvas.circle(centre, radii.pixel(bound.amount).max(0.0), "none", pen);
        }
        legend.add(canvas, pen, &reading.caption(scene, chart), pen.colour);
    }
    for (radius, text) in radii.ticks().filter(|tick| tick.0 > 1.0) {
        let [x, y] = [centre[0] + 4.0, centre[1] - radius + 12.0];
        canvas.rectangle([x, y - 10.0], [x + text_width(&text), y + 1.0], colours.background, 0.75);
        canvas.text([x, y], &text, Font::new(colours.muted));
    }
    (centre[1] + RADIUS + 2.0 * LINE).max(legend.baseline)
}

fn at([x, y]: Point, angle: f64, radius: f64) -> Point {
    [x + radius * angle.sin(), y - radius * angle.cos()]
}

fn grid(canvas: &mut Canvas, Scene { colours, .. }: Scene, centre: Point) {
    for spoke in 0..SPOKES {
        let angle = TAU * f64::from(spoke) / f64::from(SPOKES);
        canvas.line(&[centre, at(centre, angle, RADIUS)], Pen::new(colours.grid, 1.0));
        let text = match 360 * spoke / SPOKES {
            0 => "0° (+y)".to_owned(),
            90 => "90° (+z)".to_owned(),
            degrees => format!("{degrees}°"),
        };
        let align = match spoke {
            _ if spoke % (SPOKES / 2) == 0 => Align::Middle,
            _ if spoke < SPOKES / 2 => Align::Start,
            _ => Align::End,
        };
        let [x, y] = at(centre, angle, RADIUS + 7.0 + 4.0 * angle.cos().abs());
        canvas.text([x, y + 4.0], &text, Font::new(colours.muted).aligned(align));
    }
}

struct Legend {
    baseline: f64,
}

impl Legend {
    fn add(&mut self, canvas: &mut Canvas, pen: Pen, text: &str, colour: &'static str) {
        let (x, y) = (LEGEND_X + SWATCH + 6.0, self.baseline);
        canvas.line(&[[LEGEND_X, y - 4.0], [LEGEND_X + SWATCH, y - 4.0]], pen);
        canvas.text([x, y], &fitted(text, WIDTH - 4.0 - x), Font::new(colour));
        self.baseline += LINE + 4.0;
    }
}
