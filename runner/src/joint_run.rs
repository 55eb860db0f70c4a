//! Runs a project's test programs as one.

use std::cell::RefCell;
use std::rc::Rc;

use redgreen_engine::{Event, merge};

use crate::error::HostError;
use crate::execute::run_tests;
use crate::host::Host;
use crate::link::Program;
use crate::run::{RunSettings, TestRun};

/// Runs the tests of `programs`, numbered on from one program to the next. If there are several, `observer` hears
/// of them when the last has ended, and the run's `reach` is empty.
pub async fn run_programs(
    host: &impl Host,
    programs: &[Program],
    settings: &RunSettings,
    mut observer: impl FnMut(Event) + 'static,
) -> Result<TestRun, HostError> {
    if let [program] = programs {
        return run_tests(host, program, settings, observer).await;
    }
    let mut joint = TestRun::default();
    let mut settings = settings.clone();
    let mut runs = Vec::new();
    for program in programs {
        let events = Rc::new(RefCell::new(Vec::new()));
        let heard = events.clone();
        let run = run_tests(host, program, &settings, move |event| heard.borrow_mut().push(event)).await?;
        runs.push(events.take());
        settings.test_timeouts.drain(..run.record.tests.len().min(settings.test_timeouts.len()));
        joint.coverage.add(run.coverage);
        joint.used_chance |= run.used_chance;
        joint.slept += run.slept;
        joint.test_seconds.extend(run.test_seconds);
        if settings.stops_at_first_failure && run.record.any_failure() {
            break;
        }
    }
    for event in merge(runs) {
        joint.record.apply(&event);
        observer(event);
    }
    Ok(joint)
}
