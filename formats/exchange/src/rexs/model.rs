//! A model's components and relations, whichever syntax they came in.

use std::collections::{HashMap, HashSet};
use std::f64::consts::TAU;

use sagitta_text::Span;

/// The spellings of a quantity's units, without spaces, and their size in mm, N, s and tonne.
/// The first is the one that the specification fixes, and holds where a file names none.
pub(super) type Units = &'static [(&'static str, f64)];

pub(super) const LENGTH: Units = &[("mm", 1.0), ("m", 1e3), ("mum", 1e-3)];
pub(super) const ANGLE: Units = &[("deg", TAU / 360.0), ("°", TAU / 360.0), ("rad", 1.0)];
pub(super) const MASS: Units = &[("kg", 1e-3)];
pub(super) const FORCE: Units = &[("N", 1.0), ("kN", 1e3)];
pub(super) const MOMENT: Units = &[("Nm", 1e3), ("Nmm", 1.0)];
pub(super) const STIFFNESS: Units = &[("N/m", 1e-3), ("N/mm", 1.0), ("N/mum", 1e3)];
pub(super) const TILT_STIFFNESS: Units = &[("Nmm/rad", 1.0), ("Nm/rad", 1e3)];
pub(super) const STRESS: Units = &[("N/mm^2", 1.0), ("N/mm²", 1.0), ("MPa", 1.0)];
pub(super) const DENSITY: Units = &[("kg/dm^3", 1e-9), ("kg/m^3", 1e-12)];
pub(super) const SPEED: Units = &[("1/min", TAU / 60.0)];
pub(super) const RATIO: Units = &[("none", 1.0)];

/// What is wrong with a model. JSON gives no spans.
pub(super) struct Fault {
    pub message: String,
    pub span: Option<Span>,
}

#[derive(Clone)]
pub(super) struct Attribute {
    pub unit: String,
    /// One, or the entries of an array.
    pub values: Vec<String>,
    pub span: Option<Span>,
}

#[derive(Clone)]
pub(super) struct Component {
    pub id: String,
    /// In lower case, as are the keys of `attributes`.
    pub kind: String,
    pub name: String,
    pub attributes: HashMap<String, Attribute>,
    pub span: Option<Span>,
}

pub(super) struct Relation {
    pub kind: String,
    /// Roles, with the ids of the components that play them.
    pub members: Vec<(String, String)>,
    pub span: Option<Span>,
}

/// The attributes that one load case states, by the id of their component.
pub(super) type Overrides = HashMap<String, HashMap<String, Attribute>>;

pub(super) struct Model {
    pub components: Vec<Component>,
    pub cases: Vec<Overrides>,
    relations: Vec<Relation>,
    by_id: HashMap<String, usize>,
    /// The relations that each component is a member of.
    memberships: HashMap<String, Vec<usize>>,
}

impl Fault {
    /// A fault of the model as a whole.
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), span: None }
    }
}

impl Model {
    pub(crate) fn new(
        components: Vec<Component>,
        relations: Vec<Relation>,
        cases: Vec<Vec<Component>>,
    ) -> Result<Self, Fault> {
        let mut by_id = HashMap::new();
        for (index, component) in components.iter().enumerate() {
            if by_id.insert(component.id.clone(), index).is_some() {
                return Err(component.fault("has the id of an earlier component"));
            }
        }
        let mut memberships: HashMap<_, Vec<_>> = HashMap::new();
        let mut stated = HashSet::new();
        for (index, relation) in relations.iter().enumerate() {
            // A load or a bearing that is tied to its shaft twice is still there once.
            if !stated.insert((&relation.kind, &relation.members)) {
                continue;
            }
            for (_, id) in &relation.members {
                if !by_id.contains_key(id) {
                    let message =
                        format!("a relation refers to component {id}, which is not in the model");
                    return Err(Fault { message, span: relation.span });
                }
                memberships.entry(id.clone()).or_default().push(index);
            }
        }
        let overrides = |case: Vec<Component>| {
            let mut overrides = Overrides::new();
            for part in case {
                if !by_id.contains_key(&part.id) {
                    return Err(part.fault("stands in a load case, but is not in the model"));
                }
                overrides.entry(part.id).or_default().extend(part.attributes);
            }
            Ok(overrides)
        };
        let cases = cases.into_iter().map(overrides).collect::<Result<_, _>>()?;
        Ok(Self { components, cases, relations, by_id, memberships })
    }

    pub(crate) fn component(&self, id: &str) -> Option<&Component> {
        self.by_id.get(id).map(|&index| &self.components[index])
    }

    pub(crate) fn gear_unit(&self) -> Option<&Component> {
        self.components.iter().find(|component| component.kind == "gear_unit")
    }

    /// The relations of a `kind` in which `component` plays `role`.
    pub(crate) fn relations(
        &self,
        component: &Component,
        kind: &str,
        role: &str,
    ) -> impl Iterator<Item = &Relation> {
        let own = self
            .memberships
            .get(&component.id)
            .into_iter()
            .flatten()
            .map(|&index| &self.relations[index]);
        own.filter(move |relation| {
            relation.kind == kind && relation.id_of(role) == Some(&component.id)
        })
    }

    pub(crate) fn member(&self, relation: &Relation, role: &str) -> Option<&Component> {
        self.component(relation.id_of(role)?)
    }

    /// What is assembled onto `whole`.
    pub(crate) fn parts(&self, whole: &Component) -> impl Iterator<Item = &Component> {
        self.relations(whole, "assembly", "assembly")
            .filter_map(|relation| self.member(relation, "part"))
    }
}

impl Attribute {
    /// The size of its unit, if that is one of `units`.
    pub(crate) fn unit_size(&self, units: Units) -> Option<f64> {
        let spelling: String = self.unit.split_whitespace().collect();
        let unit = units.iter().find(|(known, _)| spelling.is_empty() || *known == spelling);
        unit.map(|&(_, size)| size)
    }
}

impl Relation {
    fn id_of(&self, role: &str) -> Option<&String> {
        self.members.iter().find(|(own, _)| own.eq_ignore_ascii_case(role)).map(|(_, id)| id)
    }
}

impl Component {
    /// Its name, or its kind and id.
    pub(crate) fn label(&self) -> String {
        if self.name.is_empty() { format!("{} {}", self.kind, self.id) } else { self.name.clone() }
    }

    pub(crate) fn fault(&self, what: &str) -> Fault {
        Fault { message: format!("{} {} {what}", self.kind, self.id), span: self.span }
    }

    pub(crate) fn text(&self, key: &str) -> Option<&str> {
        self.attributes.get(key)?.values.first().map(String::as_str).filter(|text| !text.is_empty())
    }

    pub(crate) fn is(&self, key: &str, value: &str) -> bool {
        self.text(key).is_some_and(|text| text.eq_ignore_ascii_case(value))
    }

    /// An optional quantity, in mm, N, s and tonne.
    pub(crate) fn number(&self, key: &str, units: Units) -> Result<Option<f64>, Fault> {
        let (Some(attribute), Some(text)) = (self.attributes.get(key), self.text(key)) else {
            return Ok(None);
        };
        let fault = |what: String| Fault { span: attribute.span, ..self.fault(&what) };
        let size = attribute.unit_size(units).ok_or_else(|| {
            fault(format!("gives {key} in `{}`, not in {}", attribute.unit, units[0].0))
        })?;
        let value =
            text.parse::<f64>().ok().map(|value| value * size).filter(|value| value.is_finite());
        value
            .map(Some)
            .ok_or_else(|| fault(format!("gives {key} as `{text}`, which is not a number")))
    }

    pub(crate) fn required(&self, key: &str, units: Units) -> Result<f64, Fault> {
        self.number(key, units)?.ok_or_else(|| self.fault(&format!("has no {key}")))
    }

    /// As it stands in a load case.
    pub(crate) fn under(&self, case: &Overrides) -> Self {
        let mut merged = self.clone();
        merged.attributes.extend(case.get(&self.id).cloned().unwrap_or_default());
        merged
    }
}
