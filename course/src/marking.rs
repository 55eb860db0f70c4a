//! The optional keys of a lesson that say what things are worth, and who sees them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// What a goal asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum GoalKind {
    /// Tests that pass on correct code, and fail on each bug.
    Tests,
    /// Code that passes the instructor's tests.
    Code,
    /// Tests that reach a coverage figure.
    Coverage,
    /// A program that passes its program tests.
    Program,
    /// Tests that catch a share of the mutants.
    Mutation,
}

impl GoalKind {
    /// Its table in `lesson.toml`.
    pub(crate) fn key(self) -> String {
        let name = match self {
            Self::Tests => "tests",
            Self::Code => "code",
            Self::Coverage => "coverage",
            Self::Program => "program",
            Self::Mutation => "mutation",
        };
        format!("goals.{name}")
    }
}

/// When a student sees a result. These are Gradescope's choices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Visibility {
    /// At once. Only this shows the name and messages of a hidden test.
    #[default]
    Visible,
    /// After the due date.
    #[serde(alias = "after-due-date")]
    AfterDueDate,
    /// Once the grades are published.
    #[serde(alias = "after-published")]
    AfterPublished,
    /// Never.
    Hidden,
}

/// What a student sees of one item.
#[derive(Clone, Copy)]
pub(crate) struct Disclosure {
    /// Whether it is a hidden test.
    pub(crate) hidden: bool,
    pub(crate) visibility: Visibility,
}

impl Disclosure {
    pub(crate) fn new(hidden: bool, stated: Option<Visibility>) -> Self {
        let usual = if hidden { Visibility::AfterPublished } else { Visibility::Visible };
        Self { hidden, visibility: stated.unwrap_or(usual) }
    }

    /// Whether a student may ever read its own name and messages.
    pub(crate) fn is_readable(self) -> bool {
        !self.hidden || self.visibility == Visibility::Visible
    }
}

/// The keys of a goal, a suite or a test.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Share {
    /// With none, it shares equally in what its neighbours leave.
    pub points: Option<f64>,
    /// Whether a part of it earns a part of its points.
    pub partial_credit: Option<bool>,
    /// When a student sees it.
    pub visibility: Option<Visibility>,
}

impl Share {
    pub(crate) fn is_all_or_nothing(self) -> bool {
        self.partial_credit == Some(false)
    }

    /// The share of its points that a figure earns, where it `reached` less than its `target`.
    pub(crate) fn credit_short_of(self, target: usize, reached: usize) -> f64 {
        if self.partial_credit == Some(true) { reached as f64 / target as f64 } else { 0.0 }
    }
}

/// What the code under test may not use.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Forbidden {
    /// As in an `#include`.
    pub headers: Vec<String>,
    /// Keywords, plain names, and qualified ones such as `std::list`.
    pub names: Vec<String>,
}

/// How a lesson is marked. With the default, goals share the points equally, and their items share those.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Marking {
    /// Whether the lesson states its full marks. If not, they are the sum of its parts where all have points.
    pub states_total: bool,
    /// By their kinds.
    pub goals: BTreeMap<GoalKind, Share>,
    /// The suites of the instructor's tests, by their names.
    pub suites: BTreeMap<String, Share>,
    /// The instructor's tests, by their full names.
    pub tests: BTreeMap<String, Share>,
    /// The points of bugs, by their names.
    pub bugs: BTreeMap<String, f64>,
    /// What the code under test may not use.
    pub forbidden: Forbidden,
    /// The points that are taken off for that; with none, all of them.
    pub forbidden_penalty: Option<f64>,
    /// The points that are taken off, once, if the code under test leaks.
    pub leak_penalty: Option<f64>,
}

/// The suite of the test with this full name.
pub(crate) fn suite_of(test: &str) -> &str {
    test.split('.').next().unwrap_or_default()
}

impl Marking {
    pub(crate) fn goal(&self, kind: GoalKind) -> Share {
        self.goals.get(&kind).copied().unwrap_or_default()
    }

    pub(crate) fn suite(&self, name: &str) -> Share {
        self.suites.get(name).copied().unwrap_or_default()
    }

    /// For the items of a goal that has no hidden ones.
    pub(crate) fn disclosure_of_goal(&self, kind: GoalKind) -> Disclosure {
        Disclosure::new(false, self.goal(kind).visibility)
    }

    /// For one of the instructor's tests. The visibility is its own, or else its suite's, or else the goal's.
    pub(crate) fn disclosure_of_test(&self, name: &str, hidden: bool) -> Disclosure {
        let own = self.tests.get(name).and_then(|test| test.visibility);
        let stated = own.or(self.suite(suite_of(name)).visibility).or(self.goal(GoalKind::Code).visibility);
        Disclosure::new(hidden, stated)
    }
}
