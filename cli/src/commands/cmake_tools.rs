//! The hidden command behind the tools that the CMake toolchain file names.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result};
use clap::ValueEnum;
use redgreen_engine::{Event, PartKind, Record};
use redgreen_runner::{FileKind, ProgramEnding};

use super::emulator::{Finished, Launch};
use super::exit::Exit;
use super::report::Printer;
use crate::driver::caller::Caller;
use crate::driver::linker::{self, Loaded};
use crate::driver::{archiver, compiler, trouble};
use crate::native::NativeHost;
use crate::system::{lost_output, terminal};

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
        Tool::Cc => compiler::drive(FileKind::C, arguments, &Caller::Cmake),
        Tool::Cpp => compiler::drive(FileKind::Cpp, arguments, &Caller::Cmake),
        Tool::Ar => archiver::archive(arguments, &Caller::Cmake).map(|()| true),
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
    let Loaded { program, entry, trees, .. } = linker::load(&host, Path::new(name))?;
    let launch = Launch { host, name, arguments, outside: Arc::new(trees), finds_leaks: false };
    Ok(match launch.run(&program, entry)? {
        Finished::Tests(record) => exit_code(&record),
        Finished::Main(run) => match run.ending {
            ProgramEnding::Exited(code) => Some(code),
            ProgramEnding::Faulted(part) => {
                Printer::new(false).show(&Event::Reported(*part));
                None
            }
        },
    })
}

/// As in a native test program, having no test to run is no failure.
fn exit_code(record: &Record) -> Option<u8> {
    let is_crash =
        |kind| matches!(kind, PartKind::Memory | PartKind::Timeout | PartKind::Undefined | PartKind::Crash);
    let has_crashed =
        record.tests.iter().flat_map(|test| &test.parts).any(|part| part.failed() && is_crash(part.kind));
    (!has_crashed).then_some(u8::from(record.any_failure()))
}
