//! Shares a lesson's points out. At each level, those that state points get them, and the others share the rest.

use std::collections::BTreeMap;

use crate::lesson::Lesson;
use crate::marking::{GoalKind, suite_of};

/// Less than this is an error of rounding.
pub(super) const TOLERANCE: f64 = 1e-6;

/// An item that earns points.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ItemId {
    goal: GoalKind,
    /// Among those of its goal that earn points.
    index: usize,
}

/// The lesson, a goal, a suite or an item.
#[derive(Default)]
struct Node {
    /// Its place in `lesson.toml`.
    key: String,
    stated: Option<f64>,
    parts: Vec<Node>,
    item: Option<ItemId>,
}

impl Node {
    /// The points that it states, or that all of its parts do.
    fn fixed(&self) -> Option<f64> {
        if self.stated.is_some() || self.parts.is_empty() {
            return self.stated;
        }
        self.parts.iter().map(Self::fixed).sum()
    }

    fn of_goal(lesson: &Lesson, kind: GoalKind) -> Self {
        let marking = &lesson.marking;
        let mut goal = Self { key: kind.key(), stated: marking.goal(kind).points, ..Self::default() };
        let mut suites = BTreeMap::new();
        for (index, stated) in stated_item_points(lesson, kind).into_iter().enumerate() {
            let item = Self { stated, item: Some(ItemId { goal: kind, index }), ..Self::default() };
            if kind == GoalKind::Code
                && let name = suite_of(&lesson.required[index].name)
                && let Some(points) = marking.suite(name).points
            {
                let suite = Self { key: format!("suites.{name}"), stated: Some(points), ..Self::default() };
                suites.entry(name).or_insert(suite).parts.push(item);
            } else {
                goal.parts.push(item);
            }
        }
        goal.parts.extend(suites.into_values());
        goal
    }
}

/// For each item of a goal that earns points, those that the lesson states for it.
fn stated_item_points(lesson: &Lesson, kind: GoalKind) -> Vec<Option<f64>> {
    let marking = &lesson.marking;
    match kind {
        GoalKind::Tests if lesson.bugs.is_empty() => vec![None],
        GoalKind::Tests => lesson.bugs.iter().map(|bug| marking.bugs.get(&bug.name).copied()).collect(),
        GoalKind::Code => lesson.required.iter().map(|test| marking.tests.get(&test.name)?.points).collect(),
        GoalKind::Coverage => {
            let targets = lesson.coverage.iter().flat_map(|goal| [goal.lines, goal.branches]).flatten();
            vec![None; targets.count()]
        }
        GoalKind::Program => lesson.program_tests.iter().map(|test| test.points).collect(),
        GoalKind::Mutation => vec![None],
    }
}

/// What each item is worth.
#[derive(Default)]
pub(crate) struct Allocation {
    /// Full marks, less the points that a published lesson withholds.
    pub(crate) total: f64,
    points: BTreeMap<ItemId, f64>,
    /// Where the stated points first do not add up. They are then scaled.
    pub(crate) problem: Option<PointsProblem>,
}

/// Stated points that do not add up.
#[derive(Debug, PartialEq)]
#[cfg_attr(not(feature = "authoring"), allow(dead_code))]
pub(crate) struct PointsProblem {
    /// The place in `lesson.toml`.
    pub(crate) key: String,
    pub(crate) message: String,
}

impl Allocation {
    pub(crate) fn of(lesson: &Lesson) -> Self {
        let goals = lesson.goal_kinds().into_iter().map(|kind| Node::of_goal(lesson, kind)).collect();
        let root = Node { key: "points".into(), parts: goals, ..Node::default() };
        let total = match root.fixed() {
            Some(sum) if !lesson.marking.states_total => sum,
            _ => lesson.checked_points(),
        };
        let mut allocation = Self { total, ..Self::default() };
        allocation.share(&root, total);
        allocation
    }

    /// `index` counts the goal's items that earn points.
    pub(crate) fn points(&self, goal: GoalKind, index: usize) -> f64 {
        self.points.get(&ItemId { goal, index }).copied().unwrap_or(0.0)
    }

    #[cfg(feature = "authoring")]
    pub(crate) fn points_of_goal(&self, goal: GoalKind) -> f64 {
        self.points.iter().filter(|(item, _)| item.goal == goal).map(|(_, points)| points).sum()
    }

    fn share(&mut self, node: &Node, points: f64) {
        if let Some(item) = node.item {
            self.points.insert(item, points);
        }
        if node.parts.is_empty() {
            return;
        }
        let taken: f64 = node.parts.iter().filter_map(Node::fixed).sum();
        let sharers = node.parts.iter().filter(|part| part.fixed().is_none()).count();
        let rest = points - taken;
        let adds_up = if sharers == 0 { rest.abs() < TOLERANCE } else { rest > TOLERANCE || taken == 0.0 };
        if !adds_up && self.problem.is_none() {
            let others = if sharers > 0 { ", which leaves nothing for the others" } else { "" };
            let message =
                format!("it is worth {points} points, and its parts state {taken}{others}: make them agree");
            self.problem = Some(PointsProblem { key: node.key.clone(), message });
        }
        let scale = if adds_up || taken == 0.0 { 1.0 } else { points / taken };
        for part in &node.parts {
            let share = match part.fixed() {
                Some(fixed) => fixed * scale,
                None => rest.max(0.0) / sharers as f64,
            };
            self.share(part, share);
        }
    }
}
