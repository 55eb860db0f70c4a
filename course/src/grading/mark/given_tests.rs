//! The goal of code that passes the instructor's tests.

use redgreen_engine::{Activity, Part, PartKind, Record, Status};

use super::checklist::{Check, Checklist, Shortfall, tally};
use super::penalties::leak_fails_test;
use super::secrecy::Censor;
use super::wording;
use crate::grading::evidence::{BuildError, BuildReport, TestProgram, TestSet, is_test};
use crate::lesson::{Lesson, RequiredTest};
use crate::marking::{GoalKind, suite_of};

const NOT_RUN: &str = "It did not run.";

/// Adds to `leaks` those in tests that are otherwise right, which are left to a penalty.
pub(super) fn checklist<'a>(
    lesson: &Lesson,
    programs: &'a [TestProgram],
    censor: &Censor<'_>,
    leaks: &mut Vec<&'a Part>,
) -> Checklist {
    let mut checks = Vec::new();
    for test in &lesson.required {
        let shortfall = match programs.iter().find(|program| program.set == TestSet::of(test)) {
            Some(program) => shortfall(lesson, test, program, censor, leaks),
            None => Some(Shortfall::plain(NOT_RUN)),
        };
        let disclosure = lesson.marking.disclosure_of_test(&test.name, test.hidden);
        let suite = Some(suite_of(&test.name).into());
        checks.push(Check { suite, ..Check::new(&test.name, shortfall, disclosure) });
    }
    Checklist { kind: GoalKind::Code, summary: tally(&checks, "test", "passed"), gate: None, checks }
}

/// One test, in the run that selected it.
struct TestInRun<'a> {
    record: &'a Record,
    index: usize,
}

impl<'a> TestInRun<'a> {
    fn find(program: &'a TestProgram, test: &RequiredTest) -> Option<Self> {
        program.runs.iter().find_map(|record| {
            let index = record.selected().find(|&index| is_test(record, index, test))?;
            Some(Self { record, index })
        })
    }

    /// What failed around it: outside every suite, and in its suite's set-up and tear-down.
    fn failed_parts_outside(&self) -> Vec<&'a Part> {
        let suite = &self.record.suites[self.record.plan.tests[self.index].suite];
        self.record.run.parts.iter().chain(&suite.parts).filter(|part| part.failed()).collect()
    }

    /// The failures outside tests that cost this one its points, though it has passed.
    fn shortfall_outside(&self) -> Option<Shortfall> {
        let mut lines = Vec::new();
        for failure in &self.record.run_failures {
            // A test that has passed had a set-up that worked, even if a later one of its suite did not.
            if failure.affects(self.index) && failure.kind.activity() != Some(Activity::SuiteSetUp) {
                lines.push(format!("The run failed: {failure}."));
            }
        }
        if lines.is_empty() {
            return None;
        }
        let parts = self.failed_parts_outside();
        if !parts.is_empty() {
            lines.push(wording::failures(parts));
        }
        Some(Shortfall::censored(lines.join("\n"), "The program failed outside its tests.".into()))
    }
}

/// Why `test` fails, if it does.
fn shortfall<'a>(
    lesson: &Lesson,
    test: &RequiredTest,
    program: &'a TestProgram,
    censor: &Censor<'_>,
    leaks: &mut Vec<&'a Part>,
) -> Option<Shortfall> {
    let Some(found) = TestInRun::find(program, test) else {
        let error = program.build.error_of_file(&test.file);
        return Some(error.map_or_else(|| Shortfall::plain(NOT_RUN), |error| unbuilt(&error, censor)));
    };
    let outcome = &found.record.tests[found.index];
    let mut own_failures = Vec::new();
    let mut leak = None;
    for part in outcome.parts.iter().filter(|part| part.failed()) {
        if part.kind == PartKind::Leak && !leak_fails_test(lesson) {
            leak = Some(part);
        } else {
            own_failures.push(part);
        }
    }
    let has_run = matches!(outcome.status(), Status::Passed | Status::Failed);
    if has_run && own_failures.is_empty() {
        if let Some(leak) = leak {
            leaks.push(leak);
        }
        return found.shortfall_outside();
    }
    // What stopped the program, or the suite, says more than that the test was not run.
    let parts = [found.failed_parts_outside(), own_failures].concat();
    Some(shortfall_of_parts(&parts, &program.build, censor))
}

fn shortfall_of_parts(parts: &[&Part], build: &BuildReport, censor: &Censor<'_>) -> Shortfall {
    let Some(first) = parts.first() else { return Shortfall::plain(NOT_RUN) };
    let most_telling = parts.iter().find(|part| part.kind != PartKind::Assertion).unwrap_or(first);
    if let Some(error) = build.error_behind(most_telling) {
        return unbuilt(&error, censor);
    } else if most_telling.kind == PartKind::Undefined
        && build.lacks_a_source()
        && let Some(error) = build.likeliest_error()
    {
        return unbuilt(&error, censor);
    }
    let notes = censor.platform_notes(parts.iter().flat_map(|part| &part.platform_notes));
    Shortfall::censored(wording::failures(parts.iter().copied()), censor.failure(most_telling) + &notes)
}

fn unbuilt(error: &BuildError, censor: &Censor<'_>) -> Shortfall {
    let shortfall = Shortfall::censored(wording::unbuilt(Some(error), None), censor.build_error(error));
    Shortfall { tests_unbuilt: true, ..shortfall }
}
