//! What holds and loads each shaft.

use std::collections::HashMap;

use super::model::{
    Component, DENSITY, FORCE, Fault, LENGTH, MOMENT, Model, RATIO, SPEED, STIFFNESS, STRESS,
    TILT_STIFFNESS, Units,
};
use super::sections::{self, Row};
use super::{Bearing, Case, Load, Shaft, pose};
use crate::library::Elastic;

/// Programs write 1e15 to 1e23 for "rigid", in the specification's unit. Real bearings stay under 1e13.
const RIGID: f64 = 0.99e15;
const MOST_CASES: usize = 10_000;
const GEARS: [&str; 5] = ["cylindrical_gear", "ring_gear", "bevel_gear", "worm_gear", "worm_wheel"];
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

pub(super) fn all(model: &Model) -> Result<Vec<Shaft>, Fault> {
    if model.cases.len() > MOST_CASES {
        return Err(Fault {
            message: format!("the model has more than {MOST_CASES} load cases"),
            span: None,
        });
    }
    let (rows, _) = sections::rows(model)?;
    rows.iter().map(|row| Reader { model, row, notes: Vec::new() }.shaft()).collect()
}

struct Reader<'a> {
    model: &'a Model,
    row: &'a Row<'a>,
    notes: Vec<String>,
}

impl Reader<'_> {
    fn shaft(mut self) -> Result<Shaft, Fault> {
        let (model, row) = (self.model, self.row);
        let mut gears = Vec::new();
        for gear in model.parts(row.shaft).filter(|part| GEARS.contains(&part.kind.as_str())) {
            gears.extend(self.position(gear, "u_coordinate_on_shaft")?.map(|x| (gear.label(), x)));
        }
        let nominal = [HashMap::new()];
        let cases = if model.cases.is_empty() { &nominal[..] } else { &model.cases };
        Ok(Shaft {
            name: row.name.clone(),
            segments: row.segments.clone(),
            frame: row.frame,
            material: self.material()?,
            bearings: self.bearings()?,
            gears,
            cases: cases.iter().map(|case| self.case(case)).collect::<Result<_, _>>()?,
            notes: self.notes,
        })
    }

    fn note(&mut self, component: &Component, what: &str) {
        let note = format!("`{}` {what}", component.label());
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// Its x, as `key` or else its pose gives it.
    fn position(&mut self, component: &Component, key: &str) -> Result<Option<f64>, Fault> {
        let by_pose = || Some(self.row.frame?.local(&pose::of(self.model, component)?.origin).x);
        let x = component.number(key, LENGTH)?.map(|u| u - self.row.start).or_else(by_pose);
        if x.is_none() {
            self.note(component, "has no position, and is left out");
        }
        Ok(x)
    }

    fn material(&self) -> Result<Option<Elastic>, Fault> {
        let references = self.model.relations(self.row.shaft, "reference", "origin");
        let mut referenced =
            references.filter_map(|relation| self.model.member(relation, "referenced"));
        let Some(material) = referenced.find(|component| component.kind == "material") else {
            return Ok(None);
        };
        let Some(modulus) = material.number("elastic_modulus", STRESS)? else { return Ok(None) };
        let from_shear =
            material.number("shear_modulus", STRESS)?.map(|shear| modulus / (2.0 * shear) - 1.0);
        let poisson = material.number("poisson_ratio", RATIO)?.or(from_shear);
        let elastic = Elastic { modulus, poisson, density: material.number("density", DENSITY)? };
        elastic.checked().map(Some).map_err(|what| material.fault(&what))
    }

    fn bearings(&mut self) -> Result<Vec<Bearing>, Fault> {
        let (model, mut bearings) = (self.model, Vec::new());
        for (role, key, opposite) in SIDES {
            for relation in model.relations(self.row.shaft, "side", role) {
                let Some(bearing) = model.member(relation, "assembly") else { continue };
                let other = model.member(relation, opposite).filter(|other| other.kind == "shaft");
                bearings.extend(self.bearing(bearing, key, other.map(Component::label))?);
            }
        }
        bearings.sort_by(|a, b| a.x.total_cmp(&b.x));
        Ok(bearings)
    }

    fn bearing(
        &mut self,
        bearing: &Component,
        key: &str,
        rests_on: Option<String>,
    ) -> Result<Option<Bearing>, Fault> {
        if bearing.is("is_engaged", "false") {
            return Ok(None);
        }
        if !bearing.kind.contains("bearing") && !bearing.kind.contains("coupling") {
            self.note(bearing, "joins the shaft to another part, and is left out");
            return Ok(None);
        }
        let Some(x) = self.position(bearing, key)? else { return Ok(None) };
        if MISALIGNMENTS
            .iter()
            .filter_map(|key| bearing.text(key))
            .any(|value| value.parse() != Ok(0.0))
        {
            self.note(bearing, "is misaligned in the model, which is left out");
        }
        let radial = stiffness(bearing, "radial_stiffness", STIFFNESS)?.unwrap_or(f64::INFINITY);
        let axial = stiffness(bearing, "axial_stiffness", STIFFNESS)?;
        Ok(Some(Bearing {
            name: bearing.label(),
            x,
            kind: bearing.text("bearing_type").map(str::to_lowercase),
            radial: if bearing.is("radial_force_absorption", "false") { 0.0 } else { radial },
            bending: stiffness(bearing, "bending_stiffness", TILT_STIFFNESS)?.unwrap_or(0.0),
            locating: !bearing.is("axial_force_absorption", "no_direction") && axial != Some(0.0),
            rests_on,
        }))
    }

    fn case(&mut self, case: &HashMap<String, Component>) -> Result<Case, Fault> {
        let (model, shaft) = (self.model, self.row.shaft);
        let mut loads = Vec::new();
        for load in model
            .parts(shaft)
            .filter(|part| part.kind == "external_load")
            .map(|load| load.under(case))
        {
            if load.is("transmits_torque", "true") && load.text("torque_around_u_axis").is_none() {
                self.note(&load, "carries a torque that the model does not state");
            }
            let force = components(&load, |axis| format!("force_{axis}_direction"), FORCE)?;
            let moment = components(&load, |axis| format!("torque_around_{axis}_axis"), MOMENT)?;
            let x = self.position(&load, "u_coordinate_on_shaft")?;
            loads.extend(x.map(|x| Load { name: load.label(), x, force, moment }));
        }
        loads.sort_by(|a, b| a.x.total_cmp(&b.x));
        Ok(Case { speed: shaft.under(case).number("rotational_speed", SPEED)?, loads })
    }
}

fn components(
    load: &Component,
    key: impl Fn(char) -> String,
    units: Units,
) -> Result<[f64; 3], Fault> {
    let [u, v, w] = ['u', 'v', 'w'].map(|axis| load.number(&key(axis), units));
    Ok([u?, v?, w?].map(Option::unwrap_or_default))
}

fn stiffness(bearing: &Component, key: &str, units: Units) -> Result<Option<f64>, Fault> {
    match bearing.number(key, units)? {
        Some(value) if value < 0.0 => Err(bearing.fault(&format!("has a negative {key}"))),
        Some(value) if value >= RIGID * units[0].1 => Ok(Some(f64::INFINITY)),
        other => Ok(other),
    }
}
