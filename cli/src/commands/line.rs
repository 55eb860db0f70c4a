//! The command line.

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use super::exit::Exit;
use super::report::show_diagnostics;
use super::site_options::SiteArguments;
use super::{check, cmake, cmake_tools, explain, grade, gtest_flags, make, mutate, run, serve, trace, write};
use crate::input::library::Unbuilt;
use crate::input::project::ProjectArguments;
use crate::make::stand_ins;
use crate::native;
use crate::system::{lost_output, parallel, terminal, writing};

/// Run, teach and grade C++ unit tests written for GoogleTest, gMock, CTEST, Catch2, doctest or Unity.
#[derive(Parser)]
#[command(name = "redgreen", version, arg_required_else_help = true, args_override_self = true)]
#[command(
    after_help = "Exit codes: 0 passed, 1 tests failed or none was found, 2 bad usage, unreadable input, a failed \
    write or other trouble of this machine, 3 build failed.\n\nExamples:\n  redgreen run stack_test.cc\n  redgreen help run"
)]
enum Command {
    /// Build files and folders and run their tests
    #[command(after_help = "Examples:\n  redgreen run stack.cc stack_test.cc\n  redgreen run . --watch\n  \
        redgreen run src tests --coverage --gtest_output=xml:report.xml")]
    Run(Box<run::Arguments>),
    /// Plant small bugs in the code under test, and show those that the tests miss
    #[command(after_help = "Examples:\n  redgreen mutate src tests\n  redgreen mutate . --min-score 80\n  \
        redgreen mutate . --format html > mutants.html\n  git diff main | redgreen mutate . --in-diff -")]
    Mutate(Box<mutate::Arguments>),
    /// Print each line that a test or a program runs, with what it changes
    #[command(
        after_help = "Examples:\n  redgreen trace . --gtest_filter=Stack.Pops\n  redgreen trace main.cc --format json\n  \
        redgreen trace . --function Stack::Push --last 20\n  redgreen trace . --variable total"
    )]
    Trace(Box<trace::Arguments>),
    /// Configure, build and test a project with CMake, which runs its scripts outside the sandbox
    #[command(
        after_help = "Examples:\n  redgreen cmake\n  redgreen cmake my-project -DBUILD_TESTING=ON -- -R Stack"
    )]
    Cmake(cmake::Arguments),
    #[command(hide = true)]
    CmakeTool {
        tool: cmake_tools::Tool,
        #[arg(last = true)]
        arguments: Vec<String>,
    },
    /// Build and test a project with its Makefile, whose recipes run outside the sandbox
    #[command(
        after_help = "Examples:\n  redgreen make test\n  redgreen make -C tests -j 4 check DEBUG=1\n  \
        redgreen make --run './list_test < input.txt'"
    )]
    Make(make::Arguments),
    #[command(hide = true, name = stand_ins::COMMAND)]
    MakeTool {
        name: String,
        #[arg(last = true)]
        arguments: Vec<String>,
    },
    #[command(hide = true, name = native::MAKING_COMMAND)]
    MakeMachineCode { path: PathBuf },
    /// Explain a common mistake, by the ID that its hint gives; with none, list them all
    #[command(after_help = "Examples:\n  redgreen explain\n  redgreen explain missing-std")]
    Explain {
        /// As in missing-std
        id: Option<String>,
        /// Print them all as the manual's page
        #[arg(long, conflicts_with = "id")]
        markdown: bool,
    },
    /// Serve the playground on 127.0.0.1, with a lesson or course that reloads as you edit it
    #[command(after_help = "Examples:\n  redgreen serve\n  redgreen serve my-course --port 9000")]
    Serve {
        #[command(flatten)]
        site: SiteArguments,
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
    /// Prove a lesson or a course, or run the examples in documentation
    #[command(
        after_help = "Examples:\n  redgreen check leap-years\n  redgreen check docs README.md\n  redgreen check --strict docs include"
    )]
    Check(check::Arguments),
    /// Write a static site, which works under any path
    #[command(
        after_help = "Examples:\n  redgreen build my-course -o site\n  redgreen build -o docs/redgreen\n  \
        redgreen build --library . --library ../v1 -o site/redgreen"
    )]
    Build {
        #[command(flatten)]
        site: SiteArguments,
        /// A new folder, or an earlier build
        #[arg(short, long, value_name = "DIR")]
        output: PathBuf,
    },
    /// Grade submissions, and print the results
    #[command(
        after_help = "The exit code is 0 whatever the scores are, and 2 if this machine could not grade a submission.\n\nExamples:\n  \
        redgreen grade leap-years class/* --format csv > grades.csv\n  \
        redgreen grade leap-years --class submissions.zip --format canvas --feedback notes > grades.csv\n  \
        redgreen grade leap-years --class work.zip --format moodle --gradebook worksheet.csv > grades.csv\n  \
        redgreen grade leap-years work.zip --format gradescope > results.json"
    )]
    Grade(grade::GradeArguments),
    /// Write a CMake project that builds with the real test frameworks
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
            Self::Mutate(arguments) => return mutate::mutate(arguments),
            Self::Trace(arguments) => return trace::trace(arguments),
            Self::Cmake(arguments) => return cmake::run(arguments),
            Self::CmakeTool { tool, arguments } => return cmake_tools::run(*tool, arguments),
            Self::Make(arguments) => return make::run(arguments),
            Self::MakeTool { name, arguments } => return make::run_tool(name, arguments),
            Self::MakeMachineCode { path } => native::replace_by_machine_code(path)?,
            Self::Check(arguments) => return check::check(arguments),
            Self::Explain { id, markdown } => explain::explain(id.as_deref(), *markdown)?,
            Self::Serve { site, port } => serve::serve(site, *port)?,
            Self::New { folder } => write::new(folder)?,
            Self::Build { site, output } => write::build(site, output)?,
            Self::Grade(arguments) => grade::grade(arguments)?,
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

fn parse_and_execute() -> Result<Exit> {
    // The shells of Windows leave `*.cc` to the program.
    let mut arguments: Vec<_> = wild::args_os().collect();
    if arguments.get(1).is_some_and(|command| ["run", "mutate", "trace"].iter().any(|name| command == name)) {
        let own = arguments.split_off(2);
        arguments.extend(gtest_flags::expand(own)?);
    }
    match Command::try_parse_from(arguments) {
        Ok(command) => command.execute(),
        Err(mistake) if mistake.use_stderr() => mistake.exit(),
        Err(help) => {
            terminal::print_through(|| help.print());
            Ok(Exit::Passed)
        }
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    writing::survive_size_limit();
    parallel::fit_address_space();
    let fail = |error: anyhow::Error| {
        let unbuilt = error.downcast_ref::<Unbuilt>().inspect(|library| show_diagnostics(&library.errors));
        terminal::tell(&format!("error: {error:#}"));
        if unbuilt.is_some() { Exit::BuildFailed } else { Exit::BadInput }
    };
    let mut exit = parallel::on_own_thread(parse_and_execute).unwrap_or_else(fail);
    if let Err(error) = lost_output::check() {
        exit = fail(error);
    }
    ExitCode::from(exit as u8)
}
