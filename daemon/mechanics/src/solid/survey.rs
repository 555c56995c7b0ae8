//! Looks over a window for notches, and says how small the cells must be where.
//!
//! A notch is any place where the surface bends into the material along x: the foot of a shoulder,
//! a groove, a keyway's end, a cross hole. It is found from sections alone, as a point on the rim
//! of one that lies deep inside those before and after it.

use std::ops::Range;

use rayon::prelude::*;
use sagitta_shape::Shape;

use super::SolidError;
use super::cell::{Cell, Grid, Point};
use super::element::Cut;
use super::piece::{Girth, Piece};
use super::window::Window;

/// The distance over which a notch is measured, and between stations, in diameters.
const GAUGE: f64 = 0.1;
/// Sections this many diameters apart still touch, since polygons stand for their arcs.
const TOUCH: f64 = 0.005;
/// The most stations in one piece.
const MOST_STATIONS: f64 = 2000.0;
/// A cell may be this much larger than asked for, since the next size down costs eight times more.
const SLACK: f64 = 1.35;
/// A layer over which the rim moves by more than this many walls is too coarse to integrate.
const RIM_TRAVEL: f64 = 0.5;

/// The coarse cells that one station asks for.
#[derive(Clone, Debug)]
pub struct Demand {
    pub x: f64,
    /// The section holds from `x` to here.
    pub until: f64,
    /// How far along x a notch here is felt.
    pub reach: f64,
    /// The thickness of a layer at `x`.
    pub layer: f64,
    /// The depth of its deepest notch, in mm; 0 for none.
    pub notch: f64,
    /// The notch is a step, on which a plane of the mesh must lie.
    pub step: bool,
    /// Regions of the section, each with its greatest cell, that hold up to `until`.
    pub section: Vec<(Cell, f64)>,
    /// The same for its notches, which hold at `x` only.
    pub notches: Vec<(Cell, f64)>,
}

pub struct Survey {
    pub grid: Grid,
    /// In order of x.
    pub demands: Vec<Demand>,
}

impl Survey {
    /// The ranges of x in which a notch is felt.
    pub fn notched(&self) -> Vec<Range<f64>> {
        let notches = self.demands.iter().filter(|demand| demand.notch > 0.0);
        notches.map(|demand| demand.x - demand.reach..demand.x + demand.reach).collect()
    }
}

struct Station<C> {
    x: f64,
    until: f64,
    cut: C,
    girth: Girth,
}

pub fn survey<C: Cut>(shape: &Shape, window: &Window) -> Result<Survey, SolidError> {
    let by_piece = window.pieces.par_iter().map(|piece| stations::<C>(shape, piece));
    let stations: Vec<_> = by_piece.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
    let demands: Vec<_> =
        (0..stations.len()).into_par_iter().map(|i| demand(&stations, i)).collect();

    if let Some(x) = parted_at(&stations) {
        return Err(SolidError::Parted { x });
    }

    let bounds = stations.iter().map(|station| station.cut.bounds()).reduce(Cell::union);
    let bounds = bounds.ok_or(SolidError::Parted { x: window.kept.start })?;
    let corners = demands.iter().filter(|demand| demand.step).flat_map(|demand| &demand.notches);
    let grid = C::grid(bounds, usual_side(&stations, bounds), corners.map(|(at, _)| at.low));
    Ok(Survey { grid, demands })
}

/// A step at which the sections on its two sides do not overlap.
fn parted_at<C: Cut>(stations: &[Station<C>]) -> Option<f64> {
    let meets = |own: &Station<C>, other: &Station<C>| {
        let rim = own.cut.rim(own.girth.diameter / 64.0);
        rim.into_iter().any(|at| other.cut.depth(at) > -TOUCH * own.girth.diameter)
    };
    let mut steps = stations.array_windows().filter(|[a, b]| a.x == b.x);
    steps.find(|[a, b]| !meets(a, b) && !meets(b, a)).map(|[a, _]| a.x)
}

/// The side of the coarse cells in the window's most usual section.
fn usual_side<C>(stations: &[Station<C>], bounds: Cell) -> f64 {
    let mut lengths: Vec<_> = stations.iter().map(|s| (s.girth.diameter, s.until - s.x)).collect();
    lengths.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut left = lengths.iter().map(|(_, length)| length).sum::<f64>() / 3.0;
    let usual = lengths.iter().find(|(_, length)| {
        left -= length;
        left <= 0.0
    });
    let side = usual.map_or(bounds.side(), |(diameter, _)| *diameter) / 2.0;
    // Cells that fill the bounds exactly leave no slivers at the surface.
    let filling = bounds.side() / (bounds.side() / side).log2().round().exp2();
    if (0.9..SLACK).contains(&(filling / side)) { filling } else { side }
}

fn stations<C: Cut>(shape: &Shape, piece: &Piece) -> Result<Vec<Station<C>>, SolidError> {
    let station = |x: f64, until: f64| {
        let outline = piece.outline(shape, x)?;
        let girth = Girth::of(&outline).ok_or(SolidError::Parted { x })?;
        Ok(Station { x, until, cut: C::new(&outline), girth })
    };
    let first = station(piece.from, piece.to)?;
    let last = station(piece.to, piece.to)?;
    let gauge = GAUGE * first.girth.diameter.max(last.girth.diameter);
    let steps = match piece.prism() {
        Some(_) => 1.0,
        None => (piece.length() / gauge).ceil().min(MOST_STATIONS),
    };
    let place = |step: u32| piece.from + piece.length() * f64::from(step) / steps;
    let inner = (1..steps as u32).into_par_iter().map(|step| station(place(step), place(step + 1)));
    let mut stations: Vec<_> = inner.collect::<Result<_, SolidError>>()?;
    stations.insert(0, Station { until: place(1), ..first });
    stations.push(last);
    Ok(stations)
}

fn demand<C: Cut>(stations: &[Station<C>], index: usize) -> Demand {
    let Station { x, until, cut, girth } = &stations[index];
    let Girth { diameter, wall } = *girth;
    let rim = cut.rim(diameter / 16.0);
    let relief = Relief::new(stations, index, &rim);

    let size_at = |depth: f64| {
        let (_, size) = C::FINENESS.notches.iter().find(|(least, _)| depth >= least * wall)?;
        Some((size * wall).max(C::FINENESS.least * diameter))
    };
    let sized =
        rim.iter().zip(&relief.depths).filter_map(|(&at, &depth)| Some((at, size_at(depth)?)));
    let notches: Vec<_> = sized.collect();
    let recesses = if until > x { cut.recesses(diameter) } else { Vec::new() };

    let bounds = cut.bounds();
    let plain = if bounds.width(1) > 0.0 { diameter / 2.0 } else { wall };
    let smooth = (wall * diameter / 2.0).sqrt();
    let layer = (RIM_TRAVEL * wall / relief.slope).clamp(smooth / 8.0, smooth);
    let region = |(at, size): (Point, f64)| (Cell::at(at), SLACK * size);
    Demand {
        x: *x,
        until: *until,
        reach: girth.reach(),
        layer: notches.iter().map(|(_, size)| *size).fold(layer, f64::min),
        notch: if notches.is_empty() {
            0.0
        } else {
            relief.depths.iter().copied().fold(0.0, f64::max)
        },
        step: size_at(relief.step).is_some(),
        section: recesses.into_iter().map(region).chain([(bounds, SLACK * plain)]).collect(),
        notches: notches.into_iter().map(region).collect(),
    }
}

/// How the surface runs along x at the rim of one station.
struct Relief {
    /// The depth of the notch at each point of the rim, in mm.
    depths: Vec<f64>,
    /// The greatest of them that is due to a step at this very x.
    step: f64,
    /// The mean slope of the surface toward the next station.
    slope: f64,
}

impl Relief {
    fn new<C: Cut>(stations: &[Station<C>], index: usize, rim: &[Point]) -> Self {
        let own = &stations[index];
        let gauge = GAUGE * own.girth.diameter;
        let gap = |other: &Station<C>| (other.x - own.x).abs();
        let depths_in = |other: &Station<C>| -> Vec<f64> {
            rim.iter().map(|&at| other.cut.depth(at)).collect()
        };
        let (before, after) = (&stations[..index], &stations[index + 1..]);

        let twin = before.last().into_iter().chain(after.first()).find(|other| gap(other) == 0.0);
        let steps: Vec<f64> = twin.map_or_else(|| vec![0.0; rim.len()], depths_in);
        let apart = |other: &&Station<C>| gap(other) >= gauge / 2.0;
        let sides = [before.iter().rev().find(apart), after.iter().find(apart)];
        let [back, ahead] = sides.map(|side| {
            let scale = gauge / gap(side?).max(gauge);
            Some(depths_in(side?).into_iter().map(|depth: f64| depth * scale).collect::<Vec<_>>())
        });
        let bends = back.iter().zip(&ahead).flat_map(|(a, b)| a.iter().zip(b).map(|(a, b)| a + b));
        let mut depths = steps.clone();
        depths.iter_mut().zip(bends).for_each(|(depth, bend)| *depth = depth.max(bend));

        let next = after.first().filter(|next| gap(next) > 0.0);
        let travel =
            |next| depths_in(next).into_iter().map(f64::abs).sum::<f64>() / rim.len() as f64;
        let slope = next.map_or(0.0, |next| travel(next) / gap(next).max(gauge / 2.0));
        Self { depths, step: steps.into_iter().fold(0.0, f64::max), slope }
    }
}
