//! The examples, and the studies, commands and links in the manual.
//!
//! Each page is read from top to bottom in a copy of `examples/`. A block that names a file after its
//! language is saved as that file. A `console` block is run, and must print what it shows, with `…`
//! for what it leaves out. The commands in an `sh` block are only parsed.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Project, repository};

struct Block {
    language: String,
    file: Option<String>,
    text: String,
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = ignore::Walk::new(folder).map(|entry| entry.unwrap().into_path());
    entries.filter(|path| path.is_file()).collect()
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths = files_under(&repository("docs")).into_iter().chain([repository("README.md")]);
    paths.filter(|path| path.extension().is_some_and(|own| own == "md")).map(|path| {
        let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        (path, text)
    })
}

fn blocks(page: &str) -> impl Iterator<Item = Block> {
    page.split("\n```").skip(1).step_by(2).map(|block| {
        let (info, text) = block.split_once('\n').unwrap();
        let mut words = info.split_whitespace().map(str::to_owned);
        Block { language: words.next().unwrap_or_default(), file: words.next(), text: text.into() }
    })
}

fn project_with_examples() -> Project {
    let (project, root) = (Project::new(), repository(""));
    for path in files_under(&root.join("examples")) {
        project
            .write(path.strip_prefix(&root).unwrap().to_str().unwrap(), fs::read(&path).unwrap());
    }
    project
}

/// Whether `printed` is `shown`, but for spacing and the parts that are left out.
fn reads_as(printed: &str, shown: &str) -> bool {
    let squeeze = |text: &str| text.split_whitespace().collect::<String>();
    let (printed, shown) = (squeeze(printed), squeeze(shown));
    let mut pieces = shown.split('…');
    let after_first = printed.strip_prefix(pieces.next().unwrap_or_default());
    let rest = pieces.fold(after_first, |rest, piece| Some(rest?.split_once(piece)?.1));
    rest.is_some_and(|rest| rest.is_empty() || shown.ends_with('…'))
}

/// Runs one line of a `console` block in `folder`, and returns what it printed.
fn type_in(project: &Project, folder: &mut PathBuf, line: &str) -> String {
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["cd", to] => folder.push(to),
        ["cp", from, to] => _ = fs::copy(folder.join(from), folder.join(to)).unwrap(),
        ["sagitta", ref arguments @ ..] => {
            let output = project.command(arguments).current_dir(folder).output().unwrap();
            return String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        }
        _ => panic!("cannot run `{line}`"),
    }
    String::new()
}

#[test]
fn every_example_can_be_analysed() {
    let run = project_with_examples().run(&["check", "--format", "json", "examples"]);
    assert!(run.status < 2, "{run:?}");
    assert!(run.paths().iter().any(|path| path.ends_with("input-shaft.sag.xml")));
}

#[test]
fn the_sessions_print_what_the_manual_shows() {
    for (path, page) in pages().filter(|(_, page)| page.contains("\n```console")) {
        let project = project_with_examples();
        let mut folder = project.root();
        for block in blocks(&page) {
            if let Some(file) = block.file {
                fs::write(folder.join(file), block.text).unwrap();
            } else if block.language == "console" {
                for exchange in format!("\n{}", block.text).split("\n$ ").skip(1) {
                    let (line, shown) = exchange.split_once('\n').unwrap_or((exchange, ""));
                    let printed = type_in(&project, &mut folder, line);
                    assert!(reads_as(&printed, shown), "{path:?}: `{line}` prints\n{printed}");
                }
            }
        }
    }
}

#[test]
fn the_commands_take_the_flags_that_the_manual_gives_them() {
    let project = Project::new();
    for (path, page) in pages() {
        for block in blocks(&page).filter(|block| block.language == "sh") {
            for line in block.text.lines().filter_map(|line| line.strip_prefix("sagitta ")) {
                let words = line.split_whitespace();
                let words = words.take_while(|word| !word.starts_with(['#', '>', '|', '&', '\\']));
                let run = project.run(&words.chain(["--help"]).collect::<Vec<_>>());
                assert_eq!(run.status, 0, "{path:?}: `sagitta {line}`: {}", run.stderr);
            }
        }
    }
}

#[test]
fn the_studies_in_the_manual_can_be_analysed() {
    // With the examples' files in one folder, a study may name any of them.
    let project = Project::new();
    for path in files_under(&repository("examples")) {
        project.write(path.file_name().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
    }
    for (path, page) in pages() {
        for block in blocks(&page).filter(|block| block.language == "xml") {
            project.write(block.file.as_deref().unwrap_or("shown.sag.xml"), &block.text);
            if block.file.is_none() && block.text.contains("</study>") {
                let run = project.run(&["check", "--fast", "shown.sag.xml"]);
                assert!(run.status < 2, "{path:?}:\n{}", run.stdout);
            }
        }
    }
}

#[test]
fn links_lead_to_files_and_headings() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|letter: char| !letter.is_alphanumeric() && letter != '-', "")
    };
    let mut dead = Vec::new();
    for (path, page) in pages() {
        let links = page.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with('#') && !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = path.with_file_name(file);
            let text = fs::read_to_string(&target).unwrap_or_default();
            let mut headings = text.lines().filter(|line| line.starts_with('#'));
            if !target.exists()
                || !heading.is_empty() && !headings.any(|own| anchor(own) == heading)
            {
                dead.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(dead.is_empty(), "{dead:#?}");
}
