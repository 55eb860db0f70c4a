//! Joins the runs of several programs into one, for one report.

use crate::event::{Event, Plan, PlanKind, SuiteInfo, TestInfo};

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
        let own = whole_plan(&events);
        let first_test = plan.tests.len();
        let own_tests = first_test..first_test + own.tests.len();
        let first_suite = append(&mut plan, own);
        let mut current = None;
        let mut has_started = false;
        for event in events {
            let event = match event {
                Event::Planned(_) | Event::TestAdded(..) => continue,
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

/// The plan as it stands at the end of a run.
fn whole_plan(events: &[Event]) -> Plan {
    let mut whole = Plan::default();
    for event in events {
        match event {
            Event::Planned(plan) => whole.clone_from(plan),
            Event::TestAdded(suite, test) => whole.add(suite.clone(), test.clone()),
            _ => {}
        }
    }
    whole
}

/// Returns the new index of the first suite of `other`.
fn append(plan: &mut Plan, other: Plan) -> usize {
    // Whole programs all share one suite.
    let first_suite = match other.suite_of_programs {
        Some(_) => *plan.suite_of_programs.get_or_insert(plan.suites.len()),
        None => plan.suites.len(),
    };
    if first_suite == plan.suites.len() {
        plan.suites.extend(other.suites.into_iter().map(|suite| SuiteInfo { tests: Vec::new(), ..suite }));
    }
    if plan.tests.is_empty() || other.kind == PlanKind::StartedByMain {
        plan.kind = other.kind;
    }
    for test in other.tests {
        plan.add(None, TestInfo { suite: first_suite + test.suite, ..test });
    }
    plan.options = other.options;
    first_suite
}
