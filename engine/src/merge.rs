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
                other => other,
            };
            match current {
                Some(number) => iterations[number].inside.push(event),
                None if has_started => after.push(event),
                None => before.push(event),
            }
        }
    }
    before.push(Event::Planned(plan));
    for Iteration { started, has_environment, inside, ended_at } in iterations {
        before.extend(
            started.into_iter().chain(has_environment.then_some(Event::EnvironmentSetUp)).chain(inside),
        );
        before.extend(
            has_environment
                .then_some(Event::EnvironmentTearDown)
                .into_iter()
                .chain([Event::IterationEnded(ended_at)]),
        );
    }
    [before, after, vec![Event::Finished]].concat()
}

fn append(plan: &mut Plan, mut other: Plan) {
    other.suites.iter_mut().flat_map(|suite| &mut suite.tests).for_each(|test| *test += plan.tests.len());
    other.tests.iter_mut().for_each(|test| test.suite += plan.suites.len());
    plan.options = other.options;
    plan.suites.extend(other.suites);
    plan.tests.extend(other.tests);
}
