//! The seed of the property tests, and damaged input for those of the XML readers.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

const ODD_VALUES: [&str; 10] = ["", "0", "-1", "1", "10", "1e308", "1e-320", "NaN", "1,5", "x"];

/// The same cases in every run.
pub(crate) fn seeded() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

/// `xml`, still well formed, with odd values in place of a few of its numbers.
pub(crate) fn mistyped(xml: &str) -> impl Strategy<Value = String> + use<> {
    let pieces: Vec<String> = xml.split_inclusive(['"', '<', '>']).map(String::from).collect();
    let is_number =
        |&index: &usize| pieces[index].starts_with(|c: char| c.is_ascii_digit() || c == '-');
    let numbers: Vec<usize> = (0..pieces.len()).filter(is_number).collect();
    let edits = prop::collection::vec((any::<Index>(), select(&ODD_VALUES[..])), 1..4);
    edits.prop_map(move |edits| {
        let mut pieces = pieces.clone();
        for (which, value) in edits {
            let piece = &mut pieces[*which.get(&numbers)];
            piece.replace_range(..piece.len() - 1, value);
        }
        pieces.concat()
    })
}
