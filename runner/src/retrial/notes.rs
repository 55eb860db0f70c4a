//! Adds the notes to a finished run.

use redgreen_engine::{Event, PartKind, PlatformNote, Record, Scope};

use super::cases::{Case, Trial, fault_of};
use super::reach::Graph;
use super::rebuild::{Origins, Subject};
use super::{order, width};
use crate::build::Entry;
use crate::files::sysroot::shown_path;
use crate::host::Host;
use crate::link::Program;
use crate::run::{ProgramEnding, ProgramRun, RunSettings};

/// The most failures that are tried again in one program.
const CASE_LIMIT: usize = 40;

/// Adds a note to the first failure of each test that would pass on a desktop. Returns those revisions.
///
/// `record` is of a run of `programs` with `settings`. Notes are only advice, so a host that fails gives none.
pub async fn retry_tests(
    host: &impl Host,
    programs: &[Program],
    origins: &Origins,
    settings: &RunSettings,
    record: &mut Record,
) -> Vec<Event> {
    let mut failed = Vec::new();
    for (test, outcome) in record.tests.iter().enumerate() {
        if let Some(index) = outcome.parts.iter().position(|part| part.failed())
            && outcome.parts.iter().all(|part| part.kind != PartKind::Undefined)
        {
            failed.push((test, index));
        }
    }
    let mut revisions = Vec::new();
    for program in programs {
        if failed.is_empty() {
            break;
        }
        let graph = Graph::of(&program.map.objects);
        let cases = failed.iter().filter_map(|&(test, _)| case_of_test(record, test, &graph));
        let cases = Vec::from_iter(cases.take(CASE_LIMIT));
        let entry = if program.main_test.is_some() { Entry::MainAsTest } else { Entry::Tests };
        let subject = Subject { program, entry, origins };
        for (test, note) in notes(host, &subject, &Trial::Tests { record, settings }, &cases, &graph).await {
            for (_, index) in failed.extract_if(.., |&mut (own, _)| own == test) {
                let mut part = record.tests[test].parts[index].clone();
                part.platform_notes.push(note.clone());
                revisions.push(Event::Revised(Scope::Test(test), index, part));
            }
        }
    }
    revisions.iter().for_each(|revision| record.apply(revision));
    revisions
}

/// None if the test is another program's.
fn case_of_test<'a>(record: &'a Record, test: usize, graph: &'a Graph<'a>) -> Option<Case<'a>> {
    let failures = || record.tests[test].parts.iter().filter(|part| part.failed());
    let mut places = vec![&record.plan.tests[test].location];
    if graph.reach(&places).is_empty() {
        return None;
    }
    // A function that Unity's `main` starts, or a parameterised test, may have its body elsewhere.
    places.extend(failures().filter_map(|part| part.location.as_ref()));
    let shown = failures().flat_map(|part| [&part.message, "\n"]).collect();
    Some(Case { index: test, failure: failures().next(), shown, reach: graph.reach(&places) })
}

/// The same for `runs` of a `main`, one with each of `settings`. `passes` judges the run with an index.
pub async fn retry_programs(
    host: &impl Host,
    program: &Program,
    origins: &Origins,
    settings: &[RunSettings],
    runs: &mut [ProgramRun],
    passes: &dyn Fn(usize, &ProgramRun) -> bool,
) {
    let failed =
        Vec::from_iter((0..runs.len()).filter(|&index| !passes(index, &runs[index])).take(CASE_LIMIT));
    if failed.is_empty() {
        return;
    }
    let graph = Graph::of(&program.map.objects);
    let case_of = |index: usize| Case {
        index,
        failure: fault_of(&runs[index]),
        shown: format!("{}\n{}", String::from_utf8_lossy(&settings[index].stdin), runs[index].output),
        reach: graph.reach(&[]),
    };
    let cases = Vec::from_iter(failed.into_iter().map(case_of));
    let subject = Subject { program, entry: Entry::Main, origins };
    for (index, note) in notes(host, &subject, &Trial::Mains { settings, passes }, &cases, &graph).await {
        match &mut runs[index].ending {
            ProgramEnding::Faulted(part) => part.platform_notes.push(note),
            ProgramEnding::Exited(_) => runs[index].platform_notes.push(note),
        }
    }
}

async fn notes<'c>(
    host: &impl Host,
    subject: &Subject<'_>,
    trial: &Trial<'_>,
    cases: &'c [Case<'c>],
    graph: &Graph<'_>,
) -> Vec<(usize, PlatformNote)> {
    let mut cases = Vec::from_iter(cases);
    if cases.is_empty() {
        return Vec::new();
    }
    let texts = subject.texts();
    let mut notes = width::notes(host, subject, trial, &cases, &texts).await;
    cases.retain(|case| notes.iter().all(|&(index, _)| index != case.index));
    notes.extend(order::notes(host, subject, trial, &cases, &texts, graph).await);
    // A report names a file as the project does, and not by its normal path.
    for location in notes.iter_mut().filter_map(|(_, note)| note.location.as_mut()) {
        if let Some((path, _)) = subject.project().find(&location.file) {
            location.file = shown_path(path).into();
        }
    }
    notes
}
