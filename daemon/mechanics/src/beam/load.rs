//! Loads, and their order along the part.

use nalgebra::{Vector3, Vector6};

use super::rigid::{carry_force, in_section};
use super::system::Demand;
use super::{Beam, BeamError, Place, Wrench, on_part};

/// A load on the part. Each acts at the centroid of its section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Load {
    /// A force, a couple and a torque at one place.
    Point {
        /// In mm.
        x: f64,
        /// What acts there.
        wrench: Wrench,
    },
    /// A force spread evenly between two places, in either order.
    Spread {
        /// In mm.
        from: f64,
        /// In mm.
        to: f64,
        /// (x, y, z), in N/mm.
        force: [f64; 3],
    },
    /// The part's weight under this acceleration (x, y, z), in mm/s².
    Gravity([f64; 3]),
    /// The pull of the part's unbalance as it turns at this speed, in rad/s.
    Spin(f64),
}

impl Load {
    /// A force (x, y, z), in N.
    pub fn force(x: f64, force: [f64; 3]) -> Self {
        Self::Point { x, wrench: Wrench::force(force) }
    }
}

/// A place where a point load acts or the spread load changes.
#[derive(Clone, Debug)]
pub(super) struct Event {
    pub x: f64,
    /// About the axis.
    pub wrench: Vector6<f64>,
    /// The spread load from here on.
    pub spread: Vector3<f64>,
}

/// All the loads but those on nodes, in order of x.
#[derive(Clone, Debug, Default)]
pub(super) struct Loading {
    pub events: Vec<Event>,
    pub gravity: Vector3<f64>,
    pub speed_squared: f64,
}

impl Loading {
    /// Point loads on nodes go straight into `demand`.
    pub(crate) fn new(beam: &Beam, loads: &[Load], demand: &mut Demand) -> Result<Self, BeamError> {
        let part = &beam.flexibility;
        let mut loading = Self { events: Vec::with_capacity(loads.len()), ..Self::default() };
        for (index, load) in loads.iter().enumerate() {
            let placed = |x| on_part(part, x).ok_or(BeamError::LoadOffPart(index));
            match *load {
                Load::Point { x, wrench } => loading.add_point(beam, placed(x)?, wrench, demand),
                Load::Spread { from, to, force } => {
                    loading.add_spread(placed(from)?, placed(to)?, force.into());
                }
                _ if part.mass().is_none() => return Err(BeamError::NoDensity(index)),
                Load::Gravity(acceleration) => loading.gravity += Vector3::from(acceleration),
                Load::Spin(speed) => loading.speed_squared += speed * speed,
            }
        }
        loading.events.sort_by(|a, b| a.x.total_cmp(&b.x));
        let mut spread = Vector3::zeros();
        for event in &mut loading.events {
            spread += event.spread;
            event.spread = spread;
        }
        Ok(loading)
    }

    fn add_point(&mut self, beam: &Beam, x: f64, wrench: Wrench, demand: &mut Demand) {
        let centroid = in_section(beam.flexibility.centroid(x).into());
        let wrench = carry_force(&wrench.vector(), -centroid);
        match beam.locate(x) {
            Place::Node(node) => demand.load_node(node, wrench),
            Place::Region(_) => self.events.push(Event { x, wrench, spread: Vector3::zeros() }),
        }
    }

    fn add_spread(&mut self, from: f64, to: f64, force: Vector3<f64>) {
        let changes = [(from.min(to), force), (from.max(to), -force)];
        self.events.extend(changes.map(|(x, spread)| Event {
            x,
            wrench: Vector6::zeros(),
            spread,
        }));
    }

    /// Whether the part's own mass is a load.
    pub(crate) fn has_inertia(&self) -> bool {
        self.speed_squared != 0.0 || self.gravity != Vector3::zeros()
    }
}
