//! Runs the steps of a task side by side, each as soon as those that it needs are done, and times them.
//!
//! Most steps leave a core idle for part of their time, as they download, link or work on one thread.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use crate::shell;

pub(crate) struct Step {
    pub(crate) name: &'static str,
    /// The names of earlier steps.
    pub(crate) after: &'static [&'static str],
    pub(crate) work: fn() -> Result<()>,
}

enum Outcome {
    /// Another step had failed before it could start.
    NotRun,
    Ran {
        start: Duration,
        time: Duration,
        result: Result<()>,
    },
}

fn run_one(step: &Step, origin: Instant) -> Outcome {
    let start = origin.elapsed();
    shell::label_this_thread(step.name);
    // The steps that wait for this one must hear of a panic too.
    let result = std::panic::catch_unwind(step.work).unwrap_or_else(|_| Err(anyhow::anyhow!("it panicked")));
    if let Err(error) = &result {
        eprintln!("[{}] FAILED: {error:#}. The steps that are under way will finish.", step.name);
    }
    Outcome::Ran { start, time: origin.elapsed() - start, result }
}

fn outcomes(steps: &[Step], origin: Instant) -> Vec<Outcome> {
    let position = |name: &str| steps.iter().position(|step| step.name == name);
    for (index, step) in steps.iter().enumerate() {
        let is_earlier = |name: &&str| position(name).is_some_and(|other| other < index);
        assert!(step.after.iter().all(is_earlier), "{} may only wait for earlier steps", step.name);
    }
    let outcomes: Vec<OnceLock<Outcome>> = steps.iter().map(|_| OnceLock::new()).collect();
    let has_failed = AtomicBool::new(false);
    let when_ready = |step: &Step| {
        for index in step.after.iter().filter_map(|name| position(name)) {
            outcomes[index].wait();
        }
        if has_failed.load(Ordering::SeqCst) {
            return Outcome::NotRun;
        }
        let outcome = run_one(step, origin);
        if matches!(outcome, Outcome::Ran { result: Err(_), .. }) {
            has_failed.store(true, Ordering::SeqCst);
        }
        outcome
    };
    thread::scope(|scope| {
        for (step, outcome) in steps.iter().zip(&outcomes) {
            scope.spawn(|| _ = outcome.set(when_ready(step)));
        }
    });
    outcomes.into_iter().filter_map(OnceLock::into_inner).collect()
}

fn minutes(time: Duration) -> String {
    format!("{}:{:02}", time.as_secs() / 60, time.as_secs() % 60)
}

/// Runs `steps`, and prints a table of their times.
pub(crate) fn run(steps: &[Step]) -> Result<()> {
    let origin = Instant::now();
    let outcomes = outcomes(steps, origin);
    let row = |name: &str, start: &str, time: &str, result: &str| {
        eprintln!("{name:<16} {start:>6} {time:>6}  {result}");
    };
    let mut failures = Vec::new();
    eprintln!();
    row("Step", "Start", "Time", "Result");
    for (step, outcome) in steps.iter().zip(outcomes) {
        let Outcome::Ran { start, time, result } = outcome else {
            row(step.name, "", "", "not run");
            continue;
        };
        row(step.name, &minutes(start), &minutes(time), if result.is_ok() { "ok" } else { "FAILED" });
        if let Err(error) = result {
            failures.push(format!("{}: {error:#}", step.name));
        }
    }
    row("In all", "", &minutes(origin.elapsed()), "");
    ensure!(failures.is_empty(), failures.join("\n"));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_starts_when_those_that_it_needs_are_done() {
        static IS_DONE: AtomicBool = AtomicBool::new(false);
        let first = || {
            thread::sleep(Duration::from_millis(20));
            IS_DONE.store(true, Ordering::SeqCst);
            Ok(())
        };
        let second = || {
            ensure!(IS_DONE.load(Ordering::SeqCst));
            Ok(())
        };
        run(&[Step { name: "a", after: &[], work: first }, Step { name: "b", after: &["a"], work: second }])
            .unwrap();
    }

    #[test]
    fn a_failure_or_a_panic_fails_the_task_and_stops_what_follows() {
        for work in [|| anyhow::bail!("it broke"), || panic!("it broke")] {
            let steps =
                [Step { name: "a", after: &[], work }, Step { name: "b", after: &["a"], work: || Ok(()) }];
            assert!(matches!(outcomes(&steps, Instant::now())[1], Outcome::NotRun));
            assert!(run(&steps).unwrap_err().to_string().starts_with("a: it "));
        }
    }
}
