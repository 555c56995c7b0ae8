//! Cutting forces: stated, from a power law, or from Kienzle's.

use std::f64::consts::{PI, TAU};

/// Power laws take the cutting speed in m/min, as handbooks do. This is that in mm/s.
const METRE_PER_MINUTE: f64 = 1e3 / 60.0;

/// The size and pace of a cut.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cut {
    /// Of whatever turns at the cutting speed, in mm.
    pub diameter: f64,
    /// Radial, in mm.
    pub depth: f64,
    /// In mm per revolution of the work, or of the bar or drill.
    pub feed: f64,
    /// In mm/s.
    pub speed: f64,
}

impl Cut {
    /// In rad/s.
    pub fn spindle_speed(&self) -> f64 {
        2.0 * self.speed / self.diameter
    }

    /// The time in s for a cut that takes the spindle `turns` revolutions at 1 mm/rev.
    pub fn time(&self, turns: f64) -> f64 {
        TAU * turns / self.feed / self.spindle_speed()
    }
}

/// C·Dᵠ·tˣ·fʸ·vⁿ, with D and t in mm, f in mm/rev and v in m/min.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PowerLaw {
    /// C: the value when all four are 1.
    pub constant: f64,
    /// The exponent q.
    pub diameter: f64,
    /// The exponent x.
    pub depth: f64,
    /// The exponent y.
    pub feed: f64,
    /// The exponent n.
    pub speed: f64,
}

impl PowerLaw {
    /// The same for every cut.
    pub fn fixed(constant: f64) -> Self {
        Self { constant, ..Self::default() }
    }

    /// Multiplied by `factor`.
    pub fn times(self, factor: f64) -> Self {
        Self { constant: self.constant * factor, ..self }
    }

    /// Its value. A number whose exponent is zero is not looked at.
    pub fn at(&self, cut: &Cut) -> f64 {
        self.constant
            * cut.diameter.powf(self.diameter)
            * cut.depth.powf(self.depth)
            * cut.feed.powf(self.feed)
            * (cut.speed / METRE_PER_MINUTE).powf(self.speed)
    }
}

/// The three components of a cutting force, or of its law.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Forces<T = f64> {
    /// Parts the tool and the work.
    pub radial: T,
    /// Along the cutting speed: the main force.
    pub tangential: T,
    /// Resists the feed.
    pub axial: T,
}

impl Forces<PowerLaw> {
    /// In N.
    pub fn at(&self, cut: &Cut) -> Forces {
        let [radial, tangential, axial] =
            [self.radial, self.tangential, self.axial].map(|law| law.at(cut));
        Forces { radial, tangential, axial }
    }
}

/// Kienzle's main force, F = k·b·h^(1 − m), for a chip of width b and thickness h in mm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kienzle {
    /// k, which handbooks call k_c1.1, in MPa.
    pub specific_force: f64,
    /// m, which handbooks call m_c.
    pub exponent: f64,
}

/// What Kienzle's law needs to know of a hob.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hob {
    /// In mm.
    pub diameter: f64,
    /// Threads.
    pub starts: f64,
    /// Rows of teeth around it.
    pub gashes: f64,
}

impl Kienzle {
    /// Second-hand values for a few steels, so a force from them is an estimate.
    pub const TABLE: [(&str, Self); 4] = [
        ("S235", Self { specific_force: 1780.0, exponent: 0.17 }),
        ("E335", Self { specific_force: 2110.0, exponent: 0.17 }),
        ("C45", Self { specific_force: 2220.0, exponent: 0.14 }),
        ("42CrMo4", Self { specific_force: 2500.0, exponent: 0.26 }),
    ];

    /// One edge at the angle κ to the feed, in turning or boring: b = t/sin κ and h = f·sin κ.
    pub fn single_edge(&self, edge_angle: f64) -> PowerLaw {
        let constant = self.specific_force * edge_angle.sin().powf(-self.exponent);
        PowerLaw { constant, depth: 1.0, feed: 1.0 - self.exponent, ..PowerLaw::default() }
    }

    /// Both edges of a twist drill together, each of which takes half the feed.
    pub fn drill(&self, edge_angle: f64) -> PowerLaw {
        self.single_edge(edge_angle).times(2.0 * 0.5f64.powf(1.0 - self.exponent))
    }

    /// A hob that takes `area` out of each groove, `depth` deep.
    ///
    /// The mean chip section is the removal rate over the cutting speed, area·f·starts/(π·D). Its
    /// mean thickness is slab milling's, f·(starts/gashes)·√(t/D).
    pub fn hobbing(&self, hob: &Hob, area: f64, depth: f64) -> PowerLaw {
        let section = area / depth * hob.starts / (PI * hob.diameter);
        let thickness = hob.starts / hob.gashes / hob.diameter.sqrt();
        PowerLaw {
            constant: self.specific_force * section * thickness.powf(-self.exponent),
            depth: 1.0 - self.exponent / 2.0,
            feed: 1.0 - self.exponent,
            ..PowerLaw::default()
        }
    }
}
