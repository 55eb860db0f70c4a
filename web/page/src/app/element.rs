//! What the page tells the `<redgreen-playground>` around it.

use redgreen_course::{Texts, example};
use redgreen_engine::Status;
use serde::Serialize;

use super::state::State;
use crate::features::mode::Mode;
use crate::features::runs::{Ending, Requester, Results, program_trouble};
use crate::formats::json;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum ToElement<'a> {
    Files(&'a Texts),
    /// The answer to a script's run that has no result.
    Error(&'a str),
    /// There is no document, for this reason. A script's files can still make one.
    Refused(&'a str),
    /// This frame can show nothing, and a new one might.
    Unusable(&'a str),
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
        let files = &document.work.files;
        let whole = document.example.as_ref().map(|example| example.with_hidden_lines(files));
        state.bridge.tell_element(&json(&ToElement::Files(whole.as_ref().unwrap_or(files))));
    }
}

pub(super) fn tell_error(state: &State, error: &str) {
    state.bridge.tell_element(&json(&ToElement::Error(error)));
}

pub(super) fn tell_refusal(state: &State, problem: &str) {
    state.bridge.tell_element(&json(&ToElement::Refused(problem)));
}

pub(super) fn give_up(state: &State, reason: &str) {
    state.bridge.tell_element(&json(&ToElement::Unusable(reason)));
}

/// A script's run is always answered, and only once.
pub(super) fn tell_result(state: &State, requester: Requester) {
    if state.embedding.mode() != Mode::Element {
        return;
    }
    let is_awaited = requester == Requester::Script;
    let results = state.runs.results();
    match (result_of(results), results.ending()) {
        (Some(result), _) => state.bridge.tell_element(&json(&ToElement::Result { result, is_awaited })),
        _ if !is_awaited => {}
        (None, Some(Ending::Failed(reason))) => tell_error(state, reason),
        (None, _) => tell_error(state, "The run was stopped."),
    }
}

fn result_of(results: &Results) -> Option<RunResult> {
    let status = match results.status()? {
        example::Status::Passed => RunStatus::Passed,
        example::Status::Failed => RunStatus::Failed,
        example::Status::BuildFailed => RunStatus::BuildFailed,
    };
    let record = results.record();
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
    for trouble in program_trouble(results) {
        if !output.is_empty() && !output.ends_with('\n') {
            output.push('\n');
        }
        output += &trouble;
    }
    Some(RunResult { status, output, tests })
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
