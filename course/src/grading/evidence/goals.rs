//! What was seen for each kind of goal.

use redgreen_engine::{FailureKind, Part, Record};
use redgreen_runner::ProgramRun;
use redgreen_runner::compile::LeftOut;
use redgreen_runner::coverage::Coverage;
use redgreen_runner::source::normalise;

use super::builds::{BuildError, BuildReport};
use crate::lesson::RequiredTest;

/// What was seen for one goal.
pub(crate) enum GoalEvidence {
    /// For a lesson that asks only that the learner's tests pass.
    PassingTests(OwnTests),
    Bugs(PlantedBugs),
    Code(Vec<TestProgram>),
    Coverage(OwnTests),
    Program(ProgramRuns),
    Mutants(PlantedBugs),
}

/// What failed in a run of the learner's own tests.
#[derive(Clone, Debug)]
pub(crate) enum OwnFailure {
    /// The first of their tests to fail.
    Test {
        name: String,
        parts: Vec<Part>,
    },
    OutsideTests {
        parts: Vec<Part>,
        kinds: Vec<FailureKind>,
    },
}

/// How the learner's tests did on code on which they should pass.
#[derive(Clone, Debug)]
pub(crate) enum OwnOutcome {
    Passed,
    Unbuilt(Option<BuildError>),
    /// Nothing failed, and no test of the learner's passed.
    NoTestRan,
    Failed(OwnFailure),
    /// They failed in one run, and passed in another.
    Flaky(OwnFailure),
}

impl OwnOutcome {
    pub(crate) fn passed(&self) -> bool {
        matches!(self, Self::Passed)
    }
}

/// The learner's tests, on code on which they should pass.
pub(crate) struct OwnTests {
    pub(crate) build: BuildReport,
    pub(crate) outcome: OwnOutcome,
    /// Whether one of them got as far as to pass or to fail.
    pub(crate) some_ran: bool,
    /// Of the code under test alone.
    pub(crate) coverage: Coverage,
    /// What that leaves out.
    pub(crate) coverage_notes: Vec<String>,
}

/// How the learner's tests did on a bug or a mutant.
#[derive(Clone, Debug)]
pub(crate) enum BugOutcome {
    Caught,
    Survived,
    Unbuilt(Option<BuildError>),
}

/// The learner's tests, on the correct code and on each bug or mutant.
pub(crate) struct PlantedBugs {
    /// The learner's work, with the correct version of each file that a bug replaces.
    pub(crate) build: BuildReport,
    pub(crate) on_correct_code: OwnOutcome,
    /// The pieces of their tests that build only with their own code, and so are skipped.
    pub(crate) skipped: Vec<LeftOut>,
    /// The names of the tests that cannot do without their own code, and so are not tried on bugs.
    pub(crate) left_out: Vec<String>,
    /// In the lesson's order. None is tried unless the tests pass on the correct code.
    pub(crate) outcomes: Vec<BugOutcome>,
}

/// Which of the instructor's tests a program is built for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TestSet {
    /// Those in the starter. Their program has no hidden file.
    Open,
    Hidden,
}

impl TestSet {
    pub(crate) fn of(test: &RequiredTest) -> Self {
        if test.hidden { Self::Hidden } else { Self::Open }
    }
}

/// Whether the test at `index` in `record` is `required`. One with its name in another file is not.
pub(crate) fn is_test(record: &Record, index: usize, required: &RequiredTest) -> bool {
    let info = &record.plan.tests[index];
    // The first comparison only spares the allocations of the others.
    required.name.ends_with(&info.name)
        && record.full_name(index) == required.name
        && normalise(&info.location.file) == required.file
}

/// The instructor's tests, linked with the learner's code under test.
pub(crate) struct TestProgram {
    pub(crate) set: TestSet,
    pub(crate) build: BuildReport,
    /// Each test is selected in one run at most. There is no run if the program cannot start.
    pub(crate) runs: Vec<Record>,
}

/// The learner's `main`, on the program tests.
pub(crate) struct ProgramRuns {
    pub(crate) build: BuildReport,
    /// In the lesson's order. There is no run if there is no program.
    pub(crate) runs: Vec<ProgramRun>,
}
