//! A face with its edges laid onto its surface.

use super::chart::Chart;
use super::mend::chained;
use super::path::{Panel, Path};
use super::region::Region;
use super::wire::{Sample, Wire};
use super::{Bound, Coedge, Face, Meridian, Surface};
use crate::ShapeError;
use crate::mass::Mass;
use crate::numeric::{Point, Uv, extent, range_of};

/// Parameters are found to this share of a face's size.
const PRECISION: f64 = 1e-6;

/// Within this share of a face's size from a pole, the parameter round it means nothing.
const POLE_REACH: f64 = 2e-5;

/// A panel is halved, this often at most, while it crosses more breaks of the surface than this.
const MAX_HALVINGS: usize = 7;
const PANEL_BREAKS: u64 = 4;

/// The parts into which finer rules split each panel and cell, while the area changes by this share.
const FINER: [u32; 3] = [2, 5, 11];
const SETTLED: f64 = 1e-4;

/// An edge of a patch.
#[derive(Debug)]
pub(super) struct Side {
    pub wire: usize,
    /// The face is on its left where its parameter rises, seen against the surface's own normal.
    pub rising: bool,
    /// Surface parameters by rising edge parameter, where no closed form gives them.
    track: Vec<(f64, Uv)>,
}

#[derive(Debug)]
pub(super) struct Patch {
    pub chart: Chart,
    pub region: Region,
    pub sides: Vec<Side>,
    /// The surface's own normal points out of the material.
    pub outward: bool,
    /// How far its edges stray from its surface.
    pub gap: f64,
    /// The precision of its parameters, as a length.
    pub tolerance: f64,
    /// For the surface's own normal.
    pub mass: Mass,
}

impl Side {
    /// Surface parameters close to the edge's point at `t`.
    pub(crate) fn hint(&self, t: f64) -> Option<Uv> {
        let after = self
            .track
            .partition_point(|(at, _)| *at < t)
            .max(1)
            .min(self.track.len().checked_sub(1)?);
        let ((t0, a), (t1, b)) = (self.track[after - 1], self.track[after]);
        Some(if t1 > t0 { a.lerp(&b, (t - t0) / (t1 - t0)) } else { a })
    }
}

impl Patch {
    /// `mirrored` takes the face's sense to be the opposite of what the file says.
    pub(crate) fn new(
        face: &Face,
        wires: &[Wire],
        centre: &Point,
        mirrored: bool,
    ) -> Result<Self, ShapeError> {
        let coedges = || face.bounds.iter().flat_map(|bound| &bound.edges);
        let boundary: Vec<_> = coedges().flat_map(|c| wires[c.edge].points().copied()).collect();
        let (chart, same_normal) = Chart::new(&face.surface, &boundary);
        let outward = (face.same_sense == same_normal) != mirrored;
        let size = extent(&boundary).1;
        let poles = chart.poles().collect();
        let mut layer = Layer { chart: &chart, wires, poles, size, gap: 0.0 };
        let bounds = face.bounds.iter().filter(|bound| !bound.edges.is_empty());
        let (paths, sides): (Vec<_>, Vec<_>) =
            bounds.map(|bound| layer.lay(&chained(bound, wires, outward))).unzip();
        let gap = layer.gap;
        let region = Region::new(&chart, paths, may_be_holes(face, &chart)).ok_or_else(|| {
            let message = format!("the edges of face #{} do not enclose it", face.entity);
            ShapeError::at(face.entity, message)
        })?;
        let turned = |(sides, path): (Vec<Side>, &Path)| {
            let reversed = path.reversed;
            sides.into_iter().map(move |side| Side { rising: side.rising != reversed, ..side })
        };
        let sides = sides.into_iter().zip(&region.paths).flat_map(turned).collect();
        let mass = region.mass(&chart, centre, 1);
        Ok(Self { chart, region, sides, outward, gap, tolerance: PRECISION * size, mass })
    }

    /// Its mass by ever finer rules, until that no longer changes it.
    pub(crate) fn fine_mass(&self, centre: &Point) -> Mass {
        let mut mass = self.mass;
        for parts in FINER.into_iter().filter(|_| !self.chart.is_analytic()) {
            let coarser =
                std::mem::replace(&mut mass, self.region.mass(&self.chart, centre, parts));
            if (mass.area - coarser.area).abs() <= SETTLED * mass.area {
                break;
            }
        }
        mass
    }

    pub(crate) fn sense(&self) -> f64 {
        if self.outward { 1.0 } else { -1.0 }
    }

    /// The parameters of the point of an edge at `sample`.
    pub(crate) fn locate(&self, side: &Side, sample: &Sample) -> Uv {
        let trusted = 4.0 * self.gap + self.tolerance;
        self.chart.project(&sample.point, side.hint(sample.t), trusted, self.tolerance).uv
    }

    /// Some parameters along its bounds and some in between, to judge its form by.
    pub(crate) fn probes(&self) -> impl Iterator<Item = Uv> + '_ {
        let [us, vs] = [0, 1].map(|i| {
            let lines = self.chart.grid_lines(i, self.region.bounds[i]);
            let middles = lines.windows(2).map(|pair| pair[0] + 0.4 * (pair[1] - pair[0]));
            middles
                .step_by(if self.chart.is_analytic() { lines.len() / 4 + 1 } else { 1 })
                .collect::<Vec<_>>()
        });
        (0..us.len() * vs.len()).map(move |n| Uv::new(us[n % us.len()], vs[n / us.len()]))
    }
}

/// Lays the bounds of one face onto its surface.
struct Layer<'a> {
    chart: &'a Chart,
    wires: &'a [Wire],
    poles: Vec<(usize, usize, Point)>,
    size: f64,
    gap: f64,
}

impl Layer<'_> {
    /// `edges` say whether their parameter rises along the bound.
    fn lay(&mut self, edges: &[Coedge]) -> (Path, Vec<Side>) {
        let (mut path, mut sides) = (Path::default(), Vec::with_capacity(edges.len()));
        for &Coedge { edge, forward } in edges {
            let mut side = Side { wire: edge, rising: forward, track: Vec::new() };
            let samples = &self.wires[edge].samples;
            let count = samples.len() / 4;
            for n in 0..count {
                let place = |i: usize| if forward { 4 * n + i } else { 4 * (count - n) - i };
                let panel = std::array::from_fn(|i| samples[place(i)]);
                self.add_panel(&mut path, &mut side, &panel, MAX_HALVINGS);
            }
            if !forward {
                side.track.reverse();
            }
            sides.push(side);
        }
        self.close(&mut path);
        (path, sides)
    }

    fn add_panel(
        &mut self,
        path: &mut Path,
        side: &mut Side,
        samples: &[Sample; 5],
        halvings: usize,
    ) {
        let mut panel = self.project(samples, path.end().copied());
        let crossed = |i: usize| {
            let [low, high] = range_of(panel.iter().map(|uv| uv[i]));
            self.chart.parameters[i].breaks_between(low, high)
        };
        if halvings > 0 && crossed(0).max(crossed(1)) > PANEL_BREAKS {
            for [from, to] in [[0, 2], [2, 4]] {
                let half = self.wires[side.wire].panel(samples[from], samples[to]);
                self.add_panel(path, side, &half, halvings - 1);
            }
            return;
        }
        if let Some(&end) = path.end() {
            let shift = self.way_on(&end, &panel[0], &samples[0].point) - panel[0];
            panel.iter_mut().for_each(|uv| *uv += shift);
            if self.coincide(&end, &panel[0], &panel[4]) {
                panel[0] = end;
            } else {
                path.add_line(self.chart, end, panel[0]);
            }
        }
        if !self.chart.is_analytic() {
            side.track.extend(samples.iter().map(|sample| sample.t).zip(panel));
        }
        path.panels.push(panel);
    }

    fn project(&mut self, samples: &[Sample; 5], mut hint: Option<Uv>) -> Panel {
        let tolerance = PRECISION * self.size;
        let at_pole = samples.each_ref().map(|sample| self.pole_at(&sample.point));
        let mut panel = [Uv::zeros(); 5];
        for i in 0..5 {
            let trusted = 4.0 * self.gap + 10.0 * tolerance;
            let found = self.chart.project(&samples[i].point, hint, trusted, tolerance);
            self.gap = self.gap.max(found.gap);
            panel[i] = found.uv;
            hint = if at_pole[i].is_none() { Some(found.uv) } else { hint };
        }
        for (i, pole) in at_pole.iter().enumerate() {
            let clear = (0..5).filter(|&j| at_pole[j].is_none()).min_by_key(|j| j.abs_diff(i));
            if let (Some((parameter, _)), Some(j)) = (pole, clear) {
                panel[i][1 - parameter] = panel[j][1 - parameter];
            }
        }
        panel
    }

    /// The parameter that ends in a pole at `point`, and which end that is.
    fn pole_at(&self, point: &Point) -> Option<(usize, usize)> {
        let near = |pole: &Point| (pole - point).norm() < POLE_REACH * self.size + self.gap;
        self.poles.iter().find(|(.., pole)| near(pole)).map(|&(parameter, end, _)| (parameter, end))
    }

    /// The image of `next` to go on to from `end`. Between two poles the nearer way round one of
    /// them may be the wrong one, so there the bound keeps the face on its left.
    fn way_on(&self, end: &Uv, next: &Uv, point: &Point) -> Uv {
        let mut next = self.chart.near(next, end);
        if let Some((parameter, pole)) = self.pole_at(point)
            && self.chart.parameters[parameter].poles == [true; 2]
            && let Some(period) = self.chart.parameters[1 - parameter].period()
            && !is_sphere(self.chart)
        {
            let sign = if (parameter == 1) == (pole == 0) { 1.0 } else { -1.0 };
            if (next - end)[1 - parameter] * sign < 1e-3 * period {
                next[1 - parameter] += sign * period;
            }
        }
        next
    }

    /// Whether the step from `a` to `b` is mere rounding, beside the one from `b` to `next`.
    fn coincide(&self, a: &Uv, b: &Uv, next: &Uv) -> bool {
        (a - b).amax() <= 1e-7 * (next - b).amax()
    }

    fn close(&self, path: &mut Path) {
        let (Some(&end), Some(&[start, second, ..])) = (path.end(), path.panels.first()) else {
            return;
        };
        let goal = self.way_on(&end, &start, &self.chart.at(&start).point);
        match path.panels.last_mut() {
            Some(last) if self.coincide(&end, &goal, &(goal + second - start)) => last[4] = goal,
            _ => path.add_line(self.chart, end, goal),
        }
        path.turns = [0, 1].map(|i| {
            let period = self.chart.parameters[i].period();
            period.map_or(0, |period| ((goal[i] - start[i]) / period).round() as i32)
        });
    }
}

fn is_sphere(chart: &Chart) -> bool {
    matches!(*chart.surface, Surface::Round(_, Meridian::Circle { major: 0.0, .. }))
}

/// On a sphere a bound fits either side. On other closed surfaces, a seam or a mark shows the rim.
fn may_be_holes(face: &Face, chart: &Chart) -> bool {
    let has_seam = |bound: &Bound| {
        let mut edges: Vec<_> = bound.edges.iter().map(|coedge| coedge.edge).collect();
        edges.sort_unstable();
        edges.windows(2).any(|pair| pair[0] == pair[1])
    };
    is_sphere(chart)
        || chart.parameters.iter().all(|parameter| parameter.closed)
            && !face.bounds.iter().any(|bound| bound.outer || has_seam(bound))
}
