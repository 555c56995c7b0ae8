//! `sagitta explain`.

use anyhow::anyhow;
use sagitta_results::Code;

use crate::exit::Exit;

const LINE_WIDTH: usize = 80;

/// Explain a diagnostic's code, or all of them
#[derive(clap::Args)]
pub(crate) struct Explain {
    /// The word in brackets, as in error[limit-exceeded]
    code: Option<String>,
}

impl Explain {
    pub(crate) fn run(self) -> anyhow::Result<Exit> {
        let codes = match &self.code {
            Some(name) => &[Code::named(name.trim()).ok_or_else(|| unknown(name))?],
            None => Code::ALL,
        };
        let explanations: Vec<String> = codes.iter().copied().map(explanation).collect();
        crate::stdout::print(&explanations.join("\n"))?;
        Ok(Exit::Success)
    }
}

fn unknown(name: &str) -> anyhow::Error {
    match sagitta_text::closest(name, Code::ALL.iter().map(|code| code.name())) {
        Some(meant) => anyhow!("there is no code `{name}`; did you mean `{meant}`?"),
        None => anyhow!("there is no code `{name}`; `sagitta explain` lists them all"),
    }
}

fn explanation(code: Code) -> String {
    let standing = if code.is_failure() { ", which cannot be waived" } else { "" };
    let mut text = format!("{} ({}{standing})", code.name(), code.severity().name());
    let mut column = LINE_WIDTH;
    for word in code.explanation().split_whitespace() {
        let width = 1 + word.chars().count();
        if column + width > LINE_WIDTH {
            text += "\n ";
            column = 1;
        }
        text.extend([" ", word]);
        column += width;
    }
    text + "\n"
}
