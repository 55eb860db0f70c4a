//! The command line.

mod gtest_flags;
mod run;

use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use crate::{NativeHost, cache, parallel, terminal};

/// The exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Passed = 0,
    Failed = 1,
    BadInput = 2,
    BuildFailed = 3,
}

/// Run, teach and grade C++ unit tests written for GoogleTest, gMock, CTEST or Catch2.
#[derive(Parser)]
#[command(name = "redgreen", version, arg_required_else_help = true, args_override_self = true)]
#[command(
    after_help = "Exit codes: 0 passed, 1 tests failed or none was found, 2 bad usage or unreadable input, \
    3 build failed.\n\nExamples:\n  redgreen run stack_test.cc\n  redgreen help run"
)]
enum Command {
    /// Build files and folders into one program, and run its tests
    #[command(after_help = "Examples:\n  redgreen run stack.cc stack_test.cc\n  redgreen run . --watch\n  \
        redgreen run src tests --coverage --gtest_output=xml:report.xml")]
    Run(Box<run::Arguments>),
    /// Build the C++ toolchain into the cache; other commands do so on first use
    #[command(after_help = "Examples:\n  redgreen setup\n  REDGREEN_CACHE=/opt/redgreen redgreen setup")]
    Setup,
    /// Print the completion script for a shell
    #[command(
        after_help = "Examples:\n  source <(redgreen completions bash)\n  redgreen completions fish | source"
    )]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    fn execute(&self) -> Result<Exit> {
        match self {
            Self::Run(arguments) => return run::run(arguments),
            Self::Setup => {
                NativeHost::new()?.set_up()?;
                eprintln!("The toolchain is ready, in {}.", cache::root().display());
            }
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Self::command(), "redgreen", &mut script);
                terminal::print(&String::from_utf8_lossy(&script));
            }
        }
        Ok(Exit::Passed)
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let command = Command::parse();
    let exit = parallel::on_threads(1, || command.execute()).remove(0).unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        Exit::BadInput
    });
    ExitCode::from(exit as u8)
}
