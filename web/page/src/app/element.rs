//! What the page tells the `<redgreen-playground>` around it.

use redgreen_course::Texts;
use redgreen_engine::Status;
use serde::Serialize;

use super::state::State;
use crate::features::mode::Mode;
use crate::features::runs::{Ending, Requester};
use crate::formats::json;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum ToElement<'a> {
    Files(&'a Texts),
    Error(&'a str),
    #[serde(untagged)]
    Result {
        #[serde(rename = "Result")]
        result: RunResult,
        #[serde(rename = "isAwaited")]
        is_awaited: bool,
    },
}

/// Users' scripts get this. `web/src/embed/types.d.ts` is the promise to them, and tsc holds this to it.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct RunResult {
    status: RunStatus,
    output: String,
    tests: Vec<TestResult>,
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
enum RunStatus {
    Passed,
    Failed,
    BuildFailed,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct TestResult {
    name: String,
    status: TestStatus,
}

#[derive(Clone, Copy, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
enum TestStatus {
    Passed,
    Failed,
    Skipped,
}

pub(super) fn tell_files(state: &State) {
    if state.embedding.mode() == Mode::Element
        && let Some(document) = state.document()
    {
        state.bridge.tell_element(&json(&ToElement::Files(&document.work.files)));
    }
}

pub(super) fn tell_error(state: &State, error: &str) {
    state.bridge.tell_element(&json(&ToElement::Error(error)));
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
        Some(Ending::BuildFailed) => RunStatus::BuildFailed,
        Some(Ending::Ran) if record.passed() => RunStatus::Passed,
        Some(Ending::Ran | Ending::Exited(_)) => RunStatus::Failed,
        _ => return,
    };
    let mut tests = Vec::new();
    for test in record.selected() {
        let status = match record.tests[test].status() {
            Status::Passed => TestStatus::Passed,
            // The run is over, so a test that is still running never finished.
            Status::Failed | Status::Running => TestStatus::Failed,
            Status::Skipped => TestStatus::Skipped,
            Status::NotRun => continue,
        };
        tests.push(TestResult { name: record.full_name(test), status });
    }
    let own_diagnostics = results.diagnostics().iter().filter(|diagnostic| !diagnostic.follows);
    let mut output: String = own_diagnostics.map(|diagnostic| diagnostic.text()).collect();
    output.extend(results.text().iter().map(|(_, text)| text.as_str()));
    let result = RunResult { status, output, tests };
    state.bridge.tell_element(&json(&ToElement::Result { result, is_awaited }));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_result_has_the_form_that_the_element_reads() {
        let tests = vec![TestResult { name: "A.B".into(), status: TestStatus::Skipped }];
        let result = RunResult { status: RunStatus::BuildFailed, output: "text".into(), tests };
        assert_eq!(
            json(&ToElement::Result { result, is_awaited: true }),
            r#"{"Result":{"status":"build-failed","output":"text","tests":[{"name":"A.B","status":"skipped"}]},"isAwaited":true}"#
        );
    }
}
