//! Cuts one face: joins the points where the plane crosses its edges, and finds closed traces.

use super::Surface;
use super::contour::{Contour, Post, Trace};
use super::extremes::{Relief, height};
use super::wire::Sample;
use crate::Loop;
use crate::chain::Piece;
use crate::numeric::{Uv, Yz, root};

/// A trace that cannot be followed is drawn straight if it is no longer than this many gaps or
/// tolerances.
const SHORT: f64 = 40.0;

/// A point where the plane crosses an edge of a face.
#[derive(Clone, Copy, Debug)]
pub(super) struct Crossing {
    pub patch: usize,
    pub side: usize,
    /// The same for all the faces of this edge.
    pub node: u64,
    pub sample: Sample,
    /// A trace starts here, as opposed to ending here.
    pub starts: bool,
}

impl Contour<'_> {
    /// The traces between `crossings`, and the closed ones. Fails rather than lose one.
    pub(crate) fn cut(
        &self,
        relief: &Relief,
        crossings: &[Crossing],
    ) -> Option<(Vec<Piece>, Vec<Loop>)> {
        if let Surface::Plane(plane) = &*self.patch.chart.surface {
            let normal = self.frame.local_vector(&plane.z) * self.patch.sense();
            return Some((self.straight(Yz::new(-normal.z, normal.y), crossings)?, Vec::new()));
        }
        if let Some(traces) = self.circular(crossings) {
            return Some(traces);
        }
        let posts: Vec<_> = crossings.iter().map(|crossing| self.post_of(crossing)).collect();
        let pieces = self.curved(crossings, &posts)?;
        let loops = self.closed(relief, &posts);
        (!pieces.is_empty() || !loops.is_empty()).then_some((pieces, loops))
    }

    /// Crossings that lie closer together than this may be in the wrong order.
    pub(super) fn blur(&self) -> f64 {
        self.tolerance.max(4.0 * self.patch.gap)
    }

    pub(super) fn point_of(&self, crossing: &Crossing) -> Yz {
        self.frame.local(&crossing.sample.point).coords.yz()
    }

    fn post_of(&self, crossing: &Crossing) -> Post {
        let uv = self.patch.locate(&self.patch.sides[crossing.side], &crossing.sample);
        self.settle(uv).unwrap_or_else(|| Post::stray(uv, self.point_of(crossing)))
    }

    /// On a plane, the n-th start along the line belongs to the n-th end.
    fn straight(&self, direction: Yz, crossings: &[Crossing]) -> Option<Vec<Piece>> {
        let [starts, ends] = [true, false].map(|starts| {
            let of_kind = crossings.iter().filter(|crossing| crossing.starts == starts);
            let mut points: Vec<_> = of_kind.map(|c| (c.node, self.point_of(c))).collect();
            points.sort_by(|a, b| a.1.dot(&direction).total_cmp(&b.1.dot(&direction)));
            points
        });
        let piece =
            |(a, b): (&(u64, Yz), &(u64, Yz))| Piece::straight([a.0, b.0], a.1.into(), b.1.into());
        (starts.len() == ends.len()).then(|| starts.iter().zip(&ends).map(piece).collect())
    }

    /// Follows each start to its end.
    fn curved(&self, crossings: &[Crossing], posts: &[Post]) -> Option<Vec<Piece>> {
        let (starts, mut ends): (Vec<_>, Vec<_>) =
            (0..crossings.len()).partition(|&i| crossings[i].starts);
        let (mut pieces, mut lost) = (Vec::with_capacity(starts.len()), Vec::new());
        for &start in &starts {
            let Some(Trace { vertices, stop, .. }) =
                self.follow(start, &starts, &ends, crossings, posts)
            else {
                lost.push(&crossings[start]);
                continue;
            };
            let end = ends.swap_remove(stop);
            let nodes = [crossings[start].node, crossings[end].node];
            pieces.push(Piece { nodes, vertices, end: posts[end].at.into() });
        }
        for start in lost {
            let from = self.point_of(start);
            let distance = |i: usize| (self.point_of(&crossings[ends[i]]) - from).norm();
            let nearest = (0..ends.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))?;
            (distance(nearest) < SHORT * self.tolerance.max(self.patch.gap)).then_some(())?;
            let end = &crossings[ends.swap_remove(nearest)];
            pieces.push(Piece::straight(
                [start.node, end.node],
                from.into(),
                self.point_of(end).into(),
            ));
        }
        ends.is_empty().then_some(pieces)
    }

    /// The trace from the crossing `start` to one of `ends`.
    fn follow(
        &self,
        start: usize,
        starts: &[usize],
        ends: &[usize],
        crossings: &[Crossing],
        posts: &[Post],
    ) -> Option<Trace> {
        let (from, blur) = (&posts[start], self.blur());
        let on_seam = |end: &usize| crossings[*end].node == crossings[start].node;
        let mut stops: Vec<_> = ends.iter().map(|&end| posts[end]).collect();
        if !ends.iter().any(|end| !on_seam(end) && (posts[*end].at - from.at).norm() <= blur) {
            return self.trace(from, &stops, self.tolerance);
        }
        // With an end right beside the start, the face is a sliver here, or all but a sliver. In
        // the first case the line leaves the face, and meets a start before any end.
        stops.extend(starts.iter().filter(|&&other| other != start).map(|&other| posts[other]));
        self.trace(from, &stops, blur)
            .filter(|trace| trace.stop < ends.len() && self.is_on_face(trace))
    }

    /// The traces that close without meeting any of the `crossings`.
    fn closed(&self, relief: &Relief, crossings: &[Post]) -> Vec<Loop> {
        let mut seeds: Vec<_> = relief.trails.iter().flat_map(|trail| self.seeds(trail)).collect();
        let mut loops = Vec::new();
        while let Some(seed) = seeds.pop() {
            seeds.retain(|other| (other.at - seed.at).norm() > self.tolerance);
            loops.extend(self.circuit(seed, &mut seeds, crossings));
        }
        loops
    }

    /// Follows the line from `seed` back to itself, and uses up the other `seeds` on the way.
    fn circuit(&self, seed: Post, seeds: &mut Vec<Post>, crossings: &[Post]) -> Option<Loop> {
        let mut whole = Trace { vertices: Vec::new(), course: Vec::new(), stop: 0 };
        let mut here = seed;
        loop {
            let stops: Vec<_> = seeds.iter().chain([&seed]).chain(crossings).copied().collect();
            let leg = self.trace(&here, &stops, self.tolerance)?;
            whole.vertices.extend(leg.vertices);
            whole.course.extend(leg.course);
            if leg.stop >= seeds.len() {
                let is_closed = leg.stop == seeds.len() && self.is_on_face(&whole);
                return is_closed.then(|| Loop::new(whole.vertices));
            }
            here = seeds.swap_remove(leg.stop);
            seeds.retain(|other| (other.at - here.at).norm() > self.tolerance);
        }
    }

    fn seeds<'a>(&'a self, trail: &'a [(Uv, f64)]) -> impl Iterator<Item = Post> + 'a {
        let crossed = trail.windows(2).filter(|pair| (pair[0].1 > self.x) != (pair[1].1 > self.x));
        crossed.filter_map(|pair| {
            let place = |share: f64| pair[0].0.lerp(&pair[1].0, share);
            let miss =
                |share| height(self.frame, &self.patch.chart.at(&place(share)).point) - self.x;
            self.settle(place(root([0.0, 1.0], 1e-13 * self.size, miss)))
        })
    }

    /// By a vote, since a point very near an edge can be misjudged.
    fn is_on_face(&self, trace: &Trace) -> bool {
        let voters = trace.course.iter().step_by(trace.course.len() / 5 + 1);
        let vote = |uv| if self.patch.region.contains(&self.patch.chart, uv) { 1 } else { -1 };
        voters.map(vote).sum::<i32>() > 0
    }
}
