//! The words that the table's rows are written in.

use sagitta_results::Dimension;

use crate::spec::{AttributeSpec, Child, ElementSpec, Kind, Presence, Range, ValueSpec};

/// An element with nothing in it yet.
pub(super) const fn element(name: &'static str, help: &'static str) -> ElementSpec {
    ElementSpec {
        name,
        help,
        attributes: &[],
        needs_any: &[],
        children: &[],
        values: &[],
        is_observer: false,
    }
}

/// A required attribute.
pub(super) const fn attribute(name: &'static str, kind: Kind, help: &'static str) -> AttributeSpec {
    AttributeSpec { name, kind, presence: Presence::Required, help }
}

/// A required quantity of either sign.
pub(super) const fn signed(name: &'static str, of: Dimension, help: &'static str) -> AttributeSpec {
    attribute(name, Kind::Quantity(of, Range::Any), help)
}

/// A required quantity above zero.
pub(super) const fn positive(
    name: &'static str,
    of: Dimension,
    help: &'static str,
) -> AttributeSpec {
    attribute(name, Kind::Quantity(of, Range::Positive), help)
}

/// A required quantity of zero or above.
pub(super) const fn non_negative(
    name: &'static str,
    of: Dimension,
    help: &'static str,
) -> AttributeSpec {
    attribute(name, Kind::Quantity(of, Range::NonNegative), help)
}

/// A value.
pub(super) const fn value(
    name: &'static str,
    dimension: Dimension,
    help: &'static str,
) -> ValueSpec {
    ValueSpec { name, dimension, help }
}

/// A child that stands exactly once.
pub(super) const fn one(spec: &'static ElementSpec) -> Child {
    Child { spec, required: true, repeats: false }
}

/// A child that stands once at most.
pub(super) const fn maybe(spec: &'static ElementSpec) -> Child {
    Child { spec, required: false, repeats: false }
}

/// A child that stands any number of times.
pub(super) const fn any(spec: &'static ElementSpec) -> Child {
    Child { spec, required: false, repeats: true }
}

/// A child that stands once or more.
pub(super) const fn some(spec: &'static ElementSpec) -> Child {
    Child { spec, required: true, repeats: true }
}

impl ElementSpec {
    /// With these attributes.
    pub(super) const fn attributes(self, attributes: &'static [AttributeSpec]) -> Self {
        Self { attributes, ..self }
    }

    /// With at least one of these attributes stated.
    pub(super) const fn needs_any(self, needs_any: &'static [&'static str]) -> Self {
        Self { needs_any, ..self }
    }

    /// With these children.
    pub(super) const fn children(self, children: &'static [Child]) -> Self {
        Self { children, ..self }
    }

    /// With these groups of values.
    pub(super) const fn values(self, values: &'static [&'static [ValueSpec]]) -> Self {
        Self { values, ..self }
    }

    /// As one that only reads results.
    pub(super) const fn observer(self) -> Self {
        Self { is_observer: true, ..self }
    }
}

impl AttributeSpec {
    /// It may be left out.
    pub(super) const fn optional(self) -> Self {
        Self { presence: Presence::Optional, ..self }
    }

    /// Left out, it reads as `text`.
    pub(super) const fn or(self, text: &'static str) -> Self {
        Self { presence: Presence::Default(text), ..self }
    }
}
