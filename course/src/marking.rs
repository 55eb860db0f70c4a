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
        format!("goals.{self:?}").to_lowercase()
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

    /// The visibility that is stated for one of the instructor's tests, or for what it is in.
    pub(crate) fn visibility_of(&self, test: &str) -> Option<Visibility> {
        let shares = [self.tests.get(test), self.suites.get(suite_of(test)), self.goals.get(&GoalKind::Code)];
        shares.into_iter().flatten().find_map(|share| share.visibility)
    }
}
