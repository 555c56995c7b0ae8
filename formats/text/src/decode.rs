//! Bytes to text, in whatever encoding an editor or a CAD program saved them.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// An XML declaration lies within this many bytes of the start.
const DECLARATION_BYTES: usize = 200;
/// The detector is slow, and has made up its mind long before this many bytes.
const DETECTION_BYTES: usize = 1 << 12;
/// `–°±²³µ·¼½¾×Øø` in Windows-1252.
const SIGNS: &[u8] = b"\x96\xB0\xB1\xB2\xB3\xB5\xB7\xBC\xBD\xBE\xD7\xD8\xF8";

/// The bytes are not text in the encoding that they mark themselves with.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the file is marked as {encoding}, but is damaged or cut off")]
pub struct DecodeError {
    encoding: &'static str,
}

/// Decodes by the byte-order mark, else as UTF-8 if it is valid, else by the XML declaration, else
/// in the likeliest legacy code page.
///
/// Valid UTF-8 wins over a declaration, because editors re-save a file and leave that line alone.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    if let Some((encoding, mark)) = Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes)) {
        return encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or(DecodeError { encoding: encoding.name() });
    }
    match std::str::from_utf8(bytes) {
        Ok(text) => Ok(Cow::Borrowed(text)),
        Err(fault) => {
            let encoding = declared(bytes).unwrap_or_else(|| detected(bytes, fault.valid_up_to()));
            Ok(encoding.decode_without_bom_handling(bytes).0)
        }
    }
}

/// Every format that we read starts with ASCII, so UTF-16 shows as alternating zeros.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    match bytes {
        [1..=127, 0, 1..=127, 0, ..] => Some((UTF_16LE, 0)),
        [0, 1..=127, 0, 1..=127, ..] => Some((UTF_16BE, 0)),
        _ => None,
    }
}

fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);
    let head = head.to_ascii_lowercase();
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    // The bytes are known to be neither UTF-8 nor UTF-16, whatever they claim.
    Encoding::for_label(label.as_bytes()).filter(|found| found.output_encoding() != UTF_8)
}

/// Only the words around foreign bytes tell anything, so the detector sees no others.
fn detected(bytes: &[u8], first_foreign: usize) -> &'static Encoding {
    let is_boundary = |byte: &u8| b"\n\r'\"<>".contains(byte);
    let from = bytes[..first_foreign].iter().rposition(is_boundary).unwrap_or(0);
    let telling = bytes[from..].split_inclusive(is_boundary).filter(|text| !text.is_ascii());
    let (signs, words): (Vec<&[u8]>, Vec<&[u8]>) =
        telling.take(DETECTION_BYTES).partition(|text| has_only_signs(text));
    let sample: Vec<u8> = words.into_iter().flatten().copied().take(DETECTION_BYTES).collect();
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, sample.len() < DETECTION_BYTES);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // Accents on Latin letters are too little to overrule the signs, but another script is not.
    let is_latin = sample.split(u8::is_ascii).all(|run| run.len() <= 2);
    let keeps = |text: &&[u8]| guess.decode(text).0 == WINDOWS_1252.decode(text).0;
    if sample.is_empty() || is_latin && !signs.iter().all(keeps) { WINDOWS_1252 } else { guess }
}

/// Whether all that is foreign in `text` is a lone sign, as in `50 µm`. To a detector of languages,
/// that `µm` is a Chinese character.
fn has_only_signs(text: &[u8]) -> bool {
    const NO_BREAK_SPACE: u8 = 0xA0;
    let mut runs = text.split(|byte| byte.is_ascii() || *byte == NO_BREAK_SPACE);
    runs.all(|run| run.len() <= 1 && run.iter().all(|byte| SIGNS.contains(byte)))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "<part name=\"Ведущий вал редуктора\"/>";

    #[test]
    fn marks_are_followed_and_dropped() {
        let little: Vec<u8> = TEXT.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = TEXT.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let marked_utf8 = [b"\xEF\xBB\xBF", TEXT.as_bytes()].concat();
        for bytes in [[b"\xFF\xFE", &little[..]].concat(), marked_utf8, little, big] {
            assert_eq!(decode(&bytes).unwrap(), TEXT);
        }
    }

    #[test]
    fn code_pages_are_read_whether_declared_rightly_wrongly_or_not() {
        for head in ["", "<?xml encoding='windows-1251'?>", "<?xml encoding='UTF-8'?>"] {
            let text = format!("{head}{TEXT}");
            assert_eq!(decode(&encoding_rs::WINDOWS_1251.encode(&text).0).unwrap(), text);
        }
    }

    #[test]
    fn the_signs_of_units_survive_in_an_undeclared_code_page() {
        let signs =
            ["50 µm", "50\u{a0}µm", "Ø30", "2nd Ø35 seat", "5 N·m", "9 N/mm²", "±5 µm", "20°"];
        for (name, code_page) in [
            ("gear", WINDOWS_1252),
            ("Lager für Welle", WINDOWS_1252),
            ("größe", WINDOWS_1252),
            ("Ведущий вал", encoding_rs::WINDOWS_1251),
        ] {
            for sign in signs {
                let text = format!("<a name='{name}' max='{sign}'/>");
                let (bytes, _, is_lossy) = code_page.encode(&text);
                assert!(is_lossy || decode(&bytes).unwrap() == text, "{text}");
            }
        }
    }

    #[test]
    fn utf16_cut_inside_a_character_is_refused() {
        assert!(decode(b"\xFF\xFE<\0a").is_err());
    }
}
