//! Shares a lesson's points out. At each level, those that state points get them, and the others share the rest.

use std::collections::{BTreeMap, BTreeSet};

use super::verdict::{Grade, Item};
use crate::lesson::Lesson;
use crate::marking::{GoalKind, suite_of};

/// Less than this is an error of rounding.
const TOLERANCE: f64 = 1e-6;

/// The lesson, a goal, a suite or an item.
#[derive(Default)]
struct Node {
    /// Its place in `lesson.toml`.
    key: String,
    stated: Option<f64>,
    parts: Vec<Node>,
    /// Of an item: its goal, and its index among that one's items that earn points.
    item: Option<(GoalKind, usize)>,
}

impl Node {
    fn fixed(&self) -> Option<f64> {
        let sum: Option<f64> = self.parts.iter().map(Self::fixed).sum();
        self.stated.or(sum.filter(|_| !self.parts.is_empty()))
    }

    fn of_goal(lesson: &Lesson, kind: GoalKind) -> Self {
        let marking = &lesson.marking;
        let stated: Vec<Option<f64>> = match kind {
            GoalKind::Tests if lesson.bugs.is_empty() => vec![None],
            GoalKind::Tests => lesson.bugs.iter().map(|bug| marking.bugs.get(&bug.name).copied()).collect(),
            GoalKind::Code => {
                lesson.required.iter().map(|test| marking.tests.get(&test.name)?.points).collect()
            }
            GoalKind::Coverage => lesson
                .coverage
                .iter()
                .flat_map(|goal| [goal.lines, goal.branches])
                .flatten()
                .map(|_| None)
                .collect(),
            GoalKind::Mutation => vec![None],
            GoalKind::Program => lesson.program_tests.iter().map(|test| test.points).collect(),
        };
        let mut goal = Self { key: kind.key(), stated: marking.goal(kind).points, ..Self::default() };
        let mut suites = BTreeMap::new();
        for (index, stated) in stated.into_iter().enumerate() {
            let suite = (kind == GoalKind::Code).then(|| suite_of(&lesson.required[index].name));
            let parent = match suite.and_then(|name| Some((name, marking.suites.get(name)?.points?))) {
                Some((name, points)) => suites.entry(name).or_insert_with(|| Self {
                    key: format!("suites.{name}"),
                    stated: Some(points),
                    ..Self::default()
                }),
                None => &mut goal,
            };
            parent.parts.push(Self { stated, item: Some((kind, index)), ..Self::default() });
        }
        goal.parts.extend(suites.into_values());
        goal
    }
}

/// What each item is worth.
#[derive(Default)]
pub(crate) struct Allocation {
    /// Full marks.
    pub(crate) total: f64,
    points: BTreeMap<(GoalKind, usize), f64>,
    /// Where the stated points do not add up, and why. They are then scaled, as where a site withholds tests.
    pub(crate) problem: Option<(String, String)>,
}

impl Allocation {
    pub(crate) fn of(lesson: &Lesson) -> Self {
        let goals = lesson.goal_kinds().into_iter().map(|kind| Node::of_goal(lesson, kind)).collect();
        let root = Node { key: "points".into(), parts: goals, ..Node::default() };
        let total = root.fixed().filter(|_| !lesson.marking.states_total).unwrap_or(lesson.points);
        let mut allocation = Self { total, ..Self::default() };
        allocation.share(&root, total);
        allocation
    }

    fn share(&mut self, node: &Node, points: f64) {
        self.points.extend(node.item.map(|item| (item, points)));
        let taken: f64 = node.parts.iter().filter_map(Node::fixed).sum();
        let sharers = node.parts.iter().filter(|part| part.fixed().is_none()).count();
        let rest = points - taken;
        let adds_up = if sharers == 0 { rest.abs() < TOLERANCE } else { rest > TOLERANCE || taken == 0.0 };
        if !adds_up && !node.parts.is_empty() {
            let others = if sharers > 0 { ", which leaves nothing for the others" } else { "" };
            let problem =
                format!("it is worth {points} points, and its parts state {taken}{others}: make them agree");
            self.problem.get_or_insert((node.key.clone(), problem));
        }
        let scale = if adds_up || taken == 0.0 { 1.0 } else { points / taken };
        for part in &node.parts {
            self.share(part, part.fixed().map_or(rest.max(0.0) / sharers as f64, |fixed| fixed * scale));
        }
    }
}

fn is_all_or_nothing(partial_credit: Option<bool>) -> bool {
    partial_credit == Some(false)
}

/// Gives each item its points, and the work its score.
pub(super) fn add_up(grade: &mut Grade, lesson: &Lesson) {
    let allocation = Allocation::of(lesson);
    let marking = &lesson.marking;
    let mut earned = 0.0;
    for goal in &mut grade.goals {
        let is_lost = is_all_or_nothing(marking.goal(goal.kind).partial_credit) && !goal.passed();
        let failed = goal.items.iter().filter(|item| !item.passed && goal.kind == GoalKind::Code);
        let mut lost_suites: BTreeSet<String> = failed.map(|item| suite_of(&item.name).into()).collect();
        lost_suites.retain(|name| {
            marking.suites.get(name).is_some_and(|suite| is_all_or_nothing(suite.partial_credit))
        });
        let scored = goal.items.iter_mut().filter(|item| item.max_score > 0.0);
        for (index, Item { name, max_score, score, .. }) in scored.enumerate() {
            *max_score = allocation.points.get(&(goal.kind, index)).copied().unwrap_or(0.0);
            *score *= if is_lost || lost_suites.contains(suite_of(name)) { 0.0 } else { *max_score };
            earned += *score;
        }
    }
    let lost: f64 = grade.penalties.iter().map(|penalty| penalty.points).sum();
    grade.max_score = allocation.total;
    grade.score = (f64::max(earned - lost, 0.0) * 100.0).round() / 100.0;
}

#[cfg(test)]
mod tests {
    use super::super::verdict::Goal;
    use super::*;
    use crate::lesson::RequiredTest;
    use crate::marking::{Marking, Share};
    use crate::program_test::ProgramTest;

    const TESTS: [&str; 4] = ["A.one", "A.two", "B.one", "B.two"];

    fn lesson(marking: Marking) -> Lesson {
        let required =
            TESTS.map(|name| RequiredTest { name: name.into(), file: String::new(), hidden: false });
        Lesson {
            points: 10.0,
            required: required.into(),
            program_tests: vec![ProgramTest::default()],
            marking,
            ..Lesson::default()
        }
    }

    /// The score if the program test and the first three tests pass.
    fn score(marking: Marking) -> f64 {
        let items = TESTS.map(|name| Item::new(name, (name == "B.two").then(String::new)));
        let program = vec![Item::gate("", None), Item::new("", None)];
        let goals = vec![
            Goal::counting(GoalKind::Code, items.into(), "", ""),
            Goal::counting(GoalKind::Program, program, "", ""),
        ];
        let mut grade = Grade { goals, ..Grade::default() };
        add_up(&mut grade, &lesson(marking));
        grade.score
    }

    fn worth(points: f64) -> Share {
        Share { points: Some(points), ..Share::default() }
    }

    #[test]
    fn goals_share_the_points_equally_and_a_gate_earns_none() {
        assert_eq!(score(Marking::default()), 8.75);
    }

    #[test]
    fn what_states_no_points_shares_the_rest() {
        let goals = BTreeMap::from([(GoalKind::Code, worth(8.0))]);
        assert_eq!(score(Marking { goals: goals.clone(), ..Marking::default() }), 8.0);
        let suites = [("B".into(), worth(6.0))].into();
        let marking = Marking { goals, suites, ..Marking::default() };
        assert_eq!(score(marking.clone()), 7.0);
        assert_eq!(score(Marking { tests: [("B.two".into(), worth(5.0))].into(), ..marking }), 5.0);
    }

    #[test]
    fn without_partial_credit_one_failure_costs_the_whole() {
        let whole = Share { partial_credit: Some(false), ..Share::default() };
        assert_eq!(score(Marking { suites: [("B".into(), whole)].into(), ..Marking::default() }), 7.5);
        assert_eq!(score(Marking { goals: [(GoalKind::Code, whole)].into(), ..Marking::default() }), 5.0);
    }

    #[test]
    fn stated_points_make_the_total_or_must_agree_with_it() {
        let goals = BTreeMap::from([(GoalKind::Code, worth(30.0)), (GoalKind::Program, worth(5.0))]);
        let of = |states_total| {
            Allocation::of(&lesson(Marking { states_total, goals: goals.clone(), ..Marking::default() }))
        };
        assert_eq!((of(false).total, of(false).problem), (35.0, None));
        assert!(of(true).problem.unwrap().1.contains("worth 10 points, and its parts state 35"));
    }
}
