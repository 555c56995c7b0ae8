//! The links between a file's products and the representations of their shapes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::file::File;
use super::record::{Checked, Record};

/// One use of a product in an assembly.
pub(super) struct Usage {
    pub id: u64,
    pub child: u64,
}

/// Products are known by the numbers of their definitions.
#[derive(Default)]
pub(super) struct Structure {
    /// Those that have a shape or parts, in the file's order.
    pub products: Vec<u64>,
    /// Every shape representation, in the file's order.
    pub representations: Vec<u64>,
    pub usages: FxHashMap<u64, Vec<Usage>>,
    /// For a usage, the relationship that places it.
    pub placements: FxHashMap<u64, u64>,
    /// For a representation, the product that names it as its shape.
    pub owners: FxHashMap<u64, u64>,
    shapes: FxHashMap<u64, Vec<u64>>,
    /// Representations of one shape in one frame, both ways round.
    relatives: FxHashMap<u64, Vec<u64>>,
}

impl Structure {
    pub(crate) fn new(file: &File) -> Checked<Self> {
        let (mut structure, mut relationships) = (Self::default(), Vec::new());
        for (id, keyword) in file.keywords() {
            let record = || file.record(id, id);
            match keyword.as_ref() {
                "CARTESIAN_POINT" | "DIRECTION" | "ORIENTED_EDGE" => {}
                "SHAPE_DEFINITION_REPRESENTATION" => structure.add_shape(&record()?)?,
                "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION" => {
                    let link = record()?;
                    structure
                        .placements
                        .insert(link.get(1).follow()?.get(2).id()?, link.get(0).id()?);
                }
                "NEXT_ASSEMBLY_USAGE_OCCURRENCE" => {
                    let usage = record()?;
                    let (parent, child) = (usage.get(3).follow()?.id, usage.get(4).follow()?.id);
                    structure.usages.entry(parent).or_default().push(Usage { id, child });
                    structure.products.push(parent);
                }
                "SHAPE_REPRESENTATION_RELATIONSHIP" => relationships.push(id),
                keyword if keyword.ends_with("SHAPE_REPRESENTATION") => {
                    structure.representations.push(id)
                }
                _ => {}
            }
        }
        let placing: FxHashSet<_> = structure.placements.values().copied().collect();
        for id in relationships.into_iter().filter(|id| !placing.contains(id)) {
            let relationship = file.record(id, id)?;
            // Some exporters leave one side unset.
            if relationship.get(2).is_set() && relationship.get(3).is_set() {
                let [a, b] = [relationship.get(2).follow()?.id, relationship.get(3).follow()?.id];
                structure.relatives.entry(a).or_default().push(b);
                structure.relatives.entry(b).or_default().push(a);
            }
        }
        let mut seen = FxHashSet::default();
        structure.products.retain(|product| seen.insert(*product));
        Ok(structure)
    }

    /// All the representations of a product's own shape.
    pub(crate) fn shapes_of(&self, product: u64) -> Vec<u64> {
        self.family(self.shapes.get(&product).map_or(&[], Vec::as_slice))
    }

    /// `first`, and what is related to them without belonging to another product.
    pub(crate) fn family(&self, first: &[u64]) -> Vec<u64> {
        let mut seen = FxHashSet::default();
        let mut family: Vec<_> = first.iter().copied().filter(|id| seen.insert(*id)).collect();
        let mut next = 0;
        while let Some(member) = family.get(next) {
            let relatives = self.relatives.get(member).into_iter().flatten();
            family
                .extend(relatives.filter(|id| !self.owners.contains_key(id) && seen.insert(**id)));
            next += 1;
        }
        family
    }

    fn add_shape(&mut self, link: &Record) -> Checked<()> {
        if !link.get(0).is_set() || !link.get(1).is_set() {
            return Ok(());
        }
        let property = link.get(0).follow()?;
        if !property.get(2).is_set() {
            return Ok(());
        }
        let subject = property.get(2).follow()?;
        if subject.keyword().starts_with("PRODUCT_DEFINITION") {
            let representation = link.get(1).follow()?.id;
            self.shapes.entry(subject.id).or_default().push(representation);
            self.owners.entry(representation).or_insert(subject.id);
            self.products.push(subject.id);
        }
        Ok(())
    }
}
