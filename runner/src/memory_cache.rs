//! A cache in memory, of bounded size, for a host to keep its entries in.

use std::collections::VecDeque;

use bytes::Bytes;

/// Room for one other standard's precompiled header, and some hundred objects.
const LIMIT: usize = 48 << 20;
/// What an entry counts besides its value, so that many small ones are bounded too.
const ENTRY_COST: usize = 16 << 10;

/// Keeps the entries that were used last.
#[derive(Default)]
pub struct MemoryCache {
    /// The one that was used longest ago comes first.
    entries: VecDeque<(String, Bytes)>,
}

impl MemoryCache {
    /// What is kept under `key`.
    pub fn fetch(&mut self, key: &str) -> Option<Bytes> {
        let position = self.entries.iter().rposition(|(known, _)| known == key)?;
        let (key, value) = self.entries.remove(position)?;
        self.entries.push_back((key, value.clone()));
        Some(value)
    }

    /// Keeps `value`, and drops old entries to make room.
    pub fn store(&mut self, key: &str, value: Bytes) {
        self.entries.retain(|(known, _)| known != key);
        self.entries.push_back((key.into(), value));
        while self.entries.iter().map(|(_, value)| value.len() + ENTRY_COST).sum::<usize>() > LIMIT {
            self.entries.pop_front();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_entry_that_was_used_longest_ago_goes_first() {
        let third = Bytes::from(vec![0; LIMIT / 3]);
        let mut cache = MemoryCache::default();
        cache.store("a", third.clone());
        cache.store("b", third.clone());
        cache.fetch("a");
        cache.store("c", third);
        assert_eq!(["a", "b", "c"].map(|key| cache.fetch(key).is_some()), [true, false, true]);
    }
}
