//! What each goal makes of its evidence.

use redgreen_engine::{Part, PartKind, Severity};

use super::examples::*;
use crate::grading::evidence::{
    BugOutcome, BuildError, GoalEvidence, OwnOutcome, ProgramRuns, SourceReport, TestProgram, TestSet,
};
use crate::grading::mark::work::mark;
use crate::lesson::{CoverageGoal, Lesson, MutationGoal};
use crate::marking::GoalKind;
use crate::program_test::ProgramTest;

#[test]
fn a_lesson_with_no_other_goal_needs_a_test_that_passes() {
    let score = |outcome| grade_of(&lesson(), GoalEvidence::PassingTests(own_tests(outcome, &[]))).score;
    assert_eq!(
        [OwnOutcome::Passed, OwnOutcome::NoTestRan, OwnOutcome::Unbuilt(None)].map(score),
        [12.0, 0.0, 0.0]
    );
}

#[test]
fn a_bug_counts_and_is_named_only_once_it_is_caught() {
    let lesson = Lesson { bugs: bugs(3), ..lesson() };
    let mut tried = planted(OwnOutcome::Passed, &[true, false]);
    tried.outcomes.push(BugOutcome::Unbuilt(None));
    let grade = grade_of(&lesson, GoalEvidence::Bugs(tried));
    let names: Vec<&str> = items(&grade).iter().map(|item| item.name.as_str()).collect();
    assert_eq!(names, ["Your tests pass on the correct code", "Bug 1: bug-0", "Bug 2", "Bug 3"]);
    assert_eq!((grade.score, grade.goals[0].summary.as_str()), (4.0, "1 of 3 bugs caught"));
    assert_eq!(items(&grade)[0].max_score, 0.0);
}

fn mutation_lesson(target: usize) -> Lesson {
    Lesson { mutants: bugs(4), mutation: Some(MutationGoal { score: target, files: Vec::new() }), ..lesson() }
}

fn coverage_lesson(lines: Option<usize>, branches: Option<usize>) -> Lesson {
    Lesson { coverage: Some(CoverageGoal { lines, branches }), ..lesson() }
}

#[test]
fn nothing_counts_until_the_gate_is_passed() {
    let all_caught = || planted(OwnOutcome::NoTestRan, &[true; 4]);
    for (lesson, goal) in [
        (Lesson { bugs: bugs(4), ..lesson() }, GoalEvidence::Bugs(all_caught())),
        (mutation_lesson(0), GoalEvidence::Mutants(all_caught())),
        (coverage_lesson(Some(50), None), GoalEvidence::Coverage(own_tests(OwnOutcome::NoTestRan, &[true]))),
    ] {
        let grade = grade_of(&lesson, goal);
        assert_eq!(grade.score, 0.0);
        assert!(items(&grade).iter().all(|item| !item.passed), "{grade:#?}");
    }
}

#[test]
fn a_figure_short_of_its_target_earns_its_share_only_with_partial_credit() {
    let half = [true, false, true, false];
    let mut mutation = mutation_lesson(75);
    let mut coverage = coverage_lesson(Some(75), None);
    for expected in [0.0, 8.0] {
        assert_eq!(
            grade_of(&mutation, GoalEvidence::Mutants(planted(OwnOutcome::Passed, &half))).score,
            expected
        );
        assert_eq!(
            grade_of(&coverage, GoalEvidence::Coverage(own_tests(OwnOutcome::Passed, &half))).score,
            expected
        );
        mutation.marking.goals.insert(GoalKind::Mutation, partial_credit(true));
        coverage.marking.goals.insert(GoalKind::Coverage, partial_credit(true));
    }
}

#[test]
fn code_with_no_branch_covers_all_branches_only_if_it_was_measured() {
    let lesson = coverage_lesson(None, Some(100));
    let score = |lines| grade_of(&lesson, GoalEvidence::Coverage(own_tests(OwnOutcome::Passed, lines))).score;
    assert_eq!([score(&[true]), score(&[])], [12.0, 0.0]);
}

#[test]
fn a_test_that_is_skipped_or_is_in_another_file_earns_nothing() {
    let lesson = lesson_with_tests(&["A.skipped", "A.elsewhere", "A.passes"]);
    let mut run = run_failing(&lesson, 0, Part::new(Severity::Skip, None, ""));
    run.plan.tests[1].location.file = CODE.into();
    let grade = grade_of(&lesson, hidden_tests(run));
    let details: Vec<&str> = items(&grade).iter().map(|item| item.detail.as_str()).collect();
    assert_eq!((grade.score, details), (4.0, vec!["It did not run.", "It did not run.", ""]));
}

#[test]
fn a_source_that_does_not_compile_is_blamed_for_what_it_should_have_defined() {
    let lesson = lesson_with_tests(&["A.needs_it", "A.passes"]);
    let build = build_without(CODE, BuildError::rejected(&error_in(CODE, "expected ';'")));
    let runs = vec![run_failing(&lesson, 0, failure(PartKind::Undefined, "f is not defined"))];
    let grade =
        grade_of(&lesson, GoalEvidence::Code(vec![TestProgram { set: TestSet::Hidden, build, runs }]));
    assert_eq!(grade.score, 6.0);
    assert_eq!(items(&grade)[0].detail, "The build failed.\ncode.cc:2:1: error: expected ';'\nan excerpt\n");
}

#[test]
fn wrong_output_earns_its_right_lines_unless_a_leak_fails_it_too() {
    let test =
        ProgramTest { stdout: Some("1\n2\n3\n4".into()), partial_credit: true, ..ProgramTest::default() };
    let mut lesson = Lesson { program_tests: vec![test], ..lesson() };
    let score = |lesson: &Lesson| {
        let mut run = program_run(0, "1\n2\n3\n5");
        run.leak = Some(failure(PartKind::Leak, ""));
        grade_of(lesson, program_runs(vec![run])).score
    };
    assert_eq!(score(&lesson), 9.0);
    lesson.settings.leaks = true;
    assert_eq!(score(&lesson), 0.0);
}

#[test]
fn a_source_that_the_compiler_gave_up_on_is_not_called_wrong() {
    let lesson = Lesson { program_tests: vec![ProgramTest::default()], ..lesson() };
    let grade_with = |error: BuildError| {
        let build = build_without(CODE, error.clone());
        let mut evidence = evidence(vec![GoalEvidence::Program(ProgramRuns { build, runs: Vec::new() })]);
        let diagnostics = vec![error.diagnostic().clone()];
        evidence.sources.push(SourceReport { path: CODE.into(), diagnostics, error: Some(error) });
        mark(&lesson, &evidence)
    };
    let words = "The compiler gave up on code.cc: the code is nested too deeply.";
    let grade = grade_with(giving_up_on(CODE));
    assert_eq!(grade.notes, [words]);
    assert_eq!(items(&grade)[0].detail, words);

    let grade = grade_with(BuildError::rejected(&error_in(CODE, "expected ';'")));
    assert_eq!(grade.notes, ["code.cc does not compile: code.cc:2:1: error: expected ';'"]);
    assert_eq!(grade.diagnostics.len(), 1);
}
