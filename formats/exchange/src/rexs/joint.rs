//! Bearings and couplings, as one of the shafts that they join sees them.

use super::Bearing;
use super::model::{Component, Fault, Model, STIFFNESS, TILT_STIFFNESS, Units};

/// Programs write 1e15 to 1e23 for "rigid", in the specification's unit. Real bearings stay under 1e13.
const RIGID: f64 = 0.99e15;
/// Each role that a shaft can play at a bearing, with its position's key and the opposite role.
const SIDES: [(&str, &str, &str); 2] = [
    ("inner_part", "u_coordinate_on_shaft_inner_side", "outer_part"),
    ("outer_part", "u_coordinate_on_shaft_outer_side", "inner_part"),
];
const MISALIGNMENTS: [&str; 4] = [
    "misalignment_in_v_direction",
    "misalignment_in_w_direction",
    "angular_misalignment_around_v_axis",
    "angular_misalignment_around_w_axis",
];

pub(super) struct Joint<'a> {
    pub bearing: &'a Component,
    /// The attribute that places it on the shaft.
    pub position_key: &'static str,
    shaft: &'a Component,
    /// What is on its other side, if that is a shaft too.
    other: Option<&'a Component>,
}

impl<'a> Joint<'a> {
    pub(crate) fn all(model: &'a Model, shaft: &'a Component) -> impl Iterator<Item = Self> {
        SIDES.into_iter().flat_map(move |(role, position_key, opposite)| {
            model.relations(shaft, "side", role).filter_map(move |relation| {
                let other = model.member(relation, opposite).filter(|other| other.kind == "shaft");
                Some(Self {
                    bearing: model.member(relation, "assembly")?,
                    position_key,
                    shaft,
                    other,
                })
            })
        })
    }

    /// Whether it is a bearing, or a coupling that is engaged in the first gear.
    pub(crate) fn holds(&self) -> bool {
        self.is_known() && !self.bearing.is("is_engaged", "false")
    }

    fn is_known(&self) -> bool {
        self.bearing.kind.contains("bearing") || self.bearing.kind.contains("coupling")
    }

    /// What the model says of it that a support cannot hold. Each follows its name in a sentence.
    pub(crate) fn omissions(&self, model: &Model) -> impl Iterator<Item = &'static str> + use<> {
        let states = |key: &&str| self.bearing.text(key).is_some_and(|own| own.parse() != Ok(0.0));
        let engaged = self.bearing.attributes.get("is_engaged");
        let is_switched =
            engaged.is_some_and(|own| own.values.windows(2).any(|two| two[0] != two[1]));
        let mut changes = model.cases.iter().filter_map(|case| case.get(&self.bearing.id));
        let varies = changes.any(|changes| changes.keys().any(|key| key.ends_with("_stiffness")));
        let omissions = [
            (varies, "has a stiffness of its own in a load case, which is left out"),
            (!self.is_known(), "joins the shaft to another part, and is left out"),
            (is_switched, "is switched, and is taken as in the first gear"),
            (MISALIGNMENTS.iter().any(states), "is misaligned in the model, which is left out"),
            (states(&"radial_clearance"), "has radial clearance in the model, which is left out"),
        ];
        omissions.into_iter().filter_map(|(applies, what)| applies.then_some(what))
    }

    pub(crate) fn as_bearing(&self, model: &Model, x: f64) -> Result<Bearing, Fault> {
        let axial = self.stiffness("axial_stiffness", STIFFNESS)?;
        Ok(Bearing {
            name: self.bearing.label(),
            x,
            kind: self.kind(),
            radial: self.radial()?,
            bending: self.bending()?,
            locating: !self.bearing.is("axial_force_absorption", "no_direction")
                && axial != Some(0.0),
            other_shaft: self.other.map(Component::label),
            carries: self.carries(model)?,
        })
    }

    /// Version 1.0 spells one type with a hyphen.
    fn kind(&self) -> Option<String> {
        self.bearing.text("bearing_type").map(|kind| kind.to_lowercase().replace('-', "_"))
    }

    fn radial(&self) -> Result<f64, Fault> {
        let is_thrust = self.kind().is_some_and(|kind| kind.starts_with("axial_"));
        let stated = self.bearing.text("radial_force_absorption");
        if stated.map_or(is_thrust, |takes| takes.eq_ignore_ascii_case("false")) {
            return Ok(0.0);
        }
        Ok(self.stiffness("radial_stiffness", STIFFNESS)?.unwrap_or(f64::INFINITY))
    }

    fn bending(&self) -> Result<f64, Fault> {
        Ok(self.stiffness("bending_stiffness", TILT_STIFFNESS)?.unwrap_or(0.0))
    }

    /// Whether the other shaft would fall without this one, as a planet would without its pin.
    fn carries(&self, model: &Model) -> Result<bool, Fault> {
        let Some(other) = self.other else { return Ok(false) };
        let leads_back = |joint: &Joint| joint.other.is_some_and(|own| own.id == self.shaft.id);
        let mut holds = 0;
        for joint in Joint::all(model, other).filter(|joint| joint.holds() && !leads_back(joint)) {
            holds += usize::from(joint.radial()? > 0.0) + usize::from(joint.bending()? > 0.0);
        }
        Ok(holds < 2)
    }

    fn stiffness(&self, key: &str, units: Units) -> Result<Option<f64>, Fault> {
        match self.bearing.number(key, units)? {
            Some(value) if value < 0.0 => Err(self.bearing.fault(&format!("has a negative {key}"))),
            Some(value) if value >= RIGID * units[0].1 => Ok(Some(f64::INFINITY)),
            other => Ok(other),
        }
    }
}
