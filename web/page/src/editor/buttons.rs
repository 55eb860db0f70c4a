//! The button beside each test, which runs it and shows its last verdict.

use std::collections::BTreeMap;

use redgreen_engine::Status;
use redgreen_runner::{Scan, TestLine};
use serde::Serialize;

use crate::features::runs::Results;

/// A test's button in the gutter.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct TestButton {
    line: u32,
    /// Its CSS class.
    status: &'static str,
    label: String,
}

/// The greatest of a line's instances wins: one that failed fails the line, and one that passed outweighs skips.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum LineVerdict {
    Skipped,
    Passed,
    Failed,
}

impl LineVerdict {
    fn of(status: Status) -> Self {
        match status {
            Status::Failed => Self::Failed,
            Status::Passed => Self::Passed,
            _ => Self::Skipped,
        }
    }

    fn word(self) -> &'static str {
        match self {
            Self::Skipped => "skipped",
            Self::Passed => "passed",
            Self::Failed => "failed",
        }
    }
}

/// By each suite and name that the test's line may have: without the parts that its instances add, or with no suite.
fn line_verdicts(results: &Results) -> BTreeMap<(&str, &str), LineVerdict> {
    let mut verdicts = BTreeMap::new();
    for ((suite, name), &status) in results.verdicts() {
        let verdict = LineVerdict::of(status);
        let plain_name = name.split('/').next().unwrap_or(name);
        let in_suites = suite.split('/').map(|part| (part, plain_name));
        for key in in_suites.chain([("", name.as_str())]) {
            let known = verdicts.entry(key).or_insert(verdict);
            *known = verdict.max(*known);
        }
    }
    verdicts
}

/// The tests of the latest text. A run is drawn many times, and scanning a long file for each would slow it.
#[derive(Default)]
pub(super) struct ScannedTests {
    text: String,
    tests: Vec<TestLine>,
}

impl ScannedTests {
    pub(super) fn of(&mut self, text: &str) -> &[TestLine] {
        if self.text != text {
            *self = Self { text: text.into(), tests: Scan::of(text).tests };
        }
        &self.tests
    }
}

pub(super) fn for_tests(tests: &[TestLine], results: &Results) -> Vec<TestButton> {
    let verdicts = line_verdicts(results);
    let button = |test: &TestLine| {
        let verdict = verdicts.get(&(test.suite.as_str(), test.name.as_str()));
        let (status, label) = match verdict.map(|verdict| verdict.word()) {
            Some(word) if results.is_stale() => {
                ("stale", format!("This test {word} before the last edit. Run it again"))
            }
            Some(word) => (word, format!("This test {word}. Run it again")),
            None => ("not-run", "Run this test".into()),
        };
        TestButton { line: test.line, status, label: format!("{label} (Ctrl+Shift+Enter)") }
    };
    tests.iter().map(button).collect()
}
