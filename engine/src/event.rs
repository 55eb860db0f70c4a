//! The typed events from which every report is rendered.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::enums::PrintedEnums;
use crate::location::Location;
use crate::options::Options;
use crate::platform::PlatformNote;
use crate::run_failure::RunFailure;
use crate::scope::Scope;

/// What an assertion's result means for its test. The order is that of `TestPartResult::Type`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    /// `SUCCEED()`.
    Success,
    /// A failed `EXPECT_*`.
    NonFatal,
    /// A failed `ASSERT_*`, an exception or a crash.
    Fatal,
    /// `GTEST_SKIP()`.
    Skip,
}

impl TryFrom<u32> for Severity {
    type Error = ();
    fn try_from(number: u32) -> Result<Self, ()> {
        [Self::Success, Self::NonFatal, Self::Fatal, Self::Skip].get(number as usize).copied().ok_or(())
    }
}

/// What a failed comparison asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ComparisonKind {
    /// That two values be equal, as `EXPECT_EQ` does.
    Equality,
    /// The same in an expression, as `CHECK(a == b)` does. Its message already shows both on one line.
    ExpandedEquality,
    /// Another relation in an expression, as `CHECK(a < b)` does.
    ExpandedRelation,
    /// That a value fit a description, which is the left side.
    Description,
}

/// The two sides of a failed comparison, each as a label and a printed value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Comparison {
    /// What it asked for.
    pub kind: ComparisonKind,
    /// The first operand, or what a matcher expected.
    pub left: (String, String),
    /// The second operand, or what a matcher got.
    pub right: (String, String),
}

/// Another line that matters to a failure.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// What happened there, up to the place, as in "allocated at".
    pub what: String,
    /// The line.
    pub location: Location,
    /// The function or test that it is in; empty if there is none.
    pub function: String,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "  {} {}", self.what, self.location)?;
        if self.function.is_empty() { Ok(()) } else { write!(f, ", in {}", self.function) }
    }
}

/// What gave rise to a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PartKind {
    /// An assertion, or a mock's expectation.
    #[default]
    Assertion,
    /// An exception that nothing caught.
    Exception,
    /// Memory that was never freed.
    Leak,
    /// A mistake that the memory checks caught.
    Memory,
    /// The end of the test's time.
    Timeout,
    /// A use of something that the program lacks.
    Undefined,
    /// Any other fault.
    Crash,
}

/// One result within a test: a failure, a skip or an explicit success.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Part {
    /// What it means for the test.
    pub severity: Severity,
    /// What gave rise to it.
    #[serde(default)]
    pub kind: PartKind,
    /// Where it happened, if that is known.
    pub location: Option<Location>,
    /// GoogleTest's text.
    pub message: String,
    /// The values that were compared.
    pub comparison: Option<Comparison>,
    /// A sentence of advice for a learner.
    pub hint: Option<String>,
    /// The ID of the mistake that the hint is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mistake: Option<String>,
    /// The other lines that matter. Each is a line of the message too.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notes: Vec<Note>,
    /// How this platform differs from a desktop, where the run suggests that this is the cause.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub platform_notes: Vec<PlatformNote>,
    /// The enums that it shows without their names. They stay with the host, which can find those.
    #[serde(skip)]
    pub enums: PrintedEnums,
}

impl Part {
    /// A part with a message alone.
    pub fn new(severity: Severity, location: Option<Location>, message: impl Into<String>) -> Self {
        Self {
            severity,
            kind: PartKind::Assertion,
            location,
            message: message.into(),
            comparison: None,
            hint: None,
            mistake: None,
            notes: Vec::new(),
            platform_notes: Vec::new(),
            enums: PrintedEnums::default(),
        }
    }

    /// Adds a note, and its line of the message.
    pub fn add_note(&mut self, note: Note) {
        self.message += &format!("\n{note}");
        self.notes.push(note);
    }

    /// The message and the notes on the platform, for a report that has only one text for it.
    pub fn message_with_platform_notes(&self) -> String {
        self.platform_notes.iter().fold(self.message.clone(), |text, note| format!("{text}\n{note}"))
    }

    /// Whether it fails its test.
    pub fn failed(&self) -> bool {
        matches!(self.severity, Severity::NonFatal | Severity::Fatal)
    }

    /// `file:line`, or GoogleTest's words for an unknown place.
    pub fn place(&self) -> String {
        self.location.as_ref().map_or_else(|| "unknown file".into(), Location::to_string)
    }
}

/// Whether a registered test takes part in the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Selection {
    /// It runs.
    Selected,
    /// It matches the filter, but its name starts with `DISABLED_`.
    Disabled,
    /// It does not match the filter.
    FilteredOut,
}

/// A registered test.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TestInfo {
    /// An index into [`Plan::suites`].
    pub suite: usize,
    /// Its name within the suite.
    pub name: String,
    /// Where it is defined.
    pub location: Location,
    /// The printed parameter of a `TEST_P` instance.
    pub value_param: Option<String>,
    /// Whether it is filtered out only because it belongs to another shard.
    #[serde(default)]
    pub is_in_another_shard: bool,
    /// Whether it runs.
    pub selection: Selection,
}

/// A registered suite.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SuiteInfo {
    /// Its name, with any instantiation prefix.
    pub name: String,
    /// The type of a typed suite.
    pub type_param: Option<String>,
    /// Indices into [`Plan::tests`].
    pub tests: Vec<usize>,
}

/// Where a run's tests come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum PlanKind {
    /// All are registered before the first starts.
    #[default]
    Registered,
    /// `main` starts each in turn, as with Unity's `RUN_TEST`, so the plan grows as the run goes.
    StartedByMain,
    /// Each is a whole program, which passes if its exit code is 0.
    Programs,
}

impl PlanKind {
    /// What reports call one test.
    pub fn noun(self) -> &'static str {
        if self == Self::Programs { "program" } else { "test" }
    }
}

/// Everything that is known before the first test starts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Plan {
    /// The options in force, after the program's `main` has had its say.
    pub options: Options,
    /// In order of registration.
    pub suites: Vec<SuiteInfo>,
    /// In order of registration.
    pub tests: Vec<TestInfo>,
    /// Where those come from. In a merged run, some may be programs all the same.
    #[serde(default)]
    pub kind: PlanKind,
    /// The index of the suite of the tests that are whole programs.
    #[serde(default)]
    pub suite_of_programs: Option<usize>,
}

impl Plan {
    /// The name by which filters and reports know the test at `index`. A program's is its path.
    pub(crate) fn full_name(&self, index: usize) -> String {
        let test = &self.tests[index];
        if self.suite_of_programs == Some(test.suite) {
            return test.name.clone();
        }
        format!("{}.{}", self.suites[test.suite].name, test.name)
    }

    /// Appends `test`, and `new_suite` if it is the first of that.
    pub(crate) fn add(&mut self, new_suite: Option<SuiteInfo>, test: TestInfo) {
        self.suites.extend(new_suite);
        self.suites[test.suite].tests.push(self.tests.len());
        self.tests.push(test);
    }
}

/// An output stream of the guest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stream {
    /// Standard output.
    Stdout,
    /// Standard error.
    Stderr,
}

/// Something that happened in a run. Times are milliseconds since the Unix epoch.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Event {
    /// The tests are registered and selected.
    Planned(Plan),
    /// A pass over the tests starts: its index, its shuffle seed and the time.
    IterationStarted(u32, u32, f64),
    /// The global environments are about to be set up.
    EnvironmentSetUp,
    /// The suite with this index starts.
    SuiteStarted(usize, f64),
    /// The test with this index would run here, were it not disabled.
    TestDisabled(usize),
    /// The test with this index never starts, since a global environment was skipped. The part says why.
    TestSkipped(usize, Part),
    /// The test with this index starts.
    TestStarted(usize, f64),
    /// A result for the current test, else the current suite, else the run.
    Reported(Part),
    /// `RecordProperty(key, value)`.
    Property(String, String),
    /// The program printed.
    Output(Stream, String),
    /// `CTEST_LOG`.
    Log(String),
    /// The current test or set-up is taking long, and is now at this line of the user's.
    StillRunning(Option<Location>),
    /// The current test ended.
    TestEnded(f64),
    /// The current suite ended.
    SuiteEnded(f64),
    /// The global environments are about to be torn down.
    EnvironmentTearDown,
    /// A pass over the tests ended.
    IterationEnded(f64),
    /// The program removed GoogleTest's default printer.
    PrinterSilenced,
    /// An earlier event is to be printed all the same.
    Forwarded(Box<Event>),
    /// Something failed outside every test.
    RunFailed(RunFailure),
    /// The program is over. Only revisions follow.
    Finished,
    /// The result with this index in its scope has gained advice. Its verdict and its message are the same.
    Revised(Scope, usize, Part),
    /// `main` has come to a test that the plan lacked. The first of a suite brings that, with no tests yet.
    TestAdded(Option<SuiteInfo>, TestInfo),
}
