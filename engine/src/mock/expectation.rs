//! One `EXPECT_CALL`: its clauses, its call count, and how it describes itself.

use super::cardinality::{Cardinality, UNBOUNDED, describe_calls};
use crate::location::Location;
use crate::plural::counted;
use crate::protocol::Clause;

#[derive(Clone)]
pub(super) struct Expectation {
    pub(super) location: Location,
    pub(super) source: String,
    /// What its `With` matcher wants.
    pub(super) with: Option<String>,
    pub(super) cardinality: Cardinality,
    pub(super) times_stated: bool,
    pub(super) prerequisites: Vec<usize>,
    pub(super) once_actions: u32,
    pub(super) repeats: bool,
    pub(super) retires_on_saturation: bool,
    pub(super) retired: bool,
    pub(super) calls: u32,
    last_clause: Option<Clause>,
    actions_checked: bool,
}

impl Expectation {
    pub(super) fn new(location: Location, source: String) -> Self {
        Self {
            location,
            source,
            with: None,
            cardinality: Cardinality::Between(1, 1),
            times_stated: false,
            prerequisites: Vec::new(),
            once_actions: 0,
            repeats: false,
            retires_on_saturation: false,
            retired: false,
            calls: 0,
            last_clause: None,
            actions_checked: false,
        }
    }

    /// Notes a clause, and returns gMock's complaint if it is out of order.
    pub(super) fn add_clause(&mut self, clause: Clause) -> Option<&'static str> {
        match clause {
            Clause::WillOnce => self.once_actions += 1,
            Clause::WillRepeatedly => self.repeats = true,
            Clause::RetiresOnSaturation => self.retires_on_saturation = true,
            _ => {}
        }
        if !self.times_stated && (self.repeats || self.once_actions > 0) {
            let max = if self.repeats { UNBOUNDED } else { self.once_actions };
            self.cardinality = Cardinality::Between(self.once_actions, max);
        }
        let last = self.last_clause.replace(clause)?;
        Some(match (clause, last == clause) {
            _ if (last as u32) < clause as u32 => return None,
            (Clause::InSequence | Clause::After | Clause::WillOnce, true) => return None,
            (Clause::With, true) => ".With() cannot appear more than once in an EXPECT_CALL().",
            (Clause::With, false) => ".With() must be the first clause in an EXPECT_CALL().",
            (Clause::Times, true) => ".Times() cannot appear more than once in an EXPECT_CALL().",
            (Clause::Times, false) => {
                ".Times() may only appear *before* .InSequence(), .WillOnce(), .WillRepeatedly(), or \
                 .RetiresOnSaturation(), not after."
            }
            (Clause::InSequence, false) => {
                ".InSequence() cannot appear after .After(), .WillOnce(), .WillRepeatedly(), or .RetiresOnSaturation()."
            }
            (Clause::After, false) => {
                ".After() cannot appear after .WillOnce(), .WillRepeatedly(), or .RetiresOnSaturation()."
            }
            (Clause::WillOnce, false) => {
                ".WillOnce() cannot appear after .WillRepeatedly() or .RetiresOnSaturation()."
            }
            (Clause::WillRepeatedly, true) => {
                ".WillRepeatedly() cannot appear more than once in an EXPECT_CALL()."
            }
            (Clause::WillRepeatedly, false) => {
                ".WillRepeatedly() cannot appear after .RetiresOnSaturation()."
            }
            (Clause::RetiresOnSaturation, _) => ".RetiresOnSaturation() cannot appear more than once.",
        })
    }

    /// The warning, given once, that the actions do not fit the stated number of calls.
    pub(super) fn check_actions(&mut self) -> Option<String> {
        if std::mem::replace(&mut self.actions_checked, true) || !self.times_stated {
            return None;
        }
        let (actions, (min, max)) = (self.once_actions, self.cardinality.bounds());
        let (amount, only) = if actions > max || (actions == max && self.repeats) {
            ("many", "")
        } else if 0 < actions && actions < min && !self.repeats {
            ("few", "only ")
        } else {
            return None;
        };
        Some(format!(
            "{}: Too {amount} actions specified in {}...\nExpected to be {}, but has {only}{}{}.",
            self.location,
            self.source,
            self.cardinality.describe(),
            counted(actions as usize, "WillOnce()"),
            if self.repeats { " and a WillRepeatedly()" } else { "" },
        ))
    }

    pub(super) fn is_satisfied(&self) -> bool {
        self.cardinality.is_satisfied(self.calls)
    }

    pub(super) fn is_saturated(&self) -> bool {
        self.cardinality.is_saturated(self.calls)
    }

    /// Whether this has had calls, and would match any that an `earlier` expectation does.
    pub(super) fn has_taken_calls_of(&self, earlier: &Self) -> bool {
        let call = self.source.split_once(',').map_or("", |(_, call)| call);
        let arguments = call.split_once('(').map_or("", |(_, arguments)| arguments).replace("testing::", "");
        let takes_any = arguments.chars().all(|c| "_,): ".contains(c));
        let is_plain = self.prerequisites.is_empty() && self.with.is_none() && !self.retires_on_saturation;
        self.calls > 0 && is_plain && (takes_any || (self.source == earlier.source && self.calls > 1))
    }

    pub(super) fn describe_count(&self) -> String {
        let state = match (self.is_saturated(), self.is_satisfied()) {
            (true, false) => "over-saturated",
            (true, true) => "saturated",
            (false, true) => "satisfied",
            (false, false) => "unsatisfied",
        };
        format!(
            "         Expected: to be {}\n           Actual: {} - {state} and {}",
            self.cardinality.describe(),
            describe_calls(self.calls),
            if self.retired { "retired" } else { "active" },
        )
    }

    pub(super) fn describe_unsatisfied(&self) -> String {
        let with = self.with.as_ref().map(|with| format!("    Expected args: {with}\n")).unwrap_or_default();
        format!(
            "Actual function call count doesn't match {}...\n{with}{}",
            self.source,
            self.describe_count()
        )
    }
}
