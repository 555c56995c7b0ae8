//! The texts that the client has open.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sagitta_analysis::FileKind;
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, TextDocumentItem};

use crate::lsp::snapshot::Places;
use crate::lsp::uri;

pub(crate) struct Document {
    pub text: Arc<str>,
    pub version: i32,
}

#[derive(Default)]
pub(crate) struct Documents(HashMap<PathBuf, Document>);

impl Documents {
    /// Takes a document in, and gives its path, if it is of a kind that is checked.
    pub(crate) fn open(&mut self, item: TextDocumentItem) -> Option<PathBuf> {
        let path = uri::to_path(&item.uri).filter(|path| FileKind::of(path).is_some())?;
        self.0.insert(path.clone(), Document { text: item.text.into(), version: item.version });
        Some(path)
    }

    /// Edits a document, and gives its path, if it is open.
    pub(crate) fn edit(&mut self, params: DidChangeTextDocumentParams) -> Option<PathBuf> {
        let path = uri::to_path(&params.text_document.uri)?;
        let document = self.0.get_mut(&path)?;
        let mut text = document.text.to_string();
        for change in params.content_changes {
            let span = change.range.map(|range| Places::new(&text).span(range));
            text.replace_range(span.map_or(0..text.len(), |span| span.range()), &change.text);
        }
        *document = Document { text: text.into(), version: params.text_document.version };
        Some(path)
    }

    /// Forgets a document, and says whether it was open.
    pub(crate) fn close(&mut self, path: &Path) -> bool {
        self.0.remove(path).is_some()
    }

    pub(crate) fn get(&self, path: &Path) -> Option<&Document> {
        self.0.get(path)
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.0.keys()
    }

    /// Whether the checks of other files see this one's unsaved text. They read a part from disk,
    /// since an editor that shows an export may not notice the next one.
    pub(crate) fn is_shared(path: &Path) -> bool {
        FileKind::of(path) == Some(FileKind::Settings)
    }

    /// Whether the check of `checked` reads `input` from the editor.
    pub(crate) fn stands_in(&self, input: &Path, checked: &Path) -> bool {
        self.0.contains_key(input) && (input == checked || Self::is_shared(input))
    }

    /// The texts that the check of `checked` reads from the editor.
    pub(crate) fn seen_by(&self, checked: &Path) -> HashMap<PathBuf, Arc<str>> {
        let seen = self.0.iter().filter(|(path, _)| self.stands_in(path, checked));
        seen.map(|(path, document)| (path.clone(), Arc::clone(&document.text))).collect()
    }
}
