//! Sorting things by a key in one pass, so that no renderer searches a list for each of its rows.

use std::collections::HashMap;
use std::hash::Hash;

/// Things by their key, each group in the order in which they came.
pub(crate) struct Groups<K, V>(HashMap<K, Vec<V>>);

impl<K: Hash + Eq, V> Groups<K, V> {
    /// The things of one key, which may have none.
    pub(crate) fn of(&self, key: K) -> &[V] {
        self.0.get(&key).map_or(&[], Vec::as_slice)
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for Groups<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut groups: HashMap<K, Vec<V>> = HashMap::new();
        for (key, thing) in pairs {
            groups.entry(key).or_default().push(thing);
        }
        Self(groups)
    }
}

/// The analysis or station that a name starts with, and the rest of the name.
pub(crate) fn owner_and_rest(name: &str) -> (&str, &str) {
    name.split_once('.').unwrap_or((name, ""))
}
