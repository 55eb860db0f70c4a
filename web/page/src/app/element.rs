//! What the page tells the `<redgreen-playground>` around it.

use redgreen_engine::Status;
use serde_json::json;

use super::state::State;
use crate::features::mode::Mode;
use crate::features::runs::{Ending, Requester};

pub(super) fn tell_files(state: &State) {
    if state.embedding.mode() == Mode::Element
        && let Some(document) = state.document()
    {
        state.bridge.tell_element(&json!({ "Files": document.work.files }).to_string());
    }
}

pub(super) fn tell_error(state: &State, error: &str) {
    state.bridge.tell_element(&json!({ "Error": error }).to_string());
}

pub(super) fn tell_result(state: &State, requester: Requester) {
    if state.embedding.mode() != Mode::Element {
        return;
    }
    let is_awaited = requester == Requester::Script;
    let results = state.runs.results();
    let record = results.record();
    let status = match results.ending() {
        Some(Ending::Failed(reason)) if is_awaited => return tell_error(state, reason),
        Some(Ending::Stopped) if is_awaited => return tell_error(state, "The run was stopped."),
        Some(Ending::BuildFailed) => "build-failed",
        Some(Ending::Ran) if record.passed() => "passed",
        Some(Ending::Ran | Ending::Exited(_)) => "failed",
        _ => return,
    };
    let ran = record.selected().filter(|&test| record.tests[test].status() != Status::NotRun);
    let tests: Vec<_> = ran
        .map(|test| json!({ "name": record.full_name(test), "status": record.tests[test].status() }))
        .collect();
    let own_diagnostics = results.diagnostics().iter().filter(|diagnostic| !diagnostic.follows);
    let mut output: String = own_diagnostics.map(|diagnostic| diagnostic.text()).collect();
    output.extend(results.text().iter().map(|(_, text)| text.as_str()));
    let result = json!({ "status": status, "output": output, "tests": tests });
    state.bridge.tell_element(&json!({ "Result": result, "isAwaited": is_awaited }).to_string());
}
