//! `redgreen trace`.

use std::rc::Rc;

use anyhow::Result;
use clap::{Args, ValueEnum};
use pollster::block_on;
use redgreen_runner::debug::{Subject, Trace, pieces_of, with_debug_information};
use redgreen_runner::{Entry, Host, build_programs};

use super::exit::Exit;
use super::report::show_diagnostics;
use super::run;
use crate::input::project::Collected;
use crate::native::NativeHost;
use crate::system::terminal;
use crate::trace_report::{Json, Report, Text};

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// Each line that runs, with what it changed
    Text,
    /// The whole state before each line
    Json,
}

#[derive(Args, Debug)]
pub(super) struct Arguments {
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    #[command(flatten)]
    run: run::Arguments,
}

pub(super) fn trace(arguments: &Arguments) -> Result<Exit> {
    arguments.run.refuse_reports()?;
    let host = NativeHost::new()?;
    run::once_or_watching(&arguments.run, |collected| trace_once(&host, arguments, collected))
}

fn trace_once(host: &NativeHost, arguments: &Arguments, collected: &Collected) -> Result<Exit> {
    let (project, settings) = arguments.run.prepare(collected)?;
    let project = with_debug_information(&project);
    let entry = if project.is_application() { Entry::Main } else { Entry::Tests };
    let built = host.after_compiling(&project, || {
        Ok(block_on(build_programs(host, &project, &arguments.run.named()))?)
    })?;
    if built.programs.is_empty() {
        show_diagnostics(&built.diagnostics);
    }
    let mut why_empty = None;
    for program in &built.programs {
        let pieces = pieces_of(program);
        let subject =
            Subject { project: &project, pieces: &pieces, entry, settings: settings.clone(), hidden: &[] };
        let trace = match block_on(Trace::record(host, subject))? {
            Ok(trace) => trace,
            Err(diagnostics) => {
                show_diagnostics(&diagnostics);
                return Ok(Exit::BuildFailed);
            }
        };
        why_empty = trace.record.why_empty().filter(|_| entry == Entry::Tests && !trace.record.any_failure());
        if why_empty.is_none() {
            let passed = trace.passed;
            match arguments.format {
                Format::Text => print(host, trace, Text::of(project))?,
                Format::Json => print(host, trace, Json)?,
            }
            return Ok(if passed { Exit::Passed } else { Exit::Failed });
        }
    }
    let Some(reason) = why_empty else { return Ok(Exit::BuildFailed) };
    terminal::tell(&format!("error: {reason}"));
    Ok(Exit::Failed)
}

/// Each step is printed as it is read, since all together may not fit in memory.
fn print<H: Host>(host: &H, trace: Trace<H::Module>, report: impl Report + 'static) -> Result<()> {
    let timeline = trace.timeline.clone();
    terminal::print(&report.start(&timeline));
    let report = Rc::new(report);
    let (own_report, own_timeline) = (report.clone(), timeline.clone());
    block_on(trace.states(host, 0..timeline.count(), move |position, state| {
        terminal::print(&own_report.step(position, state, &own_timeline))
    }))?;
    terminal::print(&report.end(&timeline));
    Ok(())
}
