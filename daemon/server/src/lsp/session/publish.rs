//! Everything that the server tells the client unasked.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use sagitta_results::Report;
use serde::{Deserialize, Serialize};
use tokio::sync::mpsc;
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::{Notification, PublishDiagnostics};
use tower_lsp::lsp_types::{ClientCapabilities, Diagnostic, ProgressToken, Url};

use super::check::Stage;
use super::progress::Monitor;
use crate::lsp::features::diagnostics;
use crate::lsp::features::results::{Checked, Dropped};
use crate::lsp::uri;

/// Any job but a solid solve shows its progress only if it takes longer.
const BRIEF: Duration = Duration::from_millis(500);

/// The protocol's message, with a URI that is not normalised.
#[derive(Serialize, Deserialize)]
struct Published {
    uri: String,
    diagnostics: Vec<Diagnostic>,
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<i32>,
}

impl Notification for Published {
    type Params = Self;
    const METHOD: &'static str = PublishDiagnostics::METHOD;
}

pub(crate) struct Publisher {
    pub client: Client,
    spellings: HashMap<PathBuf, String>,
    /// The diagnostics that the client has for each file.
    shown: HashMap<PathBuf, Vec<Diagnostic>>,
    shows_progress: bool,
    last_token: i32,
    /// Has the client fetch its inlay hints again, if it can.
    refresh_hints: Option<mpsc::Sender<()>>,
}

impl Publisher {
    pub(crate) fn new(client: Client) -> Self {
        let (spellings, shown) = Default::default();
        Self { client, spellings, shown, shows_progress: false, last_token: 0, refresh_hints: None }
    }

    pub(crate) fn adapt_to(&mut self, can: &ClientCapabilities) {
        self.shows_progress = can.window.as_ref().and_then(|w| w.work_done_progress) == Some(true);
        let hints = can.workspace.as_ref().and_then(|workspace| workspace.inlay_hint.as_ref());
        if hints.and_then(|hints| hints.refresh_support) == Some(true) {
            // With room for one, all that come while the client is busy make one request.
            let (refresh, mut wanted) = mpsc::channel(1);
            let client = self.client.clone();
            tokio::spawn(async move {
                while wanted.recv().await.is_some() {
                    let _ = client.inlay_hint_refresh().await;
                }
            });
            self.refresh_hints = Some(refresh);
        }
    }

    /// Uses the client's spelling of a URI from now on.
    pub(crate) async fn learn(&mut self, spelling: String) {
        let Some(path) = Url::parse(&spelling).ok().as_ref().and_then(uri::to_path) else { return };
        if self.uri_of(&path) != spelling {
            if self.shown.get(&path).is_some_and(|shown| !shown.is_empty()) {
                self.clear(&path).await;
            }
            self.spellings.insert(path, spelling);
        }
    }

    /// Sends a report's diagnostics, if they are new, or follow an edit or a change of its inputs.
    pub(crate) async fn publish(
        &mut self,
        path: &Path,
        report: &Report,
        version: Option<i32>,
        due: bool,
    ) {
        let diagnostics = diagnostics::all(report);
        if due || self.shown.get(path) != Some(&diagnostics) {
            self.shown.insert(path.to_owned(), diagnostics.clone());
            let uri = self.uri_of(path);
            self.client
                .send_notification::<Published>(Published { uri, diagnostics, version })
                .await;
        }
    }

    pub(crate) async fn checked(&self, path: &Path, report: &Report) {
        self.client.send_notification::<Checked>(Checked::new(self.uri_of(path), report)).await;
    }

    pub(crate) async fn dropped(&mut self, path: &Path) {
        self.clear(path).await;
        self.client.send_notification::<Dropped>(Dropped { uri: self.uri_of(path) }).await;
    }

    pub(crate) fn refresh_hints(&self) {
        if let Some(refresh) = &self.refresh_hints {
            let _ = refresh.try_send(());
        }
    }

    pub(crate) async fn clear(&mut self, path: &Path) {
        if self.shown.remove(path).is_some() {
            let none = Published { uri: self.uri_of(path), diagnostics: Vec::new(), version: None };
            self.client.send_notification::<Published>(none).await;
        }
    }

    pub(crate) fn show_progress(&mut self, path: &Path, stage: Stage, monitor: &Monitor) {
        if !self.shows_progress {
            return;
        }
        let (doing, grace) = match stage {
            Stage::Quick => ("Reading", BRIEF),
            Stage::Solid => ("Solving", Duration::ZERO),
            Stage::Advice => ("Finding advice for", BRIEF),
        };
        let title = format!("{doing} {}", path.file_name().unwrap_or_default().display());
        self.last_token = self.last_token.wrapping_add(1);
        monitor.show(self.client.clone(), ProgressToken::Number(self.last_token), title, grace);
    }

    fn uri_of(&self, path: &Path) -> String {
        let own = || uri::from_path(path).map(String::from);
        self.spellings.get(path).cloned().or_else(own).unwrap_or_default()
    }
}
