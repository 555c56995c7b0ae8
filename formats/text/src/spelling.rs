//! "Did you mean".

/// Longer words are no typos, and would take quadratic time to compare.
const LONGEST_WORD: usize = 200;

/// The candidate that `word` is most likely a slip for, if any is near enough.
pub fn closest<S: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    if word.len() > LONGEST_WORD {
        return None;
    }
    let word = word.to_lowercase();
    let slips_allowed = (word.chars().count() / 3).max(1);
    let rated = candidates.into_iter().filter_map(|candidate| {
        let known = candidate.as_ref().to_lowercase();
        let slips = strsim::osa_distance(&word, &known);
        let abbreviated = word.len() >= 3 && known.starts_with(&word);
        (slips <= slips_allowed || abbreviated).then_some((slips, candidate))
    });
    rated.min_by_key(|(slips, _)| *slips).map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_and_abbreviations_are_matched_but_strangers_are_not() {
        let known = ["diameter", "length", "bore"];
        assert_eq!(closest("lenght", known), Some("length"));
        assert_eq!(closest("DIA", known), Some("diameter"));
        assert_eq!(closest("colour", known), None);
    }
}
