//! Curves on square axes, against their limits.

use super::canvas::{Align, Canvas, Font, Pen, Point, fitted, text_width};
use super::labels::{Area, Labels};
use super::limits::{Bound, Reading, readings, upward_range};
use super::scale::{Range, Scale};
use super::{LEFT, LINE, MARGIN, RIGHT, Scene};
use crate::figure::{Axis, Chart, Panel};

/// The plot's height when it stands alone, and when it is one of several.
const HEIGHTS: [f64; 2] = [260.0, 170.0];
/// Half the length of the bar that shows a limit at one station.
const BAR: f64 = 14.0;
/// The length of a curve's sample in the legend.
pub(crate) const SWATCH: f64 = 22.0;

/// Draws the chart from `top` down, with its x axis if it is the `last` on it. Returns its bottom.
pub(crate) fn draw(
    canvas: &mut Canvas,
    scene: Scene,
    chart: &Chart,
    across: Range,
    top: f64,
    last: bool,
) -> f64 {
    let Scene { figure, report, colours, .. } = scene;
    let readings = readings(scene, chart);
    let range = upward_range(chart, &readings);
    let scale =
        |pixels| Scale::new(padded(range), pixels, chart.y.dimension, report.units, 6.0).widened();
    let caption = fitted(&scale([0.0, 1.0]).caption(&chart.y), RIGHT - MARGIN);
    canvas.text([MARGIN, top + LINE], &caption, Font::new(colours.text));
    let top =
        legend(canvas, scene, chart, [MARGIN + text_width(&caption) + 2.0 * MARGIN, top + LINE])
            + 12.0;

    let charts = figure.panels.iter().filter(|panel| matches!(panel, Panel::Chart(_))).count();
    let area =
        Area { left: LEFT, top, right: RIGHT, bottom: top + HEIGHTS[usize::from(charts > 1)] };
    let plot =
        Plot { area, x: x_scale(scene, &chart.x, across), y: scale([area.bottom, area.top]) };
    if let Some(weak) = scene.weak.filter(|_| stands_under_profile(scene, chart)) {
        let [from, to] = weak.stretch.map(|x| plot.x.pixel(x).clamp(LEFT, RIGHT));
        // A tint over all of it would single nothing out.
        if to - from < RIGHT - LEFT - 1.0 {
            canvas.rectangle([from, area.top], [to, area.bottom], colours.weak, 0.16);
        }
    }
    plot.grid(canvas, scene);

    let mut labels = Labels::new(area, colours.background);
    for (index, curve) in chart.curves.iter().enumerate() {
        let points = thinned(curve.points.iter().map(|&point| plot.pixel(point)));
        let pen = series_pen(scene, index);
        canvas.line(&points, pen);
        labels.avoid(&points);
        if let [only] = points[..] {
            canvas.circle(only, 2.5, pen.colour, pen);
        }
    }
    let marked: Vec<_> =
        readings.iter().map(|reading| plot.mark(canvas, scene, reading, &mut labels)).collect();
    for (reading, at) in readings.iter().zip(marked) {
        if let Some(at) = at {
            labels.write(canvas, at, &reading.caption(scene, chart), reading.colour(colours));
        }
    }
    if last { x_axis(canvas, scene, &chart.x, &plot.x, area.bottom) } else { area.bottom + 8.0 }
}

pub(crate) fn x_scale(scene: Scene, axis: &Axis, across: Range) -> Scale {
    Scale::new(across, [LEFT, RIGHT], axis.dimension, scene.report.units, 10.0)
}

/// Draws an x axis at the height `top`, and returns the bottom of its caption.
pub(crate) fn x_axis(
    canvas: &mut Canvas,
    scene: Scene,
    axis: &Axis,
    scale: &Scale,
    top: f64,
) -> f64 {
    let pen = Pen::new(scene.colours.muted, 1.0);
    canvas.line(&[[LEFT, top], [RIGHT, top]], pen);
    for (x, text) in scale.ticks() {
        canvas.line(&[[x, top], [x, top + 4.0]], pen);
        canvas.text(
            [x, top + LINE + 1.0],
            &text,
            Font::new(scene.colours.muted).aligned(Align::Middle),
        );
    }
    let (caption, baseline) = (fitted(&scale.caption(axis), RIGHT - LEFT), top + 2.0 * LINE + 2.0);
    canvas.text(
        [LEFT.midpoint(RIGHT), baseline],
        &caption,
        Font::new(scene.colours.text).aligned(Align::Middle),
    );
    baseline + 12.0
}

/// Curves differ in their dashes too, for grey print and for the colour-blind.
pub(crate) fn series_pen(scene: Scene, index: usize) -> Pen {
    const DASHES: [&str; 4] = ["", "7 3", "2 2.5", "9 3 2 3"];
    let series = &scene.colours.series;
    Pen::new(series[index % series.len()], if index == 0 { 2.0 } else { 1.6 })
        .dashed(DASHES[index % DASHES.len()])
}

/// Names the curves from `start` on, and returns the last baseline. One curve needs no legend.
fn legend(canvas: &mut Canvas, scene: Scene, chart: &Chart, start: Point) -> f64 {
    let [mut x, mut y] = start;
    if chart.curves.len() < 2 {
        return y;
    }
    let names: Vec<String> = chart.curves.iter().map(|curve| fitted(&curve.name, 260.0)).collect();
    let width = |name: &String| SWATCH + 5.0 + text_width(name);
    x = x.max(RIGHT + MARGIN - names.iter().map(|name| width(name) + MARGIN).sum::<f64>());
    for (index, name) in names.iter().enumerate() {
        if x + width(name) > RIGHT + 1.0 {
            (x, y) = (LEFT, y + LINE);
        }
        canvas.line(&[[x, y - 4.0], [x + SWATCH, y - 4.0]], series_pen(scene, index));
        canvas.text([x + SWATCH + 5.0, y], name, Font::new(scene.colours.muted));
        x += width(name) + MARGIN;
    }
    y
}

fn stands_under_profile(scene: Scene, chart: &Chart) -> bool {
    let mut groups = scene.figure.panels.chunk_by(super::share_x);
    groups.any(|group| {
        matches!(group[0], Panel::Profile(_))
            && group
                .iter()
                .any(|panel| matches!(panel, Panel::Chart(other) if std::ptr::eq(other, chart)))
    })
}

/// Leaves room for a label beyond the curves. An end at zero, or within rounding of it, stays there.
fn padded(range: Range) -> Range {
    let pad = |end: f64| {
        if end.abs() < 1e-6 * range.span() { 0.0 } else { end + 0.08 * range.span() * end.signum() }
    };
    Range { low: pad(range.low), high: pad(range.high) }
}

/// Keeps the first, lowest, highest and last point in each half pixel across, which looks the same.
fn thinned(points: impl Iterator<Item = Point>) -> Vec<Point> {
    let points: Vec<Point> =
        points.filter(|point| point.iter().all(|part| part.is_finite())).collect();
    let mut kept = Vec::new();
    for column in points.chunk_by(|a, b| (2.0 * a[0]).round() == (2.0 * b[0]).round()) {
        let height = |a: &&Point, b: &&Point| a[1].total_cmp(&b[1]);
        let telling = [
            column.first(),
            column.iter().min_by(height),
            column.iter().max_by(height),
            column.last(),
        ];
        kept.extend(telling.into_iter().flatten());
    }
    kept.dedup();
    kept
}

struct Plot {
    area: Area,
    x: Scale,
    y: Scale,
}

impl Plot {
    fn pixel(&self, [x, y]: [f64; 2]) -> Point {
        [self.x.pixel(x), self.y.pixel(y)]
    }

    fn grid(&self, canvas: &mut Canvas, Scene { colours, .. }: Scene) {
        let Area { left, top, right, bottom } = self.area;
        for (x, _) in self.x.ticks() {
            canvas.line(&[[x, top], [x, bottom]], Pen::new(colours.grid, 1.0));
        }
        for (y, text) in self.y.ticks() {
            canvas.line(
                &[[left, y], [right, y]],
                Pen::new(if text == "0" { colours.muted } else { colours.grid }, 1.0),
            );
            canvas.text([left - 8.0, y + 4.0], &text, Font::new(colours.muted).aligned(Align::End));
        }
    }

    /// Draws a reading and its limits, and returns the place for its caption if it needs one.
    fn mark(
        &self,
        canvas: &mut Canvas,
        scene: Scene,
        reading: &Reading,
        labels: &mut Labels,
    ) -> Option<Point> {
        let colour = reading.colour(scene.colours);
        let x = reading.x.map(|x| self.x.pixel(x).clamp(LEFT, RIGHT));
        let (from, to) = x.map_or((LEFT, RIGHT), |x| (x - BAR, x + BAR));
        for Bound { amount, is_max } in
            reading.bounds().filter(|bound| self.y.range.contains(bound.amount))
        {
            let y = self.y.pixel(amount);
            let beyond =
                (y + if is_max { -7.0 } else { 7.0 }).clamp(self.area.top, self.area.bottom);
            canvas.rectangle([from, y], [to, beyond], colour, 0.18);
            canvas.line(&[[from, y], [to, y]], Pen::new(colour, 1.5));
            labels.avoid(&[[from, y], [to, y]]);
        }
        let limit = reading.nearest_bound();
        let limit_y = limit.map(|limit| self.y.pixel(limit).clamp(self.area.top, self.area.bottom));
        let Some(x) = x else { return Some([RIGHT, limit_y?]) };
        let at = [x, self.y.pixel(reading.height())];
        if let Some(y) = limit_y.filter(|_| limit.is_some_and(|limit| self.y.range.contains(limit)))
        {
            canvas.line(&[at, [x, y]], Pen::new(colour, 1.0).dashed("2 2"));
        }
        canvas.circle(at, 4.0, colour, Pen::new(scene.colours.background, 1.5));
        let negligible =
            reading.verdict.is_none() && reading.amount.abs() < 1e-3 * self.y.range.span();
        (!negligible).then_some(at)
    }
}
