//! Small lessons, and evidence for them.

use redgreen_engine::{
    Event, FailureKind, FailureScope, Location, Part, PartKind, Plan, Record, RunFailure, Selection,
    Severity, SuiteInfo, TestInfo,
};
use redgreen_runner::compile::Limit;
use redgreen_runner::coverage::{Coverage, FileCoverage};
use redgreen_runner::link::Owner;
use redgreen_runner::{Diagnostic, Level, Place, ProgramEnding, ProgramRun};

use crate::grading::evidence::{
    BugOutcome, BuildError, BuildReport, Evidence, GoalEvidence, Need, OwnOutcome, OwnTests, PlantedBugs,
    ProgramRuns, SourceFailure, TestProgram, TestSet,
};
use crate::grading::mark::work::mark;
use crate::grading::verdict::{Grade, Item};
use crate::lesson::{Bug, Lesson, Overlay, RequiredTest};
use crate::marking::Share;

/// The learner's only file, which has ten lines.
pub(super) const CODE: &str = "code.cc";
pub(super) const TEST_FILE: &str = "secret_test.cc";

/// A lesson of 12 points with no goal yet.
pub(super) fn lesson() -> Lesson {
    Lesson { points: 12.0, starter: [(CODE.into(), String::new())].into(), ..Lesson::default() }
}

/// One whose goal is to pass hidden tests with these full names.
pub(super) fn lesson_with_tests(names: &[&str]) -> Lesson {
    let test = |name: &&str| RequiredTest { name: (*name).into(), file: TEST_FILE.into(), hidden: true };
    let hidden = [(TEST_FILE.into(), names.join(" "))].into();
    Lesson { required: names.iter().map(test).collect(), hidden, ..lesson() }
}

pub(super) fn bugs(count: usize) -> Vec<Bug> {
    (0..count)
        .map(|index| Bug { name: format!("bug-{index}"), hint: None, overlay: Overlay::default() })
        .collect()
}

pub(super) fn worth(points: f64) -> Share {
    Share { points: Some(points), ..Share::default() }
}

pub(super) fn partial_credit(is_given: bool) -> Share {
    Share { partial_credit: Some(is_given), ..Share::default() }
}

pub(super) fn evidence(goals: Vec<GoalEvidence>) -> Evidence {
    Evidence { learner_files: [(CODE.into(), 10)].into(), goals, ..Evidence::default() }
}

pub(super) fn grade_of(lesson: &Lesson, goal: GoalEvidence) -> Grade {
    mark(lesson, &evidence(vec![goal]))
}

pub(super) fn items(grade: &Grade) -> Vec<&Item> {
    grade.goals.iter().flat_map(|goal| &goal.items).collect()
}

/// The names of the items that fail.
pub(super) fn missed(grade: &Grade) -> Vec<&str> {
    items(grade).into_iter().filter(|item| !item.passed).map(|item| item.name.as_str()).collect()
}

/// A failure at line 3 of the learner's file.
pub(super) fn failure(kind: PartKind, message: &str) -> Part {
    Part { kind, ..Part::new(Severity::Fatal, Some(Location { file: CODE.into(), line: 3 }), message) }
}

/// A run in which each of the lesson's tests passes. They have the indices that they have in the lesson.
pub(super) fn passing_run(lesson: &Lesson) -> Record {
    let mut plan = Plan::default();
    for (index, test) in lesson.required.iter().enumerate() {
        let (suite_name, name) = test.name.split_once('.').unwrap();
        if plan.suites.iter().all(|suite| suite.name != suite_name) {
            plan.suites.push(SuiteInfo { name: suite_name.into(), type_param: None, tests: Vec::new() });
        }
        let suite = plan.suites.iter().position(|suite| suite.name == suite_name).unwrap();
        plan.suites[suite].tests.push(index);
        plan.tests.push(TestInfo {
            suite,
            name: name.into(),
            location: Location { file: test.file.clone(), line: 1 },
            value_param: None,
            is_in_another_shard: false,
            selection: Selection::Selected,
        });
    }
    let mut record = Record::default();
    record.apply(&Event::Planned(plan));
    for index in 0..lesson.required.len() {
        record.apply(&Event::TestStarted(index, 0.0));
        record.apply(&Event::TestEnded(0.0));
    }
    record
}

/// One in which the test at `index` fails with `part`.
pub(super) fn run_failing(lesson: &Lesson, index: usize, part: Part) -> Record {
    let mut record = passing_run(lesson);
    record.tests[index].parts.push(part);
    record
}

pub(super) fn suite_failure(record: &Record, suite: usize, kind: FailureKind) -> RunFailure {
    RunFailure { scope: FailureScope::Suite(record.plan.suites[suite].tests.clone()), kind }
}

pub(super) fn hidden_tests(run: Record) -> GoalEvidence {
    GoalEvidence::Code(vec![TestProgram {
        set: TestSet::Hidden,
        build: BuildReport::default(),
        runs: vec![run],
    }])
}

pub(super) fn unbuilt_hidden_tests(build: BuildReport) -> GoalEvidence {
    GoalEvidence::Code(vec![TestProgram { set: TestSet::Hidden, build, runs: Vec::new() }])
}

pub(super) fn error_in(path: &str, message: &str) -> Diagnostic {
    Diagnostic {
        level: Level::Error,
        place: Some(Place { file: path.into(), line: 2, column: 1 }),
        message: message.into(),
        detail: "an excerpt\n".into(),
        folded: String::new(),
        hint: None,
        mistake: None,
        fixes: Vec::new(),
        follows: false,
        original: String::new(),
    }
}

pub(super) fn giving_up_on(path: &str) -> BuildError {
    let diagnostic = error_in(path, &format!("the compiler gave up on {path}"));
    BuildError::GaveUp { path: path.into(), limit: Limit::Nesting, diagnostic: diagnostic.into() }
}

pub(super) fn build_without(path: &str, error: BuildError) -> BuildReport {
    let owner = if path == CODE { Owner::Learner } else { Owner::Instructor };
    let failure = SourceFailure { owner, need: Need::Required, error };
    BuildReport { failures: [(path.into(), failure)].into(), ..BuildReport::default() }
}

/// The learner's tests, which run the lines that are true.
pub(super) fn own_tests(outcome: OwnOutcome, lines: &[bool]) -> OwnTests {
    let lines = (1..).zip(lines.iter().map(|&is_run| u64::from(is_run))).collect();
    let coverage = Coverage([(CODE.into(), FileCoverage { lines, ..FileCoverage::default() })].into());
    let some_ran = !matches!(outcome, OwnOutcome::NoTestRan | OwnOutcome::Unbuilt(_));
    OwnTests { build: BuildReport::default(), outcome, some_ran, coverage, coverage_notes: Vec::new() }
}

/// The learner's tests, which catch the bugs that are true.
pub(super) fn planted(on_correct_code: OwnOutcome, caught: &[bool]) -> PlantedBugs {
    let outcome = |&is_caught| if is_caught { BugOutcome::Caught } else { BugOutcome::Survived };
    PlantedBugs {
        build: BuildReport::default(),
        on_correct_code,
        skipped: Vec::new(),
        left_out: Vec::new(),
        outcomes: caught.iter().map(outcome).collect(),
    }
}

pub(super) fn program_run(exit_code: u8, stdout: &str) -> ProgramRun {
    let ending = ProgramEnding::Exited(exit_code);
    ProgramRun {
        ending,
        output: stdout.into(),
        stdout: stdout.into(),
        leak: None,
        platform_notes: Vec::new(),
        slept: 0.0,
    }
}

pub(super) fn program_runs(runs: Vec<ProgramRun>) -> GoalEvidence {
    GoalEvidence::Program(ProgramRuns { build: BuildReport::default(), runs })
}
