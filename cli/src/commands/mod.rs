//! The command line.

mod check;
mod grade;
mod gtest_flags;
mod run;
mod serve;
mod write;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use crate::collect::ProjectArguments;
use crate::gradebook::Format;
use crate::{parallel, terminal};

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
    /// Serve the playground on 127.0.0.1, with a lesson or course that reloads as you edit it
    #[command(after_help = "Examples:\n  redgreen serve\n  redgreen serve my-course --port 9000")]
    Serve {
        /// A lesson's or a course's folder
        path: Option<PathBuf>,
        /// The port; 0 takes any free one
        #[arg(long, value_name = "N", default_value_t = 8080)]
        port: u16,
    },
    /// Write a small working lesson with bugs
    #[command(after_help = "Examples:\n  redgreen new leap-years")]
    New {
        /// A new folder
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Prove a lesson or a course, or run the examples in Markdown and HTML pages
    #[command(after_help = "Examples:\n  redgreen check leap-years\n  redgreen check docs README.md")]
    Check {
        /// Lessons, courses, pages, and folders of pages
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
    },
    /// Write a static site, which works under any path
    #[command(
        after_help = "Examples:\n  redgreen build my-course -o site\n  redgreen build -o docs/redgreen"
    )]
    Build {
        /// A lesson's or a course's folder; with none, the site is the playground alone
        path: Option<PathBuf>,
        /// A new folder, or an earlier build
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
    },
    /// Grade submissions, and print the results
    #[command(after_help = "The exit code is 0 whatever the scores are.\n\nExamples:\n  \
        redgreen grade leap-years class/* --format csv > grades.csv\n  \
        redgreen grade leap-years work.zip --format gradescope > results.json")]
    Grade {
        /// The lesson's folder
        lesson: PathBuf,
        /// Each a folder, a zip or one file
        #[arg(required = true, value_name = "SUBMISSION")]
        submissions: Vec<PathBuf>,
        /// The form of the results
        #[arg(long, value_enum, default_value = "text")]
        format: Format,
    },
    /// Write a CMake project that builds with real GoogleTest or Catch2
    #[command(
        after_help = "A lesson's folder exports its solution.\n\nExamples:\n  redgreen export src tests -o my-project"
    )]
    Export {
        #[command(flatten)]
        project: ProjectArguments,
        /// A new folder
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
    },
    /// Build the C++ toolchain and the page into the cache; other commands do so on first use
    #[command(after_help = "Examples:\n  redgreen setup\n  REDGREEN_CACHE=/opt/redgreen redgreen setup")]
    Setup {
        /// Leave out the page, which only `serve` and `build` need
        #[arg(long)]
        no_page: bool,
        /// Copy what a release carries into this folder
        #[arg(long, value_name = "DIR", hide = true)]
        copy_to: Option<PathBuf>,
    },
    /// Print the completion script for a shell
    #[command(
        after_help = "Examples:\n  source <(redgreen completions bash)\n  redgreen completions fish | source"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    fn execute(&self) -> Result<Exit> {
        match self {
            Self::Run(arguments) => return run::run(arguments),
            Self::Check { paths } => return check::check(paths),
            Self::Serve { path, port } => serve::serve(path.as_deref(), *port)?,
            Self::New { folder } => write::new(folder)?,
            Self::Build { path, output } => write::build(path.as_deref(), output)?,
            Self::Grade { lesson, submissions, format } => grade::grade(lesson, submissions, *format)?,
            Self::Export { project, output } => write::export(project, output)?,
            Self::Setup { no_page, copy_to } => write::setup(!no_page, copy_to.as_deref())?,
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
