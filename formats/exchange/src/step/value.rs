//! Parses the values of one record.

use std::borrow::Cow;

use super::file::{is_keyword_byte, leading_number, skip_blank, string_end, upper_case};

/// Real files nest lists three deep.
const MAX_NESTING: usize = 32;

/// In one record. A mesh of a million points needs a third of them.
const MAX_VALUES: usize = 12_000_000;

/// Few records have more values than this.
const USUAL_VALUES: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value<'a> {
    /// `$`, `*`, or nothing at all.
    Unset,
    Number(f64),
    Reference(u64),
    /// Still with its escapes.
    Text(&'a str),
    /// In upper case, without its dots.
    Enumeration(Cow<'a, str>),
    List(Vec<Value<'a>>),
    /// A keyword in upper case, and the values in its brackets.
    Typed(Cow<'a, str>, Vec<Value<'a>>),
}

/// What was expected where the text has something else.
type Parsed<T> = Result<T, &'static str>;

pub(super) struct Parser<'a> {
    text: &'a str,
    at: usize,
    /// How many values it has parsed.
    count: usize,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, at: 0, count: 0 }
    }

    /// A whole record: one typed value, or a bracket of them.
    pub(crate) fn record(&mut self) -> Parsed<Vec<(Cow<'a, str>, Vec<Value<'a>>)>> {
        let mut parts = Vec::with_capacity(1);
        if self.accept(b'(') {
            while !self.accept(b')') {
                parts.push(self.typed(0)?);
            }
        } else {
            parts.push(self.typed(0)?);
        }
        if self.peek().is_none() && !parts.is_empty() { Ok(parts) } else { Err("a semicolon") }
    }

    /// The numbers of a plainly written point or direction, which most records are, without any
    /// allocation.
    pub(crate) fn triple(&mut self, keyword: &str) -> Option<[f64; 3]> {
        self.text.starts_with(keyword).then(|| self.at = keyword.len())?;
        (self.accept(b'(') && self.peek() == Some(b'\'')).then(|| self.text().ok())??;
        self.accept(b',').then_some(())?;
        let mut coordinate = |before: u8| {
            (self.accept(before) && self.peek().is_some()).then(|| self.number().ok())?
        };
        let point = [coordinate(b'(')?, coordinate(b',')?, coordinate(b',')?];
        (self.accept(b')') && self.accept(b')') && self.peek().is_none()).then_some(point)
    }

    fn peek(&mut self) -> Option<u8> {
        self.at = skip_blank(self.text.as_bytes(), self.at);
        self.text.as_bytes().get(self.at).copied()
    }

    fn accept(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    /// The run of `wanted` bytes, which must be ASCII. Some exporters break lines anywhere.
    fn token(&mut self, wanted: impl Fn(u8) -> bool) -> Cow<'a, str> {
        let rest = &self.text[self.at..];
        let is_break = |byte| matches!(byte, b'\r' | b'\n');
        let unbroken = rest.bytes().take_while(|&byte| wanted(byte)).count();
        if !rest.as_bytes().get(unbroken).copied().is_some_and(is_break) {
            self.at += unbroken;
            return rest[..unbroken].into();
        }
        let length = rest.bytes().take_while(|&byte| wanted(byte) || is_break(byte)).count();
        self.at += length;
        rest[..length].replace(['\r', '\n'], "").into()
    }

    fn keyword(&mut self) -> Cow<'a, str> {
        match self.token(is_keyword_byte) {
            Cow::Borrowed(keyword) => upper_case(keyword),
            Cow::Owned(keyword) => keyword.to_ascii_uppercase().into(),
        }
    }

    fn typed(&mut self, depth: usize) -> Parsed<(Cow<'a, str>, Vec<Value<'a>>)> {
        self.accept(b'!');
        let keyword = self.keyword();
        if keyword.is_empty() { Err("a keyword") } else { Ok((keyword, self.list(depth)?)) }
    }

    fn list(&mut self, depth: usize) -> Parsed<Vec<Value<'a>>> {
        if depth > MAX_NESTING {
            return Err("fewer lists within lists");
        }
        if !self.accept(b'(') {
            return Err("an opening bracket");
        }
        let mut values = Vec::with_capacity(if depth == 0 { USUAL_VALUES } else { 0 });
        while !self.accept(b')') {
            if !values.is_empty() && !self.accept(b',') {
                return Err("a comma or a closing bracket");
            }
            self.count += 1;
            if self.count > MAX_VALUES {
                return Err("at most 12 million values");
            }
            values.push(self.value(depth + 1)?);
        }
        Ok(values)
    }

    fn value(&mut self, depth: usize) -> Parsed<Value<'a>> {
        let first = self.peek().ok_or("a closing bracket")?;
        let second = self.text.as_bytes().get(self.at + 1).copied().unwrap_or(0);
        self.at += usize::from(matches!(first, b'$' | b'*' | b'#'));
        Ok(match first {
            b'$' | b'*' | b',' => Value::Unset,
            b'#' => {
                let digits = self.token(|byte| byte.is_ascii_digit());
                Value::Reference(leading_number(digits.as_bytes()).ok_or("an entity's number")?.0)
            }
            b'\'' => Value::Text(self.text()?),
            b'"' => {
                self.token(|byte| byte == b'"' || byte.is_ascii_hexdigit());
                Value::Unset
            }
            b'(' => Value::List(self.list(depth)?),
            b'.' if !second.is_ascii_digit() => {
                self.at += 1;
                let name = self.keyword();
                self.accept(b'.').then_some(Value::Enumeration(name)).ok_or("a closing dot")?
            }
            b'+' | b'-' | b'.' | b'0'..=b'9' => Value::Number(self.number()?),
            _ => self
                .typed(depth)
                .map(|(name, values)| Value::Typed(name, values))
                .or(Err("a value"))?,
        })
    }

    fn text(&mut self) -> Parsed<&'a str> {
        let end = string_end(self.text.as_bytes(), self.at).ok_or("a closing quote")?;
        let text = &self.text[self.at + 1..end];
        self.at = end + 1;
        Ok(text)
    }

    fn number(&mut self) -> Parsed<f64> {
        let token =
            self.token(|byte| matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.' | b'E' | b'e'));
        token.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("a finite number")
    }
}

/// The text that a STEP string stands for.
pub(super) fn unescaped(raw: &str) -> String {
    let raw = raw.replace(['\r', '\n'], "").replace("''", "'");
    let (mut text, mut rest) = (String::with_capacity(raw.len()), raw.as_str());
    while let Some((plain, escaped)) = rest.split_once('\\') {
        text.push_str(plain);
        let (meaning, after) = escape(escaped).unwrap_or_else(|| ("\\".to_owned(), escaped));
        text.push_str(&meaning);
        rest = after;
    }
    text + rest
}

/// The meaning of the escape whose backslash came just before `text`, and what follows it.
fn escape(text: &str) -> Option<(String, &str)> {
    let codes = |digits: &str, width: usize| -> Option<Vec<u32>> {
        let code = |chunk| u32::from_str_radix(str::from_utf8(chunk).ok()?, 16).ok();
        digits.as_bytes().chunks(width).map(code).collect()
    };
    let (kind, rest) = text.split_once('\\').filter(|(kind, _)| kind.len() <= 2)?;
    let wide = || {
        rest.split_at_checked(rest.find('\\')?)
            .and_then(|(digits, end)| Some((digits, end.strip_prefix("\\X0\\")?)))
    };
    match kind {
        "" => Some(("\\".to_owned(), rest)),
        "X" => Some((char::from_u32(codes(rest.get(..2)?, 2)?[0])?.into(), &rest[2..])),
        "X2" => {
            let (digits, rest) = wide()?;
            let units: Vec<_> = codes(digits, 4)?.into_iter().map(|unit| unit as u16).collect();
            Some((String::from_utf16_lossy(&units), rest))
        }
        "X4" => {
            let (digits, rest) = wide()?;
            Some((codes(digits, 8)?.into_iter().map(char::from_u32).collect::<Option<_>>()?, rest))
        }
        "S" => {
            Some((char::from(rest.bytes().next().filter(u8::is_ascii)? + 128).into(), &rest[1..]))
        }
        "PA" => Some((String::new(), rest)),
        _ => None,
    }
}
