//! The library files that a study lists, and the look-up of names in them.

mod file;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use sagitta_exchange::library::{Elastic, Entry, Unusable};
use sagitta_mechanics::Material;
use sagitta_results::{Code, Diagnostic, Origin};
use sagitta_shape::Outline;
use sagitta_study::Node;
use sagitta_text::{Lines, Span};

use crate::check::{Check, file_name};
use crate::memo::Memo;
use crate::part::Substance;
use crate::{Engine, Job};
use file::File;

/// Library files that have been parsed, by their content.
pub(crate) type Cache = Memo<Arc<File>, 16>;

/// All the libraries of a study.
pub(crate) struct Libraries(Vec<Listed>);

struct Listed {
    path: PathBuf,
    file: Arc<File>,
}

impl Libraries {
    /// Fails with the first fault of any of them.
    pub(crate) fn of(check: &Check, study: &Node) -> Result<Self, Diagnostic> {
        let mut listed: Vec<Listed> = Vec::new();
        for node in study.all("library") {
            let own = Listed::open(check, node).map_err(|mut faults| faults.swap_remove(0))?;
            if !listed.iter().any(|other| Arc::ptr_eq(&other.file, &own.file)) {
                listed.push(own);
            }
        }
        Ok(Self(listed))
    }

    /// Every fault of every library, used or not. Reading them also has them watched.
    pub(crate) fn faults(check: &Check, study: &Node) -> Vec<Diagnostic> {
        study.all("library").filter_map(|node| Listed::open(check, node).err()).flatten().collect()
    }

    /// The elements of one kind in Sagitta's own libraries. Their spans are not in the study.
    pub(crate) fn entries<'a>(&'a self, element: &'a str) -> impl Iterator<Item = &'a Node> {
        self.0
            .iter()
            .filter_map(|listed| listed.file.root.as_ref())
            .flat_map(move |root| root.all(element))
    }

    /// The section that `node` names.
    pub(crate) fn section(&self, node: &Node) -> Result<Outline, Diagnostic> {
        let name = node.text("name")?;
        self.find(node, |file| &file.entries.sections)?.ok_or_else(|| {
            let unknown = node.fault(
                Code::UnknownName,
                "name",
                format!("no library of the study has a section named `{name}`"),
            );
            let names = self
                .0
                .iter()
                .flat_map(|listed| &listed.file.entries.sections)
                .map(|entry| short_name(&entry.name).replace(", ", " "));
            let unknown = unknown.suggest(name, node.span_of("name"), names);
            if self.0.is_empty() {
                unknown.help("list one with <library file=\"…\"/>")
            } else {
                unknown
            }
        })
    }

    /// The material that `node` names, if a library has it.
    pub(crate) fn material(&self, node: &Node) -> Result<Option<Substance>, Diagnostic> {
        let Some(Elastic { modulus, poisson, density }) =
            self.find(node, |file| &file.entries.materials)?
        else {
            return Ok(None);
        };
        let poisson = poisson
            .or(node.maybe_number("poisson"))
            .ok_or_else(|| node.lacks("`poisson`, which its library does not give"))?;
        let name = node.text("name")?;
        let own = self
            .entries("material")
            .find(|entry| entry.maybe_text("name").is_some_and(|own| is_called(own, name)));
        let material =
            Material { modulus, poisson, density: density.filter(|&density| density > 0.0) };
        Ok(Some(Substance {
            material,
            yield_strength: own.and_then(|own| own.maybe_number("yield")),
        }))
    }

    pub(crate) fn material_names(&self) -> impl Iterator<Item = &str> {
        self.0
            .iter()
            .flat_map(|listed| &listed.file.entries.materials)
            .map(|entry| entry.name.as_str())
    }

    fn find<T: Clone>(
        &self,
        node: &Node,
        list: impl Fn(&File) -> &Vec<Entry<T>>,
    ) -> Result<Option<T>, Diagnostic> {
        let name = node.text("name")?;
        let all = self
            .0
            .iter()
            .flat_map(|listed| list(&listed.file).iter().map(move |entry| (listed, entry)));
        let found: Vec<_> = all.filter(|(_, entry)| is_called(&entry.name, name)).collect();
        match found[..] {
            [] => Ok(None),
            [(listed, entry)] => {
                entry.value.clone().map(Some).map_err(|Unusable { reason, span }| {
                    let message = format!("`{}` {reason}", entry.name);
                    listed.relayed(
                        Diagnostic::new(Code::InvalidValue, span, message),
                        node.span_of("name"),
                    )
                })
            }
            _ => {
                let places = found.iter().map(|(listed, entry)| {
                    format!("`{}` in {}", entry.name, file_name(&listed.path))
                });
                Err(node
                    .fault(
                        Code::Duplicate,
                        "name",
                        format!("`{name}` names {} entries", found.len()),
                    )
                    .choices(places))
            }
        }
    }
}

impl Listed {
    /// There is at least one fault in an error.
    fn open(check: &Check, node: &Node) -> Result<Self, Vec<Diagnostic>> {
        let (path, blame) =
            (check.beside(node.text("file").map_err(|fault| vec![fault])?), node.span_of("file"));
        let file = parsed(check, &path, blame).map_err(|fault| vec![fault])?;
        let listed = Self { path, file };
        let faults: Vec<_> =
            listed.file.faults.iter().map(|fault| listed.relayed(fault.clone(), blame)).collect();
        if faults.is_empty() { Ok(listed) } else { Err(faults) }
    }

    /// A fault in this library, as the study shows it at `blame`.
    fn relayed(&self, mut fault: Diagnostic, blame: Span) -> Diagnostic {
        let (line, column) = Lines::new(&self.file.source).locate(fault.span.start);
        fault.fixes.iter_mut().for_each(|fix| fix.edits.clear());
        Diagnostic {
            message: format!("{}: {}", file_name(&self.path), fault.message),
            origin: Some(Box::new(Origin {
                path: self.path.clone(),
                line: line + 1,
                column: column + 1,
            })),
            span: blame,
            ..fault
        }
    }
}

/// The names that one library file gives.
#[derive(Debug, Clone, Default)]
pub struct LibraryNames {
    /// Those of its sections.
    pub sections: Vec<String>,
    /// Those of its materials.
    pub materials: Vec<String>,
}

impl Engine {
    /// The names in a library file. One that cannot be read has none.
    pub fn library_names(&self, path: &Path, job: &Job) -> LibraryNames {
        let file = parsed(&Check::new(self, job, path), path, Span::default());
        let names = file.map(|file| LibraryNames {
            sections: file.entries.sections.iter().map(|entry| entry.name.clone()).collect(),
            materials: file.entries.materials.iter().map(|entry| entry.name.clone()).collect(),
        });
        names.unwrap_or_default()
    }
}

fn parsed(check: &Check, path: &Path, blame: Span) -> Result<Arc<File>, Diagnostic> {
    let key = check.read(path, blame)?.hash();
    if let Some(file) = check.engine.libraries.get(key) {
        return Ok(file);
    }
    let source = check.read_text(path, blame)?;
    Ok(check.engine.libraries.get_or(key, || Arc::new(File::parse(source))))
}

/// In any letter case and spacing. FEM-Design's `group, type, size` also answers to `type size`.
pub(crate) fn is_called(own: &str, wanted: &str) -> bool {
    let words = |name: &str| {
        name.replace(", ", " ").split_whitespace().map(str::to_lowercase).collect::<Vec<_>>()
    };
    [own, short_name(own)].into_iter().any(|own| words(own) == words(wanted))
}

/// Without FEM-Design's group.
fn short_name(name: &str) -> &str {
    name.split_once(", ").map(|(_, rest)| rest).filter(|rest| rest.contains(", ")).unwrap_or(name)
}
