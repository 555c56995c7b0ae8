//! A local socket on which editors share the watcher's engine.

pub(crate) use platform::Listener;

#[cfg(unix)]
mod platform {
    use std::fs::{self, Permissions};
    use std::io;
    use std::os::unix::fs::{FileTypeExt, MetadataExt, PermissionsExt};
    use std::path::PathBuf;
    use std::sync::Arc;
    use std::time::Duration;

    use sagitta_analysis::{Engine, Options};
    use tokio::net::UnixListener;

    use crate::file_changes::Mode;

    const OWNER_ONLY: u32 = 0o600;
    /// A failure to accept, as when no file handle is free, would repeat at once.
    const PAUSE_AFTER_FAILURE: Duration = Duration::from_secs(1);

    /// A socket that only its owner can open. It is removed when dropped.
    pub(crate) struct Listener {
        socket: UnixListener,
        path: PathBuf,
        owner: u32,
    }

    impl Listener {
        /// Takes the place of a socket that a killed watcher left, and of nothing else.
        pub(crate) fn bind(path: PathBuf) -> io::Result<Self> {
            if let Ok(found) = path.symlink_metadata() {
                if !found.file_type().is_socket() {
                    return Err(io::Error::other("a file of that name is in the way"));
                }
                match std::os::unix::net::UnixStream::connect(&path) {
                    Ok(_) => return Err(io::Error::other("another program is listening there")),
                    Err(error) if error.kind() != io::ErrorKind::ConnectionRefused => {
                        return Err(error);
                    }
                    Err(_) => fs::remove_file(&path)?,
                }
            }
            let socket = UnixListener::bind(&path)?;
            fs::set_permissions(&path, Permissions::from_mode(OWNER_ONLY))?;
            Ok(Self { socket, owner: path.metadata()?.uid(), path })
        }

        /// Serves each editor that connects, for ever.
        pub(crate) async fn serve(&self, engine: Arc<Engine>, options: Options, mode: Mode) {
            tracing::info!("listening on {}", crate::paths::shown(&self.path));
            loop {
                match self.socket.accept().await {
                    // Another user may have connected in the moment before the mode was set.
                    Ok((stream, _))
                        if stream.peer_cred().is_ok_and(|peer| peer.uid() == self.owner) =>
                    {
                        let (input, output) = stream.into_split();
                        let engine = Arc::clone(&engine);
                        tokio::spawn(crate::lsp::serve(input, output, engine, options, mode));
                    }
                    Ok(_) => tracing::warn!("refused a connection from another user"),
                    Err(error) => {
                        tracing::error!("cannot accept an editor: {error}");
                        tokio::time::sleep(PAUSE_AFTER_FAILURE).await;
                    }
                }
            }
        }
    }

    impl Drop for Listener {
        fn drop(&mut self) {
            _ = fs::remove_file(&self.path);
        }
    }
}

#[cfg(not(unix))]
mod platform {
    use std::io;
    use std::path::PathBuf;
    use std::sync::Arc;

    use sagitta_analysis::{Engine, Options};

    use crate::file_changes::Mode;

    /// There is none on this system.
    pub(crate) enum Listener {}

    impl Listener {
        pub(crate) fn bind(_: PathBuf) -> io::Result<Self> {
            Err(io::Error::other("--listen needs Linux or macOS"))
        }

        pub async fn serve(&self, _: Arc<Engine>, _: Options, _: Mode) {
            match *self {}
        }
    }
}
