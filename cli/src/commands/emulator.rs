//! Runs a program that the driver has linked, as if it were a native one.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use anyhow::Result;
use pollster::block_on;
use redgreen_engine::{Options, Record, Stream};
use redgreen_runner::sandbox::Outside;
use redgreen_runner::{Entry, Program, ProgramRun, RunSettings, run_main, run_tests};

use super::enum_names::NamingPrinter;
use super::gtest_flags;
use super::gtest_output::Output;
use super::report::Printer;
use super::retrial::{origins_of, tell_what_may_pass};
use crate::driver::linker;
use crate::native::NativeHost;
use crate::system::terminal;

/// The seconds of counted work for one test. CTest's `TIMEOUT`, or `timeout` in a recipe, can end it sooner.
const TEST_SECONDS: f64 = 60.0;

/// One start of a program.
pub(super) struct Launch<'a> {
    pub(super) host: Arc<NativeHost>,
    /// The program's file, as it was named.
    pub(super) name: &'a str,
    pub(super) arguments: &'a [String],
    pub(super) outside: Arc<dyn Outside>,
    pub(super) finds_leaks: bool,
}

pub(super) enum Finished {
    /// Its output is printed, but not its fault or its leak.
    Main(ProgramRun),
    /// Their report is printed.
    Tests(Record),
}

fn print_raw(stream: Stream, bytes: &[u8]) {
    match stream {
        Stream::Stdout => terminal::print_bytes(bytes),
        Stream::Stderr => terminal::print_bytes_aside(bytes),
    }
}

impl Launch<'_> {
    pub(super) fn run(&self, program: &Program, entry: Entry) -> Result<Finished> {
        let settings = self.settings()?;
        let (finished, slept) = if entry == Entry::Main {
            let settings = RunSettings { raw_output: Some(print_raw), ..settings };
            let run = block_on(run_main(&*self.host, program, &settings, drop))?;
            let slept = run.slept;
            (Finished::Main(run), slept)
        } else {
            let path = PathBuf::from(self.name);
            let project_of = Box::new(move |source: &str| linker::project_of(&path, source));
            let mut printer = NamingPrinter::new(Printer::new(false), self.host.clone(), project_of);
            let mut run =
                block_on(run_tests(&*self.host, program, &settings, move |event| printer.show(event)))?;
            if run.record.any_failure()
                && let Some(origins) = origins_of(Path::new(self.name), program)
            {
                tell_what_may_pass(
                    &self.host,
                    std::slice::from_ref(program),
                    &origins,
                    &settings,
                    &mut run.record,
                );
            }
            self.write_report(&settings, &run.record)?;
            (Finished::Tests(run.record), run.slept)
        };
        // Sleep takes no time in the sandbox, but a time limit outside must see it.
        std::thread::sleep(Duration::from_secs_f64(slept.min(TEST_SECONDS)));
        Ok(finished)
    }

    fn settings(&self) -> Result<RunSettings> {
        let variables = std::env::vars_os().filter(|(name, _)| name != "PWD");
        let variables = variables.chain([("PWD".into(), std::env::current_dir()?.into())]);
        Ok(RunSettings {
            options: Options {
                shard: gtest_flags::shard()?,
                others: gtest_flags::in_environment().collect(),
                ..Options::default()
            },
            timeout: TEST_SECONDS,
            leaks: self.finds_leaks,
            name: self.name.into(),
            arguments: self.arguments.to_vec(),
            environment: variables
                .map(|(name, value)| format!("{}={}", name.display(), value.display()))
                .collect(),
            outside: Some(self.outside.clone()),
            ..RunSettings::default()
        })
    }

    /// A report goes where the command line says. A place that the program chose could be anywhere.
    fn write_report(&self, settings: &RunSettings, record: &Record) -> Result<()> {
        let variable = settings.options.others.get("gtest_output").map(String::as_str);
        let Some(output) = Output::asked_by(self.arguments, variable).map_err(anyhow::Error::msg)? else {
            return Ok(());
        };
        output.write_for_program(
            &Path::new(self.name).file_name().unwrap_or_default().to_string_lossy(),
            record,
        )
    }
}
