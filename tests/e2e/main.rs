//! End-to-end tests of the built binary.

mod baseline;
mod check;
mod commands;
mod export;
mod features;
mod generated;
mod libraries;
mod lsp;
mod machining;
mod report;
mod settings;
mod solid;
mod support;
mod trees;
#[cfg(unix)]
mod watch;
