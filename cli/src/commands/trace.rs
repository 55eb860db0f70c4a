//! `redgreen trace`.

use std::rc::Rc;

use anyhow::Result;
use clap::{Args, ValueEnum};
use pollster::block_on;
use redgreen_runner::debug::{NoTrace, ProgramPieces, Trace, with_debug_information};
use redgreen_runner::{Host, build_programs};

use super::exit::Exit;
use super::report::show_diagnostics;
use super::run;
use crate::input::project::Collected;
use crate::native::NativeHost;
use crate::system::terminal;
use crate::trace_report::{Json, Report, Text, TracedProgram};

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// Each line that runs, with what it changed
    Text,
    /// The whole state before each line
    Json,
}

#[derive(Args, Debug)]
#[command(mut_args = run::hide_reports)]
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
    let built = host.after_compiling(&project, || {
        Ok(block_on(build_programs(host, &project, &arguments.run.named()))?)
    })?;
    let Some(pieces) = ProgramPieces::of(&built) else {
        show_diagnostics(&built.diagnostics);
        return Ok(Exit::BuildFailed);
    };
    let traces = match block_on(pieces.trace(host, &project, &settings, &[]))? {
        Ok(traces) => traces,
        Err(NoTrace::Build(diagnostics)) => {
            show_diagnostics(&diagnostics);
            return Ok(Exit::BuildFailed);
        }
        Err(NoTrace::NoTests(reason)) => {
            terminal::tell(&format!("error: {reason}"));
            return Ok(Exit::Failed);
        }
    };
    match arguments.format {
        Format::Text => print(host, &traces, Text::of(project))?,
        Format::Json => print(host, &traces, Json)?,
    }
    for trace in &traces {
        for failure in &trace.record.run_failures {
            terminal::tell(&format!(
                "error: the run of {} failed: {failure}",
                trace.test_sources().join(", ")
            ));
        }
    }
    Ok(if traces.iter().all(|trace| trace.passed) { Exit::Passed } else { Exit::Failed })
}

/// Each step is printed as it is read, since all together may not fit in memory.
fn print<H: Host>(host: &H, traces: &[Trace<H::Module>], report: impl Report + 'static) -> Result<()> {
    let programs = TracedProgram::list(traces);
    let report = Rc::new(report);
    terminal::print(&report.start(&programs));
    for (trace, program) in traces.iter().zip(&programs) {
        if programs.len() > 1 {
            terminal::print(&report.heading(program));
        }
        let (report, own) = (report.clone(), program.clone());
        block_on(trace.states(host, 0..program.timeline.count(), move |position, state| {
            terminal::print(&report.step(position, state, &own))
        }))?;
    }
    terminal::print(&report.end(&programs));
    Ok(())
}
