//! What a score leaves out, though a reader could expect it to count.

use std::collections::BTreeSet;

/// The most things that one note names.
const NAMED_LIMIT: usize = 8;

#[derive(Clone, Debug, Default)]
pub(super) struct Omissions {
    /// Files, and functions beside tests.
    pub(super) helpers: BTreeSet<String>,
    /// Functions beside tests that nothing calls.
    pub(super) unused: BTreeSet<String>,
    /// Headers of code under test, with functions in them, that no source includes.
    pub(super) not_included: BTreeSet<String>,
    /// A learner's functions that the assignment does not need.
    pub(super) extras: BTreeSet<String>,
    /// The places of a learner's statements that do nothing.
    pub(super) idle: BTreeSet<String>,
}

fn listed(names: &BTreeSet<String>) -> String {
    let mut list = Vec::from_iter(names.iter().take(NAMED_LIMIT).map(String::as_str)).join(", ");
    if names.len() > NAMED_LIMIT {
        list += &format!(", and {} more", names.len() - NAMED_LIMIT);
    }
    list
}

impl Omissions {
    pub(super) fn notes(&self) -> Vec<String> {
        let kinds = [
            (&self.not_included, "no test program includes it", "no test program includes them"),
            (&self.helpers, "it only helps the tests", "they only help the tests"),
            (&self.unused, "it stands unused among the tests", "they stand unused among the tests"),
            (
                &self.extras,
                "nothing that the lesson asks for uses it",
                "nothing that the lesson asks for uses them",
            ),
            (&self.idle, "the statement there has no effect", "the statements there have no effect"),
        ];
        let mut notes = Vec::new();
        for (names, reason_for_one, reason_for_several) in kinds {
            let list = listed(names);
            match names.len() {
                0 => {}
                1 => notes.push(format!("{list} is not counted, as {reason_for_one}")),
                _ => notes.push(format!("these are not counted, as {reason_for_several}: {list}")),
            }
        }
        notes
    }
}
