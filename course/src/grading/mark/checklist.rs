//! A goal's items, judged but not yet given points, and the rules that all goals share: gates, all or nothing,
//! and disguises.

use std::collections::BTreeSet;

use redgreen_engine::counted;

use super::allocation::Allocation;
use crate::grading::verdict::{Goal, Item, Wording};
use crate::marking::{Disclosure, GoalKind, Marking};

/// The most text that one item keeps.
const DETAIL_LIMIT: usize = 4000;

/// Why a check fails.
#[derive(Default)]
pub(super) struct Shortfall {
    pub(super) detail: String,
    /// What a student reads in place of `detail`, if the check is a hidden test.
    pub(super) censored: String,
    /// The share of its points that the check still earns, below 1.
    pub(super) credit: f64,
    /// Whether it is that the instructor's tests were not built.
    pub(super) tests_unbuilt: bool,
    /// Whether `detail` is the author's hint.
    pub(super) is_hint: bool,
}

impl Shortfall {
    /// One with words that any student may read.
    pub(super) fn plain(detail: impl Into<String>) -> Self {
        let detail = detail.into();
        Self { censored: detail.clone(), detail, ..Self::default() }
    }

    pub(super) fn censored(detail: String, censored: String) -> Self {
        Self { detail, censored, ..Self::default() }
    }
}

/// One thing that a goal asks for.
pub(super) struct Check {
    pub(super) name: String,
    /// None if it passes.
    pub(super) shortfall: Option<Shortfall>,
    pub(super) disclosure: Disclosure,
    /// Of one of the instructor's tests.
    pub(super) suite: Option<String>,
}

impl Check {
    pub(super) fn new(name: impl Into<String>, shortfall: Option<Shortfall>, disclosure: Disclosure) -> Self {
        Self { name: name.into(), shortfall, disclosure, suite: None }
    }

    fn passed(&self) -> bool {
        self.shortfall.is_none()
    }

    fn credit(&self) -> f64 {
        self.shortfall.as_ref().map_or(1.0, |shortfall| shortfall.credit)
    }

    /// An item with no points yet. It goes by `alias` if a student may not read it.
    fn into_item(self, alias: String) -> Item {
        let passed = self.passed();
        let shortfall = self.shortfall.unwrap_or_default();
        let mut item = Item {
            name: self.name,
            passed,
            detail: shortened(shortfall.detail),
            hidden: self.disclosure.hidden,
            max_score: 0.0,
            score: 0.0,
            visibility: self.disclosure.visibility,
            disguise: None,
            hidden_tests_unbuilt: false,
            is_hint: shortfall.is_hint,
        };
        if !self.disclosure.is_readable() {
            item.disguise = Some(Wording { name: alias, detail: shortened(shortfall.censored) });
            item.hidden_tests_unbuilt = shortfall.tests_unbuilt;
        }
        item
    }
}

fn shortened(mut detail: String) -> String {
    if detail.len() > DETAIL_LIMIT {
        detail.replace_range(detail.floor_char_boundary(DETAIL_LIMIT).., "…");
    }
    detail
}

/// A summary such as "3 of 4 bugs caught".
pub(super) fn tally(checks: &[Check], noun: &str, verb: &str) -> String {
    let passed = checks.iter().filter(|check| check.passed()).count();
    format!("{passed} of {} {verb}", counted(checks.len(), noun))
}

pub(super) struct Checklist {
    pub(super) kind: GoalKind,
    pub(super) summary: String,
    /// It is worth nothing, and no other check earns anything until it passes.
    pub(super) gate: Option<Check>,
    /// In the order in which the [`Allocation`] counts them.
    pub(super) checks: Vec<Check>,
}

impl Checklist {
    /// Gives each check its points.
    pub(super) fn award(self, marking: &Marking, allocation: &Allocation) -> Goal {
        let is_lost = self.is_lost(marking);
        let lost_suites = self.lost_suites(marking);
        let alias = if self.kind == GoalKind::Program { "Hidden program test" } else { "Hidden test" };
        let mut items = Vec::new();
        if let Some(gate) = self.gate {
            items.push(gate.into_item(alias.into()));
        }
        let mut disguised = 0;
        for (index, check) in self.checks.into_iter().enumerate() {
            if !check.disclosure.is_readable() {
                disguised += 1;
            }
            let is_in_lost_suite = check.suite.as_ref().is_some_and(|suite| lost_suites.contains(suite));
            let credit = if is_lost || is_in_lost_suite { 0.0 } else { check.credit() };
            let max_score = allocation.points(self.kind, index);
            let item = check.into_item(format!("{alias} {disguised}"));
            items.push(Item { max_score, score: credit * max_score, ..item });
        }
        Goal { kind: self.kind, summary: self.summary, items }
    }

    /// Whether the whole goal earns nothing.
    fn is_lost(&self, marking: &Marking) -> bool {
        if self.gate.as_ref().is_some_and(|gate| !gate.passed()) {
            return true;
        }
        marking.goal(self.kind).is_all_or_nothing() && !self.checks.iter().all(Check::passed)
    }

    /// The suites that earn nothing.
    fn lost_suites(&self, marking: &Marking) -> BTreeSet<String> {
        let failed = self.checks.iter().filter(|check| !check.passed());
        let suites = failed.filter_map(|check| check.suite.clone());
        suites.filter(|suite| marking.suite(suite).is_all_or_nothing()).collect()
    }
}
