//! Failures outside every test: what failed, and which tests that concerns.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::location::Location;

/// What a program is doing. It is displayed as the subject of a sentence about a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Activity {
    /// Static initialisers, and `main` up to `RUN_ALL_TESTS()`.
    StartUp,
    /// A global environment's `SetUp()`.
    EnvironmentSetUp,
    /// `SetUpTestSuite()`.
    SuiteSetUp,
    /// A test, with its fixture.
    Test,
    /// `TearDownTestSuite()`.
    SuiteTearDown,
    /// A global environment's `TearDown()`.
    EnvironmentTearDown,
    /// An event listener, between tests.
    Listener,
    /// All that follows `RUN_ALL_TESTS()`.
    ShutDown,
    /// A `main` that starts its tests one by one, while none is running.
    BetweenTests,
    /// The whole of a program that is run for its `main`, and not for tests.
    Program,
}

impl fmt::Display for Activity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::StartUp => "the program's start-up (a static initialiser, or main)",
            Self::EnvironmentSetUp => "an environment's SetUp()",
            Self::SuiteSetUp => "SetUpTestSuite()",
            Self::Test => "the test",
            Self::SuiteTearDown => "TearDownTestSuite()",
            Self::EnvironmentTearDown => "an environment's TearDown()",
            Self::Listener => "an event listener",
            Self::ShutDown => "the program's shut-down, after the last test",
            Self::BetweenTests => "main(), outside its tests",
            Self::Program => "the program",
        })
    }
}

/// The tests that a failure concerns, as indices into the run's plan.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FailureScope {
    /// Every test.
    Run,
    /// The tests of one program, in a run that is [merged](crate::merge) from several.
    Program(Range<usize>),
    /// The tests of one suite.
    Suite(Vec<usize>),
}

/// What failed outside every test.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FailureKind {
    /// The program crashed, hung or left early.
    Fault(Activity),
    /// An assertion failed or an exception was thrown, and the program went on.
    Assertion(Activity),
    /// The program has tests, and `main` did not run them.
    TestsNotRun,
    /// The program has no tests, and `main` returned this code, which is not 0.
    NoTests(i32),
    /// Nothing else failed, and `main` returned this code, which is not 0.
    ExitCode(i32),
    /// A mock object was never deleted. This is where it was first used.
    LeakedMock(Option<Location>),
}

impl FailureKind {
    /// What the program was doing, for the kinds that come with a [`Part`](crate::Part) of their own.
    pub fn activity(&self) -> Option<Activity> {
        match self {
            Self::Fault(activity) | Self::Assertion(activity) => Some(*activity),
            Self::TestsNotRun | Self::NoTests(_) | Self::ExitCode(_) | Self::LeakedMock(_) => None,
        }
    }
}

impl fmt::Display for FailureKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fault(activity) => write!(f, "a fault in {activity}"),
            Self::Assertion(Activity::ShutDown) => write!(f, "a failure after the last test"),
            Self::Assertion(activity) => write!(f, "a failure in {activity}"),
            Self::TestsNotRun => write!(f, "main() ended without calling RUN_ALL_TESTS()"),
            Self::NoTests(code) => write!(f, "no tests were found, and main() returned {code}"),
            Self::ExitCode(code) => write!(f, "main() returned {code}, although no test failed"),
            Self::LeakedMock(location) => {
                write!(f, "a mock object was never deleted, so its expectations were not verified")?;
                match location {
                    Some(location) => write!(f, " ({location})"),
                    None => Ok(()),
                }
            }
        }
    }
}

/// A failure outside every test. It is displayed as the clause after "The run failed:".
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct RunFailure {
    /// The tests that it concerns.
    pub scope: FailureScope,
    /// What failed.
    pub kind: FailureKind,
}

impl RunFailure {
    /// Whether it concerns the test with this index.
    pub fn affects(&self, test: usize) -> bool {
        match &self.scope {
            FailureScope::Run => true,
            FailureScope::Program(tests) => tests.contains(&test),
            FailureScope::Suite(tests) => tests.contains(&test),
        }
    }

    /// The same failure in a merged run, where the tests of its program are numbered `program`.
    pub(crate) fn renumbered(self, program: Range<usize>) -> Self {
        let first = program.start;
        let scope = match self.scope {
            FailureScope::Run => FailureScope::Program(program),
            FailureScope::Program(tests) => FailureScope::Program(first + tests.start..first + tests.end),
            FailureScope::Suite(tests) => {
                FailureScope::Suite(tests.iter().map(|test| first + test).collect())
            }
        };
        Self { scope, ..self }
    }
}

impl fmt::Display for RunFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind.fmt(f)
    }
}
