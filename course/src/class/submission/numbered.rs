//! Tells a second file, such as `list_test_2.cc`, from a second copy of `list_test.cc`.
//!
//! The names are alike, so the texts decide: two copies define some of the same things.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use redgreen_runner::Scan;
use regex_lite::Regex;

use super::by_name::{Candidate, candidates_for, editable_path};
use super::selection::Selection;
use crate::class::names::{file_name, folder_of, has_own_number};

/// The name before the parameters and the body of a function.
static DEFINITION: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?<name>[A-Za-z_][\w:~]*)\s*\([^;{}()]*\)[\w\s]*\{").expect("the pattern is valid")
});
const STATEMENTS: [&str; 6] = ["if", "constexpr", "for", "while", "switch", "catch"];

/// What a file defines, as far as its tokens tell.
struct Contents {
    name: String,
    tests: BTreeSet<String>,
    /// Its functions and classes.
    code: BTreeSet<String>,
    includes: BTreeSet<String>,
}

impl Contents {
    fn of(path: &str, text: &str) -> Self {
        let scan = Scan::of(text);
        let mut code = scan.functions;
        code.extend(scan.classes);
        code.extend(DEFINITION.captures_iter(text).map(|found| found["name"].to_owned()));
        code.retain(|name| !STATEMENTS.contains(&name.as_str()));
        Self {
            name: file_name(path).into(),
            tests: scan.tests.iter().map(|test| format!("{}.{}", test.suite, test.name)).collect(),
            code,
            includes: scan.includes.iter().map(|include| file_name(&include.name).into()).collect(),
        }
    }

    fn of_candidate(candidate: &Candidate<'_>) -> Option<Self> {
        Some(Self::of(&candidate.file.path, candidate.text.as_ref()?))
    }

    fn is_separate_from(&self, other: &Self, starter: &Self) -> bool {
        if self.includes.contains(&other.name) || other.includes.contains(&self.name) {
            return true;
        }
        if self.tests.is_empty() && other.tests.is_empty() {
            return are_apart(&self.code, &other.code);
        }
        // A student may begin each test file from the starter's.
        self.tests.is_disjoint(&other.tests)
            || are_apart(&(&self.tests - &starter.tests), &(&other.tests - &starter.tests))
    }
}

fn are_apart(first: &BTreeSet<String>, second: &BTreeSet<String>) -> bool {
    !first.is_empty() && !second.is_empty() && first.is_disjoint(second)
}

/// Frees each numbered file that is no copy of the starter's file `wanted` from standing for that.
pub(super) fn release_second_files(selection: &mut Selection<'_>, wanted: &str) -> Result<(), String> {
    let is_numbered = |candidate: &Candidate<'_>| has_own_number(candidate.file, wanted);
    if !selection.copies_of(wanted).iter().any(|(file, _)| has_own_number(file, wanted)) {
        return Ok(());
    }
    let lesson = selection.lesson;
    let mut candidates = candidates_for(selection, wanted)?;
    candidates.sort_by_key(|candidate| (is_numbered(candidate), candidate.rank));
    let starter = Contents::of(wanted, &lesson.starter[wanted]);
    let is_editable = lesson.editable.contains(wanted);
    let best = &candidates[0];
    let first = if is_editable {
        Contents::of_candidate(best)
    } else {
        Some(Contents::of(wanted, &lesson.starter[wanted]))
    };
    let Some(first) = first else { return Ok(()) };

    let mut released: Vec<Contents> = Vec::new();
    for candidate in candidates.iter().filter(|candidate| is_numbered(candidate)) {
        let path = &candidate.file.path;
        let Some(contents) = Contents::of_candidate(candidate) else { continue };
        // Beside an untouched starter it is the work itself, unless the lesson takes it under its own name.
        let is_the_work =
            is_editable && best.rank.is_starters && editable_path(lesson, candidate.file).is_none();
        let is_elsewhere = folder_of(path) != folder_of(&best.file.path);
        if is_the_work || is_elsewhere || !contents.is_separate_from(&first, &starter) {
            continue;
        }
        if released.iter().all(|other| contents.is_separate_from(other, &starter)) {
            if !contents.tests.is_empty() && editable_path(lesson, candidate.file).is_none() {
                selection.notes.push(format!("the lesson takes no second test file, such as {path}"));
            }
            selection.release(candidate.file);
            released.push(contents);
        } else {
            selection.set_aside(candidate.file);
        }
    }
    Ok(())
}
