//! What holds and loads each shaft.

use std::collections::BTreeSet;

use nalgebra::Vector3;

use super::joint::Joint;
use super::model::{
    ANGLE, Component, DENSITY, FORCE, Fault, LENGTH, MASS, MOMENT, Model, Overrides, RATIO, SPEED,
    STRESS, Units,
};
use super::sections::{self, Row};
use super::{Bearing, Case, Gear, Load, Shaft, pose};
use crate::library::Elastic;

/// Of shafts and their loads, over all load cases. Far above real use, it bounds time and memory.
const MOST_ENTRIES: usize = 1_000_000;
const GEARS: [&str; 5] = ["cylindrical_gear", "ring_gear", "bevel_gear", "worm_gear", "worm_wheel"];

pub(super) fn all(model: &Model) -> Result<Vec<Shaft>, Fault> {
    let (rows, _) = sections::rows(model)?;
    let gear_unit = model.gear_unit();
    let reader = |row| Reader::new(model, row, gear_unit);
    let readers: Vec<_> = rows.iter().map(reader).collect();
    let entries: usize = readers.iter().map(|reader| 1 + reader.loads.len()).sum();
    if entries.saturating_mul(model.cases.len()) > MOST_ENTRIES {
        let message = format!("its load cases hold over {MOST_ENTRIES} shafts and loads in all");
        return Err(Fault::new(message));
    }
    readers.into_iter().map(Reader::shaft).collect()
}

struct Reader<'a> {
    model: &'a Model,
    row: &'a Row<'a>,
    gear_unit: Option<&'a Component>,
    loads: Vec<&'a Component>,
    notes: BTreeSet<String>,
}

impl<'a> Reader<'a> {
    fn new(model: &'a Model, row: &'a Row<'a>, gear_unit: Option<&'a Component>) -> Self {
        let loads = model.parts(row.shaft).filter(|part| part.kind == "external_load").collect();
        Self { model, row, gear_unit, loads, notes: BTreeSet::new() }
    }

    fn shaft(mut self) -> Result<Shaft, Fault> {
        let (model, row) = (self.model, self.row);
        let (mut gears, mut masses) = (Vec::new(), Vec::new());
        for part in model.parts(row.shaft) {
            if GEARS.contains(&part.kind.as_str()) {
                gears.extend(self.gear(part)?);
            } else if part.kind == "additional_mass" {
                let mass = part.number("mass_of_component", MASS)?.filter(|&mass| mass > 0.0);
                masses.extend(self.position(part, "u_coordinate_on_shaft")?.zip(mass));
            }
        }
        let nominal = [Overrides::new()];
        let cases = if model.cases.is_empty() { &nominal[..] } else { &model.cases };
        Ok(Shaft {
            name: row.name.clone(),
            segments: row.segments.clone(),
            frame: row.frame,
            material: self.material()?,
            bearings: self.bearings()?,
            gears,
            masses,
            cases: cases.iter().map(|case| self.case(case)).collect::<Result<_, _>>()?,
            notes: self.notes.into_iter().collect(),
        })
    }

    fn note(&mut self, component: &Component, what: &str) {
        self.notes.insert(format!("`{}` {what}", component.label()));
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
        let mut bearings = Vec::new();
        for joint in Joint::all(self.model, self.row.shaft) {
            joint.omissions(self.model).for_each(|what| self.note(joint.bearing, what));
            if joint.holds()
                && let Some(x) = self.position(joint.bearing, joint.position_key)?
            {
                bearings.push(joint.as_bearing(self.model, x)?);
            }
        }
        bearings.sort_by(|a, b| a.x.total_cmp(&b.x));
        Ok(bearings)
    }

    fn gear(&mut self, gear: &Component) -> Result<Option<Gear>, Fault> {
        let helix_angle = gear.number("helix_angle_reference_diameter", ANGLE)?.unwrap_or(0.0);
        let teeth = gear.number("number_of_teeth", RATIO)?;
        let pitch_diameter = (gear.number("normal_module", LENGTH)?.zip(teeth))
            .filter(|_| gear.kind == "cylindrical_gear")
            .map(|(module, teeth)| module * teeth.abs() / helix_angle.cos());
        let x = self.position(gear, "u_coordinate_on_shaft")?;
        Ok(x.map(|x| Gear { name: gear.label(), x, pitch_diameter, helix_angle }))
    }

    /// Its direction in the shaft's own axes, if the model counts it in this case.
    fn gravity(&mut self, case: &Overrides) -> Result<Option<[f64; 3]>, Fault> {
        let unit = self.gear_unit.map(|unit| unit.under(case));
        let Some(unit) = unit.filter(|unit| unit.is("account_for_gravity", "true")) else {
            return Ok(None);
        };
        let down = components(&unit, |axis| format!("direction_vector_gravity_{axis}"), RATIO)?;
        let down = Vector3::from(down).try_normalize(0.0).zip(self.row.frame);
        if down.is_none() {
            self.note(&unit, "counts gravity, but its direction is unknown, so it is left out");
        }
        Ok(down.map(|(down, frame)| [frame.x, frame.y, frame.z].map(|axis| axis.dot(&down))))
    }

    fn case(&mut self, case: &Overrides) -> Result<Case, Fault> {
        let stated: Vec<_> = self.loads.iter().map(|load| load.under(case)).collect();
        let mut loads = Vec::new();
        for load in stated {
            if load.is("transmits_torque", "true") && load.text("torque_around_u_axis").is_none() {
                self.note(&load, "carries a torque that the model does not state");
            }
            let force = components(&load, |axis| format!("force_{axis}_direction"), FORCE)?;
            let moment = components(&load, |axis| format!("torque_around_{axis}_axis"), MOMENT)?;
            let x = self.position(&load, "u_coordinate_on_shaft")?;
            loads.extend(x.map(|x| Load { name: load.label(), x, force, moment }));
        }
        loads.sort_by(|a, b| a.x.total_cmp(&b.x));
        let speed = self.row.shaft.under(case).number("rotational_speed", SPEED)?;
        Ok(Case { speed, gravity: self.gravity(case)?, loads })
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
