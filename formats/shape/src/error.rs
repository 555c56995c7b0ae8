//! Why a body has no shape, or a cut no outline.

/// A fault in a body's geometry.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct ShapeError {
    /// What is wrong, in the user's terms.
    pub message: String,
    /// The number that the source file gives to the entity at fault, where one is known.
    pub entity: Option<u64>,
}

impl ShapeError {
    /// A fault of the body as a whole.
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), entity: None }
    }

    /// A fault of one entity of the source file.
    pub fn at(entity: u64, message: impl Into<String>) -> Self {
        Self { message: message.into(), entity: Some(entity) }
    }
}
