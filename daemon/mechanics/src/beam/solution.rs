//! A beam under its loads.

use nalgebra::Vector6;

use super::load::Loading;
use super::march::{AxisState, Field};
use super::rigid::{along, carry_force, carry_motion, in_section};
use super::system::{Answer, Demand, Offsets};
use super::{Beam, BeamError, Hold, Load, Motion, Place, Wrench};

/// Motions and forces everywhere along a loaded beam.
#[derive(Clone, Debug)]
pub struct Solution<'a> {
    pub(super) beam: &'a Beam,
    pub(super) field: Field,
    pub(super) answer: Answer,
    reactions: Vec<Wrench>,
}

impl Beam {
    /// Under `loads` and the supports' offsets.
    pub fn solve(&self, loads: &[Load]) -> Result<Solution<'_>, BeamError> {
        self.solve_with(loads, Offsets::Applied)
    }

    /// Under `loads` alone, as if no support were displaced.
    pub fn solve_without_offsets(&self, loads: &[Load]) -> Result<Solution<'_>, BeamError> {
        self.solve_with(loads, Offsets::Ignored)
    }

    /// A first pass finds what each region's loads do on their own. The nodes' equations then give
    /// the state at each region's start, from which a second pass fills it in.
    fn solve_with(&self, loads: &[Load], offsets: Offsets) -> Result<Solution<'_>, BeamError> {
        let (nodes, tolerance) = (&self.nodes, self.flexibility.tolerance());
        let mut demand = Demand::new(nodes, offsets);
        let loading = Loading::new(self, loads, &mut demand)?;
        let pieces: usize = self.regions.iter().map(|region| region.pieces.len()).sum();
        let mut field = Field::with_capacity(pieces + loading.events.len());

        let mut alone = Vec::with_capacity(self.regions.len());
        for (index, region) in self.regions.iter().enumerate() {
            alone.push(field.march(region, &loading, AxisState::default(), tolerance));
            self.add_demand(index, &alone[index], &mut demand);
            field.clear();
        }
        let answer = self.system.solve(0, nodes, demand);
        let mut finite = answer.is_finite();
        for (index, region) in self.regions.iter().enumerate() {
            let start = self.start_of(index, &alone[index], &answer);
            let end = field.march(region, &loading, start, tolerance);
            finite &= (end.force.norm_squared() + end.motion.norm_squared()).is_finite();
        }
        let reactions = self.reactions(&answer);
        finite
            .then_some(Solution { beam: self, field, answer, reactions })
            .ok_or(BeamError::Overflow)
    }

    /// `alone` is the state at the region's end, had it started from nothing.
    fn add_demand(&self, region: usize, alone: &AxisState, demand: &mut Demand) {
        if region == self.nodes.len() {
            return demand.load_node(region - 1, self.overhang_load(alone));
        }
        demand.load_node(region, -alone.force);
        if region > 0 {
            demand.open_span(region - 1, alone.motion);
        }
    }

    fn start_of(&self, region: usize, alone: &AxisState, answer: &Answer) -> AxisState {
        let (nodes, range) = (&self.nodes, &self.regions[region].range);
        let Some(node) = region.checked_sub(1) else {
            let bent = carry_motion(&alone.motion, along(-range.end));
            return AxisState {
                force: Vector6::zeros(),
                motion: answer.carried(nodes, 0, 0.0) - bent,
            };
        };
        let force = if region == nodes.len() {
            self.overhang_load(alone)
        } else {
            answer.span_force(nodes, node, range.start)
        };
        AxisState { force, motion: answer.carried(nodes, node, range.start) }
    }

    /// What the last overhang's loads put on the last node.
    fn overhang_load(&self, alone: &AxisState) -> Vector6<f64> {
        let range = &self.regions[self.nodes.len()].range;
        -carry_force(&alone.force, along(range.start - range.end))
    }

    /// The node that a support belongs to.
    pub(super) fn node_of(&self, support: usize) -> usize {
        self.nodes.partition_point(|node| node.x <= self.supports[support].x).saturating_sub(1)
    }

    fn reactions(&self, answer: &Answer) -> Vec<Wrench> {
        let mut reactions = vec![Vector6::zeros(); self.supports.len()];
        for (index, support) in self.supports.iter().enumerate() {
            let at = self.node_of(index);
            let (node, unknowns) = (&self.nodes[at], answer.unknowns(at));
            let preload = answer.offsets.of(support.offset.vector() - node.offset);
            for (way, hold) in support.holds().into_iter().enumerate() {
                match (hold, node.rigid[way]) {
                    (Hold::Free, _) => {}
                    (Hold::Rigid, _) => reactions[index][way] += unknowns[way],
                    (Hold::Elastic(k), None) => {
                        reactions[index][way] += k * (preload[way] - unknowns[way])
                    }
                    (Hold::Elastic(k), Some(rigid)) => {
                        reactions[index][way] += k * preload[way];
                        reactions[rigid][way] -= k * preload[way];
                    }
                }
            }
        }
        reactions.iter().map(Wrench::of).collect()
    }
}

impl Solution<'_> {
    /// How the section at `x` has moved.
    pub fn motion(&self, x: f64) -> Motion {
        let beam = self.beam;
        Motion::of(&match beam.locate(x) {
            Place::Node(node) => self.answer.motion(&beam.nodes, node),
            Place::Region(_) => {
                carry_motion(&self.axis_motion(x), in_section(beam.flexibility.centroid(x).into()))
            }
        })
    }

    pub(super) fn axis_motion(&self, x: f64) -> Vector6<f64> {
        self.field.motion(&self.field.cells[self.field.index_at(x)], x)
    }

    /// The section forces just before `x` and just after it; beyond an end they are zero.
    pub fn forces(&self, x: f64) -> [Wrench; 2] {
        let part = &self.beam.flexibility;
        [x - 2.0 * part.tolerance(), x + 2.0 * part.tolerance()].map(|near| {
            if !(0.0..=part.length()).contains(&near) {
                return Wrench::default();
            }
            let cell = &self.field.cells[self.field.index_at(near)];
            Wrench::of(&carry_force(&self.field.force(cell, x), self.field.centroid(cell, x)))
        })
    }

    /// What each support exerts on the part, in the order that they were given.
    pub fn reactions(&self) -> &[Wrench] {
        &self.reactions
    }
}
