//! The sources that programs may take from, indexed once for all of them.

use std::collections::{BTreeMap, BTreeSet};

use super::facts::SourceFacts;

#[derive(Debug)]
pub(super) struct Pool<'a> {
    pub(super) sources: Vec<&'a SourceFacts>,
    /// By the symbols that they define.
    definers: BTreeMap<&'a str, Vec<&'a SourceFacts>>,
    /// The libraries whose paths are those of tests, and that nothing refers to. With a harness such as CppUTest, they add
    /// their tests as the program starts.
    pub(super) self_registering: Vec<&'a SourceFacts>,
}

impl<'a> Pool<'a> {
    pub(super) fn of(sources: &[&'a SourceFacts]) -> Self {
        let mut definers: BTreeMap<&str, Vec<_>> = BTreeMap::new();
        for &source in sources {
            for symbol in &source.outline.defined {
                definers.entry(symbol).or_default().push(source);
            }
        }
        let needed = BTreeSet::from_iter(sources.iter().flat_map(|source| &source.outline.needed));
        let mut self_registering = sources.to_vec();
        self_registering.retain(|source| {
            let is_referred_to = source.outline.exclusive.iter().any(|symbol| needed.contains(symbol));
            source.is_library()
                && source.outline.has_initialisers
                && source.has_tests_path()
                && !is_referred_to
        });
        Self { sources: sources.to_vec(), definers, self_registering }
    }

    pub(super) fn definers_of(&self, symbol: &str) -> &[&'a SourceFacts] {
        self.definers.get(symbol).map_or(&[], Vec::as_slice)
    }

    /// The sources that no program can have together with `source`. One may come several times.
    pub(super) fn clashing_with(&self, source: &SourceFacts) -> impl Iterator<Item = &'a SourceFacts> {
        source.outline.exclusive.iter().flat_map(move |symbol| {
            let definers = self.definers_of(symbol).iter().copied();
            definers
                .filter(move |other| other.path != source.path && other.outline.exclusive.contains(symbol))
        })
    }
}
