//! What the editor shows of the state: files, marks at lines, and a run button for each test.

use std::collections::BTreeMap;

use redgreen_engine::{Part, Status};
use redgreen_runner::mutation::Verdict;
use redgreen_runner::source::normalise;
use redgreen_runner::{Level, Scan, TestLine};
use serde_json::{Value, json};

use crate::bridge::json;
use crate::results::{Ending, Results};
use crate::state::{Focus, State};

const MARK_LIMIT: usize = 200;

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
        Some((_, status)) if results.is_stale => {
            json!({ "line": test.line, "status": "stale", "label": format!("This test {status} before the last edit. Run it again (Ctrl+Shift+Enter)") })
        }
        Some((_, status)) => {
            json!({ "line": test.line, "status": status, "label": format!("This test {status}. Run it again (Ctrl+Shift+Enter)") })
        }
        None => {
            json!({ "line": test.line, "status": "not-run", "label": "Run this test (Ctrl+Shift+Enter)" })
        }
    };
    Scan::of(text).tests.iter().map(button).collect()
}

fn mark(file: &str, line: u32, column: u32, kind: &str, text: String) -> Value {
    json!({ "file": normalise(file), "line": line, "column": column, "kind": kind, "text": text })
}

fn marks(state: &State) -> Vec<Value> {
    let mut marks = Vec::new();
    for diagnostic in state.underlined.iter().filter(|diagnostic| !diagnostic.follows) {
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
    marks.extend(mutant_marks(state));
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
    let mut related = Vec::new();
    for part in parts.chain(crash).filter(|part| Part::failed(part)).take(MARK_LIMIT) {
        let compared = part.comparison.as_ref().map(|both| match &both.left.0[..] {
            "Expected" => format!("Expected: {}. Actual: {}", both.left.1, both.right.1),
            _ if part.message.starts_with("Expected equality") => {
                format!("{} is not {}", both.left.1, both.right.1)
            }
            _ => part.message.clone(),
        });
        let headline = part.notes.first().and_then(|note| part.message.split_once(&format!("\n{note}")));
        let text = compared.unwrap_or(headline.map_or(&part.message[..], |(headline, _)| headline).into());
        marks.extend(part.location.as_ref().map(|at| mark(&at.file, at.line, 0, "failure", text)));
        for note in &part.notes {
            let what = note.what.trim_end_matches(" at");
            related.push(mark(&note.location.file, note.location.line, 0, "related", format!("{what} here")));
        }
    }
    // A line shows its first mark, which must be the failure.
    marks.extend(related);
    marks
}

fn mutant_marks(state: &State) -> Vec<Value> {
    if let Some(mutant) = &state.applied {
        return vec![mark(
            &mutant.file,
            mutant.line,
            0,
            "mutant",
            format!("A mutant: this was {}", mutant.original),
        )];
    }
    let Some((mutants, document)) = state.mutants.as_ref().zip(state.document.as_ref()) else {
        return Vec::new();
    };
    let missed = mutants.report.0.iter().filter(|verdict| verdict.fate.is_missed());
    let fitting =
        missed.filter(|verdict| mutants.still_fits(&verdict.mutant, &document.work.files)).take(MARK_LIMIT);
    let text = |verdict: &Verdict| format!("{} {}", verdict.advice().0, verdict.advice().1).replace('`', "");
    fitting
        .map(|verdict| mark(&verdict.mutant.file, verdict.mutant.line, 0, "mutant", text(verdict)))
        .collect()
}

/// These stay after an edit, in grey, and move with their lines.
fn coverage_marks(results: &Results) -> Vec<Value> {
    let mut marks = Vec::new();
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
    let Some(document) = &state.document else {
        state.bridge.show_stepper("null");
        return state.shown = Default::default();
    };
    let shown = state.shown_files();
    let text = |name: &str| shown.get(name).map_or("", String::as_str);
    let files: Vec<_> = document
        .visible()
        .map(|name| json!({ "name": name, "text": text(name), "readonly": document.is_readonly(name) }))
        .collect();
    // New marks also make the editor ask again for its light bulb.
    // The stepper has the lines and the margin to itself.
    let is_stepping = state.stepping.is_some();
    let marks = json(
        &json!({ "marks": if is_stepping { Vec::new() } else { marks(state) }, "canFix": state.can_fix }),
    );
    let buttons = json(&buttons(if is_stepping { "" } else { text(&document.active) }, &state.results));
    let latest = [
        document.key.clone(),
        json(&(&files, &document.active)),
        marks,
        buttons,
        json(&coverage_marks(&state.results)),
        json(&state.stepping),
    ];
    let [is_new_document, has_new_files, has_new_marks, has_new_buttons, has_new_coverage, has_new_stepping] =
        [0, 1, 2, 3, 4, 5].map(|part| latest[part] != state.shown[part]);
    if is_new_document {
        // Ctrl+Z must not bring back the text of another document's file of the same name.
        state.bridge.show_files("[]", "");
        state.bridge.enliven_lesson(&document.settings().std.to_string());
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
    if is_new_document || has_new_coverage {
        state.bridge.show_coverage(&latest[4]);
    }
    if has_new_stepping {
        state.bridge.show_stepper(&latest[5]);
    }
    state.shown = latest;
    match state.focus.take() {
        Some(Focus::Editor(line)) => state.bridge.focus_editor(line, 1),
        Some(Focus::Place(place)) => state.bridge.focus_editor(place.line, place.column),
        Some(Focus::Selector(selector)) => state.bridge.focus(selector),
        None => {}
    }
}
