//! Joins the runs of several programs into one, for one report.

use crate::event::{Event, Plan};

/// One program's events, between the marks that the joined run has only once.
#[derive(Default)]
struct Iteration {
    started: Option<Event>,
    has_environment: bool,
    inside: Vec<Event>,
    ended_at: f64,
}

/// The events of `runs` as those of a single run. Each run is whole, and had the same options.
pub fn merge(runs: Vec<Vec<Event>>) -> Vec<Event> {
    let mut plan = Plan::default();
    let mut before = Vec::new();
    let mut iterations: Vec<Iteration> = Vec::new();
    let mut after = Vec::new();
    for events in runs {
        let first_suite = plan.suites.len();
        let first_test = plan.tests.len();
        let own_tests = first_test..first_test + test_count(&events);
        let mut current = None;
        let mut has_started = false;
        for event in events {
            let event = match event {
                Event::Planned(own) => {
                    append(&mut plan, own);
                    continue;
                }
                Event::IterationStarted(number, ..) => {
                    let number = number as usize;
                    iterations.resize_with(iterations.len().max(number + 1), Iteration::default);
                    iterations[number].started.get_or_insert(event);
                    current = Some(number);
                    has_started = true;
                    continue;
                }
                Event::IterationEnded(at) => {
                    if let Some(number) = current.take() {
                        iterations[number].ended_at = at;
                    }
                    continue;
                }
                Event::EnvironmentSetUp if let Some(number) = current => {
                    iterations[number].has_environment = true;
                    continue;
                }
                // One program's listeners cannot speak for all.
                Event::EnvironmentTearDown
                | Event::PrinterSilenced
                | Event::Forwarded(_)
                | Event::Finished => continue,
                Event::SuiteStarted(suite, at) => Event::SuiteStarted(first_suite + suite, at),
                Event::TestStarted(test, at) => Event::TestStarted(first_test + test, at),
                Event::TestDisabled(test) => Event::TestDisabled(first_test + test),
                Event::TestSkipped(test, part) => Event::TestSkipped(first_test + test, part),
                Event::RunFailed(failure) => Event::RunFailed(failure.renumbered(own_tests.clone())),
                other => other,
            };
            match current {
                Some(number) => iterations[number].inside.push(event),
                None if has_started => after.push(event),
                None => before.push(event),
            }
        }
    }
    let mut merged = before;
    merged.push(Event::Planned(plan));
    for iteration in iterations {
        if let Some(started) = iteration.started {
            merged.push(started);
        }
        if iteration.has_environment {
            merged.push(Event::EnvironmentSetUp);
        }
        merged.extend(iteration.inside);
        if iteration.has_environment {
            merged.push(Event::EnvironmentTearDown);
        }
        merged.push(Event::IterationEnded(iteration.ended_at));
    }
    merged.extend(after);
    merged.push(Event::Finished);
    merged
}

fn test_count(events: &[Event]) -> usize {
    for event in events {
        if let Event::Planned(plan) = event {
            return plan.tests.len();
        }
    }
    0
}

fn append(plan: &mut Plan, mut other: Plan) {
    for test in other.suites.iter_mut().flat_map(|suite| &mut suite.tests) {
        *test += plan.tests.len();
    }
    for test in &mut other.tests {
        test.suite += plan.suites.len();
    }
    plan.options = other.options;
    plan.suites.extend(other.suites);
    plan.tests.extend(other.tests);
}
