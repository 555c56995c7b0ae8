//! What the rows of the table are made of.

use sagitta_results::Dimension;

/// An element of the language.
#[derive(Debug, PartialEq)]
pub struct ElementSpec {
    /// Its tag.
    pub name: &'static str,
    /// What it is for, in Markdown.
    pub help: &'static str,
    /// Its attributes.
    pub attributes: &'static [AttributeSpec],
    /// Attributes of which it must state at least one, though each has a default.
    pub needs_any: &'static [&'static str],
    /// What may stand inside it, in any order.
    pub children: &'static [Child],
    /// The values that it can have as an analysis or a station, in groups that rows may share.
    /// The first is the one that sums up a station.
    pub values: &'static [&'static [ValueSpec]],
    /// Whether it only reads results, so that a fault in it need not stop its analysis.
    pub is_observer: bool,
}

/// An element that may stand inside another.
#[derive(Debug, PartialEq)]
pub struct Child {
    /// Which.
    pub spec: &'static ElementSpec,
    /// Whether there must be one.
    pub required: bool,
    /// Whether there may be several.
    pub repeats: bool,
}

/// An attribute of an element.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct AttributeSpec {
    /// Its name.
    pub name: &'static str,
    /// What it takes.
    pub kind: Kind,
    /// What happens when it is left out.
    pub presence: Presence,
    /// What it means, in Markdown.
    pub help: &'static str,
}

/// What happens when an attribute is left out.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Presence {
    /// That is an error.
    Required,
    /// It has no value.
    Optional,
    /// It reads as this text.
    Default(&'static str),
}

/// What an attribute takes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Kind {
    /// A number with a unit. In an analysis, it may instead name another analysis's value.
    Quantity(Dimension, Range),
    /// A whole number from the first to the second.
    Count(u32, u32),
    /// A place on the part's axis.
    Position,
    /// A direction in CAD space: `x`, `-z`, or three numbers.
    Direction,
    /// Three lengths in CAD space.
    Point,
    /// One of these words.
    Choice(&'static [&'static str]),
    /// `true` or `false`.
    Flag,
    /// The element's own name, unique among its siblings.
    Name,
    /// The name of a computed value.
    ValueName,
    /// The name of a material.
    Material,
    /// A file, from the folder of the file that names it.
    Path,
    /// A number whose dimension depends on another attribute, and so is read later.
    AnyQuantity,
    /// Any text.
    Text,
}

/// The amounts that make sense for a quantity.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Range {
    /// All.
    Any,
    /// Above zero.
    Positive,
    /// Zero or above.
    NonNegative,
    /// Above zero, and at most one.
    Fraction,
    /// From the first to the second, both allowed.
    Between(f64, f64),
    /// This or above.
    AtLeast(f64),
}

/// A value that an analysis or a station can have.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ValueSpec {
    /// The end of its full name. It may hold dots.
    pub name: &'static str,
    /// Its kind.
    pub dimension: Dimension,
    /// What it means, in Markdown.
    pub help: &'static str,
}

impl ElementSpec {
    /// Its attribute of that name, in any letter case.
    pub fn find_attribute(&self, name: &str) -> Option<&'static AttributeSpec> {
        self.attributes.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name))
    }

    /// Its child of that name, in any letter case.
    pub fn find_child(&self, name: &str) -> Option<&'static Child> {
        self.children.iter().find(|child| child.spec.name.eq_ignore_ascii_case(name))
    }

    /// Its value of that name, in any letter case.
    pub fn find_value(&self, name: &str) -> Option<&'static ValueSpec> {
        self.all_values().find(|value| value.name.eq_ignore_ascii_case(name))
    }

    /// The values of all its groups.
    pub fn all_values(&self) -> impl Iterator<Item = &'static ValueSpec> + use<> {
        self.values.iter().copied().flatten()
    }
}

impl Range {
    /// Whether `amount` is in it.
    pub fn holds(self, amount: f64) -> bool {
        match self {
            Self::Any => true,
            Self::Positive => amount > 0.0,
            Self::NonNegative => amount >= 0.0,
            Self::Fraction => amount > 0.0 && amount <= 1.0,
            Self::Between(least, most) => (least..=most).contains(&amount),
            Self::AtLeast(least) => amount >= least,
        }
    }

    /// What it asks, to follow "must be".
    pub fn describe(self, dimension: Dimension) -> String {
        let show = |amount| crate::quantity::write(amount, dimension);
        match self {
            Self::Any => "of either sign".to_owned(),
            Self::Positive => "above zero".to_owned(),
            Self::NonNegative => "zero or more".to_owned(),
            Self::Fraction => "above 0 and at most 1".to_owned(),
            Self::Between(least, most) => format!("from {} to {}", show(least), show(most)),
            Self::AtLeast(least) => format!("at least {}", show(least)),
        }
    }
}

impl Kind {
    /// What it takes, in a few words of Markdown.
    pub fn describe(self) -> String {
        match self {
            Self::Quantity(dimension, Range::Any) => dimension.name().to_owned(),
            Self::Quantity(of, range) => format!("{}, {}", of.name(), range.describe(of)),
            Self::Count(only, most) if only == most => format!("`{only}`"),
            Self::Count(least, most) => format!("whole number from {least} to {most}"),
            Self::Choice(words) => format!("`{}`", words.join("`, `")),
            Self::Position => "position".to_owned(),
            Self::Direction => "direction".to_owned(),
            Self::Point => "three lengths".to_owned(),
            Self::Flag => "`true` or `false`".to_owned(),
            Self::Name => "name".to_owned(),
            Self::ValueName => "name of a value".to_owned(),
            Self::Material => "name of a material".to_owned(),
            Self::Path => "path".to_owned(),
            Self::AnyQuantity => "number with its unit".to_owned(),
            Self::Text => "text".to_owned(),
        }
    }
}
