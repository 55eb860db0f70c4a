//! What the editor shows of the state: files, marks at lines, and a run button for each test.

use std::collections::BTreeMap;

use redgreen_engine::{Part, Status};
use redgreen_runner::Level;
use redgreen_runner::source::normalise;
use serde_json::{Value, json};

use crate::bridge::json;
use crate::results::{Ending, Results};
use crate::state::{Focus, State};

const MARK_LIMIT: usize = 200;
const WITH_SUITE: [&str; 9] =
    ["TEST", "TEST_F", "TEST_P", "TYPED_TEST", "TYPED_TEST_P", "CTEST", "CTEST_F", "CTEST_P", "GTEST_TEST"];
const WITH_TITLE: [&str; 3] = ["TEST_CASE", "TEST_CASE_METHOD", "SCENARIO"];

/// A line that starts a test.
pub(crate) struct TestLine {
    pub(crate) line: u32,
    /// Empty for Catch2, whose suite is not in the macro.
    suite: String,
    name: String,
}

/// A pattern for `--gtest_filter`, which has no escapes, that matches `name`.
pub(crate) fn literal_pattern(name: &str) -> String {
    name.replace(['-', ':', '*'], "?")
}

impl TestLine {
    /// Selects the test with all of its parameters and types.
    pub(crate) fn filter(&self) -> String {
        match (&self.suite[..], literal_pattern(&self.name)) {
            ("", name) => format!("*.{name}"),
            (suite, name) => format!(
                "{suite}.{name}:{suite}.{name}/*:*/{suite}.{name}/*:{suite}/*.{name}:*/{suite}/*.{name}"
            ),
        }
    }
}

pub(crate) fn test_lines(text: &str) -> Vec<TestLine> {
    let read = |(line, source): (u32, &str)| {
        let (name, arguments) = source.trim_start().split_once('(')?;
        let (suite, name) = if WITH_SUITE.contains(&name.trim_end()) {
            let (suite, test) = arguments.split_once(')')?.0.split_once(',')?;
            (suite.trim().into(), test.trim().into())
        } else if WITH_TITLE.contains(&name.trim_end()) {
            (
                String::new(),
                format!(
                    "{}{}",
                    if name.starts_with('S') { "Scenario: " } else { "" },
                    arguments.split('"').nth(1)?
                ),
            )
        } else {
            return None;
        };
        Some(TestLine { line, suite, name })
    };
    (1..).zip(text.lines()).filter_map(read).collect()
}

fn buttons(text: &str, results: &Results) -> Vec<Value> {
    // One failed instance fails the line; one that passed outweighs those that were skipped.
    let mut verdicts: BTreeMap<(&str, &str), (u8, &str)> = BTreeMap::new();
    for ((suite, name), status) in &results.verdicts {
        let verdict = match status {
            Status::Failed => (2, "failed"),
            Status::Passed => (1, "passed"),
            _ => (0, "skipped"),
        };
        for key in suite
            .split('/')
            .map(|part| (part, name.split('/').next().unwrap_or(name)))
            .chain([("", &name[..])])
        {
            verdicts.entry(key).and_modify(|known| *known = verdict.max(*known)).or_insert(verdict);
        }
    }
    let button = |test: &TestLine| match verdicts.get(&(&test.suite[..], &test.name[..])) {
        Some((_, status)) => {
            json!({ "line": test.line, "status": status, "label": format!("This test {status}. Run it again (Ctrl+Shift+Enter)") })
        }
        None => {
            json!({ "line": test.line, "status": "not-run", "label": "Run this test (Ctrl+Shift+Enter)" })
        }
    };
    test_lines(text).iter().map(button).collect()
}

fn mark(file: &str, line: u32, column: u32, kind: &str, text: String) -> Value {
    json!({ "file": normalise(file), "line": line, "column": column, "kind": kind, "text": text })
}

fn marks(state: &State) -> Vec<Value> {
    let mut marks = Vec::new();
    for diagnostic in &state.underlined {
        let kind = if diagnostic.level == Level::Error { "error" } else { "warning" };
        let text = [Some(&diagnostic.message), diagnostic.hint.as_ref()]
            .into_iter()
            .flatten()
            .cloned()
            .collect::<Vec<_>>()
            .join("\n");
        marks.extend(
            diagnostic.place.as_ref().map(|place| mark(&place.file, place.line, place.column, kind, text)),
        );
    }
    let results = &state.results;
    if results.is_stale {
        return marks;
    }
    let crash = if let Some(Ending::Exited(Err(part))) = &results.ending { Some(&**part) } else { None };
    let parts = results
        .record
        .tests
        .iter()
        .chain(&results.record.suites)
        .chain([&results.record.run])
        .flat_map(|outcome| &outcome.parts);
    for part in parts.chain(crash).filter(|part| Part::failed(part)).take(MARK_LIMIT) {
        let compared = part.comparison.as_ref().map(|both| match &both.left.0[..] {
            "Expected" => format!("Expected: {}. Actual: {}", both.left.1, both.right.1),
            _ if part.message.starts_with("Expected equality") => {
                format!("{} is not {}", both.left.1, both.right.1)
            }
            _ => part.message.clone(),
        });
        marks.extend(
            part.location
                .as_ref()
                .map(|at| mark(&at.file, at.line, 0, "failure", compared.unwrap_or(part.message.clone()))),
        );
    }
    for (file, coverage) in &results.coverage.0 {
        for (&line, &count) in &coverage.lines {
            let (kind, text) = match coverage.branches.get(&line).filter(|outcomes| outcomes.contains(&0)) {
                _ if count == 0 => ("uncovered", "Never run".into()),
                Some(_) => ("partly-covered", "Run, but a condition here never went both ways".into()),
                None => ("covered", format!("Run {}", redgreen_engine::counted(count as usize, "time"))),
            };
            marks.push(mark(file, line, 0, kind, text));
        }
    }
    marks
}

/// Brings the editor up to date, after a render.
pub(crate) fn show(state: &mut State) {
    let Some(document) = &state.document else { return };
    let text = |name: &str| document.work.files.get(name).map_or("", String::as_str);
    let files: Vec<_> = document
        .visible()
        .map(|name| json!({ "name": name, "text": text(name), "readonly": document.is_readonly(name) }))
        .collect();
    let (marks, buttons) = (json(&marks(state)), json(&buttons(text(&document.active), &state.results)));
    let latest = [document.key.clone(), json(&(&files, &document.active)), marks, buttons];
    let [is_new_document, has_new_files, has_new_marks, has_new_buttons] =
        [0, 1, 2, 3].map(|part| latest[part] != state.shown[part]);
    if is_new_document {
        // Ctrl+Z must not bring back the text of another document's file of the same name.
        state.bridge.show_files("[]", "");
    }
    if is_new_document || has_new_files {
        state.bridge.show_files(&json(&files), &document.active);
    }
    if is_new_document || has_new_marks {
        state.bridge.show_marks(&latest[2]);
    }
    if is_new_document || has_new_files || has_new_buttons {
        state.bridge.show_buttons(&latest[3]);
    }
    state.shown = latest;
    match state.focus.take() {
        Some(Focus::Editor(line)) => state.bridge.focus_editor(line),
        Some(Focus::Selector(selector)) => state.bridge.focus(selector),
        None => {}
    }
}
