//! The messages between the page and its workers. They cross as JSON.

use redgreen_course::example::Surroundings;
use redgreen_course::{Grade, Lesson, LessonSettings, ProgramTest, Texts};
use redgreen_engine::{Event, Part};
use redgreen_runner::assist::Meaning;
use redgreen_runner::compile::{Completion, Overload};
use redgreen_runner::coverage::Coverage;
use redgreen_runner::layout::StatedRoles;
use redgreen_runner::mutation::Report;
use redgreen_runner::{Diagnostic, Place};
use serde::{Deserialize, Serialize};

/// What to do with a project.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Task {
    /// Run its tests, or its `main` if it has none.
    Run {
        /// As `--gtest_filter`.
        filter: String,
        /// Its standard input.
        stdin: String,
        /// The arguments of its `main`.
        arguments: Vec<String>,
    },
    /// Grade it as work on this lesson.
    Check(Box<Lesson>),
    /// Try its tests on mutants of its code.
    Mutate {
        /// Its standard input.
        stdin: String,
    },
    /// Make a CMake project of it.
    Export(Export),
    /// Compile it for its diagnostics, which also readies the next run.
    Analyse,
    /// List what may be typed here.
    Complete(Place),
    /// List the names of its library that need no qualifier.
    LibraryNames,
    /// List the functions for the call whose arguments start here.
    Overloads(Place),
    /// Tell what the name here stands for.
    Meaning(Place),
    /// Get the compiler, and run it once so that it is quick when it is needed.
    WarmUp,
}

/// What to export a project as.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Export {
    /// The name of the CMake project.
    pub name: String,
    /// Those of the lesson, if the project is work on one.
    pub program_tests: Vec<ProgramTest>,
    /// Whether the compiler tells the layout. If not, the text alone does.
    pub asks_compiler: bool,
}

/// A piece of work for a worker.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Job {
    /// What to do.
    pub task: Task,
    /// The project.
    pub files: Texts,
    /// How to build and run it.
    pub settings: LessonSettings,
    /// The parts that a lesson gives to its files. Empty outside a lesson.
    #[serde(default)]
    pub roles: StatedRoles,
    /// Whether to count what runs.
    pub coverage: bool,
    /// The address of the compiled form of the untouched project, if the site has one.
    pub compiled: Option<String>,
    /// The rest of the example, if the project is an embed's.
    #[serde(default)]
    pub surroundings: Option<Surroundings>,
    /// The path in the site of the library that it uses.
    #[serde(default)]
    pub library: Option<String>,
}

/// News of a job. The last says how it ended. What no script reads is `unknown` in TypeScript.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Update {
    /// What it is doing.
    Activity(String),
    /// How many bytes of how many have been downloaded.
    Download(usize, usize),
    /// What the compiler said.
    #[cfg_attr(test, ts(type = "unknown"))]
    Diagnostics(Vec<Diagnostic>),
    /// The run's next events.
    #[cfg_attr(test, ts(type = "unknown"))]
    Events(Vec<Event>),
    /// The tests have run.
    #[cfg_attr(test, ts(type = "unknown"))]
    Ran(Coverage),
    /// The `main` has run: its output, and its exit code or its fault.
    #[cfg_attr(test, ts(type = "unknown"))]
    Exited(String, Result<u8, Box<Part>>),
    /// The output that comes next is not what the example states: a diff, with `-` for stated and `+` for printed.
    WrongOutput(String),
    /// The example compiles. It is marked `compile-only`, or has nothing to run.
    Compiled,
    /// The build failed.
    BuildFailed,
    /// The work is graded.
    #[cfg_attr(test, ts(type = "unknown"))]
    Graded(Grade),
    /// The mutants are tried.
    #[cfg_attr(test, ts(type = "unknown"))]
    Mutated(Report),
    /// No mutant was tried, for this reason. A run may follow, which shows what fails.
    NotMutated(String),
    /// The files of the export, or why there can be none.
    #[cfg_attr(test, ts(type = "unknown"))]
    Exported(Result<Texts, String>),
    /// What may be typed.
    Completions(Vec<Completion>),
    /// What a call may mean.
    Overloads(Vec<Overload>),
    /// What a name stands for.
    Meaning(Option<Meaning>),
    /// There is nothing more to tell.
    Done,
    /// The user stopped it.
    Stopped,
    /// It could not be done, for this reason. Trying again may work.
    Failed(String),
}

#[cfg(test)]
mod tests {
    use redgreen_course::site::Site;
    use redgreen_runner::Fix;
    use redgreen_typescript::Declarations;

    use super::Update;

    #[test]
    fn typescript_is_current() {
        Declarations::default().with::<Update>().with::<Fix>().assert_current("protocol");
        Declarations::default().with::<Site>().assert_current("site");
    }
}
