//! End-to-end tests of the built binary.

mod baseline;
mod check;
mod commands;
mod generated;
mod lsp;
mod machining;
mod report;
mod settings;
mod solid;
mod support;
mod trees;
#[cfg(unix)]
mod watch;
