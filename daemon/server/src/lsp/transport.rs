//! Runs tower-lsp on a pair of streams, and works round what it gets wrong.

use std::io;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, ready};

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tower::ServiceExt;
use tower_lsp::jsonrpc::Request;
use tower_lsp::{ClientSocket, LspService, Server};

use super::backend::Backend;
use super::session::{Event, Events};

/// Requests wait for verdicts, and with tower-lsp's four places they would keep edits out.
const MOST_MESSAGES_AT_ONCE: usize = 1024;

pub(crate) async fn run(
    input: impl AsyncRead + Unpin,
    output: impl AsyncWrite,
    service: LspService<Backend>,
    socket: ClientSocket,
    events: Events,
) -> anyhow::Result<()> {
    let has_left = Arc::new(AtomicBool::new(false));
    let input = UntilExit { input, has_left: Arc::clone(&has_left) };
    let exited = Arc::clone(&has_left);
    let service = service.map_request(move |request: Request| match request.method() {
        "exit" => {
            exited.store(true, Ordering::Relaxed);
            without_params(request)
        }
        "shutdown" => without_params(request),
        "textDocument/didOpen" => {
            // Parsing would normalise the URI, and the client knows it only as it spelt it.
            let uri = request.params().and_then(|params| params["textDocument"]["uri"].as_str());
            let _ = events.send(Event::Spelt(uri.unwrap_or_default().to_owned()));
            request
        }
        _ => request,
    });
    let server = Server::new(input, output, socket).concurrency_level(MOST_MESSAGES_AT_ONCE);
    server.serve(service).await;
    // tower-lsp stops at a message that it cannot parse, just as if the client had left.
    anyhow::ensure!(has_left.load(Ordering::Relaxed), "the editor sent a malformed message");
    Ok(())
}

/// Many clients send `null` or `{}` where there are no parameters, which tower-lsp refuses.
fn without_params(request: Request) -> Request {
    match request.into_parts() {
        (method, Some(id), _) => Request::build(method).id(id).finish(),
        (method, None, _) => Request::build(method).finish(),
    }
}

/// Ends the input after `exit`. Left alone, tower-lsp would wait for the client to close it.
struct UntilExit<R> {
    input: R,
    /// Whether the client has said `exit`, or hung up.
    has_left: Arc<AtomicBool>,
}

impl<R: AsyncRead + Unpin> AsyncRead for UntilExit<R> {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        if self.has_left.load(Ordering::Relaxed) {
            return Poll::Ready(Ok(()));
        }
        let before = buffer.filled().len();
        let read = ready!(Pin::new(&mut self.input).poll_read(context, buffer));
        self.has_left.store(buffer.filled().len() == before, Ordering::Relaxed);
        Poll::Ready(read)
    }
}
