//! The words for failures and build errors, where a reader may see them whole.

use redgreen_engine::Part;
use redgreen_runner::compile::{LeftOut, Limit};

use crate::grading::evidence::{BuildError, OwnFailure, OwnOutcome};
use crate::lesson::Overlay;
use crate::shortlist::shortlist;

const SHOWN_FAILURES: usize = 3;
const SHOWN_NAMES: usize = 8;
const WHOSE_CODE: &str =
    "The search for bugs uses the instructor's code, which lacks something that your tests use.";

/// The first failures among `parts`, a line or more each.
pub(super) fn failures<'a>(parts: impl IntoIterator<Item = &'a Part>) -> String {
    let failed = parts.into_iter().filter(|part| part.failed()).take(SHOWN_FAILURES);
    let lines: Vec<String> =
        failed.map(|part| format!("{}: {}", part.place(), part.message_with_platform_notes())).collect();
    lines.join("\n")
}

pub(super) fn gave_up(source: &str, limit: Limit) -> String {
    format!("The compiler gave up on {source}: {limit}.")
}

/// Why there is no program. `overlay` has the files that were built in, and that a learner may not read.
pub(super) fn unbuilt(error: Option<&BuildError>, overlay: Option<&Overlay>) -> String {
    match error {
        None => "The build failed.".into(),
        Some(BuildError::GaveUp { path, limit, diagnostic }) => match &diagnostic.hint {
            Some(hint) => format!("{}\nhint: {hint}", gave_up(path, *limit)),
            None => gave_up(path, *limit),
        },
        Some(BuildError::Rejected(diagnostic)) => {
            let text = diagnostic.text();
            // An excerpt could show a line of the solution or of a bug.
            let mut secret_paths = overlay.into_iter().flat_map(Overlay::paths);
            if secret_paths.any(|path| text.contains(&format!("{path}:"))) {
                format!("The build failed.\n{}", diagnostic.headline())
            } else {
                format!("The build failed.\n{text}")
            }
        }
    }
}

/// Why the learner's tests do not pass with `overlay` over their code, if they do not.
pub(super) fn own_outcome(outcome: &OwnOutcome, overlay: Option<&Overlay>) -> Option<String> {
    match outcome {
        OwnOutcome::Passed => None,
        OwnOutcome::Unbuilt(error) => Some(unbuilt(error.as_ref(), overlay)),
        OwnOutcome::NoTestRan => Some("No test of yours ran: write one.".into()),
        OwnOutcome::Failed(failure) => Some(own_failure(failure)),
        OwnOutcome::Flaky(failure) => Some(format!(
            "A test is flaky: on the same code it passes in one run and fails in another. Its result must not \
             depend on chance, the time or an address.\n{}",
            own_failure(failure)
        )),
    }
}

/// The note on a failure of the learner's tests that does not keep their coverage from counting.
pub(super) fn failure_at_no_cost(outcome: &OwnOutcome) -> Option<String> {
    let what = match outcome {
        OwnOutcome::Passed | OwnOutcome::NoTestRan => return None,
        OwnOutcome::Unbuilt(_) => "A test of yours does not build with your code, and covers nothing",
        OwnOutcome::Failed(OwnFailure::Test { name, .. }) => &format!("Your test {name} fails on your code"),
        OwnOutcome::Failed(OwnFailure::OutsideTests { .. }) => "Your test program fails outside its tests",
        OwnOutcome::Flaky(_) => "A test of yours is flaky on your code",
    };
    Some(format!("{what}. The lines that your tests ran still count as covered."))
}

pub(super) fn skipped(pieces: &[LeftOut]) -> Option<String> {
    let reason = &pieces.first()?.error.message;
    let places = Vec::from_iter(pieces.iter().map(|piece| format!("{}:{}", piece.file, piece.lines.start())));
    Some(format!(
        "{WHOSE_CODE} So it skips {} (the first for this error: {reason}). Those lines catch no bug, and a test that \
         fails without them ends there.",
        shortlist(&places, SHOWN_NAMES)
    ))
}

pub(super) fn left_out(tests: &[String]) -> Option<String> {
    if tests.is_empty() {
        return None;
    }
    Some(format!(
        "{WHOSE_CODE} So it leaves out {}. Only your other tests can catch a bug.",
        shortlist(tests, SHOWN_NAMES)
    ))
}

fn own_failure(failure: &OwnFailure) -> String {
    match failure {
        OwnFailure::Test { name, parts } => format!("{name} fails.\n{}", failures(parts)),
        OwnFailure::OutsideTests { parts, kinds } if parts.is_empty() => {
            let lines: Vec<String> = kinds.iter().map(ToString::to_string).collect();
            lines.join("\n")
        }
        OwnFailure::OutsideTests { parts, .. } => failures(parts),
    }
}
