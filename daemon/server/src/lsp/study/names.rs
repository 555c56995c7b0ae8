//! Where analyses and stations are named, and where those names are used.

use std::collections::HashMap;

use sagitta_study::spec::{AttributeSpec, Kind, ValueSpec};
use sagitta_text::Span;
use sagitta_text::xml::Attribute;

use super::{Tag, Tree};

/// One place where the name of an analysis or a station stands.
pub(crate) struct Mention<'a> {
    pub span: Span,
    pub of: Tag<'a>,
    pub is_definition: bool,
}

impl Tree {
    /// Every mention in `text`, which this tree was parsed from.
    pub(crate) fn mentions(&self, text: &str) -> Vec<Mention<'_>> {
        let (owners, mut mentions) = (Owners::new(self), Vec::new());
        for tag in self.tags() {
            if let Some(name) = tag.name_attribute() {
                let span = trimmed(text, name.value_span);
                mentions.push(Mention { span, of: tag, is_definition: true });
            }
            for (attribute, spec) in tag.attributes() {
                let mut candidates = self.candidates(tag, spec.name).into_iter();
                if let Some(of) = candidates.find(|it| it.name() == Some(&attribute.value)) {
                    let span = trimmed(text, attribute.value_span);
                    mentions.push(Mention { span, of, is_definition: false });
                }
                let Some(path) = Path::in_value(text, attribute, spec) else { continue };
                let used = path.spans.iter().zip(owners.leading(tag, &path));
                mentions.extend(used.map(|(&span, of)| Mention { span, of, is_definition: false }));
            }
        }
        mentions
    }

    /// The full name and the row of the value that an attribute of `tag` names.
    pub(crate) fn value_in(
        &self,
        text: &str,
        tag: Tag,
        (attribute, spec): (&Attribute, &AttributeSpec),
    ) -> Option<(String, &'static ValueSpec)> {
        let path = Path::in_value(text, attribute, spec)?;
        let owners = Owners::new(self);
        let leading = owners.leading(tag, &path);
        let owner = leading.last().copied().or_else(|| owners.named(tag, tag.analysis?))?;
        let value = owner.spec.find_value(&path.words[leading.len()..].join("."))?;
        Some((format!("{}.{}", owner.full_name()?, value.name), value))
    }
}

/// The analyses and stations, by their template and by what their values' names start with.
struct Owners<'a>(HashMap<(Option<&'a str>, String), Tag<'a>>);

impl<'a> Owners<'a> {
    fn new(tree: &'a Tree) -> Self {
        let mut owners = HashMap::new();
        let tags = tree.tags().filter(|tag| tag.depth > 0);
        for (name, tag) in tags.filter_map(|tag| Some((tag.full_name()?, tag))) {
            owners.entry((tag.template, name)).or_insert(tag);
        }
        Self(owners)
    }

    fn named(&self, from: Tag<'a>, name: &str) -> Option<Tag<'a>> {
        self.0.get(&(from.template, name.to_owned())).copied()
    }

    /// What the leading words of a path name: a station, or an analysis and then maybe a station.
    fn leading(&self, from: Tag<'a>, path: &Path) -> Vec<Tag<'a>> {
        let [first, _, ..] = path.words[..] else { return Vec::new() };
        let near = from.analysis.filter(|_| path.may_be_relative);
        if let Some(station) =
            near.and_then(|analysis| self.named(from, &format!("{analysis}.{first}")))
        {
            return vec![station];
        }
        let Some(analysis) = self.named(from, first) else { return Vec::new() };
        let station = match path.words[..] {
            [_, second, _, ..] => self.named(from, &format!("{first}.{second}")),
            _ => None,
        };
        std::iter::once(analysis).chain(station).collect()
    }
}

/// A dotted name, such as `running.gear.deflection`.
struct Path<'a> {
    words: Vec<&'a str>,
    spans: Vec<Span>,
    /// Whether it may leave out the name of the analysis that it stands in.
    may_be_relative: bool,
}

impl<'a> Path<'a> {
    fn in_value(text: &str, attribute: &'a Attribute, spec: &AttributeSpec) -> Option<Self> {
        let may_be_relative = match spec.kind {
            Kind::ValueName => true,
            Kind::Text if spec.name == "vary" => true,
            Kind::Quantity(..) => false,
            _ => return None,
        };
        let name = |value| if may_be_relative { value } else { after_factor(value) };
        let words = name(&attribute.value).split('.').map(str::trim).collect();

        let raw = &text[attribute.value_span.range()];
        let raw = if may_be_relative { raw } else { after_factor(raw) };
        let mut start = attribute.value_span.end - raw.len();
        let spans = raw.split('.').map(|word| {
            let span = Span::new(start, start + word.len());
            start = span.end + 1;
            trimmed(text, span)
        });
        Some(Self { words, spans: spans.collect(), may_be_relative })
    }
}

/// What follows the sign or the factor in `-0.5 * lift.rope-pull`.
pub(crate) fn after_factor(value: &str) -> &str {
    let name = value.split_once(['*', '×']).map_or(value, |(_, name)| name);
    name.trim_start().trim_start_matches(['-', '−'])
}

fn trimmed(text: &str, span: Span) -> Span {
    let inside = text[span.range()].trim_start();
    let start = span.end - inside.len();
    Span::new(start, start + inside.trim_end().len())
}

impl Mention<'_> {
    pub(crate) fn is_of(&self, tag: Tag) -> bool {
        self.of.element.tag == tag.element.tag
    }
}

/// Whether another tag in the same scope as `tag` is called `name`.
pub(crate) fn is_taken(tree: &Tree, tag: Tag, name: &str) -> bool {
    let in_scope = |other: &Tag| match tag.depth {
        0 => other.depth == 0,
        _ if other.template != tag.template => false,
        1 => other.depth == 1,
        _ => other.depth > 1 && other.analysis == tag.analysis,
    };
    let others = tree.tags().filter(|other| other.element.tag != tag.element.tag);
    others.filter(in_scope).filter_map(Tag::name).any(|taken| taken == name)
}
