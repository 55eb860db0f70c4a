//! From the warnings of a patch to those of the whole source.
//!
//! A test that had a warning is in the patch, so none is missing. But a patch has some that the whole has not: what
//! only the emptied bodies use looks unused.

use std::collections::{BTreeMap, BTreeSet};

use super::large_source::LargeSource;
use super::text::{Division, LineMap};
use crate::compiler::diagnostic::{Diagnostic, Level, heads};
use crate::link::short_name;
use crate::scanning::tokens::names_in;

const UNUSED_FUNCTION: &str = "[-Wunused-function]";
/// The warnings that Clang gives at the end of a source, for a declaration that nothing in it has used.
const UNUSED: [&str; 5] = [
    UNUSED_FUNCTION,
    "[-Wunused-variable]",
    "[-Wunused-const-variable]",
    "[-Wunused-private-field]",
    "[-Wunneeded-internal-declaration]",
];

/// One warning with its notes.
pub(super) struct Warning<'a> {
    /// As Clang printed it.
    pub(super) printed: Vec<&'a str>,
    pub(super) head: Diagnostic,
    /// The line of the head, if that is in the source itself.
    pub(super) line: Option<u32>,
    notes: Vec<Diagnostic>,
    /// The lines of the source that the notes point to.
    noted_lines: Vec<u32>,
}

impl<'a> Warning<'a> {
    /// Those in what Clang printed for the source at `path`.
    pub(super) fn all_in(stderr: &'a str, path: &str) -> Vec<Self> {
        let line_of = |said: &Diagnostic| {
            said.place.as_ref().filter(|place| place.file == path).map(|place| place.line)
        };
        let mut warnings: Vec<Self> = Vec::new();
        for text in stderr.split_inclusive('\n') {
            match (heads(text).next(), warnings.last_mut()) {
                (Some(note), Some(warning)) if note.level == Level::Note => {
                    warning.noted_lines.extend(line_of(&note));
                    warning.notes.push(note);
                    warning.printed.push(text);
                }
                (Some(head), _) => {
                    let line = line_of(&head);
                    warnings.push(Self {
                        printed: vec![text],
                        head,
                        line,
                        notes: Vec::new(),
                        noted_lines: Vec::new(),
                    });
                }
                (None, Some(warning)) => warning.printed.push(text),
                (None, None) => {}
            }
        }
        warnings
    }

    /// The indices of the tests that it points to.
    pub(super) fn tests(&self, division: &Division<'_>) -> Vec<usize> {
        self.line.iter().chain(&self.noted_lines).filter_map(|&line| division.test_at(line)).collect()
    }

    pub(super) fn is_in_a_test(&self, division: &Division<'_>) -> bool {
        self.line.and_then(|line| division.test_at(line)).is_some()
    }

    /// The name of what it calls unused, if that is declared outside the tests.
    pub(super) fn unused_name(&self, division: &Division<'_>) -> Option<&str> {
        let is_unused = UNUSED.iter().any(|option| self.head.message.ends_with(option));
        if !is_unused || !self.notes.is_empty() || self.is_in_a_test(division) {
            return None;
        }
        self.head.message.split('\'').nth(1)
    }
}

/// A source, and the base from which it takes bodies.
pub(super) struct Revision<'a> {
    pub(super) source: &'a LargeSource<'a>,
    pub(super) old: &'a Division<'a>,
    pub(super) old_warnings: &'a [Warning<'a>],
    pub(super) lines: &'a LineMap,
    /// The indices of each test whose body is taken, in the base and in the source.
    pub(super) reused: &'a [(usize, usize)],
    /// The symbols with internal linkage that came with those bodies.
    pub(super) copied_statics: &'a [String],
}

impl Revision<'_> {
    /// What Clang would print for the whole source, given what it printed for the patch. None if that is in doubt.
    pub(super) fn warnings_of_whole(&self, stderr: &str) -> Option<String> {
        let new = &self.source.division;
        let warnings = Warning::all_in(stderr, self.source.path());
        if !self.old_warnings.iter().all(|old| self.is_accounted_for(old, &warnings)) {
            return None;
        }
        let emptied = BTreeSet::from_iter(self.reused.iter().map(|&(_, index)| index));
        let mut uses = None;
        let mut printed = String::new();
        for warning in &warnings {
            let tests = warning.tests(new);
            if tests.iter().any(|test| emptied.contains(test)) {
                return None;
            } else if !tests.is_empty() || self.old_warnings.iter().any(|old| self.is_same(old, warning)) {
                printed.extend(warning.printed.iter().copied());
            } else if !uses.get_or_insert_with(|| Uses::of(self)).refute(warning, new) {
                return None;
            }
        }
        Some(printed)
    }

    fn is_same(&self, old: &Warning<'_>, new: &Warning<'_>) -> bool {
        let is_at_same_place = match old.line {
            Some(line) => new.line.is_some() && self.lines.get(line) == new.line,
            None => old.head.place == new.head.place,
        };
        is_at_same_place && old.head.message == new.head.message
    }

    /// A template's warning names only the first test to instantiate it. If that one changes, it may be an emptied one's.
    fn is_accounted_for(&self, old: &Warning<'_>, warnings: &[Warning<'_>]) -> bool {
        if old.is_in_a_test(self.old) || old.unused_name(self.old).is_some() {
            return true;
        }
        old.noted_lines.iter().all(|&line| self.lines.get(line).is_some())
            && warnings.iter().any(|new| self.is_same(old, new))
    }
}

/// What shows that a declaration which the base used is still used.
struct Uses<'a> {
    /// How many functions and variables of each name came from the base, and have not refuted a warning yet.
    copied: BTreeMap<String, usize>,
    /// The names that the reused tests have, and that neither the base's other tests nor any macro has.
    only_in_reused: BTreeSet<&'a str>,
}

impl<'a> Uses<'a> {
    fn of(revision: &Revision<'a>) -> Self {
        let mut copied = BTreeMap::new();
        for name in revision.copied_statics.iter().map(|symbol| short_name(symbol)) {
            *copied.entry(name.rsplit("::").next().unwrap_or_default().to_owned()).or_default() += 1;
        }
        let reused = BTreeSet::from_iter(revision.reused.iter().map(|&(index, _)| index));
        let (mut only_in_reused, mut in_others) = (BTreeSet::new(), BTreeSet::new());
        for (index, test) in revision.old.tests.iter().enumerate() {
            let names = if reused.contains(&index) { &mut only_in_reused } else { &mut in_others };
            names.extend(names_in(test.stretch.text));
        }
        only_in_reused.retain(|name| !in_others.contains(name) && !revision.source.macros.mentions(name));
        Self { copied, only_in_reused }
    }

    /// Whether `warning` calls something unused that an emptied body uses.
    fn refute(&mut self, warning: &Warning<'_>, division: &Division<'_>) -> bool {
        let Some(name) = warning.unused_name(division) else { return false };
        if let Some(count @ 1..) = self.copied.get_mut(name) {
            *count -= 1;
            return true;
        }
        // A constant or a member leaves no symbol. A function's name does not tell which overload is meant.
        !warning.head.message.ends_with(UNUSED_FUNCTION) && self.only_in_reused.contains(name)
    }
}
