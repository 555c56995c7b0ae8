//! Walks a file's assemblies down to every placed solid.

use std::rc::Rc;

use nalgebra::Isometry3;
use rustc_hash::{FxHashMap, FxHashSet};

use super::file::File;
use super::record::{Checked, Field, Record};
use super::structure::{Structure, Usage};
use super::tessellation::{SURFACE_SETS, TESSELLATED};
use super::topology::SOLIDS;
use super::units::Units;

const MAX_NESTING: usize = 64;

/// The most bodies and subassemblies that a file may place.
const MAX_PLACEMENTS: usize = 200_000;

const SURFACE_MODELS: [&str; 4] = [
    "SHELL_BASED_SURFACE_MODEL",
    "FACE_BASED_SURFACE_MODEL",
    "GEOMETRIC_SET",
    "GEOMETRIC_CURVE_SET",
];

/// Solids that are given by how they are made, not by their faces.
const PROCEDURAL: [&str; 6] = [
    "CSG_SOLID",
    "SOLID_REPLICA",
    "EXTRUDED_AREA_SOLID",
    "EXTRUDED_FACE_SOLID",
    "REVOLVED_AREA_SOLID",
    "REVOLVED_FACE_SOLID",
];

/// A solid of some product.
#[derive(Clone)]
pub(super) struct Solid {
    pub id: u64,
    pub name: String,
    pub units: Units,
}

/// All that a file places.
#[derive(Default)]
pub(super) struct Placed {
    pub solids: Vec<(Solid, Isometry3<f64>)>,
    /// Surfaces and wires, each with whether it is a model of its own rather than a drawing aid.
    pub surfaces: Vec<(u64, bool)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Product(u64),
    Representation(u64),
}

/// What a node holds itself, and what it places.
#[derive(Default)]
struct Contents {
    solids: Vec<Solid>,
    children: Vec<(Node, Isometry3<f64>)>,
}

struct Walk<'a> {
    file: &'a File<'a>,
    structure: Structure,
    /// Stands in for every unit of length.
    unit: Option<f64>,
    contents: FxHashMap<Node, Rc<Contents>>,
    reached: FxHashSet<Node>,
    placed: Placed,
    steps: usize,
}

pub(super) fn place_all(file: &File, unit: Option<f64>) -> Checked<Placed> {
    let (contents, reached, placed) = Default::default();
    let mut walk =
        Walk { file, structure: Structure::new(file)?, unit, contents, reached, placed, steps: 0 };
    let products: Vec<_> = walk.structure.products.iter().map(|&id| Node::Product(id)).collect();
    walk.descend_from_roots(&products)?;
    if walk.placed.solids.is_empty() {
        // Minimal files have shapes but no products.
        let shapes = walk.structure.representations.iter().map(|&id| Node::Representation(id));
        walk.descend_from_roots(&shapes.collect::<Vec<_>>())?;
        let mut seen = FxHashSet::default();
        walk.placed.solids.retain(|(solid, at)| seen.insert((solid.id, format!("{at:?}"))));
    }
    Ok(walk.placed)
}

impl Walk<'_> {
    /// Starts at those of `nodes` that no other one places.
    fn descend_from_roots(&mut self, nodes: &[Node]) -> Checked<()> {
        let mut placed = FxHashSet::default();
        for node in nodes {
            placed.extend(self.contents(*node)?.children.iter().map(|(child, _)| *child));
        }
        let (inner, roots): (Vec<_>, Vec<_>) = nodes.iter().partition(|node| placed.contains(node));
        // What no root reaches lies in or below a circle, which a descent from within it reports.
        for node in roots.into_iter().chain(inner) {
            if !self.reached.contains(node) {
                self.descend(*node, Isometry3::identity(), &mut Vec::new())?;
            }
        }
        Ok(())
    }

    fn descend(&mut self, node: Node, at: Isometry3<f64>, above: &mut Vec<Node>) -> Checked<()> {
        let (Node::Product(id) | Node::Representation(id)) = node;
        let contents = self.contents(node)?;
        self.steps += 1 + contents.solids.len();
        let complaint = match () {
            () if above.contains(&node) => Some("is a part of itself".to_owned()),
            () if above.len() > MAX_NESTING => {
                Some(format!("is nested more than {MAX_NESTING} deep"))
            }
            () => (self.steps > MAX_PLACEMENTS)
                .then(|| format!("brings the file past {MAX_PLACEMENTS} placed parts")),
        };
        if let Some(complaint) = complaint {
            return Err(self.file.record(id, id)?.fault(complaint));
        }
        self.placed.solids.extend(contents.solids.iter().map(|solid| (solid.clone(), at)));
        self.reached.insert(node);
        above.push(node);
        for (child, motion) in &contents.children {
            self.descend(*child, at * motion, above)?;
        }
        above.pop();
        Ok(())
    }

    fn contents(&mut self, node: Node) -> Checked<Rc<Contents>> {
        if let Some(known) = self.contents.get(&node) {
            return Ok(Rc::clone(known));
        }
        let contents = Rc::new(match node {
            Node::Product(id) => self.product(id)?,
            Node::Representation(id) => self.items(&self.structure.family(&[id]), "")?,
        });
        self.contents.insert(node, Rc::clone(&contents));
        Ok(contents)
    }

    fn product(&mut self, id: u64) -> Checked<Contents> {
        let name = product_name(&self.file.record(id, id)?).unwrap_or_default();
        let mut contents = self.items(&self.structure.shapes_of(id), &name)?;
        let mapped: FxHashSet<_> = contents.children.iter().map(|(child, _)| *child).collect();
        for usage in self.structure.usages.get(&id).into_iter().flatten() {
            let child = Node::Product(usage.child);
            match self.structure.placements.get(&usage.id) {
                Some(&relationship) => {
                    contents.children.push((child, self.placement(usage, relationship)?))
                }
                None if mapped.contains(&child) => {}
                None => contents.children.push((child, Isometry3::identity())),
            }
        }
        Ok(contents)
    }

    /// The solids and mapped items of the `representations` of one shape.
    fn items(&mut self, representations: &[u64], name: &str) -> Checked<Contents> {
        let (mut contents, mut meshes, mut seen) =
            (Contents::default(), Vec::new(), FxHashSet::default());
        for &id in representations {
            let representation = self.file.record(id, id)?;
            let (units, items) =
                (self.units(&representation)?, representation.base("REPRESENTATION", 0).get(1));
            for item in if items.is_set() { items.each(Field::follow)? } else { Vec::new() } {
                let is_any = |keywords: &[&str]| keywords.iter().any(|keyword| item.is(keyword));
                let solid = || Solid {
                    id: item.id,
                    name: item.base("REPRESENTATION_ITEM", 0).get(0).label(),
                    units,
                };
                match () {
                    () if !seen.insert(item.id) => {}
                    () if is_any(&SOLIDS) || is_any(&PROCEDURAL) => contents.solids.push(solid()),
                    () if is_any(&TESSELLATED) || is_any(&SURFACE_SETS) => meshes.push(solid()),
                    () if is_any(&SURFACE_MODELS) => {
                        self.placed.surfaces.push((item.id, is_any(&SURFACE_MODELS[..2])))
                    }
                    () if item.is("MAPPED_ITEM") => {
                        contents.children.push(self.mapped(&item, units)?)
                    }
                    () => {}
                }
            }
        }
        // Beside exact solids, meshes only show the same again.
        if contents.solids.is_empty() {
            contents.solids = meshes;
        }
        let alone = contents.solids.len() == 1;
        for solid in contents
            .solids
            .iter_mut()
            .filter(|solid| !name.is_empty() && (alone || solid.name.is_empty()))
        {
            solid.name = name.to_owned();
        }
        Ok(contents)
    }

    fn mapped(&self, item: &Record, units: Units) -> Checked<(Node, Isometry3<f64>)> {
        let map = item.get(1).follow()?.expect(&["REPRESENTATION_MAP"], "a map")?;
        let source = map.get(1).follow()?;
        let motion =
            units.motion(item.get(2))? * self.units(&source)?.motion(map.get(0))?.inverse();
        let owner = self.structure.owners.get(&source.id);
        Ok((
            owner.map_or(Node::Representation(source.id), |&product| Node::Product(product)),
            motion,
        ))
    }

    /// The motion from a part's frame into its assembly's. Exporters put the two in either order.
    fn placement(&self, usage: &Usage, relationship: u64) -> Checked<Isometry3<f64>> {
        let relationship = self.file.record(relationship, usage.id)?;
        let Some(transformed) =
            relationship.part("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION", 4)
        else {
            return Ok(Isometry3::identity());
        };
        let sides = relationship.base("REPRESENTATION_RELATIONSHIP", 0);
        let (first, second) = (sides.get(2).follow()?, sides.get(3).follow()?);
        let transformation = transformed.get(0).follow()?;
        let motion = if transformation.is("ITEM_DEFINED_TRANSFORMATION") {
            let (mut from, mut to) = (transformation.get(2), transformation.get(3));
            if !holds(&first, from) && holds(&first, to) && holds(&second, from) {
                (from, to) = (to, from);
            }
            self.units(&second)?.motion(to)? * self.units(&first)?.motion(from)?.inverse()
        } else {
            self.units(&second)?.motion(transformed.get(0))?
        };
        let own = self.structure.shapes_of(usage.child);
        Ok(if own.contains(&second.id) && !own.contains(&first.id) {
            motion.inverse()
        } else {
            motion
        })
    }

    fn units(&self, representation: &Record) -> Checked<Units> {
        let stated = Units::of(representation)?;
        Ok(self.unit.map_or(stated, |length| Units { length, assumed: false, ..stated }))
    }
}

fn holds(representation: &Record, item: Field) -> bool {
    let items = representation.base("REPRESENTATION", 0).get(1).list();
    items.is_ok_and(|items| items.iter().any(|other| other.value == item.value))
}

/// A product's name, or else its part number.
fn product_name(definition: &Record) -> Option<String> {
    let product = definition.get(2).follow().ok()?.get(2).follow().ok()?;
    [1, 0].into_iter().map(|index| product.get(index).label()).find(|name| !name.is_empty())
}
