//! Recognises features in the run of a part's sections.

use std::collections::BTreeMap;
use std::ops::Range;

use super::cut::Cut;
use super::{Feature, Kind, SAME_DIAMETER};
use crate::edge::distance;
use crate::numeric::range_of;
use crate::{FaceInfo, Shape, ShapeError, Stretch};

/// A seat keeps at least this share of its circle.
const LEAST_LAND: f64 = 0.4;
/// With less of it left, a cut is the side of a crank web and no keyway.
const LEAST_KEYED_LAND: f64 = 0.65;
const FEWEST_TEETH: usize = 4;
/// Teeth fill at least this share of their tip circle, and the ribs of an extrusion less.
const LEAST_FILL: f64 = 0.5;
/// Where a mesh's facets lie askew, the diameter of its cuts wavers by up to this share.
const WAVERING: f64 = 3e-3;
/// Shorter than this share of its diameter, a cone is a chamfer and a neck is a groove.
const SHORT: f64 = 0.25;
/// A hole across a seat or pin is narrower than this share of its diameter.
const WIDEST_HOLE: f64 = 0.5;
/// Shorter than this, in mm, a cylinder is a sliver between two other faces.
const SLIVER: f64 = 0.2;
/// Cuts keep this share of a stretch's length from its ends.
const MARGIN: f64 = Stretch::SAMPLES[0];
/// A smaller step in the diameter, in mm, is no shoulder.
const LEAST_STEP: f64 = 0.1;

/// A stretch with its cuts at the start, the middle and the end.
struct Piece {
    stretch: Stretch,
    cuts: [Cut; 3],
    /// Diameters that differ by less than this are the same.
    slack: f64,
}

pub(super) fn from_sections(shape: &Shape) -> Result<Vec<Feature>, ShapeError> {
    let pieces: Vec<_> = shape
        .stretches()
        .iter()
        .map(|&stretch| Piece::cut(shape, stretch))
        .collect::<Result<_, _>>()?;
    let mut features = Vec::new();
    for (diameter, run) in runs(&pieces, |cut| cut.seat()) {
        let mut seat = spanning(Kind::Seat, run, diameter);
        if seat.to - seat.from < SHORT * diameter && is_neck(&pieces, &seat, diameter) {
            seat.kind = Kind::Groove;
        }
        features.push(seat);
        let cut_into =
            run.chunk_by(|a, b| a.is_round() == b.is_round()).filter(|part| !part[0].is_round());
        features
            .extend(cut_into.filter_map(|part| Some(spanning(kind_of_cut(part)?, part, diameter))));
    }
    type Measure = fn(&Cut) -> Option<f64>;
    let others: [(Kind, Measure); 3] = [
        (Kind::Spline, |cut| cut.is_toothed().then_some(cut.diameter)),
        (Kind::Pin, |cut| cut.round.filter(|round| !round.on_axis).map(|round| round.diameter)),
        (Kind::Bore, |cut| cut.bore),
    ];
    for (kind, measure) in others {
        features
            .extend(runs(&pieces, measure).map(|(diameter, run)| spanning(kind, run, diameter)));
    }
    features.retain(|feature| feature.to - feature.from > SLIVER);
    features.extend(pieces.iter().filter_map(taper));
    let shoulders: Vec<_> =
        pieces.windows(2).filter_map(|pair| shoulder(&pair[0], &pair[1], &features)).collect();
    features.extend(shoulders);
    Ok(features)
}

impl Piece {
    fn cut(shape: &Shape, stretch: Stretch) -> Result<Self, ShapeError> {
        let place = |share: f64| stretch.from + share * stretch.length();
        let at = |share: f64| {
            let outline =
                shape.facets(place(share)).map_or_else(|| shape.outline(place(share)), Ok);
            outline.map(|outline| Cut::of(&outline))
        };
        let middle = at(0.5)?;
        if stretch.prismatic {
            return Ok(Self { stretch, cuts: [middle; 3], slack: SAME_DIAMETER });
        }
        let wavering = shape.facets(place(0.5)).map_or(0.0, |_| WAVERING * middle.diameter);
        let mut cuts = [at(MARGIN)?, middle, at(1.0 - MARGIN)?];
        // A thread's sections are nearly circles too, but their centres wind round the axis.
        let slack = wavering.max(SAME_DIAMETER);
        let centre = middle.round.map(|round| round.centre);
        for cut in &mut cuts {
            cut.round.take_if(|own| {
                !own.on_axis && centre.is_none_or(|c| distance(c, own.centre) > slack)
            });
        }
        Ok(Self { stretch, cuts, slack })
    }

    fn is_round(&self) -> bool {
        self.cuts[1].round.is_some()
    }

    /// Whether it could be `whole` with something drilled away.
    fn is_cut_from(&self, whole: &Self) -> bool {
        !self.is_round() && self.cuts[1].diameter < whole.cuts[1].diameter + self.slack
    }

    /// A diameter that is the same all along it.
    fn steady(&self, measure: impl Fn(&Cut) -> Option<f64>) -> Option<f64> {
        let [start, middle, end] = self.cuts.each_ref().map(measure);
        let [least, most] = range_of([start?, middle?, end?]);
        (most - least < self.slack).then_some(most)
    }
}

impl Cut {
    fn is_toothed(&self) -> bool {
        self.lands >= FEWEST_TEETH && self.regions == 1 && !self.convex && self.fill > LEAST_FILL
    }

    fn seat(&self) -> Option<f64> {
        let is_seat =
            self.round.map_or(self.land > LEAST_LAND && !self.is_toothed(), |round| round.on_axis);
        is_seat.then_some(self.diameter)
    }
}

/// The longest rows of pieces that share a steady diameter, but for holes across them.
fn runs(
    pieces: &[Piece],
    measure: fn(&Cut) -> Option<f64>,
) -> impl Iterator<Item = (f64, &[Piece])> {
    let mut runs: Vec<(f64, Range<usize>)> = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        let Some(diameter) = piece.steady(measure) else { continue };
        let carries_on = |(own, run): &&mut (f64, Range<usize>)| {
            let (last, gap) = (&pieces[run.end - 1], &pieces[run.end..index]);
            (own - diameter).abs() < last.slack.max(piece.slack)
                && piece.stretch.from - last.stretch.to < WIDEST_HOLE * diameter
                && gap.iter().all(|between| between.is_cut_from(last))
        };
        match runs.last_mut().filter(carries_on) {
            Some((own, run)) => (*own, run.end) = (own.max(diameter), index + 1),
            None => runs.push((diameter, index..index + 1)),
        }
    }
    runs.into_iter().map(|(diameter, run)| (diameter, &pieces[run]))
}

fn feature(kind: Kind, from: f64, to: f64, diameter: Option<f64>) -> Feature {
    // Rounded as labels show it, so that a label always finds its feature.
    let diameter = diameter.map(|diameter| (diameter * 100.0).round() / 100.0);
    Feature { kind, label: String::new(), from, to, diameter }
}

fn spanning(kind: Kind, run: &[Piece], diameter: f64) -> Feature {
    feature(kind, run[0].stretch.from, run[run.len() - 1].stretch.to, Some(diameter))
}

fn is_neck(pieces: &[Piece], seat: &Feature, diameter: f64) -> bool {
    let before = pieces.partition_point(|piece| piece.stretch.to <= seat.from).checked_sub(1);
    let after = pieces.partition_point(|piece| piece.stretch.from < seat.to);
    let rises = |index: Option<usize>| {
        index
            .and_then(|index| pieces.get(index))
            .is_some_and(|piece| piece.cuts[1].diameter > diameter)
    };
    rises(before) && rises(Some(after))
}

fn kind_of_cut(run: &[Piece]) -> Option<Kind> {
    let longest = |a: &&Piece, b: &&Piece| a.stretch.length().total_cmp(&b.stretch.length());
    match run
        .iter()
        .filter(|piece| piece.stretch.prismatic)
        .max_by(longest)
        .map(|piece| piece.cuts[1])
    {
        Some(cut) if cut.convex => Some(Kind::Flat),
        Some(cut) if cut.regions == 1 => (cut.land > LEAST_KEYED_LAND).then_some(Kind::Keyway),
        _ => Some(Kind::Hole),
    }
}

fn taper(piece: &Piece) -> Option<Feature> {
    let [start, middle, end] =
        piece.cuts.map(|cut| cut.round.filter(|round| round.on_axis).map(|round| round.diameter));
    let (start, end) = (start?, end?);
    let larger = start.max(end) + (start - end).abs() * MARGIN / (1.0 - 2.0 * MARGIN);
    let is_cone = (start - end).abs() > piece.slack
        && (middle? - start.midpoint(end)).abs() < (start - end).abs() / 20.0;
    let is_long = piece.stretch.length() > SHORT * larger;
    (is_cone && is_long).then(|| spanning(Kind::Taper, std::slice::from_ref(piece), larger))
}

/// A step between round or keyed neighbours, unless it is a groove's own wall.
fn shoulder(before: &Piece, after: &Piece, features: &[Feature]) -> Option<Feature> {
    let (x, [low, high]) = (before.stretch.to, [before.cuts[2].diameter, after.cuts[0].diameter]);
    let smaller = low.min(high);
    let gap = |seat: &&Feature| if low < high { x - seat.to } else { seat.from - x };
    let seats = features.iter().filter(|seat| matches!(seat.kind, Kind::Seat | Kind::Spline));
    let near = seats.filter(|seat| (0.0..SHORT * smaller).contains(&gap(seat)));
    let diameter = near.min_by(|a, b| gap(a).total_cmp(&gap(b)))?.diameter?;
    let rises = low.max(high) - smaller.max(diameter) > LEAST_STEP;
    rises.then(|| feature(Kind::Shoulder, x, x, Some(diameter)))
}

/// Faces of one name that touch along x are one feature, as a cylinder is often split in halves.
pub(super) fn named_faces(faces: &[FaceInfo]) -> Vec<Feature> {
    let mut by_name: BTreeMap<&str, Vec<&FaceInfo>> = BTreeMap::new();
    for face in faces.iter().filter(|face| is_a_name(face.name.trim())) {
        by_name.entry(face.name.trim()).or_default().push(face);
    }
    let mut features: Vec<Feature> = Vec::new();
    for (name, mut faces) in by_name {
        faces.sort_by(|a, b| a.from.total_cmp(&b.from));
        for face in faces {
            match features.last_mut() {
                Some(last) if last.label == name && face.from < last.to + SAME_DIAMETER => {
                    last.to = last.to.max(face.to)
                }
                _ => features.push(Feature {
                    label: name.to_owned(),
                    ..feature(Kind::Face, face.from, face.to, None)
                }),
            }
        }
    }
    features
}

/// Exporters fill the field with `NONE` or a running number, which would not follow the model.
fn is_a_name(name: &str) -> bool {
    name.contains(char::is_alphabetic)
        && !["none", "unnamed", "null"].contains(&name.to_lowercase().as_str())
}
