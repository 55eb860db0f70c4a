//! The hidden command behind the tools that the CMake toolchain file names.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::ValueEnum;
use pollster::block_on;
use redgreen_engine::{Event, Options, PartKind, Record};
use redgreen_runner::{Entry, FileKind, ProgramEnding, RunSettings, run_main, run_tests};

use super::enum_names::NamingPrinter;
use super::exit::Exit;
use super::gtest_flags;
use super::gtest_output::Output;
use super::report::Printer;
use crate::driver::{archiver, compiler, linker, trouble};
use crate::native::NativeHost;
use crate::system::{lost_output, terminal};

/// The seconds of counted work for one test. CTest's `TIMEOUT` can end it sooner.
const TEST_SECONDS: f64 = 60.0;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Tool {
    Cc,
    #[value(name = "c++")]
    Cpp,
    Ar,
    Ranlib,
    Emulator,
}

pub(super) fn run(tool: Tool, arguments: &[String]) -> Result<Exit> {
    let has_worked = match tool {
        Tool::Cc => compiler::drive(FileKind::C, arguments),
        Tool::Cpp => compiler::drive(FileKind::Cpp, arguments),
        Tool::Ar => archiver::archive(arguments).map(|()| true),
        // Our archives need no index.
        Tool::Ranlib => Ok(true),
        Tool::Emulator => end_as_program(emulate(arguments)),
    };
    Ok(if has_worked.inspect_err(trouble::report)? { Exit::Passed } else { Exit::Failed })
}

fn end_as_program(ending: Result<Option<u8>>) -> ! {
    match lost_output::check().and(ending) {
        Ok(Some(code)) => std::process::exit(code.into()),
        Ok(None) => {}
        Err(error) => {
            terminal::tell(&format!("error: {error:#}"));
            trouble::report(&error);
        }
    }
    // To CTest only a signal is a crash, which neither WILL_FAIL nor a matching output excuses.
    std::process::abort()
}

/// Runs a program, and returns its exit code unless it crashed.
fn emulate(arguments: &[String]) -> Result<Option<u8>> {
    let (name, arguments) = arguments.split_first().context("name a program")?;
    let host = Arc::new(NativeHost::new()?);
    let (program, entry, trees) = linker::load(&host, Path::new(name))?;
    let variables = std::env::vars_os().filter(|(name, _)| name != "PWD");
    let variables = variables.chain([("PWD".into(), std::env::current_dir()?.into())]);
    let settings = RunSettings {
        options: Options {
            shard: gtest_flags::shard()?,
            others: gtest_flags::in_environment().collect(),
            ..Options::default()
        },
        timeout: TEST_SECONDS,
        name: name.clone(),
        arguments: arguments.to_vec(),
        environment: variables
            .map(|(name, value)| format!("{}={}", name.display(), value.display()))
            .collect(),
        outside: Some(Arc::new(trees)),
        ..RunSettings::default()
    };
    let mut printer = Printer::new(false);
    let (code, slept) = if entry == Entry::Main {
        let observer = move |event| {
            if matches!(event, Event::Output(..)) {
                printer.show(&event);
            }
        };
        let run = block_on(run_main(&*host, &program, &settings, observer))?;
        match run.ending {
            ProgramEnding::Exited(code) => (Some(code), run.slept),
            ProgramEnding::Faulted(part) => {
                Printer::new(false).show(&Event::Reported(*part));
                (None, 0.0)
            }
        }
    } else {
        let path = PathBuf::from(name);
        let project_of = Box::new(move |source: &str| linker::project_of(&path, source));
        let mut printer = NamingPrinter::new(printer, host.clone(), project_of);
        let run = block_on(run_tests(&*host, &program, &settings, move |event| printer.show(event)))?;
        // A report goes where the command line says. A place that the program chose could be anywhere.
        let flag = arguments.iter().rev().find_map(|argument| argument.strip_prefix("--gtest_output="));
        if let Some(text) = flag.or(settings.options.others.get("gtest_output").map(String::as_str)) {
            let file_name = Path::new(name).file_name().unwrap_or_default().to_string_lossy();
            Output::parse(text).map_err(anyhow::Error::msg)?.write_for_program(&file_name, &run.record)?;
        }
        (exit_code(&run.record), run.slept)
    };
    // Sleep takes no time in the sandbox, but CTest's TIMEOUT must see it.
    std::thread::sleep(Duration::from_secs_f64(slept.min(TEST_SECONDS)));
    Ok(code)
}

/// As in a native test program, having no test to run is no failure.
fn exit_code(record: &Record) -> Option<u8> {
    let is_crash =
        |kind| matches!(kind, PartKind::Memory | PartKind::Timeout | PartKind::Undefined | PartKind::Crash);
    let has_crashed =
        record.tests.iter().flat_map(|test| &test.parts).any(|part| part.failed() && is_crash(part.kind));
    (!has_crashed).then_some(u8::from(record.any_failure()))
}
