//! Completion of elements and attributes. Values are in [`super::values`].

use sagitta_results::Edit;
use sagitta_study::spec::{ElementSpec, Presence};
use sagitta_text::Span;
use tower_lsp::lsp_types::{
    ClientCapabilities, CompletionItem, CompletionItemKind, Documentation, InsertTextFormat,
    Position,
};

use super::{hover, values};
use crate::lsp::markdown;
use crate::lsp::snapshot::Snapshot;
use crate::lsp::study::cursor::{Cursor, Slot, is_name_character};
use crate::lsp::study::{Tag, Tree};

/// One thing that could be typed.
pub(crate) struct Offer {
    pub label: String,
    pub kind: CompletionItemKind,
    /// What it replaces, and with what.
    pub edit: Edit,
    /// The text with tab stops, for clients that take snippets.
    pub snippet: Option<String>,
    pub detail: Option<String>,
    /// In Markdown.
    pub help: Option<String>,
}

impl Offer {
    pub(crate) fn new(label: &str, kind: CompletionItemKind, span: Span) -> Self {
        let edit = Edit { span, text: sagitta_text::xml::escape(label).into_owned() };
        Self { label: label.to_owned(), kind, edit, snippet: None, detail: None, help: None }
    }
}

pub(crate) fn takes_snippets(client: &ClientCapabilities) -> bool {
    let completion = client.text_document.as_ref().and_then(|text| text.completion.as_ref());
    completion.and_then(|it| it.completion_item.as_ref()?.snippet_support) == Some(true)
}

pub(crate) fn at(
    file: &Snapshot,
    position: Position,
    snippets: bool,
) -> Option<Vec<CompletionItem>> {
    let (tree, places) = (Tree::of(file)?, file.places());
    let offers = offers(file, &tree, &Cursor::at(&file.text, places.offset(position))?)?;
    let items = offers.into_iter().enumerate().map(|(rank, mut offer)| {
        let snippet = offer.snippet.filter(|_| snippets);
        let insert_text_format = snippet.is_some().then_some(InsertTextFormat::SNIPPET);
        offer.edit.text = snippet.unwrap_or(offer.edit.text);
        CompletionItem {
            label: offer.label,
            kind: Some(offer.kind),
            detail: offer.detail,
            documentation: offer.help.map(markdown::content).map(Documentation::MarkupContent),
            sort_text: Some(format!("{rank:05}")),
            text_edit: Some(places.edit(&offer.edit).into()),
            insert_text_format,
            ..CompletionItem::default()
        }
    });
    Some(items.collect())
}

fn offers(file: &Snapshot, tree: &Tree, cursor: &Cursor) -> Option<Vec<Offer>> {
    let after = file.text[cursor.typed.end..].trim_start_matches(is_name_character);
    let word = Span::new(cursor.typed.start, file.text.len() - after.len());
    let parent = tree.parent_at(&file.text, cursor.tag_start);
    let own = || tree.tags().find(|tag| tag.element.tag.start == cursor.tag_start);
    let rest_of_line = after.split(['\r', '\n']).next().unwrap_or_default().trim_start();
    Some(match cursor.slot {
        Slot::Element { is_opened } => {
            let is_new = !is_opened || rest_of_line.is_empty() || rest_of_line.starts_with('<');
            let allowed = allowed_in(tree, parent, cursor.tag_start).into_iter();
            allowed.map(|spec| element(spec, word, is_opened, is_new)).collect()
        }
        Slot::ClosingTag => {
            let mut offer = Offer::new(parent?.spec.name, CompletionItemKind::CLASS, word);
            offer.edit.text.extend((!rest_of_line.starts_with('>')).then_some('>'));
            vec![offer]
        }
        Slot::Attribute => attributes(own()?, word, !rest_of_line.starts_with('=')),
        Slot::Value(name) => {
            let tag = own()?;
            values::offers(file, tree, tag, tag.spec.find_attribute(name)?, cursor.typed)
        }
    })
}

/// The elements that may start at `offset`.
fn allowed_in(tree: &Tree, parent: Option<Tag>, offset: usize) -> Vec<&'static ElementSpec> {
    let is_other = |tag: &Tag| tag.element.tag.start != offset;
    let Some(parent) = parent else {
        return Vec::from_iter(tree.root().filter(is_other).is_none().then(|| tree.root_spec()));
    };
    let stands = |name| parent.children().filter(is_other).any(|tag| tag.spec.name == name);
    let children = parent.spec.children.iter();
    children.filter(|child| child.repeats || !stands(child.spec.name)).map(|c| c.spec).collect()
}

/// A new element comes with its required attributes. In a tag that stands, only the name changes.
fn element(spec: &ElementSpec, word: Span, is_opened: bool, is_new: bool) -> Offer {
    let mut offer = Offer::new(spec.name, CompletionItemKind::CLASS, word);
    offer.edit.text.insert_str(0, if is_opened { "" } else { "<" });
    let required = spec.attributes.iter().filter(|each| each.presence == Presence::Required);
    let stops: String =
        required.zip(1..).map(|(each, stop)| format!(" {}=\"${stop}\"", each.name)).collect();
    let end = match spec.children {
        [] => "$0/>".to_owned(),
        _ => format!(">\n\t$0\n</{}>", spec.name),
    };
    offer.snippet = is_new.then(|| format!("{}{stops}{end}", offer.edit.text));
    Offer { help: Some(spec.help.to_owned()), ..offer }
}

fn attributes(tag: Tag, word: Span, is_new: bool) -> Vec<Offer> {
    let is_stated = |name| tag.element.attribute(name).is_some_and(|each| each.name_span != word);
    let mut left: Vec<_> = tag.spec.attributes.iter().filter(|a| !is_stated(a.name)).collect();
    left.sort_by_key(|spec| spec.presence != Presence::Required);
    let offers = left.into_iter().map(|spec| Offer {
        snippet: is_new.then(|| format!("{}=\"$1\"$0", spec.name)),
        help: Some(hover::attribute_help(spec)),
        ..Offer::new(spec.name, CompletionItemKind::PROPERTY, word)
    });
    offers.collect()
}
