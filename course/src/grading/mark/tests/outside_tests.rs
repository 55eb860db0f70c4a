//! What a failure outside the instructor's tests costs.

use redgreen_engine::{Activity, FailureKind, FailureScope, Part, PartKind, RunFailure, Severity};

use super::examples::*;

const TESTS: [&str; 4] = ["Before.adds", "Middle.adds", "Middle.subtracts", "After.adds"];
const MIDDLE: usize = 1;

#[test]
fn a_tear_down_that_crashes_or_fails_costs_its_own_suite() {
    let lesson = lesson_with_tests(&TESTS);
    for kind in [FailureKind::Fault(Activity::SuiteTearDown), FailureKind::Assertion(Activity::SuiteTearDown)]
    {
        let mut run = passing_run(&lesson);
        run.suites[MIDDLE].parts.push(failure(PartKind::Assertion, "a handle is open"));
        run.run_failures.push(suite_failure(&run, MIDDLE, kind));
        let grade = grade_of(&lesson, hidden_tests(run));
        assert_eq!((grade.score, missed(&grade)), (6.0, vec!["Middle.adds", "Middle.subtracts"]));
        let item = items(&grade)[1];
        assert!(item.detail.ends_with("in TearDownTestSuite().\ncode.cc:3: a handle is open"), "{item:?}");
        assert_eq!(item.for_student().detail, "The program failed outside its tests.");
    }
}

#[test]
fn a_set_up_that_crashes_costs_only_the_tests_that_it_kept_from_running() {
    let lesson = lesson_with_tests(&TESTS);
    let mut run = run_failing(&lesson, 2, Part::new(Severity::Skip, None, ""));
    run.suites[MIDDLE].parts.push(failure(PartKind::Crash, "a null pointer"));
    run.run_failures.push(suite_failure(&run, MIDDLE, FailureKind::Fault(Activity::SuiteSetUp)));
    let grade = grade_of(&lesson, hidden_tests(run));
    assert_eq!(missed(&grade), ["Middle.subtracts"]);
    assert_eq!(items(&grade)[2].detail, "code.cc:3: a null pointer");
}

#[test]
fn a_failure_of_the_whole_program_costs_every_test_whatever_fails_later() {
    let lesson = lesson_with_tests(&TESTS);
    let mut run = passing_run(&lesson);
    run.run_failures
        .push(RunFailure { scope: FailureScope::Run, kind: FailureKind::Fault(Activity::Listener) });
    run.run_failures.push(suite_failure(&run, MIDDLE, FailureKind::Fault(Activity::SuiteSetUp)));
    assert_eq!(missed(&grade_of(&lesson, hidden_tests(run))), TESTS);
}
