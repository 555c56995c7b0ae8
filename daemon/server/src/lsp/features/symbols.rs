//! The outline of a study.

use tower_lsp::lsp_types::{DocumentSymbol, SymbolKind};

use crate::lsp::snapshot::{Places, Snapshot};
use crate::lsp::study::{Tag, Tree};

pub(crate) fn all(file: &Snapshot) -> Option<Vec<DocumentSymbol>> {
    Some(below(Tree::of(file)?.root()?, &file.places()))
}

fn below(parent: Tag, places: &Places) -> Vec<DocumentSymbol> {
    parent.children().map(|tag| symbol(tag, places)).collect()
}

fn symbol(tag: Tag, places: &Places) -> DocumentSymbol {
    let mut stated =
        ["name", "of", "file"].into_iter().filter_map(|name| tag.element.attribute(name));
    let label = stated.find(|label| !label.value.is_empty());
    let kind = match (tag.name(), tag.depth) {
        (Some(_), 1) => SymbolKind::NAMESPACE,
        (Some(_), _) => SymbolKind::FIELD,
        (None, _) => SymbolKind::OBJECT,
    };
    #[expect(deprecated, reason = "the struct cannot be built without its deprecated field")]
    DocumentSymbol {
        name: label.map_or(tag.spec.name, |label| &label.value).to_owned(),
        detail: label.map(|_| tag.spec.name.to_owned()),
        kind,
        range: places.range(tag.element.span),
        selection_range: places.range(label.map_or(tag.element.name_span, |at| at.value_span)),
        children: Some(below(tag, places)),
        tags: None,
        deprecated: None,
    }
}
