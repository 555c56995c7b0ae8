//! Builds the tree, and finds its feet again after an error.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::{Document, Element, SyntaxError, tag};
use crate::Span;

/// Far above real use. It keeps recursion over the tree off the end of the stack.
const DEEPEST: usize = 100;
/// Far above real use. It bounds the memory of the tree.
const MOST_ELEMENTS: usize = 2_000_000;
/// A text with more faults than this is not XML, and each recovery rescans the rest of it.
const MOST_ERRORS: usize = 50;

/// Parses as much of `source` as can be made out.
pub fn parse(source: &str) -> Document {
    let mut parser = Parser { source, ..Parser::default() };
    let mut next = Some(0);
    while let Some(at) = next.filter(|_| parser.document.errors.len() < MOST_ERRORS) {
        next = parser.step(at);
    }
    if let Some(refusal) = parser.refusal {
        return Document { root: None, errors: vec![refusal] };
    }
    parser.close_unclosed(0, source.len());
    let mut document = parser.document;
    if document.root.is_none() {
        document.errors = vec![SyntaxError::no_root()];
    }
    document
}

#[derive(Default)]
struct Parser<'a> {
    source: &'a str,
    open: Vec<Element>,
    elements: usize,
    document: Document,
    /// The limit that the text has passed.
    refusal: Option<SyntaxError>,
}

impl Parser<'_> {
    /// Reads the text or markup at `at`, and says where to go on.
    fn step(&mut self, at: usize) -> Option<usize> {
        let rest = &self.source[at..];
        let first = rest.chars().next()?;
        let until_markup = rest[first.len_utf8()..].find('<').map(|n| n + first.len_utf8());
        let stretch = Span::new(at, at + until_markup.unwrap_or(rest.len()));
        if first != '<' {
            self.text(stretch);
            return Some(stretch.end);
        }
        // No tag may hold a `<`, so one that is half typed cannot swallow the next.
        let is_tag = !rest[1..].starts_with(['!', '?']);
        let mut reader =
            Reader::from_str(if is_tag { &self.source[stretch.range()] } else { rest });
        reader.config_mut().allow_unmatched_ends = true;
        let event = reader.read_event();
        let span = Span::new(at, at + reader.buffer_position() as usize);
        match event {
            Ok(Event::Start(_)) => self.begin(span)?,
            Ok(Event::Empty(_)) => self.leaf(span)?,
            Ok(Event::End(end)) => self.end(tag::local(end.name().0.trim_end()), span),
            Ok(Event::CData(data)) => self.append(&data, span),
            Ok(_) => {}
            Err(_) => return self.unfinished(stretch, is_tag),
        }
        Some(span.end)
    }

    fn unfinished(&mut self, stretch: Span, is_tag: bool) -> Option<usize> {
        let written = self.source[stretch.range()].trim_end();
        let span = Span::new(stretch.start, stretch.start + written.len());
        if is_tag && !written.starts_with("</") {
            self.leaf(span)?;
        }
        self.error(span, if is_tag { "this tag is not finished" } else { "this is never closed" });
        Some(stretch.end)
    }

    fn begin(&mut self, span: Span) -> Option<()> {
        self.elements += 1;
        if self.open.len() == DEEPEST || self.elements > MOST_ELEMENTS {
            let limits = format!("{MOST_ELEMENTS} elements, nested {DEEPEST} deep");
            self.refusal =
                Some(SyntaxError::new(span, format!("a file may hold at most {limits}")));
            return None;
        }
        self.open.push(tag::read(self.source, span, &mut self.document.errors));
        Some(())
    }

    fn leaf(&mut self, span: Span) -> Option<()> {
        self.begin(span)?;
        self.close(span.end);
        Some(())
    }

    fn end(&mut self, name: &str, span: Span) {
        match self.open.iter().rposition(|element| element.is(name)) {
            Some(depth) => {
                self.close_unclosed(depth + 1, span.start);
                let end = span.start + self.source[span.start..span.end - 1].trim_end().len();
                self.open[depth].closing_name_span = Some(Span::new(end - name.len(), end));
                self.close(span.end);
            }
            None => self.error(span, format!("</{name}> closes nothing")),
        }
    }

    fn close_unclosed(&mut self, depth: usize, end: usize) {
        while let Some(element) = self.open.get(depth..).and_then(<[_]>::last) {
            self.error(element.tag, format!("<{}> is never closed", element.name));
            self.close(end);
        }
    }

    fn close(&mut self, end: usize) {
        let Some(mut element) = self.open.pop() else { return };
        element.span.end = end;
        element.text = element.text.trim().to_owned();
        match (self.open.last_mut(), &self.document.root) {
            (Some(parent), _) => parent.children.push(element),
            (None, None) => self.document.root = Some(element),
            (None, Some(_)) => self.error(element.tag, "a file may have only one root element"),
        }
    }

    fn text(&mut self, span: Span) {
        let text = tag::unescaped(&self.source[span.range()], span, &mut self.document.errors);
        self.append(&text, span);
    }

    fn append(&mut self, text: &str, span: Span) {
        // Old DOS tools end a file with Ctrl-Z, and some copies are padded with zeros.
        let is_padding = |c: char| c.is_whitespace() || matches!(c, '\0' | '\x1A' | '\u{FEFF}');
        match self.open.last_mut() {
            Some(element) => element.text.push_str(text),
            None if text.chars().all(is_padding) => {}
            None => self.error(span, "text stands outside the root element"),
        }
    }

    fn error(&mut self, span: Span, message: impl Into<String>) {
        self.document.errors.push(SyntaxError::new(span, message));
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const SAMPLE: &str = "<?xml version='1.0'?><!-- <x> --><s:a xmlns:s='u' n=' Ø &amp; 1'>\
                          <b/>x &lt;<![CDATA[<y>]]></s:A>";

    #[test]
    fn prefixes_comments_and_escapes_vanish() {
        let root = parse(SAMPLE).into_root().unwrap();
        assert_eq!((root.name.as_str(), root.text.as_str()), ("a", "x <<y>"));
        assert_eq!(root.attributes.len(), 1);
        assert_eq!(root.value("N"), Some("Ø & 1"));
        assert_eq!(&SAMPLE[root.attributes[0].span().range()], "n=' Ø &amp; 1'");
    }

    #[test]
    fn a_no_break_space_parts_attributes_as_a_plain_one_does() {
        let root = parse("<a\u{a0}x='1'\u{a0}y='2'\u{a0}></a\u{a0}>").into_root().unwrap();
        assert_eq!((&*root.name, root.value("x"), root.value("y")), ("a", Some("1"), Some("2")));
    }

    #[test]
    fn a_half_typed_tag_leaves_its_neighbours_whole() {
        let document = parse("<a><b x='1' y='\n<c z='2'/></a>");
        let root = document.root.unwrap();
        assert_eq!(root.children[0].value("x"), Some("1"));
        assert_eq!(root.children[1].value("z"), Some("2"));
        assert!(!document.errors.is_empty());
    }

    #[test]
    fn a_file_cut_anywhere_is_an_error() {
        for (cut, _) in SAMPLE.char_indices() {
            assert!(parse(&SAMPLE[..cut]).into_root().is_err(), "cut at {cut}");
        }
    }

    #[test]
    fn entities_second_roots_and_deep_nesting_are_refused() {
        let deep = "<a>".repeat(10_000) + &"</a>".repeat(10_000);
        for (text, expected) in [
            ("<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>", "unknown entity"),
            ("<a/><a/>", "only one root"),
            ("<a x='1' X='2'/>", "given twice"),
            (&deep, "nested 100 deep"),
        ] {
            assert!(parse(text).into_root().unwrap_err().message.contains(expected), "{expected}");
        }
    }

    #[test]
    fn a_text_past_a_limit_gets_one_error_and_no_tree() {
        let Document { root, errors } = parse(&"<a>".repeat(DEEPEST + 1));
        assert!(root.is_none());
        assert_eq!(Vec::from_iter(errors.iter().map(|error| error.span.start)), [3 * DEEPEST]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn spans_lie_in_any_text(text in "(<|>|</|/>|<!|<\\?|a|Ø|=|'|\"| |\u{a0}|&|:|--){0,40}") {
            let document = parse(&text);
            let elements = document.root.iter().flat_map(Element::descendants);
            let spans = elements.flat_map(|element| [element.span, element.name_span]);
            for span in spans.chain(document.errors.iter().map(|error| error.span)) {
                prop_assert!(text.get(span.range()).is_some());
            }
        }
    }
}
