//! Go to definition, references and rename, for the names of analyses and stations.

use sagitta_results::Edit;
use sagitta_text::xml;
use tower_lsp::lsp_types::{Location, Position, Range, WorkspaceEdit};

use super::{Answer, links};
use crate::lsp::snapshot::Snapshot;
use crate::lsp::study::Tree;
use crate::lsp::study::names::{self, Mention};

/// All mentions of the name at the cursor.
fn mentions_at<'a>(
    tree: &'a Tree,
    file: &Snapshot,
    position: Position,
) -> Option<Vec<Mention<'a>>> {
    let offset = file.places().offset(position);
    let mut mentions = tree.mentions(&file.text);
    let named = mentions.iter().find(|mention| mention.span.touches(offset))?.of;
    mentions.retain(|mention| mention.is_of(named));
    Some(mentions)
}

/// Where the name at the cursor is given, or the file that is named there.
pub(crate) fn definition(file: &Snapshot, position: Position) -> Option<Location> {
    let tree = Tree::of(file)?;
    let Some(mentions) = mentions_at(&tree, file, position) else {
        let is_here = |range: Range| (range.start..=range.end).contains(&position);
        let link = links::all(file)?.into_iter().find(|link| is_here(link.range))?;
        return Some(Location::new(link.target?, Range::default()));
    };
    let definition = mentions.iter().find(|mention| mention.is_definition)?;
    Some(Location::new(file.uri.clone(), file.places().range(definition.span)))
}

pub(crate) fn references(
    file: &Snapshot,
    at: Position,
    with_definition: bool,
) -> Option<Vec<Location>> {
    let (tree, places) = (Tree::of(file)?, file.places());
    let mentions = mentions_at(&tree, file, at)?.into_iter();
    let wanted = mentions.filter(|mention| with_definition || !mention.is_definition);
    Some(
        wanted.map(|mention| Location::new(file.uri.clone(), places.range(mention.span))).collect(),
    )
}

/// The name at the cursor, if it can be renamed.
pub(crate) fn name_at(file: &Snapshot, position: Position) -> Option<Range> {
    let mut ranges = references(file, position, true)?.into_iter().map(|found| found.range);
    ranges.find(|range| (range.start..=range.end).contains(&position))
}

pub(crate) fn rename(file: &Snapshot, position: Position, name: &str) -> Answer<WorkspaceEdit> {
    const NO_NAME: &str = "only the name of an analysis or a station can be renamed";
    let tree = Tree::of(file).ok_or(NO_NAME)?;
    let mentions = mentions_at(&tree, file, position).ok_or(NO_NAME)?;
    let name = name.trim();
    if name.is_empty() || name.contains('.') {
        return Err("a name cannot be empty, or hold a dot".to_owned());
    }
    if names::is_taken(&tree, mentions[0].of, name) {
        return Err(format!("the name `{name}` is taken"));
    }
    let text = xml::escape(name);
    let edit = |mention: &Mention| Edit { span: mention.span, text: text.to_string() };
    Ok(file.workspace_edit(&mentions.iter().map(edit).collect::<Vec<_>>()))
}
