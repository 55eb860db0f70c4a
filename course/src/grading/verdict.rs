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

/// What a published lesson could not check. It is in neither the score nor the full marks of a [`Grade`].
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Unchecked {
    /// The hidden tests or the bugs, which only the instructor has.
    Withheld { points: f64 },
    /// Hidden tests whose points an older handout does not state, so that no item's worth is known.
    WholeScore,
    /// A goal that the whole lesson would settle with code of the solution's, which is not published.
    Goal { kind: GoalKind, points: f64 },
}

/// Points as they are shown, to two decimals.
pub fn rounded(points: f64) -> f64 {
    // The sum of no numbers is -0.
    (points * 100.0).round() / 100.0 + 0.0
}

/// The judgement of one learner's work.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    /// The points earned, to two decimals.
    pub score: f64,
    /// Full marks for what was checked.
    pub max_score: f64,
    /// What was not checked. A whole lesson checks everything.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unchecked: Vec<Unchecked>,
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
    /// Whether every goal of the lesson was checked and is met, with no penalty.
    pub fn passed(&self) -> bool {
        self.unchecked.is_empty() && self.meets_all_that_was_checked()
    }

    /// Whether there is a goal, each is met, and there is no penalty. The instructor may check more.
    pub fn meets_all_that_was_checked(&self) -> bool {
        !self.goals.is_empty() && self.goals.iter().all(Goal::passed) && self.penalties.is_empty()
    }

    /// Whether the goal of this kind has its mark.
    pub fn is_checked(&self, goal: GoalKind) -> bool {
        !self.unchecked.iter().any(|part| matches!(part, Unchecked::Goal { kind, .. } if *kind == goal))
    }

    /// The score, and what it leaves out, for the learner.
    pub fn score_in_words(&self) -> String {
        let (score, max_score) = (rounded(self.score), rounded(self.max_score));
        if self.unchecked.is_empty() {
            return format!("{score} of {max_score} points");
        }
        let has_score = max_score > 0.0;
        let mut clauses = vec![if has_score {
            format!("{score} of {max_score} checked here")
        } else {
            "no score here".into()
        }];
        let more = if has_score { " more" } else { "" };
        let (mut withheld, mut undecided) = (None, None);
        for part in &self.unchecked {
            match part {
                Unchecked::Withheld { points } => withheld = Some(*points),
                Unchecked::Goal { points, .. } => *undecided.get_or_insert(0.0) += points,
                Unchecked::WholeScore => clauses.push("it depends on tests that your instructor runs".into()),
            }
        }
        match undecided.map(rounded) {
            None => {}
            Some(1.0) => clauses.push(format!(
                "1{more} point cannot be checked here until all your tests pass on the correct code"
            )),
            Some(points) => {
                clauses.push(format!("{points}{more} points cannot be checked here until all your tests pass on the correct code"));
            }
        }
        match withheld.map(rounded) {
            None => {}
            Some(0.0) => clauses.push("your instructor runs more tests".into()),
            Some(1.0) => clauses.push(format!("1{more} point comes from tests that your instructor runs")),
            Some(points) => {
                clauses.push(format!("{points}{more} points come from tests that your instructor runs"))
            }
        }
        clauses.join("; ")
    }

    /// Whether some of the work failed to build.
    pub fn build_failed(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.level == Level::Error)
    }
}
