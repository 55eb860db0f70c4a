//! Tries failed cases again with arguments that are evaluated from right to left.

use redgreen_engine::{Location, PlatformNote};

use super::cases::{Case, Trial};
use super::effects::Effects;
use super::reach::Graph;
use super::rebuild::{LARGE_BUDGET, Subject, Unbuilt};
use super::wording;
use crate::as_desktop::{Call, calls_in, reversed, reversing_variable};
use crate::files::paths::normalise;
use crate::host::Host;
use crate::link::Program;

/// Finding the call that matters takes a run for each.
const CALL_LIMIT: usize = 16;
/// The second build leaves out the calls that the first has rejected.
const BUILD_LIMIT: usize = 2;

struct Suspect<'a> {
    file: &'a str,
    call: Call,
}

impl Suspect<'_> {
    fn may_run_in(&self, case: &Case<'_>) -> bool {
        self.call.lines.clone().any(|line| case.reach.may_run(self.file, line))
    }
}

/// A note for each case that passes then, by its index.
pub(super) async fn notes<'c>(
    host: &impl Host,
    subject: &Subject<'_>,
    trial: &Trial<'_>,
    cases: &[&'c Case<'c>],
    texts: &[(String, String)],
    graph: &Graph<'_>,
) -> Vec<(usize, PlatformNote)> {
    let effects = Effects::new(graph);
    let calls =
        texts.iter().flat_map(|(file, text)| calls_in(text).into_iter().map(|call| Suspect { file, call }));
    let mut suspects = Vec::from_iter(calls.filter(|suspect| {
        cases.iter().any(|case| suspect.may_run_in(case)) && effects.may_depend_on_order(&suspect.call)
    }));
    suspects.sort_by_key(|suspect| suspect.call.is_assertion);
    suspects.truncate(CALL_LIMIT);
    let Some(program) = build_reversed(host, subject, &mut suspects).await else { return Vec::new() };

    let mut cases = cases.to_vec();
    cases.retain(|case| suspects.iter().any(|suspect| suspect.may_run_in(case)));
    let all = reversing_variable(suspects.iter().map(|_| true));
    let mut unplaced = trial.mended(host, [subject.program, &program], &cases, Some(&all)).await;
    let mut notes = Vec::new();
    // The call to name is one without whose reversal the case fails again. Its last suspect needs no run for that.
    for (index, suspect) in suspects.iter().enumerate() {
        let is_last = |case: &Case<'_>| !suspects[index + 1..].iter().any(|later| later.may_run_in(case));
        let mut doubtful = unplaced.clone();
        doubtful.retain(|case| suspect.may_run_in(case) && !is_last(case));
        let mut cleared = Vec::new();
        if !doubtful.is_empty() {
            let others =
                reversing_variable(suspects.iter().map(|other| other.call.code != suspect.call.code));
            cleared = trial.passing(host, &program, &doubtful, Some(&others)).await;
        }
        let is_blamed = |case: &mut &Case<'_>| {
            suspect.may_run_in(case) && cleared.iter().all(|other| other.index != case.index)
        };
        for case in unplaced.extract_if(.., is_blamed) {
            let location = Location { file: suspect.file.into(), line: *suspect.call.lines.start() };
            notes.push((case.index, wording::of_order(location, &suspect.call.code)));
        }
    }
    notes
}

async fn build_reversed(
    host: &impl Host,
    subject: &Subject<'_>,
    suspects: &mut Vec<Suspect<'_>>,
) -> Option<Program> {
    for _ in 0..BUILD_LIMIT {
        if suspects.is_empty() {
            break;
        }
        let codes = Vec::from_iter(suspects.iter().map(|suspect| &suspect.call.code[..]));
        match subject.rebuild(host, LARGE_BUDGET, |project, source| reversed(project, source, &codes)).await {
            Ok(program) => return Some(program),
            Err(Unbuilt::Rejected(lines)) => suspects.retain(|suspect| {
                !lines
                    .iter()
                    .any(|at| normalise(&at.file) == suspect.file && suspect.call.lines.contains(&at.line))
            }),
            Err(Unbuilt::Untried) => break,
        }
    }
    None
}
