//! Seeded property tests, on a lesson with every goal and any keys for marking.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use redgreen_engine::{Activity, FailureKind, FailureScope, Location, PartKind, Record, RunFailure};

use super::examples::*;
use crate::grading::evidence::{GoalEvidence, OwnOutcome};
use crate::grading::mark::allocation::Allocation;
use crate::grading::mark::work::mark;
use crate::grading::verdict::Grade;
use crate::lesson::{CoverageGoal, Lesson, MutationGoal};
use crate::marking::{GoalKind, Marking, Share, Visibility};
use crate::program_test::ProgramTest;

/// How many tests, bugs, lines, program tests and mutants there are.
const COUNT: usize = 4;
const TESTS: [&str; COUNT] = ["SecretA.secret_1", "SecretA.secret_2", "SecretB.secret_3", "SecretB.secret_4"];
const GOALS: [GoalKind; 5] =
    [GoalKind::Tests, GoalKind::Code, GoalKind::Coverage, GoalKind::Program, GoalKind::Mutation];
/// One for each item of each goal, and one for whether the learner's own tests pass.
const SUCCESSES: usize = GOALS.len() * COUNT + 1;

fn points() -> impl Strategy<Value = Option<f64>> {
    option::weighted(0.25, (0..20).prop_map(|halves| f64::from(halves) / 2.0))
}

fn share() -> impl Strategy<Value = Share> {
    let visibility = select(vec![Visibility::Visible, Visibility::AfterDueDate, Visibility::Hidden]);
    (points(), any::<Option<bool>>(), option::weighted(0.2, visibility))
        .prop_map(|(points, partial_credit, visibility)| Share { points, partial_credit, visibility })
}

prop_compose! {
    /// Its stated points need not add up, as where a site withholds tests.
    fn any_lesson()(
        points in 1..200_u32,
        goals in vec(share(), GOALS.len()),
        suites in vec(share(), 2),
        tests in vec(share(), COUNT),
        leak_penalty in points(),
        forbidden_penalty in points(),
        leaks_fail: bool,
        lines in 1..=100_usize,
        score in 1..=100_usize,
    ) -> Lesson {
        let marking = Marking {
            states_total: true,
            goals: GOALS.into_iter().zip(goals).collect(),
            suites: ["SecretA", "SecretB"].map(String::from).into_iter().zip(suites).collect(),
            tests: TESTS.map(String::from).into_iter().zip(tests).collect(),
            leak_penalty,
            forbidden_penalty,
            ..Marking::default()
        };
        let program_test =
            ProgramTest { name: "secret run".into(), stdin: "secret input".into(), hidden: true, ..ProgramTest::default() };
        let mut lesson = Lesson {
            points: f64::from(points),
            bugs: bugs(COUNT),
            coverage: Some(CoverageGoal { lines: Some(lines), branches: None }),
            program_tests: vec![program_test; COUNT],
            mutation: Some(MutationGoal { score, files: Vec::new() }),
            mutants: bugs(COUNT),
            marking,
            ..lesson_with_tests(&TESTS)
        };
        lesson.settings.leaks = leaks_fail;
        lesson
    }
}

/// What a learner achieved.
#[derive(Clone, Debug)]
struct Work {
    successes: Vec<bool>,
    /// How each test that is no success fails.
    failure_kind: PartKind,
    failures_outside: Vec<RunFailure>,
    uses_forbidden_code: bool,
}

fn failure_outside() -> impl Strategy<Value = RunFailure> {
    let suite = select(vec![vec![0, 1], vec![2, 3]]).prop_map(FailureScope::Suite);
    let in_suite = select(vec![
        FailureKind::Fault(Activity::SuiteSetUp),
        FailureKind::Fault(Activity::SuiteTearDown),
        FailureKind::Assertion(Activity::SuiteTearDown),
    ]);
    let mock = FailureKind::LeakedMock(Some(Location { file: TEST_FILE.into(), line: 1 }));
    let in_program = select(vec![FailureKind::Fault(Activity::ShutDown), FailureKind::ExitCode(1), mock]);
    prop_oneof![
        3 => (suite, in_suite).prop_map(|(scope, kind)| RunFailure { scope, kind }),
        1 => in_program.prop_map(|kind| RunFailure { scope: FailureScope::Run, kind }),
    ]
}

prop_compose! {
    fn any_work()(
        successes in vec(prop::bool::weighted(0.7), SUCCESSES),
        failure_kind in select(vec![
            PartKind::Assertion, PartKind::Exception, PartKind::Leak, PartKind::Memory,
            PartKind::Timeout, PartKind::Undefined, PartKind::Crash,
        ]),
        failures_outside in vec(failure_outside(), 0..3),
        uses_forbidden_code in prop::bool::weighted(0.2),
    ) -> Work {
        Work { successes, failure_kind, failures_outside, uses_forbidden_code }
    }
}

impl Work {
    fn perfect() -> Self {
        Self {
            successes: vec![true; SUCCESSES],
            failure_kind: PartKind::Assertion,
            failures_outside: Vec::new(),
            uses_forbidden_code: false,
        }
    }

    fn run_of_tests(&self, lesson: &Lesson, passed: &[bool]) -> Record {
        let mut run = passing_run(lesson);
        for (index, name) in TESTS.iter().enumerate() {
            if !passed[index] {
                run.tests[index].parts.push(failure(self.failure_kind, &format!("'{name}' went wrong")));
            }
        }
        run.run_failures.clone_from(&self.failures_outside);
        run
    }

    fn grade(&self, lesson: &Lesson) -> Grade {
        let ([caught, tests, lines, programs, killed], [own_tests_pass]) =
            self.successes.as_chunks::<COUNT>()
        else {
            unreachable!("there are as many successes as that")
        };
        let outcome = if *own_tests_pass { OwnOutcome::Passed } else { OwnOutcome::NoTestRan };
        let runs = programs.iter().map(|&passes| program_run(u8::from(!passes), "secret output"));
        let mut evidence = evidence(vec![
            GoalEvidence::Bugs(planted(outcome.clone(), caught)),
            hidden_tests(self.run_of_tests(lesson, tests)),
            GoalEvidence::Coverage(own_tests(outcome.clone(), lines)),
            program_runs(runs.collect()),
            GoalEvidence::Mutants(planted(outcome, killed)),
        ]);
        if self.uses_forbidden_code {
            evidence.forbidden.names.insert("goto".into(), Location { file: CODE.into(), line: 1 });
        }
        mark(lesson, &evidence)
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_score_is_between_zero_and_its_maximum(lesson in any_lesson(), work in any_work()) {
        let grade = work.grade(&lesson);
        prop_assert!((0.0..=grade.max_score).contains(&grade.score), "{grade:#?}");
        for item in items(&grade) {
            prop_assert!((0.0..=item.max_score).contains(&item.score), "{item:?}");
        }
    }

    #[test]
    fn one_more_success_never_lowers_a_score(lesson in any_lesson(), work in any_work()) {
        let score = work.grade(&lesson).score;
        for index in (0..SUCCESSES).filter(|&index| !work.successes[index]) {
            let mut better = work.clone();
            better.successes[index] = true;
            prop_assert!(better.grade(&lesson).score >= score, "success {index}");
        }
    }

    #[test]
    fn perfect_work_gets_full_marks(lesson in any_lesson()) {
        let grade = Work::perfect().grade(&lesson);
        prop_assert!(grade.passed());
        if Allocation::of(&lesson).problem.is_none() {
            prop_assert_eq!(grade.score, lesson.points);
        }
    }

    #[test]
    fn a_student_reads_nothing_of_a_hidden_test(lesson in any_lesson(), work in any_work()) {
        let grade = work.grade(&lesson);
        let mut text = format!("{:?} {:?} {:?}", grade.penalties, grade.notes, grade.diagnostics);
        for goal in &grade.goals {
            text += &goal.summary;
            for item in goal.items.iter().filter(|item| !item.hidden || item.visibility != Visibility::Visible) {
                text += &format!("{:?}", item.for_student());
            }
        }
        prop_assert!(!text.to_lowercase().contains("secret"), "{text}");
    }

    #[test]
    fn the_order_of_failures_outside_tests_does_not_matter(lesson in any_lesson(), work in any_work()) {
        let mut reversed = work.clone();
        reversed.failures_outside.reverse();
        let [grade, other] = [work.grade(&lesson), reversed.grade(&lesson)];
        prop_assert_eq!((grade.score, missed(&grade)), (other.score, missed(&other)));
    }
}
