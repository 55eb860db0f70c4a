//! What the grader says of a learner's work.

use std::collections::BTreeSet;

use redgreen_runner::coverage::Coverage;
use redgreen_runner::{Diagnostic, Level};
use serde::{Deserialize, Serialize};

use crate::marking::{GoalKind, Visibility};

/// An item's name and detail.
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Wording {
    pub name: String,
    pub detail: String,
}

/// One line of a goal's checklist.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Item {
    /// What it is about.
    pub name: String,
    /// Whether it is done.
    pub passed: bool,
    /// Why not, or the instructor's hint.
    pub detail: String,
    /// Whether it is a hidden test.
    pub hidden: bool,
    /// The points that it is worth. Those worth none must pass before the others can.
    pub max_score: f64,
    /// The points that it has earned.
    pub score: f64,
    /// When a student sees it.
    pub visibility: Visibility,
    /// What a student sees in place of a hidden test's own name and detail.
    pub disguise: Option<Wording>,
    /// Whether the disguise says that the hidden tests were not built, which a student can still mend.
    #[serde(default)]
    pub hidden_tests_unbuilt: bool,
    /// Whether `detail` is the author's hint, which the page shows only on request.
    #[serde(default)]
    pub is_hint: bool,
}

impl Item {
    /// The words that a student may read.
    pub fn for_student(&self) -> Wording {
        match &self.disguise {
            Some(disguise) => disguise.clone(),
            None => Wording { name: self.name.clone(), detail: self.detail.clone() },
        }
    }
}

/// One of a lesson's goals, judged.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Goal {
    /// What it asks for.
    pub kind: GoalKind,
    /// How far it is met, as in "3 of 4 bugs caught".
    pub summary: String,
    /// Its checklist.
    pub items: Vec<Item>,
}

impl Goal {
    /// Whether it is wholly met.
    pub fn passed(&self) -> bool {
        self.items.iter().all(|item| item.passed)
    }
}

/// Points that are taken off. A student may read all of it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Penalty {
    /// What it is for.
    pub name: String,
    /// Where that was found.
    pub detail: String,
    /// How many.
    pub points: f64,
}

/// The judgement of one learner's work.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    /// The points earned, to two decimals.
    pub score: f64,
    /// Full marks.
    pub max_score: f64,
    /// Each goal.
    pub goals: Vec<Goal>,
    /// What the compiler said of the work. None of it comes from a hidden file.
    pub diagnostics: Vec<Diagnostic>,
    /// What the tests ran, where that is a goal.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub coverage: Option<Coverage>,
    /// What was taken off the score.
    pub penalties: Vec<Penalty>,
    /// What the learner should know, though it may have cost nothing.
    pub notes: Vec<String>,
    /// The sources that some goal was built from.
    pub sources: BTreeSet<String>,
}

impl Grade {
    /// Whether every goal is met, with no penalty.
    pub fn passed(&self) -> bool {
        !self.goals.is_empty() && self.goals.iter().all(Goal::passed) && self.penalties.is_empty()
    }

    /// Whether some of the work failed to build.
    pub fn build_failed(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.level == Level::Error)
    }
}
