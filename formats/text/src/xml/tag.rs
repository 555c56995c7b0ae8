//! One opening tag.

use quick_xml::escape::unescape;
use quick_xml::events::attributes::{AttrError, Attributes};

use super::{Attribute, Element, SyntaxError};
use crate::Span;

/// Far above real use. The search for repeated names is quadratic.
const MOST_ATTRIBUTES: usize = 500;

/// Reads the opening tag at `tag`, which may lack its `>`.
pub(super) fn read(source: &str, tag: Span, errors: &mut Vec<SyntaxError>) -> Element {
    let inside = &source[tag.start + 1..tag.end];
    let inside = inside.strip_suffix("/>").or(inside.strip_suffix('>')).unwrap_or(inside);
    // Text that is pasted from a page or a mail has no-break spaces, which XML takes for letters.
    let inside = inside.trim_end();
    let name = inside.split(char::is_whitespace).next().unwrap_or(inside);
    let mut element = Element {
        name: local(name).to_owned(),
        name_span: span_in(source, local(name)),
        tag,
        span: tag,
        ..Element::default()
    };
    for (count, found) in Attributes::new(inside, name.len()).with_checks(false).enumerate() {
        if count == MOST_ATTRIBUTES {
            let message = format!("a tag may have {MOST_ATTRIBUTES} attributes at most");
            errors.push(SyntaxError::new(element.name_span, message));
            break;
        }
        match found {
            Ok(found) if declares_namespace_or_schema(found.key.0.trim()) => {}
            Ok(found) => add(&mut element, source, local(found.key.0.trim()), &found.value, errors),
            Err(fault) => errors.push(malformed(source, tag, &fault)),
        }
    }
    element
}

fn add(element: &mut Element, source: &str, name: &str, raw: &str, errors: &mut Vec<SyntaxError>) {
    let (name_span, value_span) = (span_in(source, name), span_in(source, raw));
    if element.attribute(name).is_some() {
        errors.push(SyntaxError::new(name_span, format!("`{name}` is given twice")));
        return;
    }
    let value = unescaped(raw, value_span, errors).trim().to_owned();
    element.attributes.push(Attribute { name: name.to_owned(), value, name_span, value_span });
}

/// Resolves XML's own five entities and character references, and no others.
pub(super) fn unescaped(raw: &str, span: Span, errors: &mut Vec<SyntaxError>) -> String {
    unescape(raw).map(Into::into).unwrap_or_else(|_| {
        let message = "unknown entity: write `&amp;` for `&` (those of a DTD are not expanded)";
        errors.push(SyntaxError::new(span, message));
        raw.to_owned()
    })
}

/// A name less its namespace prefix.
pub(super) fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

fn declares_namespace_or_schema(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name == "xmlns"
        || name.starts_with("xmlns:")
        || name.starts_with("xml:")
        || name.ends_with("schemalocation")
}

/// quick-xml gives no spans for attributes, but it does give slices of the source.
fn span_in(source: &str, slice: &str) -> Span {
    let start = slice.as_ptr().addr() - source.as_ptr().addr();
    Span::new(start, start + slice.len())
}

fn malformed(source: &str, tag: Span, fault: &AttrError) -> SyntaxError {
    let (offset, message) = match *fault {
        AttrError::ExpectedEq(at) | AttrError::ExpectedValue(at) => {
            (at, "an attribute needs a value, as in name=\"value\"")
        }
        AttrError::UnquotedValue(at) => (at, "a value needs straight quotes around it"),
        AttrError::ExpectedQuote(at, _) => (at, "a value lacks its closing quote"),
        AttrError::Duplicated(at, _) => (at, "an attribute is given twice"),
    };
    let at = source.floor_char_boundary((tag.start + 1 + offset).min(tag.end));
    SyntaxError::new(Span::new(at, at), message)
}
