//! Runs a program for a recipe, and records how it ended.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result};
use redgreen_engine::{Part, PartKind, Record, Severity};
use redgreen_runner::{ProgramEnding, ProgramRun};

use crate::commands::emulator::{Finished, Launch};
use crate::commands::report::{show_hint, show_platform_notes};
use crate::driver::absolute;
use crate::driver::journal::{Ending, Entry, Journal};
use crate::driver::linker::{self, Loaded};
use crate::make::valgrind::Valgrind;
use crate::make::view::View;
use crate::native::NativeHost;
use crate::system::terminal;

/// What a shell gives for a program that has aborted.
const FAULT_CODE: u8 = 134;
/// That of a failed test, and of a leak, as with AddressSanitizer.
const FAILURE_CODE: u8 = 1;

struct Outcome {
    code: u8,
    ending: Ending,
    /// What a memory checker would have found.
    findings: Vec<String>,
}

/// Runs `command`, whose first word is one of our programs. Returns its exit code.
pub(super) fn run(command: &[String], valgrind: Option<&Valgrind>) -> Result<u8> {
    let (name, arguments) = command.split_first().context("name a program")?;
    let host = Arc::new(NativeHost::new()?);
    let Loaded { program, entry, trees, linkage } = linker::load(&host, Path::new(name))?;
    // A recipe may clear the environment.
    let journal = Journal::of_this_run().or_else(|error| Journal::open(&linkage.journal.ok_or(error)?))?;
    let finds_leaks = match valgrind {
        Some(valgrind) => valgrind.finds_leaks,
        None => linkage.finds_leaks && !is_leak_check_off(),
    };
    let outside = Arc::new(View::new(trees, arguments)?);
    let path = absolute(name)?;
    journal.record(&Entry::Started(path.clone().into()))?;
    let Outcome { code, ending, findings } =
        match (Launch { host, name, arguments, outside, finds_leaks }).run(&program, entry)? {
            Finished::Main(run) => outcome_of_main(run),
            Finished::Tests(record) => outcome_of_tests(&record),
        };
    journal.record(&Entry::Ended(path.into(), ending))?;
    let Some(valgrind) = valgrind else { return Ok(code) };
    valgrind.summarise(&findings)?;
    Ok(if findings.is_empty() { code } else { valgrind.error_code.unwrap_or(code) })
}

fn is_leak_check_off() -> bool {
    let mut options =
        ["ASAN_OPTIONS", "LSAN_OPTIONS"].into_iter().filter_map(|name| std::env::var(name).ok());
    options.any(|list| {
        list.split([':', ',', ' ']).any(|option| ["detect_leaks=0", "detect_leaks=false"].contains(&option))
    })
}

fn text_of(part: &Part) -> String {
    format!("{}: Failure\n{}", part.place(), part.message)
}

fn headline(part: &Part) -> String {
    let first = part.message.lines().next().unwrap_or_default();
    if part.location.is_some() { format!("{}: {first}", part.place()) } else { first.into() }
}

fn outcome_of_main(run: ProgramRun) -> Outcome {
    let (part, code) = match (run.ending, run.leak) {
        (ProgramEnding::Faulted(fault), _) => (*fault, FAULT_CODE),
        (ProgramEnding::Exited(code), Some(leak)) => (leak, code.max(FAILURE_CODE)),
        (ProgramEnding::Exited(code), None) => {
            return Outcome { code, ending: Ending::Exited(code), findings: Vec::new() };
        }
    };
    // Its stdout may be compared with a file, so this goes to stderr.
    terminal::tell(&text_of(&part));
    show_hint(&part);
    show_platform_notes(&part.platform_notes);
    Outcome { code, ending: Ending::Failed(headline(&part)), findings: vec![text_of(&part)] }
}

fn outcome_of_tests(record: &Record) -> Outcome {
    if !record.any_failure() {
        let started = record.tests.iter().filter(|test| test.elapsed.is_some());
        let skipped = started.clone().filter(|test| test.has(Severity::Skip)).count();
        return Outcome {
            code: 0,
            ending: Ending::Passed { tests: started.count(), skipped },
            findings: Vec::new(),
        };
    }
    let failures = Vec::from_iter(record.parts().map(|(_, _, part)| part).filter(|part| part.failed()));
    let first = failures.first().map_or("the run failed outside its tests".into(), |part| headline(part));
    let findings =
        failures.into_iter().filter(|part| !matches!(part.kind, PartKind::Assertion | PartKind::Exception));
    Outcome { code: FAILURE_CODE, ending: Ending::Failed(first), findings: findings.map(text_of).collect() }
}
