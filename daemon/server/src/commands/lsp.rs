//! `sagitta lsp`: the language server on the standard streams.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tokio::io::{stdin, stdout};

use crate::exit::Exit;
use crate::file_changes::Mode;
use crate::setup::Setup;

/// Serve an editor, over standard input and output
#[derive(Debug, clap::Args)]
pub(crate) struct Lsp {
    /// Join the daemon that `sagitta watch --listen SOCKET` runs, and share its engine
    #[arg(long, value_name = "SOCKET", conflicts_with_all = ["fast", "units", "poll"])]
    connect: Option<PathBuf>,
    /// Find changed files by looking alone, with no events from the system
    #[arg(long)]
    poll: bool,
    /// Many editors pass this, and it is the only transport.
    #[arg(long, hide = true)]
    stdio: bool,
    #[command(flatten)]
    setup: Setup,
}

impl Lsp {
    pub(crate) fn run(self) -> anyhow::Result<Exit> {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        let outcome = runtime.block_on(self.serve());
        // A read of stdin cannot be cancelled, so the runtime's threads are not waited for.
        runtime.shutdown_background();
        outcome.map(|()| Exit::Success)
    }

    async fn serve(&self) -> anyhow::Result<()> {
        if let Some(socket) = &self.connect {
            return relay(socket).await;
        }
        let mode = if self.poll { Mode::Poll } else { Mode::Events };
        let engine = Arc::new(self.setup.engine());
        crate::lsp::serve(stdin(), stdout(), engine, self.setup.options(), mode).await
    }
}

/// Passes bytes between the editor and the daemon, until the daemon hangs up.
#[cfg(unix)]
async fn relay(socket: &Path) -> anyhow::Result<()> {
    use anyhow::Context;
    use tokio::io::copy;

    const LOST: &str = "the daemon has ended";
    let daemon = tokio::net::UnixStream::connect(socket).await.with_context(|| {
        let socket = crate::paths::shown(socket);
        format!("no daemon answers at {socket}; start one with `sagitta watch DIR --listen`")
    })?;
    let (mut replies, mut requests) = daemon.into_split();
    // When the editor hangs up, dropping this half tells the daemon.
    tokio::spawn(async move { copy(&mut stdin(), &mut requests).await });
    copy(&mut replies, &mut stdout()).await.context(LOST)?;
    // The daemon also hangs up when the editor says `exit`, but then it is still there.
    tokio::net::UnixStream::connect(socket).await.map(drop).context(LOST)
}

#[cfg(not(unix))]
async fn relay(_: &Path) -> anyhow::Result<()> {
    anyhow::bail!("--connect needs Unix sockets, which this system lacks")
}
