//! Screw threads, which are too fine for cells in 3D.
//!
//! A thread runs almost square to the axis, so it is as stiff as a row of rings of its profile. A
//! few of those are solved in 2D. In the windows round it, a thread is then the plain tube that
//! bends alike.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use nalgebra::{Complex, Matrix6};
use rayon::prelude::*;
use sagitta_shape::{Outline, Segment, Shape};

use super::cell::{Cell, Grid};
use super::element::Cut;
use super::model::{Meshes, Model};
use super::piece::{self, Form, Girth, Piece};
use super::polygons::Polygons;
use super::progress::{Job, Monitor};
use super::rings::Rings;
use super::survey::{Demand, Survey};
use super::window::Window;
use super::{Budget, Slab, SolidError, Zone, in_order};
use crate::Material;

/// The distance between the sections that are compared to find a thread, in diameters.
const PROBE: f64 = 0.15;
/// Sections of one thread agree to this share, in area and in polar moment.
const ALIKE: f64 = 1e-3;
/// The step over which the turning of a section is measured: under half of any pitch, in diameters.
const NUDGE: f64 = 1.0 / 400.0;
/// A coarser pitch than this, in diameters, is left to the 3D cells, which resolve it.
const MOST_PITCH: f64 = 0.36;
/// The tangent of the steepest lead angle at which rings stand for a thread.
const MOST_LEAD: f64 = 0.42;
const MOST_STARTS: u32 = 8;
const POINTS_PER_PITCH: u32 = 32;
/// The rings that are solved. The middle one is far enough from the ends to stand for all.
const PITCHES: u32 = 7;
/// Coarse cells in the profile, in pitches.
const CELL: f64 = 0.125;

/// Replaces each thread among `pieces` by a plain tube, and returns a slab for each.
pub(crate) fn replace(
    shape: &Shape,
    pieces: &mut Vec<Piece>,
    monitor: &dyn Monitor,
) -> Result<Vec<Slab>, SolidError> {
    let is_wavy = |piece: &Piece| piece.prism().is_none() && !piece.turned;
    let runs = pieces.chunk_by(|a, b| is_wavy(a) && is_wavy(b) && a.material == b.material);
    let runs: Vec<_> = runs.filter(|run| is_wavy(&run[0])).collect();
    let found = in_order(runs.into_par_iter().map(|run| {
        let threads = steady_ranges(shape, run)?.into_iter().map(|range| {
            let thread = Thread::at(shape, range.start.midpoint(range.end))?;
            thread.map(|thread| thread.solve(range, run[0].material, monitor)).transpose()
        });
        threads.filter_map(Result::transpose).collect::<Result<Vec<_>, _>>()
    }))?;
    let mut slabs = Vec::new();
    for (tube, slab) in found.into_iter().flatten() {
        let [before, after] =
            [0.0..tube.from, tube.to..shape.length()].map(|side| piece::within(pieces, side));
        *pieces = [before, vec![tube], after].concat();
        slabs.push(slab);
    }
    Ok(slabs)
}

/// The lengths of `run` over which the section only turns, as far as its moments show.
fn steady_ranges(shape: &Shape, run: &[Piece]) -> Result<Vec<Range<f64>>, SolidError> {
    let (from, to) = (run[0].from, run[run.len() - 1].to);
    let Some(girth) = Girth::of(&shape.outline(from.midpoint(to))?) else { return Ok(Vec::new()) };
    let count = ((to - from) / (PROBE * girth.diameter)) as u32;
    if count < 2 {
        return Ok(Vec::new());
    }
    let step = (to - from) / f64::from(count);
    let measure = |x: f64| Ok(shape.moments(x).map(|moments| [moments.area, moments.polar()])?);
    let alike = |a: [f64; 2], b: [f64; 2]| (0..2).all(|i| (a[i] - b[i]).abs() < ALIKE * a[i]);
    let places = (0..count).into_par_iter().map(|i| from + (f64::from(i) + 0.5) * step);
    let probes = in_order(places.map(|x| measure(x).map(|size| (x, size))))?;

    // Moves from a probe toward the next one, or toward the end, for as long as nothing changes.
    let edge = |(mut x, size): (f64, [f64; 2]), direction: f64| {
        for share in [0.25, 0.125, 0.0625, 0.03125] {
            if alike(size, measure(x + direction * share * step)?) {
                x += direction * share * step;
            }
        }
        Ok::<_, SolidError>(x)
    };
    let mut ranges = Vec::new();
    let mut rest = probes.as_slice();
    while let Some(&first) = rest.first() {
        let length = rest.iter().take_while(|probe| alike(first.1, probe.1)).count().max(1);
        if length > 1 {
            ranges.push(edge(first, -1.0)?..edge(rest[length - 1], 1.0)?);
        }
        rest = &rest[length..];
    }
    Ok(ranges)
}

struct Thread {
    pitch: f64,
    /// The tangent of the lead angle.
    lead: f64,
    /// The inner and outer radius at even steps through one pitch, from the least section on.
    profile: Vec<[f64; 2]>,
}

impl Thread {
    /// The thread at `x`, if that is what makes the section vary.
    fn at(shape: &Shape, x: f64) -> Result<Option<Self>, SolidError> {
        let outline = shape.outline(x)?;
        let diameter = 2.0 * outline.reach([0.0; 2]);
        let nudge = NUDGE * diameter;
        let cuts = [&outline, &shape.outline(x + nudge)?].map(Polygons::new);
        let [Some(here), Some(next)] =
            cuts.each_ref().map(|cut| spokes(cut, TAU, 3 * POINTS_PER_PITCH))
        else {
            return Ok(None);
        };
        // The strongest wave round the section gives the starts, and its drift the pitch.
        let strength = |starts: &u32| wave(&here, *starts).norm_sqr();
        let starts =
            (1..=MOST_STARTS).max_by(|a, b| strength(a).total_cmp(&strength(b))).unwrap_or(1);
        let drift = wave(&next, starts) / wave(&here, starts);
        let pitch = TAU * nudge / drift.im.atan2(drift.re).abs();
        let lead = f64::from(starts) * pitch / (PI * diameter);
        let is_thread = pitch < MOST_PITCH * diameter && lead < MOST_LEAD;

        let profile =
            spokes(&cuts[0], TAU / f64::from(starts), POINTS_PER_PITCH).filter(|_| is_thread);
        Ok(profile.map(|mut profile| {
            let wall = |i: &usize| profile[*i][1] - profile[*i][0];
            let least = (0..profile.len()).min_by(|a, b| wall(a).total_cmp(&wall(b)));
            profile.rotate_left(least.unwrap_or(0));
            Self { pitch, lead, profile }
        }))
    }

    /// The tube that bends as the thread does, and the thread's own compliance.
    fn solve(
        &self,
        range: Range<f64>,
        material: Material,
        monitor: &dyn Monitor,
    ) -> Result<(Piece, Slab), SolidError> {
        let rings = self.middle_ring(material, monitor)?;
        let mean = |of: fn(&Slab) -> Matrix6<f64>| -> Matrix6<f64> {
            rings.iter().map(|slab| of(slab) * (slab.to - slab.from) / self.pitch).sum()
        };
        let (mut compliance, mut refinement) =
            (mean(|slab| slab.compliance), mean(|slab| slab.refinement));
        let tube = self.tube(1.0 / (material.modulus * compliance[(5, 5)]));

        // So short a model says nothing of shear, which the tube stands for well enough.
        let section = crate::section::Constants::estimate(&tube)
            .map_err(|_| SolidError::Parted { x: range.start })?;
        let shear = section.shear_flexibility(material.poisson) / material.shear_modulus();
        compliance = Matrix6::from_diagonal(&compliance.diagonal());
        compliance.fixed_view_mut::<2, 2>(1, 1).copy_from(&shear);
        refinement = Matrix6::from_diagonal(&refinement.diagonal().abs());
        refinement.fixed_view_mut::<2, 2>(1, 1).fill(0.0);
        // A steep thread takes some torque along its ridge, and its core winds round the axis.
        refinement += compliance * self.lead / 2.0;

        let Range { start: from, end: to } = range;
        let piece = Piece { from, to, material, turned: true, form: Form::Prism(tube) };
        Ok((piece, Slab { from, to, compliance, refinement }))
    }

    /// The slabs of the middle one in a row of rings.
    fn middle_ring(
        &self,
        material: Material,
        monitor: &dyn Monitor,
    ) -> Result<Vec<Slab>, SolidError> {
        let length = self.pitch / f64::from(POINTS_PER_PITCH);
        let ends = self.profile.iter().cycle().zip(self.profile.iter().cycle().skip(1));
        let segments =
            ends.take((PITCHES * POINTS_PER_PITCH) as usize).map(|(a, b)| Segment::Round {
                length,
                diameter: [2.0 * a[1], 2.0 * b[1]],
                bore: [2.0 * a[0], 2.0 * b[0]],
            });
        let shape = Shape::from_segments("thread", segments.collect())?;
        let pieces = piece::pieces(&shape, &[Zone { to: shape.length(), material }])?;
        let start = self.pitch * f64::from(PITCHES / 2);
        let window = Window { pieces, kept: start..start + self.pitch };
        let meshes =
            Meshes::<Rings>::new(&shape, &window, self.survey(), &Budget::default(), monitor)?;
        meshes.slabs(&Job::unreported(monitor))
    }

    /// Even cells through the depth of the profile, which grow away from it.
    fn survey(&self) -> Survey {
        let bands = [0, 1].map(|side| self.band(side));
        let root = bands[0].union(bands[1]);
        let size = CELL * self.pitch;
        let threaded = bands.into_iter().filter(|band| band.side() > size / 2.0);
        let section: Vec<_> =
            threaded.map(|band| (band, size)).chain([(root, root.side())]).collect();
        let demand = |step: u32| Demand {
            x: f64::from(step) * size,
            until: f64::from(step + 1) * size,
            layer: size,
            section: section.clone(),
            ..Demand::default()
        };
        let demands = (0..=(f64::from(PITCHES) / CELL) as u32).map(demand).collect();
        Survey { grid: Grid { root, radii: Vec::new() }, demands }
    }

    /// The radii that the inner (0) or the outer (1) surface passes through.
    fn band(&self, side: usize) -> Cell {
        let radii = self.profile.iter().map(|radii| Cell::at([radii[side], 0.0]));
        radii.reduce(Cell::union).unwrap_or(Cell::at([0.0; 2]))
    }

    /// The tube of the given second moment, which differs from the part on its threaded side.
    fn tube(&self, second_moment: f64) -> Outline {
        let [inner, outer] = [0, 1].map(|side| self.band(side));
        let fourth = 4.0 * second_moment / PI;
        let (bore, radius) = if outer.side() >= inner.side() {
            (inner.high[0], (inner.high[0].powi(4) + fourth).powf(0.25))
        } else {
            ((outer.low[0].powi(4) - fourth).max(0.0).powf(0.25), outer.low[0])
        };
        Outline::tube(2.0 * radius, 2.0 * bore)
    }
}

/// The inner and outer radius at `count` even steps through `angle`, if each ray meets one wall.
fn spokes(cut: &Polygons, angle: f64, count: u32) -> Option<Vec<[f64; 2]>> {
    // The odd start keeps the rays off the corners that a model has on its axes.
    let spoke = |step| match cut.crossings(0.1 + angle * f64::from(step) / f64::from(count))[..] {
        [outer] => Some([0.0, outer]),
        [inner, outer] => Some([inner, outer]),
        _ => None,
    };
    (0..count).map(spoke).collect()
}

/// The Fourier coefficient of the wall's thickness, for `waves` round the axis.
fn wave(spokes: &[[f64; 2]], waves: u32) -> Complex<f64> {
    let term = |(step, [inner, outer]): (usize, &[f64; 2])| {
        let (sin, cos) = (TAU * f64::from(waves) * step as f64 / spokes.len() as f64).sin_cos();
        Complex::new(cos, sin) * (outer - inner)
    };
    spokes.iter().enumerate().map(term).sum()
}
