//! Parts that come from a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use sagitta_exchange::{Bodies, Place, ReadError, ReadOptions};
use sagitta_results::{Code, Diagnostic, Origin};
use sagitta_shape::{AxisOverride, Shape, ShapeError};
use sagitta_text::Span;

use super::{Part, Substance};
use crate::Content;
use crate::check::{Check, file_name};
use crate::memo::{Key, key};

pub(super) type Read = Result<Arc<Bodies>, ReadError>;

/// A part file that could be read.
pub(crate) struct PartFile {
    pub path: PathBuf,
    pub content: Content,
    key: Key,
    bodies: Arc<Bodies>,
    /// Where its faults are reported.
    blame: Span,
}

impl PartFile {
    /// `unit` is that of a file that states none, in mm.
    pub(crate) fn open(
        check: &Check,
        path: &Path,
        unit: Option<f64>,
        blame: Span,
    ) -> Result<Self, Diagnostic> {
        let (content, name) = (check.read(path, blame)?, file_name(path));
        let key = key((content.hash(), &name, unit));
        let read = || sagitta_exchange::read_bodies(&name, content.bytes(), &ReadOptions { unit });
        let bodies = check.engine.parts.files.get_or(key, || read().map(Arc::new));
        let bodies = bodies.map_err(|error| invalid(path, blame, &error.message, error.place))?;
        Ok(Self { path: path.to_owned(), content, key, bodies, blame })
    }

    pub(crate) fn body_names(&self) -> impl Iterator<Item = &str> {
        self.bodies.bodies.iter().map(|body| body.name.as_str())
    }

    /// What the reader assumed or left out.
    pub(crate) fn notes(&self) -> &[String] {
        &self.bodies.notes
    }

    /// The index of the body that is named at `span`, or else of the only one.
    pub(crate) fn choose(&self, name: Option<&str>, span: Span) -> Result<usize, Diagnostic> {
        let (file, count) = (file_name(&self.path), self.bodies.bodies.len());
        let fault = match name {
            None if count == 1 => return Ok(0),
            None => {
                (Code::Missing, format!("`{file}` holds {count} bodies: say which, with `body`"))
            }
            Some(name) => match self.body_names().position(|own| own.trim() == name.trim()) {
                Some(index) => return Ok(index),
                None => (Code::UnknownName, format!("`{file}` has no body named `{name}`")),
            },
        };
        let fault = Diagnostic::new(fault.0, span, fault.1);
        Err(match name {
            Some(name) => fault.suggest(name, span, self.body_names()),
            None => fault.choices(self.body_names()),
        })
    }

    pub(crate) fn shape(
        &self,
        check: &Check,
        body: usize,
        axis: &AxisOverride,
    ) -> Result<Arc<Shape>, Diagnostic> {
        let build = || Shape::new(&self.bodies.bodies[body], axis).map(Arc::new);
        let shape = check.engine.parts.shapes.get_or(self.shape_key(body, axis), build);
        shape.map_err(|error| self.fault(body, &error))
    }

    pub(crate) fn part(
        &self,
        check: &Check,
        body: usize,
        axis: &AxisOverride,
        substance: Substance,
        span: Span,
    ) -> Result<Part, Diagnostic> {
        let shape = self.shape(check, body, axis)?;
        let part = Part::new(check, self.shape_key(body, axis), shape, vec![substance], span);
        let part = part.map_err(|error| self.fault(body, &error))?;
        Ok(Part { file: Some(self.path.clone()), ..part })
    }

    fn shape_key(&self, body: usize, axis: &AxisOverride) -> Key {
        key((self.key, body, axis))
    }

    fn fault(&self, body: usize, error: &ShapeError) -> Diagnostic {
        let message = match self.bodies.bodies.as_slice() {
            [_] => error.message.clone(),
            several => format!("body `{}`: {}", several[body].name, error.message),
        };
        let place =
            error.entity.and_then(|id| sagitta_exchange::locate_entity(self.content.bytes(), id));
        invalid(&self.path, self.blame, &message, place)
    }
}

fn invalid(path: &Path, blame: Span, why: &str, place: Option<Place>) -> Diagnostic {
    let origin = place.map(|at| Origin { path: path.to_owned(), line: at.line, column: at.column });
    let message = format!("{}: {why}", file_name(path));
    Diagnostic {
        origin: origin.map(Box::new),
        ..Diagnostic::new(Code::InvalidPart, blame, message)
    }
}
