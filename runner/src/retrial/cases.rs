//! What has failed, and how to run it again.

use std::collections::BTreeSet;

use redgreen_engine::{Location, Options, Part, PartKind, Record, Status};

use super::reach::Reach;
use crate::execute::{run_program, run_tests};
use crate::host::Host;
use crate::link::Program;
use crate::run::{ProgramEnding, ProgramRun, RunSettings};
use crate::sandbox::Repeatable;

/// What ran out of time gets this share of it, so that an endless loop does not take as long again.
const TIMEOUT_SHARE: f64 = 0.1;

/// A test that has failed, or a run of `main`.
pub(super) struct Case<'a> {
    /// What its [`Trial`] knows it by.
    pub(super) index: usize,
    /// Its first failure. A wrong output is none.
    pub(super) failure: Option<&'a Part>,
    /// The values that it showed: in its failures, or in its input and output.
    pub(super) shown: String,
    pub(super) reach: Reach<'a>,
}

/// One more run of a case.
pub(super) struct Attempt {
    pub(super) passed: bool,
    /// The kind and the place of its first failure.
    pub(super) failure: Option<(PartKind, Option<Location>)>,
    pub(super) output: String,
}

impl Attempt {
    /// Whether it went as `case` did at first. A test that fails only after another, or by chance, does not.
    pub(super) fn repeats(&self, case: &Case<'_>) -> bool {
        let is_alike = match (&self.failure, case.failure) {
            (Some((PartKind::Timeout, _)), Some(first)) => first.kind == PartKind::Timeout,
            (Some((kind, location)), Some(first)) => *kind == first.kind && *location == first.location,
            (again, first) => again.is_none() && first.is_none(),
        };
        is_alike && !self.passed
    }
}

/// A way to run cases.
pub(super) enum Trial<'a> {
    Tests { record: &'a Record, settings: &'a RunSettings },
    Mains { settings: &'a [RunSettings], passes: &'a dyn Fn(usize, &ProgramRun) -> bool },
}

impl Trial<'_> {
    /// Gives an attempt for each of `cases`, or none if the host fails. `variable` goes into the environment.
    pub(super) async fn run(
        &self,
        host: &impl Host,
        program: &Program,
        cases: &[&Case<'_>],
        variable: Option<&str>,
    ) -> Vec<Attempt> {
        match *self {
            Self::Tests { record, settings } => {
                let names = Vec::from_iter(cases.iter().map(|case| record.full_name(case.index)));
                let mut settings = repeatable(settings, cases, variable);
                let ended = cases.iter().filter(|case| !has_timed_out(case));
                let slowest = ended.filter_map(|case| record.tests[case.index].elapsed).max().unwrap_or(0);
                settings.timeout = settings.timeout.max(2e-3 * slowest as f64);
                settings.rules.only = Some(BTreeSet::from_iter(names.clone()));
                let Ok(run) = run_tests(host, program, &settings, drop).await else { return Vec::new() };
                names.iter().map(|name| attempt_of_test(&run.record, name)).collect()
            }
            Self::Mains { settings, passes } => {
                let each = cases.iter().map(|case| repeatable(&settings[case.index], &[case], variable));
                let runs = run_program(host, program, &Vec::from_iter(each)).await.unwrap_or_default();
                let attempt = |(run, case): (ProgramRun, &&Case<'_>)| Attempt {
                    passed: passes(case.index, &run),
                    failure: fault_of(&run).map(|part| (part.kind, part.location.clone())),
                    output: run.output,
                };
                runs.into_iter().zip(cases).map(attempt).collect()
            }
        }
    }

    /// Those of `cases` that pass in `program`.
    pub(super) async fn passing<'c>(
        &self,
        host: &impl Host,
        program: &Program,
        cases: &[&'c Case<'c>],
        variable: Option<&str>,
    ) -> Vec<&'c Case<'c>> {
        let attempts = self.run(host, program, cases, variable).await;
        cases.iter().zip(attempts).filter(|(_, attempt)| attempt.passed).map(|(&case, _)| case).collect()
    }

    /// Those of `cases` that pass in `changed`, and that fail in `original` when it is run in just the same way.
    pub(super) async fn mended<'c>(
        &self,
        host: &impl Host,
        [original, changed]: [&Program; 2],
        cases: &[&'c Case<'c>],
        variable: Option<&str>,
    ) -> Vec<&'c Case<'c>> {
        let mut mended = self.passing(host, changed, cases, variable).await;
        if !mended.is_empty() {
            let controls = self.run(host, original, cases, variable).await;
            mended.retain(|case| {
                let mut controls = cases.iter().zip(&controls);
                controls.any(|(own, control)| own.index == case.index && control.repeats(case))
            });
        }
        mended
    }
}

pub(super) fn fault_of(run: &ProgramRun) -> Option<&Part> {
    match &run.ending {
        ProgramEnding::Faulted(part) => Some(part),
        ProgramEnding::Exited(_) => None,
    }
}

fn has_timed_out(case: &Case<'_>) -> bool {
    case.failure.is_some_and(|part| part.kind == PartKind::Timeout)
}

/// With nothing of the real machine, and with a clock and random bytes that are the same in every build.
fn repeatable(settings: &RunSettings, cases: &[&Case<'_>], variable: Option<&str>) -> RunSettings {
    let seed = settings.repeatable.map_or(1, |repeatable| repeatable.seed);
    let share = if cases.iter().any(|case| has_timed_out(case)) { TIMEOUT_SHARE } else { 1.0 };
    let first = &settings.options;
    let options = Options {
        also_run_disabled_tests: first.also_run_disabled_tests,
        others: first.others.clone(),
        ..Options::default()
    };
    RunSettings {
        options,
        timeout: settings.timeout * share,
        repeatable: Some(Repeatable { seed, shows_work: false }),
        environment: settings.environment.iter().cloned().chain(variable.map(String::from)).collect(),
        outside: None,
        raw_output: None,
        stops_at_first_failure: false,
        test_timeouts: Vec::new(),
        ..settings.clone()
    }
}

/// Catch2 and Unity let two tests have one name, and then all of those must pass.
fn attempt_of_test(record: &Record, name: &str) -> Attempt {
    let tests = record.selected().filter(|&test| record.full_name(test) == name);
    let outcomes = Vec::from_iter(tests.map(|test| &record.tests[test]));
    let failure = outcomes.iter().flat_map(|outcome| &outcome.parts).find(|part| part.failed());
    Attempt {
        passed: !outcomes.is_empty() && outcomes.iter().all(|outcome| outcome.status() == Status::Passed),
        failure: failure.map(|part| (part.kind, part.location.clone())),
        output: outcomes.iter().map(|outcome| &outcome.output[..]).collect(),
    }
}
