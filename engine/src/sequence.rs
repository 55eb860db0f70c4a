//! The life cycle of a run in which the guest sets the order: `main` starts each test, or is itself the test.

use crate::event::{Event, PlanKind, Selection};
use crate::journal::Journal;
use crate::protocol::RequestError;
use crate::registry::Registry;
use crate::rules::Rules;

/// The most tests that one `main` may start.
const TEST_LIMIT: usize = 100_000;

/// How far such a run has come. It outlasts the guest's instances.
#[derive(Clone, Default)]
pub(crate) struct Sequence {
    /// The one that is under way.
    iteration: Option<u32>,
    /// How many tests have had their turn in it.
    taken: usize,
    /// How many tests have been dealt out to the shards.
    dealt: usize,
}

impl Sequence {
    /// Starts the iteration with this index, unless the tests are only listed.
    pub(crate) fn start(&mut self, iteration: u32, journal: &mut Journal, now: f64) {
        let options = &journal.record.plan.options;
        self.taken = 0;
        if !options.list_tests && options.repeat != 0 {
            self.iteration = Some(iteration);
            journal.emit(Event::IterationStarted(iteration, 0, now));
        }
    }

    /// Whether a fresh instance, which has registered so many tests, has yet to come to where the last one stopped.
    pub(crate) fn is_ahead_of(&self, registered: usize) -> bool {
        registered < self.taken
    }

    /// Hears that `main` has come to the last test of `registry`. Returns that test, if it is to start now.
    pub(crate) fn admit(
        &mut self,
        registry: &Registry,
        rules: &Rules,
        journal: &mut Journal,
    ) -> Result<Option<usize>, RequestError> {
        let test = registry.test_count() - 1;
        let plan = &journal.record.plan;
        if test >= TEST_LIMIT {
            return Err(RequestError::Misuse("main() started more tests than the limit of 100,000"));
        } else if test >= plan.tests.len() {
            let (suite, info) = registry.plan_one(test, &plan.options, rules.only.as_ref(), &mut self.dealt);
            journal.emit(Event::TestAdded(suite, info));
        } else if !registry.agrees_on(test, plan) {
            return Err(RequestError::Misuse(
                "when it was run again, main() started other tests than before",
            ));
        }
        Ok(self.take(test, journal))
    }

    /// Gives `test` its turn, unless it has had that. Returns it if it is to start.
    pub(crate) fn take(&mut self, test: usize, journal: &mut Journal) -> Option<usize> {
        if test < self.taken {
            return None;
        }
        self.taken = test + 1;
        self.iteration?;
        match journal.record.plan.tests[test].selection {
            Selection::Selected => return Some(test),
            Selection::Disabled => journal.emit(Event::TestDisabled(test)),
            Selection::FilteredOut => {}
        }
        None
    }

    /// Ends the iteration. Returns the index of the next, if `--gtest_repeat` asks for one.
    pub(crate) fn end(&mut self, journal: &mut Journal, now: f64) -> Option<u32> {
        let next = self.iteration.take()? + 1;
        journal.emit(Event::IterationEnded(now));
        let record = &journal.record;
        let options = &record.plan.options;
        let has_stopped = options.fail_fast && record.any_failure();
        let is_last = i64::from(next) == i64::from(options.repeat);
        if is_last || has_stopped || record.selected().next().is_none() { None } else { Some(next) }
    }
}

impl PlanKind {
    /// Whether a [`Sequence`] leads a run of this kind.
    pub(crate) fn is_sequence(self) -> bool {
        self != Self::Registered
    }
}
