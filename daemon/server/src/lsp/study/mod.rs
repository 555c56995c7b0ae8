//! The text of a study as an editor needs it: every tag beside its row in the table, however
//! faulty the rest is.

pub(crate) mod cursor;
pub(crate) mod names;

use sagitta_analysis::FileKind;
use sagitta_study::spec::{AttributeSpec, ElementSpec, Kind};
use sagitta_study::table;
use sagitta_text::xml::{self, Attribute, Element};

use super::snapshot::Snapshot;

/// A parsed file of the study language.
pub(crate) struct Tree {
    root: Option<Element>,
    spec: &'static ElementSpec,
}

/// An element that the table knows.
#[derive(Clone, Copy)]
pub(crate) struct Tag<'a> {
    pub element: &'a Element,
    pub spec: &'static ElementSpec,
    /// Analyses are at 1, in a study and in a template.
    pub depth: usize,
    /// The name of the analysis that it is or stands in.
    pub analysis: Option<&'a str>,
    /// In settings, the template whose names it sees.
    pub template: Option<&'a str>,
}

impl Tree {
    /// The tree of a file, unless that is a part.
    pub(crate) fn of(file: &Snapshot) -> Option<Self> {
        let spec = match FileKind::of(&file.path)? {
            FileKind::Study => &table::STUDY,
            FileKind::Settings => &table::SETTINGS,
            _ => return None,
        };
        Some(Self::parse(&file.text, spec))
    }

    fn parse(text: &str, spec: &'static ElementSpec) -> Self {
        Self { root: xml::parse(text).root, spec }
    }

    pub(crate) fn root(&self) -> Option<Tag<'_>> {
        let element = self.root.as_ref().filter(|root| root.is(self.spec.name))?;
        Some(Tag { element, spec: self.spec, depth: 0, analysis: None, template: None })
    }

    /// Every tag, in the order of the text.
    pub(crate) fn tags(&self) -> impl Iterator<Item = Tag<'_>> {
        let mut pending = Vec::from_iter(self.root());
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children().rev());
            Some(next)
        })
    }

    /// The opening tag that the cursor is on, or else the one that it has just left.
    pub(crate) fn tag_at(&self, offset: usize) -> Option<Tag<'_>> {
        self.tags().filter(|tag| tag.element.tag.touches(offset)).last()
    }

    /// The tags whose names can be used in `tag`.
    pub(crate) fn seen_from<'a>(&'a self, tag: Tag<'a>) -> impl Iterator<Item = Tag<'a>> {
        self.tags().filter(move |other| other.depth > 0 && other.template == tag.template)
    }

    /// What an attribute that takes one bare name can stand for.
    pub(crate) fn candidates<'a>(&'a self, tag: Tag<'a>, attribute: &str) -> Vec<Tag<'a>> {
        match (tag.spec.name, attribute) {
            ("files", "template") => self.tags().filter(|it| it.spec.name == "template").collect(),
            ("waive", "in") => self.seen_from(tag).filter(|it| it.depth == 1).collect(),
            _ => Vec::new(),
        }
    }
}

impl<'a> Tag<'a> {
    pub(crate) fn children(self) -> impl DoubleEndedIterator<Item = Self> {
        self.element.children.iter().filter_map(move |element| {
            let spec = self.spec.find_child(&element.name)?.spec;
            let child = Self { element, spec, depth: self.depth + 1, ..self };
            Some(match spec.name {
                "template" => Self { depth: 0, template: child.name(), ..child },
                "files" => Self { depth: 0, template: element.value("template"), ..child },
                _ if self.depth == 0 => Self { analysis: child.name(), ..child },
                _ => child,
            })
        })
    }

    /// Its attributes that the table knows.
    pub(crate) fn attributes(
        self,
    ) -> impl Iterator<Item = (&'a Attribute, &'static AttributeSpec)> {
        let all = self.element.attributes.iter();
        all.filter_map(move |each| Some((each, self.spec.find_attribute(&each.name)?)))
    }

    pub(crate) fn attribute_at(
        self,
        offset: usize,
    ) -> Option<(&'a Attribute, &'static AttributeSpec)> {
        self.attributes().find(|(attribute, _)| attribute.span().touches(offset))
    }

    pub(crate) fn name_attribute(self) -> Option<&'a Attribute> {
        let is_name = |(_, spec): &(_, &AttributeSpec)| spec.kind == Kind::Name;
        self.attributes().find(is_name).map(|(name, _)| name).filter(|name| !name.value.is_empty())
    }

    pub(crate) fn name(self) -> Option<&'a str> {
        self.name_attribute().map(|name| name.value.as_str())
    }

    /// What the names of its values start with: `analysis` or `analysis.station`.
    pub(crate) fn full_name(self) -> Option<String> {
        let name = self.name()?;
        Some(if self.depth == 1 { name.to_owned() } else { format!("{}.{name}", self.analysis?) })
    }
}
