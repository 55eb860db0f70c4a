//! `redgreen run`: builds one program, and runs its tests.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::Args;
use pollster::block_on;
use redgreen_engine::{Event, Record, Stream, report};
use redgreen_runner::coverage::{Coverage, Tally};
use redgreen_runner::{Entry, RunSettings, build, limits, run_tests};

use super::Exit;
use super::gtest_flags::GtestFlags;
use crate::collect::{Collected, ProjectArguments, collect};
use crate::{NativeHost, cache, terminal};

const WATCH_INTERVAL: Duration = Duration::from_millis(250);

#[derive(Args, Debug)]
pub(super) struct Arguments {
    #[command(flatten)]
    project: ProjectArguments,
    /// The time that one test may take
    #[arg(long, value_name = "SECONDS", default_value_t = limits::TEST_SECONDS, value_parser = seconds)]
    timeout: f64,
    /// The heap that the program may use
    #[arg(long, value_name = "MIB", default_value_t = (limits::MEMORY / limits::MIB) as u16, value_parser = clap::value_parser!(u16).range(1..=2000))]
    memory: u16,
    /// Do not check for undefined behaviour; signed integers wrap around
    #[arg(long)]
    no_checks: bool,
    /// Fail each test that leaks heap memory
    #[arg(long)]
    leaks: bool,
    /// Give the program this file as its standard input
    #[arg(long, value_name = "FILE")]
    stdin: Option<PathBuf>,
    /// Print line and branch coverage, and write it as LCOV (to lcov.info by default)
    #[arg(long, value_name = "FILE", num_args = 0..=1, require_equals = true, default_missing_value = "lcov.info")]
    coverage: Option<PathBuf>,
    /// Run again whenever a file is saved
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    gtest: GtestFlags,
}

fn seconds(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|seconds| (0.001..=86_400.0).contains(seconds))
        .ok_or("use a number from 0.001 to 86400".into())
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let (host, mut collected) = (NativeHost::new()?, collect(&arguments.project)?);
    loop {
        let exit = run_once(&host, arguments, &collected)?;
        if !arguments.watch {
            return Ok(exit);
        }
        host.take_used();
        eprintln!("\nWatching for changes; press Ctrl+C to stop.");
        collected = next_change(arguments, &collected);
    }
}

fn next_change(arguments: &Arguments, last: &Collected) -> Collected {
    let reports =
        [arguments.coverage.as_ref(), arguments.gtest.gtest_output.as_ref().map(|output| &output.path)];
    let inputs = |collected: &Collected| {
        let mut files = collected.project.files.clone();
        files.retain(|path, _| {
            !reports
                .iter()
                .flatten()
                .any(|report| report.file_name() == std::path::Path::new(path).file_name())
        });
        files
    };
    let mut last_error = String::new();
    loop {
        std::thread::sleep(WATCH_INTERVAL);
        match collect(&arguments.project) {
            Ok(collected) if inputs(&collected) != inputs(last) => return collected,
            Err(error) if error.to_string() != std::mem::replace(&mut last_error, error.to_string()) => {
                eprintln!("error: {error:#}")
            }
            _ => {}
        }
    }
}

fn run_once(host: &NativeHost, arguments: &Arguments, collected: &Collected) -> Result<Exit> {
    let settings = RunSettings {
        options: arguments.gtest.options(),
        timeout: arguments.timeout,
        memory: usize::from(arguments.memory) * limits::MIB,
        leaks: arguments.leaks,
        stdin: arguments.stdin.as_deref().map(cache::read).transpose()?.unwrap_or_default(),
        data: collected.data.clone(),
        ..RunSettings::default()
    };
    let mut project = collected.project.clone();
    (project.settings.checks, project.settings.coverage) =
        (!arguments.no_checks, arguments.coverage.is_some());
    collected.notes.iter().for_each(|note| eprintln!("note: {note}"));
    host.compile_ahead(&project)?;
    let built = block_on(build(host, &project, Entry::Tests))?;
    terminal::show_diagnostics(&built.diagnostics);
    let Some(program) = built.program else { return Ok(Exit::BuildFailed) };

    let run = block_on(run_tests(host, &program, &settings, printer(arguments.gtest.gtest_color)))?;
    if let Some(output) = &arguments.gtest.gtest_output {
        cache::write(&output.path, (output.render)(&run.record)).context("--gtest_output")?;
    }
    if let Some(path) = &arguments.coverage {
        let coverage = run.coverage.of_code_under_test(&project);
        terminal::print(&coverage_table(&coverage));
        cache::write(path, coverage.lcov())?;
    }
    if let Some(reason) = run.record.why_empty() {
        eprintln!("error: {reason}");
    }
    Ok(if run.record.passed() { Exit::Passed } else { Exit::Failed })
}

fn printer(coloured: bool) -> impl FnMut(Event) {
    let (mut record, mut last_hint) = (Record::default(), None);
    move |event| {
        record.apply(&event);
        match &event {
            Event::Output(Stream::Stderr, text) => eprint!("{text}"),
            _ => {
                let spans = report::render(&event, &record);
                terminal::print(
                    &spans
                        .iter()
                        .map(|(colour, text)| terminal::paint(*colour, text, coloured))
                        .collect::<String>(),
                );
            }
        }
        match event {
            Event::Reported(part) if part.hint.is_some() && part.hint != last_hint => {
                eprintln!("hint: {}", part.hint.as_deref().unwrap_or_default());
                last_hint = part.hint;
            }
            Event::TestEnded(_) => last_hint = None,
            _ => {}
        }
    }
}

fn coverage_table(coverage: &Coverage) -> String {
    if coverage.0.is_empty() {
        return "\nNo coverage: it counts only the files that hold no tests.\n".into();
    }
    let cell = |tally: Tally| format!("{}/{} {:>3}%", tally.covered, tally.total, tally.percent());
    let width = coverage.0.keys().map(|name| name.chars().count()).max().unwrap_or(0).max(5);
    let row = |name: &str, lines: &str, branches: &str, missed: &str| {
        format!("{name:width$}  {lines:>14}  {branches:>14}  {missed}").trim_end().to_owned() + "\n"
    };
    let mut table = "\n".to_owned() + &row("File", "Lines", "Branches", "Lines not run");
    for ((name, alone), file) in coverage.by_file().zip(coverage.0.values()) {
        let missed: Vec<String> =
            file.lines.iter().filter(|(_, count)| **count == 0).map(|(line, _)| line.to_string()).collect();
        table += &row(name, &cell(alone.lines()), &cell(alone.branches()), &missed.join(" "));
    }
    table + &row("Total", &cell(coverage.lines()), &cell(coverage.branches()), "")
}
