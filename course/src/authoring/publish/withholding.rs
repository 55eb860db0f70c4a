//! Takes the hidden tests, and perhaps the bugs, out of a lesson. Their points go with them, and all that stays
//! is worth what it was.

use std::collections::BTreeMap;

use crate::grading::Allocation;
use crate::lesson::{Lesson, Overlay};
use crate::marking::{GoalKind, suite_of};

/// Takes out what the settings of `lesson` do not publish.
pub(super) fn withhold_goals(lesson: &mut Lesson) {
    let has_hidden_tests =
        lesson.required.iter().any(|test| test.hidden) || lesson.program_tests.iter().any(|test| test.hidden);
    let withholds_tests = has_hidden_tests && !lesson.settings.publish_hidden;
    let withholds_bugs = lesson.faults().next().is_some() && !lesson.settings.publish_bugs;
    if !lesson.settings.publish_hidden {
        lesson.hidden.clear();
    }
    if !withholds_tests && !withholds_bugs {
        return;
    }
    let allocation = Allocation::of(lesson);
    state_all_points(lesson, &allocation);
    if withholds_tests {
        give_up_points_that_hidden_tests_decide(lesson);
        remove_hidden_tests(lesson);
    }
    if withholds_bugs {
        remove_bugs(lesson);
    }
    // With this set, a lesson that has no goal left is not given the default one.
    lesson.withheld_points = Some(0.0);
    let checked = restate_goals(lesson);
    lesson.points = allocation.total;
    lesson.withheld_points = Some((allocation.total - checked).max(0.0));
}

/// Gives each goal and each test the points that it has, so that none shares in those of one that is taken out.
fn state_all_points(lesson: &mut Lesson, allocation: &Allocation) {
    for kind in lesson.goal_kinds() {
        lesson.marking.goals.entry(kind).or_default().points = Some(allocation.points_of_goal(kind));
    }
    for suite in lesson.marking.suites.values_mut() {
        suite.points = None;
    }
    for (index, test) in lesson.required.iter().enumerate() {
        let share = lesson.marking.tests.entry(test.name.clone()).or_default();
        share.points = Some(allocation.points(GoalKind::Code, index));
    }
    for (index, test) in lesson.program_tests.iter_mut().enumerate() {
        test.points = Some(allocation.points(GoalKind::Program, index));
    }
}

/// Where a goal or a suite is all or nothing and has a hidden test, its other tests earn nothing by themselves.
fn give_up_points_that_hidden_tests_decide(lesson: &mut Lesson) {
    let marking = &mut lesson.marking;
    let hidden = lesson.required.iter().filter(|test| test.hidden);
    let hidden_suites = Vec::from_iter(hidden.map(|test| suite_of(&test.name)));
    let is_goal_undecided = !hidden_suites.is_empty() && marking.goal(GoalKind::Code).is_all_or_nothing();
    for test in &lesson.required {
        let suite = suite_of(&test.name);
        if is_goal_undecided || (hidden_suites.contains(&suite) && marking.suite(suite).is_all_or_nothing()) {
            marking.tests.entry(test.name.clone()).or_default().points = Some(0.0);
        }
    }
    if marking.goal(GoalKind::Program).is_all_or_nothing()
        && lesson.program_tests.iter().any(|test| test.hidden)
    {
        for test in &mut lesson.program_tests {
            test.points = Some(0.0);
        }
    }
}

/// Leaves only their number.
fn remove_hidden_tests(lesson: &mut Lesson) {
    let test_count = |lesson: &Lesson| lesson.required.len() + lesson.program_tests.len();
    let count_before = test_count(lesson);
    lesson.required.retain(|test| !test.hidden);
    lesson.program_tests.retain(|test| !test.hidden);
    lesson.withheld_tests = count_before - test_count(lesson);

    let shown = &lesson.required;
    lesson.marking.tests.retain(|name, _| shown.iter().any(|test| test.name == *name));
    lesson.marking.suites.retain(|name, _| shown.iter().any(|test| suite_of(&test.name) == name));
}

fn remove_bugs(lesson: &mut Lesson) {
    lesson.bugs.clear();
    lesson.marking.bugs.clear();
    lesson.mutants.clear();
    lesson.mutation = None;
    lesson.mutation_gaps.clear();
    lesson.reference = Overlay::default();
}

/// Makes each goal that is left worth what is left of it, and gives their sum.
fn restate_goals(lesson: &mut Lesson) -> f64 {
    let marking = &lesson.marking;
    let mut goals = BTreeMap::new();
    for kind in lesson.goal_kinds() {
        let mut goal = marking.goal(kind);
        match kind {
            GoalKind::Code => {
                let tests = lesson.required.iter().filter_map(|test| marking.tests.get(&test.name)?.points);
                goal.points = Some(tests.sum());
            }
            GoalKind::Program => {
                goal.points = Some(lesson.program_tests.iter().filter_map(|test| test.points).sum());
            }
            GoalKind::Tests | GoalKind::Coverage | GoalKind::Mutation => {}
        }
        goals.insert(kind, goal);
    }
    lesson.marking.goals = goals;
    lesson.marking.goals.values().filter_map(|goal| goal.points).sum()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::lesson::{Bug, RequiredTest};
    use crate::marking::Share;
    use crate::program_test::ProgramTest;

    const ALL_OR_NOTHING: Share = Share { points: None, partial_credit: Some(false), visibility: None };

    /// A lesson of 12 points. A test is hidden if its name has "secret".
    fn with_tests(names: &[&str]) -> Lesson {
        let test = |name: &&str| RequiredTest {
            name: (*name).into(),
            file: "a_test.cc".into(),
            hidden: name.contains("secret"),
        };
        Lesson { points: 12.0, required: names.iter().map(test).collect(), ..Lesson::default() }
    }

    fn program_test(name: &str) -> ProgramTest {
        ProgramTest { name: name.into(), hidden: name.contains("secret"), ..ProgramTest::default() }
    }

    fn bug() -> Bug {
        Bug { name: "secret-bug".into(), hint: None, overlay: Overlay::default() }
    }

    /// The points that are checked, and those that are withheld.
    fn split(mut lesson: Lesson) -> (f64, Option<f64>) {
        withhold_goals(&mut lesson);
        let allocation = Allocation::of(&lesson);
        assert_eq!(allocation.problem, None);
        (allocation.total, lesson.withheld_points)
    }

    #[test]
    fn nothing_names_what_is_withheld() {
        let mut lesson = Lesson {
            hidden: [("secret_test.cc".into(), "secret".into())].into(),
            program_tests: vec![program_test("secret")],
            bugs: vec![bug()],
            ..with_tests(&["Open.First", "Open.secret", "secret.Second"])
        };
        lesson.settings.publish_bugs = false;
        lesson.marking.bugs.insert(bug().name, 1.0);
        for suite in ["Open", "secret"] {
            lesson.marking.suites.insert(suite.into(), Share::default());
        }
        withhold_goals(&mut lesson);
        assert_eq!(lesson.withheld_tests, 3);
        assert_eq!(Vec::from_iter(lesson.marking.tests.keys()), ["Open.First"]);
        assert_eq!(Vec::from_iter(lesson.marking.suites.keys()), ["Open"]);
        assert!(!serde_json::to_string(&lesson).unwrap().contains("secret"));
    }

    #[test]
    fn hidden_tests_take_their_points_with_them() {
        assert_eq!(split(with_tests(&["A.one", "A.two", "A.secret"])), (8.0, Some(4.0)));
        assert_eq!(split(with_tests(&["A.secret"])), (0.0, Some(12.0)));
        assert_eq!(split(Lesson { bugs: vec![bug()], ..with_tests(&["A.secret"]) }), (6.0, Some(6.0)));
        assert_eq!(split(with_tests(&["A.one"])), (12.0, None));

        let mut published = with_tests(&["A.secret"]);
        published.settings.publish_hidden = true;
        assert_eq!(split(published), (12.0, None));
    }

    #[test]
    fn withheld_bugs_leave_no_goal_in_their_place() {
        let mut lesson = Lesson { bugs: vec![bug()], ..with_tests(&[]) };
        lesson.settings.publish_bugs = false;
        assert_eq!(split(lesson.clone()), (0.0, Some(12.0)));
        withhold_goals(&mut lesson);
        assert_eq!(lesson.goal_kinds(), []);
    }

    #[test]
    fn what_is_all_or_nothing_with_a_hidden_test_earns_nothing_here() {
        let mut lesson = with_tests(&["A.one", "A.secret", "B.one", "B.two"]);
        lesson.marking.suites = [("A".into(), ALL_OR_NOTHING), ("B".into(), ALL_OR_NOTHING)].into();
        assert_eq!(split(lesson.clone()), (6.0, Some(6.0)));
        lesson.marking.goals.insert(GoalKind::Code, ALL_OR_NOTHING);
        assert_eq!(split(lesson), (0.0, Some(12.0)));

        let program_tests = vec![program_test("open"), program_test("secret")];
        let mut lesson = Lesson { program_tests, ..with_tests(&["A.one"]) };
        assert_eq!(split(lesson.clone()), (9.0, Some(3.0)));
        lesson.marking.goals.insert(GoalKind::Program, ALL_OR_NOTHING);
        assert_eq!(split(lesson), (6.0, Some(6.0)));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn each_test_that_stays_is_worth_what_it_was(
            tests in prop::collection::vec((0..3, any::<bool>(), prop::option::of(0.0..0.3)), 1..9),
            suite_points in prop::option::of(3.0..4.0),
            bug_count in 0..3_usize,
        ) {
            let mut whole = Lesson { bugs: vec![bug(); bug_count], ..with_tests(&[]) };
            for (index, (suite, hidden, points)) in tests.into_iter().enumerate() {
                let name = format!("S{suite}.T{index}");
                whole.marking.tests.insert(name.clone(), Share { points, ..Share::default() });
                whole.required.push(RequiredTest { name, file: "a_test.cc".into(), hidden });
            }
            whole.marking.suites.insert("S0".into(), Share { points: suite_points, ..Share::default() });
            let mut public = whole.clone();
            withhold_goals(&mut public);

            let (before, after) = (Allocation::of(&whole), Allocation::of(&public));
            let is_same = |a: f64, b: f64| (a - b).abs() < 1e-9;
            for (index, test) in public.required.iter().enumerate() {
                let old_index = whole.required.iter().position(|other| other == test).unwrap();
                prop_assert!(is_same(after.points(GoalKind::Code, index), before.points(GoalKind::Code, old_index)));
            }
            prop_assert!(is_same(after.points_of_goal(GoalKind::Tests), before.points_of_goal(GoalKind::Tests)));
            prop_assert!(is_same(after.total + public.withheld_points.unwrap_or(0.0), before.total));
        }
    }
}
