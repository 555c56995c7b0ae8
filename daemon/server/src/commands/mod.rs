//! The command line: a file for each command.

mod check;
mod completions;
mod explain;
mod export;
mod init;
mod lsp;
mod man;
mod out;
mod report;
mod sections;
mod verify;
mod watch;

use crate::exit::Exit;

const EXIT_STATUSES: &str = "\
Exit status:
  0  all holds, perhaps with warnings
  1  a limit is broken
  2  a file could not be read or analysed, or the call was wrong";

#[derive(clap::Parser)]
#[command(version, about, after_help = EXIT_STATUSES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Check(check::Check),
    Watch(watch::Watch),
    Lsp(lsp::Lsp),
    Sections(sections::Sections),
    Init(init::Init),
    Export(export::Export),
    Verify(verify::Verify),
    Report(report::Report),
    Explain(explain::Explain),
    Completions(completions::Completions),
    Man(man::Man),
}

impl Cli {
    pub(crate) fn run(self) -> anyhow::Result<Exit> {
        match self.command {
            Command::Check(command) => command.run(),
            Command::Watch(command) => command.run(),
            Command::Lsp(command) => command.run(),
            Command::Sections(command) => command.run(),
            Command::Init(command) => command.run(),
            Command::Export(command) => command.run(),
            Command::Verify(command) => command.run(),
            Command::Report(command) => command.run(),
            Command::Explain(command) => command.run(),
            Command::Completions(command) => command.run(),
            Command::Man(command) => command.run(),
        }
    }
}
