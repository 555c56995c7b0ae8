//! An XML tree that keeps the span of everything in it, and survives errors.
//!
//! No entity of a DTD is ever expanded, and nothing outside the text is read.

mod parser;
mod tag;

pub use parser::parse;
pub use quick_xml::escape::escape;

use crate::Span;

/// What could be made of a text, and what is wrong with it.
#[derive(Debug, Clone, Default)]
pub struct Document {
    /// The first top-level element. If there is none, `errors` says so.
    pub root: Option<Element>,
    /// Every fault of syntax.
    pub errors: Vec<SyntaxError>,
}

impl Document {
    /// The root of a faultless document, else its first fault.
    pub fn into_root(self) -> Result<Element, SyntaxError> {
        match (self.errors.into_iter().next(), self.root) {
            (Some(error), _) => Err(error),
            (None, root) => root.ok_or_else(SyntaxError::no_root),
        }
    }
}

/// A fault of syntax.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct SyntaxError {
    /// What is wrong.
    pub message: String,
    /// Where.
    pub span: Span,
}

impl SyntaxError {
    fn new(span: Span, message: impl Into<String>) -> Self {
        Self { message: message.into(), span }
    }

    fn no_root() -> Self {
        Self::new(Span::default(), "the file holds no XML element")
    }
}

/// An element. Look-ups by name ignore letter case and namespace prefixes.
#[derive(Debug, Clone, Default)]
pub struct Element {
    /// The name as written, less its prefix.
    pub name: String,
    /// The name in the opening tag.
    pub name_span: Span,
    /// The name in the closing tag, if there is one.
    pub closing_name_span: Option<Span>,
    /// The opening tag, from `<` to `>`.
    pub tag: Span,
    /// From the opening tag to the end of the closing one.
    pub span: Span,
    /// The attributes, less those that declare namespaces or schemas.
    pub attributes: Vec<Attribute>,
    /// The elements directly inside.
    pub children: Vec<Element>,
    /// The text and CDATA directly inside, unescaped and trimmed.
    pub text: String,
}

impl Element {
    /// Whether this is an element of that name.
    pub fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    /// The attribute of that name.
    pub fn attribute(&self, name: &str) -> Option<&Attribute> {
        self.attributes.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name))
    }

    /// The value of the attribute of that name.
    pub fn value(&self, name: &str) -> Option<&str> {
        self.attribute(name).map(|attribute| attribute.value.as_str())
    }

    /// The first child of that name.
    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.is(name))
    }

    /// The children of that name.
    pub fn children_named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.is(name))
    }

    /// This element and all below it, in the order of the text.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.children.iter().rev());
            Some(next)
        })
    }
}

/// An attribute.
#[derive(Debug, Clone)]
pub struct Attribute {
    /// The name as written, less its prefix.
    pub name: String,
    /// The value, unescaped and trimmed.
    pub value: String,
    /// The name.
    pub name_span: Span,
    /// What stands between the quotes.
    pub value_span: Span,
}

impl Attribute {
    /// From the name to the closing quote.
    pub fn span(&self) -> Span {
        Span::new(self.name_span.start, self.value_span.end + 1)
    }
}
