//! Words for a feature, both ways: `[start of|end of] [ordinal [of count]] [Ødiameter] kind`.

use super::{Feature, Kind};

const ORDINALS: [&str; 10] =
    ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];
/// The places within a feature, by their share of its length.
const PLACES: [(&str, f64); 3] = [("start of ", 0.0), ("middle of ", 0.5), ("end of ", 1.0)];

/// Words that name no feature, or several.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct FeatureError {
    /// What is wrong, in the user's terms.
    pub message: String,
    /// The features that may have been meant.
    pub candidates: Vec<Feature>,
}

#[derive(Clone, Copy, PartialEq)]
enum Rank {
    /// From 1.
    Number(usize),
    Last,
}

#[derive(Default)]
struct Query {
    kind: Option<Kind>,
    rank: Option<Rank>,
    /// How many there were when the words were written. Another number means that ranks have shifted.
    among: Option<usize>,
    /// What is left: a diameter, or a face's name.
    rest: String,
}

pub(super) fn label(feature: &Feature, all: &[Feature]) -> String {
    let kin = all.iter().filter(|other| other.kind == feature.kind);
    let diameter = feature.diameter.unwrap_or_default();
    let word = feature.kind.word();
    let is_cut =
        matches!(feature.kind, Kind::Keyway | Kind::Flat | Kind::Hole | Kind::Spline | Kind::Taper);
    if is_cut && kin.clone().count() == 1 {
        return word.to_owned();
    }
    let twins: Vec<_> = kin.filter(|other| other.has_diameter(diameter)).collect();
    match twins.iter().position(|twin| std::ptr::eq(*twin, feature)) {
        Some(index) if twins.len() > 1 => {
            format!("{} of {} Ø{diameter} {word}s", ordinal(index + 1), twins.len())
        }
        _ => format!("Ø{diameter} {word}"),
    }
}

fn ordinal(number: usize) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

/// In lower case, with single spaces.
fn plain(words: &str) -> String {
    words.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

pub(super) fn locate(
    all: &[Feature],
    words: &str,
    length: &dyn Fn(&str) -> Option<f64>,
) -> Result<f64, FeatureError> {
    let text = plain(words);
    let placed =
        PLACES.iter().find_map(|(prefix, share)| Some((text.strip_prefix(prefix)?, *share)));
    let (text, share) = placed.unwrap_or((&text, 0.5));
    let of_kind = |kind: Kind| all.iter().filter(move |feature| feature.kind == kind);
    let named = |name: &str| {
        of_kind(Kind::Face).filter(|face| plain(&face.label) == name).collect::<Vec<_>>()
    };
    let (query, matches) = match (named(text), Query::read(text)) {
        (faces, _) if !faces.is_empty() => (Query::default(), faces),
        (_, query @ Query { kind: None | Some(Kind::Face), .. }) => {
            let faces = named(&query.rest);
            (query, faces)
        }
        (_, query @ Query { kind: Some(kind), .. }) => {
            let fits = |feature: &&Feature| {
                query.rest.is_empty()
                    || length(&query.rest).is_some_and(|d| feature.has_diameter(d))
            };
            let matches = of_kind(kind).filter(fits).collect();
            (query, matches)
        }
    };
    let feature = query.pick(&matches).map_err(|what| {
        let kin = query.kind.map(|kind| of_kind(kind).collect()).unwrap_or_default();
        let nearest =
            [matches.clone(), kin, all.iter().collect()].into_iter().find(|list| !list.is_empty());
        FeatureError {
            message: format!("`{words}` {what}"),
            candidates: nearest.into_iter().flatten().cloned().collect(),
        }
    })?;
    Ok(feature.from + (feature.to - feature.from) * share)
}

impl Query {
    fn read(text: &str) -> Self {
        let (mut query, mut rest) = (Self::default(), Vec::new());
        let mut words = text.split(' ').filter(|word| *word != "the").peekable();
        query.rank = words.peek().and_then(|word| rank(word));
        if query.rank.is_some() && words.next().is_some() && words.next_if_eq(&"of").is_some() {
            query.among = words.peek().and_then(|count| count.parse().ok());
            words.next_if(|_| query.among.is_some());
        }
        for word in words {
            let spelt = |known: &&str| word == *known || word.strip_suffix('s') == Some(known);
            match Kind::WORDS.iter().find(|(_, known)| known.iter().any(spelt)) {
                Some((kind, _)) if query.kind.is_none() => query.kind = Some(*kind),
                _ => rest.push(word.trim_start_matches(['ø', '⌀', '∅'])),
            }
        }
        Self { rest: rest.join(" ").trim().to_owned(), ..query }
    }

    /// The one that is meant, or what is wrong with the words.
    fn pick<'a>(&self, matches: &[&'a Feature]) -> Result<&'a Feature, String> {
        let count = matches.len();
        match (self.rank, self.among) {
            _ if count == 0 => Err("is no feature of the part".to_owned()),
            (_, Some(among)) if among != count => {
                Err(format!("may have moved: the part now has {count} such, not {among}"))
            }
            (None, _) if count > 1 => Err(format!("is ambiguous: the part has {count} such")),
            (None | Some(Rank::Last), _) => Ok(matches[count - 1]),
            (Some(Rank::Number(number)), _) => matches
                .get(number - 1)
                .copied()
                .ok_or_else(|| format!("is gone: the part has only {count} such")),
        }
    }
}

fn rank(word: &str) -> Option<Rank> {
    let in_figures = || {
        ["st", "nd", "rd", "th"].iter().find_map(|ending| word.strip_suffix(ending)?.parse().ok())
    };
    let number =
        ORDINALS.iter().position(|known| *known == word).map(|index| index + 1).or_else(in_figures);
    number.filter(|&number| number > 0).map(Rank::Number).or((word == "last").then_some(Rank::Last))
}
