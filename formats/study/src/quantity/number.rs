//! The number at the start of a quantity.

/// Splits plain text into its number and its unit.
pub(super) fn split(text: &str) -> Result<(f64, &str), String> {
    let (sign, unsigned) = match text.strip_prefix('-') {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let unsigned = unsigned.trim_start();
    let (size, rest) = match fraction(unsigned) {
        Some(found) => found,
        None => decimal(unsigned)?.ok_or_else(|| format!("`{text}` is not a number"))?,
    };
    Ok((sign * size, rest.trim()))
}

fn digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()))
}

fn whole(text: &str) -> Option<(f64, &str)> {
    let (digits, rest) = digits(text);
    Some((digits.parse().ok()?, rest))
}

/// `3/8`, `1 1/4` or `1-1/4`.
fn fraction(text: &str) -> Option<(f64, &str)> {
    fn simple(text: &str) -> Option<(f64, &str)> {
        let (above, rest) = whole(text)?;
        let (below, rest) = whole(rest.strip_prefix('/')?)?;
        Some((above / below, rest))
    }
    simple(text).or_else(|| {
        let (units, rest) = whole(text)?;
        let (part, rest) = simple(rest.strip_prefix([' ', '-'])?)?;
        Some((units + part, rest))
    })
}

/// A decimal number with a point or a comma, marks between its thousands, and an exponent.
fn decimal(text: &str) -> Result<Option<(f64, &str)>, String> {
    let (written, rest) = text.split_at(mantissa_length(text));
    let signed = rest.strip_prefix(['e', 'E']).map(|e| e.strip_prefix(['+', '-']).unwrap_or(e));
    let after = signed.map(digits).filter(|(power, _)| !power.is_empty());
    let (exponent, rest) = rest.split_at(after.map_or(0, |(_, after)| rest.len() - after.len()));
    if let Some((before, after)) = written.split_once(',')
        && after.len() == 3
        && is_grouped(written, ',')
    {
        return Err(two_readings(written, before, after));
    }
    let number = with_point(written).and_then(|plain| format!("{plain}{exponent}").parse().ok());
    Ok(number.map(|number| (number, rest)))
}

/// Refuses text that starts as `12.500` does, whose last zero would be idle after a decimal point.
pub(super) fn without_thousands_point(text: &str) -> Result<(), String> {
    let unsigned = text.trim_start_matches(['+', '-', ' ']);
    let (written, rest) = unsigned.split_at(mantissa_length(unsigned));
    let is_doubtful = is_grouped(written, '.') && written.ends_with('0');
    match written.split_once('.') {
        Some((before, after))
            if is_doubtful && after.len() == 3 && !rest.starts_with(['e', 'E']) =>
        {
            Err(two_readings(written, before, after))
        }
        _ => Ok(()),
    }
}

fn two_readings(written: &str, before: &str, after: &str) -> String {
    // Without its last zeros, neither reading can be taken for the other.
    let decimal = format!("{before}.{after}");
    let decimal = decimal.trim_end_matches('0').trim_end_matches('.');
    format!("`{written}` may mean {before}{after} or {decimal}: write the one that you mean")
}

/// A space or an apostrophe belongs to the number only if exactly three digits follow it.
fn mantissa_length(text: &str) -> usize {
    let ends = |&(at, character): &(usize, char)| match character {
        '0'..='9' | '.' | ',' => false,
        ' ' | '\'' | '’' => digits(&text[at + character.len_utf8()..]).0.len() != 3,
        _ => true,
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// Whether `text` is a whole number with `mark` between its thousands.
fn is_grouped(text: &str, mark: char) -> bool {
    let Some((first, later)) = text.split_once(mark) else { return false };
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&first.len())
        && is_digits(first)
        && !first.starts_with('0')
        && later.split(mark).all(|group| group.len() == 3 && is_digits(group))
}

/// The number with a decimal point, and no other marks.
fn with_point(written: &str) -> Option<String> {
    let once = |at: &usize| written.matches(&written[*at..=*at]).count() == 1;
    let (units, decimals) = match written.rfind(['.', ',']).filter(once) {
        Some(at) => (&written[..at], &written[at + 1..]),
        None => (written, ""),
    };
    let units = match units.chars().find(|c| !c.is_ascii_digit()) {
        Some(mark) => is_grouped(units, mark).then(|| units.replace(mark, ""))?,
        None => units.to_owned(),
    };
    Some(format!("{units}.{}", decimals.replace(' ', "")))
}
