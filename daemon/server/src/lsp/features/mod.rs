//! What the server can answer, a file each.

pub(crate) mod actions;
pub(crate) mod completion;
pub(crate) mod diagnostics;
mod face;
pub(crate) mod hints;
pub(crate) mod hover;
pub(crate) mod links;
pub(crate) mod navigation;
pub(crate) mod results;
pub(crate) mod start;
pub(crate) mod station;
pub(crate) mod symbols;
mod values;
mod wording;

use tower_lsp::lsp_types::*;

/// An answer, or the reason for the user why there is none.
pub(crate) type Answer<T> = Result<T, String>;

pub(crate) fn capabilities() -> ServerCapabilities {
    let triggers = ["<", "/", "\"", "'", " ", "."].map(String::from).to_vec();
    let work_done_progress_options = WorkDoneProgressOptions::default();
    let folders = WorkspaceFoldersServerCapabilities {
        supported: Some(true),
        change_notifications: Some(OneOf::Left(true)),
    };
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::INCREMENTAL.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(triggers),
            ..Default::default()
        }),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options,
        })),
        document_link_provider: Some(DocumentLinkOptions {
            resolve_provider: None,
            work_done_progress_options,
        }),
        document_symbol_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(true.into()),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(folders),
            file_operations: None,
        }),
        ..Default::default()
    }
}
