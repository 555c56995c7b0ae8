//! A linter and language server for the stiffness of shafts and the accuracy of their machining.

mod atomic;
mod baseline;
mod cache;
mod commands;
mod disk;
mod exit;
mod file_changes;
mod log;
mod lsp;
mod parallel;
mod paths;
mod progress;
mod setup;
mod stdout;
mod targets;
mod verify;
mod walk;
mod watch;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use sagitta_results::text::inert;

use crate::commands::Cli;
use crate::exit::Exit;

fn main() -> ExitCode {
    // Windows gives the main thread an eighth of the stack that other systems do.
    if cfg!(windows)
        && let Ok(thread) = parallel::worker().spawn(run)
    {
        return thread.join().unwrap_or(Exit::Failure.into());
    }
    run()
}

fn run() -> ExitCode {
    let exit = Cli::parse_from(wild::args_os()).run().unwrap_or_else(|error| {
        _ = writeln!(std::io::stderr(), "error: {}", inert(&format!("{error:#}")));
        Exit::Failure
    });
    exit.into()
}
