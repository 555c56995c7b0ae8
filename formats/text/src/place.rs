//! Places in a text.

use std::ops::Range;

/// A range of bytes in decoded text.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// One past the last byte.
    pub end: usize,
}

impl Span {
    /// The bytes from `start` up to `end`.
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The span as an index into its text.
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// Whether a cursor at `offset` is inside the span, or at either edge.
    pub const fn touches(self, offset: usize) -> bool {
        self.start <= offset && offset <= self.end
    }
}

/// The lines of a text, which may end in LF, CR LF or CR. Lines and columns count from 0.
#[derive(Debug, Clone)]
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    /// Finds where each line starts.
    pub fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        };
        let later = (0..bytes.len()).filter(ends_line).map(|at| at + 1);
        Self { text, starts: std::iter::once(0).chain(later).collect() }
    }

    /// A line's text, without its ending. Past the last line, it is empty.
    pub fn line(&self, line: usize) -> &'a str {
        self.text[self.start(line)..self.start(line + 1)].trim_end_matches(['\r', '\n'])
    }

    /// The line and column of an offset, counting characters.
    pub fn locate(&self, offset: usize) -> (usize, usize) {
        let (line, before) = self.split(offset);
        (line, before.chars().count())
    }

    /// The line and column of an offset, counting UTF-16 code units as editors do.
    pub fn locate_utf16(&self, offset: usize) -> (usize, usize) {
        let (line, before) = self.split(offset);
        (line, before.encode_utf16().count())
    }

    /// The offset of a line and a column in UTF-16 code units, clamped to the line.
    pub fn offset_utf16(&self, line: usize, column: usize) -> usize {
        let mut units = 0;
        let before = self.line(line).chars().take_while(|character| {
            units += character.len_utf16();
            units <= column
        });
        self.start(line) + before.map(char::len_utf8).sum::<usize>()
    }

    fn start(&self, line: usize) -> usize {
        self.starts.get(line).copied().unwrap_or(self.text.len())
    }

    fn split(&self, offset: usize) -> (usize, &'a str) {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        (line, &self.text[self.starts[line]..offset])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_ending_counts_once() {
        let lines = Lines::new("a\r\nb\rc\nd");
        assert_eq!([0, 1, 2, 3, 4].map(|line| lines.line(line)), ["a", "b", "c", "d", ""]);
        assert_eq!(lines.locate(7), (3, 0));
    }

    #[test]
    fn columns_count_characters_or_code_units() {
        let lines = Lines::new("\nØ𝜎x");
        assert_eq!(lines.locate(7), (1, 2));
        assert_eq!(lines.locate_utf16(7), (1, 3));
        assert_eq!(lines.offset_utf16(1, 3), 7);
        assert_eq!(lines.offset_utf16(1, 99), 8);
    }
}
