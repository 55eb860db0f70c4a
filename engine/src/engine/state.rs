//! What the engine holds, and what a host may ask of that.

use crate::advice::{Advice, Adviser};
use crate::console::Channel;
use crate::enum_log::{EnumBudget, EnumLog};
use crate::event::{Event, Part, PlanKind, Severity};
use crate::journal::Journal;
use crate::mock::Mocks;
use crate::options::Options;
use crate::platform::{Observation, PlatformNote};
use crate::protocol::Step;
use crate::queries::Tally;
use crate::record::Record;
use crate::registry::Registry;
use crate::rules::Rules;
use crate::run_failure::Activity;
use crate::schedule::Schedule;
use crate::sequence::Sequence;

/// What lasts as long as one guest instance.
#[derive(Clone, Default)]
pub(super) struct Instance {
    pub(super) registry: Registry,
    pub(super) mocks: Mocks,
    pub(super) traces: Vec<String>,
    pub(super) enums: EnumLog,
    /// The results that `gtest-spi.h` diverts, innermost scope last.
    pub(super) intercepted: Vec<Vec<Part>>,
    /// The results that the guest's listeners have not seen.
    pub(super) unheard: std::collections::VecDeque<Part>,
    pub(super) channels: [Channel; 2],
    pub(super) running: bool,
    /// Whether `main` has started a test, which has yet to return to it.
    pub(super) has_started_test: bool,
    pub(super) retained: usize,
}

/// Runs one test program, across as many instances as its crashes take.
#[derive(Clone, Default)]
pub struct Engine {
    pub(super) options: Options,
    pub(super) rules: Rules,
    pub(super) advice: Advice,
    pub(super) enum_budget: EnumBudget,
    pub(super) journal: Journal,
    pub(super) schedule: Schedule,
    pub(super) sequence: Sequence,
    pub(super) instance: Instance,
    pub(super) planned: bool,
    pub(super) stage: u64,
    pub(super) tally: Tally,
    pub(super) effort: usize,
}

impl Engine {
    /// An engine for one run.
    pub fn new(options: Options) -> Self {
        Self { options, ..Self::default() }
    }

    /// An engine for one run, which keeps to `rules`.
    pub fn with_rules(options: Options, rules: Rules) -> Self {
        Self { options, rules, ..Self::default() }
    }

    /// Has `adviser` see each failure before it is recorded.
    pub fn set_adviser(&mut self, adviser: Adviser) {
        self.advice.adviser = Some(adviser);
    }

    /// Sets the clues that hold for every failure from now on.
    pub fn set_circumstances(&mut self, clues: Vec<String>) {
        self.advice.circumstances = clues;
    }

    /// Sets the sentences that every failure's message ends with from now on.
    pub fn set_remarks(&mut self, remarks: Vec<String>) {
        self.advice.remarks = remarks;
    }

    /// The bytes that the current instance has left with the engine.
    pub fn retained(&self) -> usize {
        self.instance.retained
    }

    /// How many expectations and properties the requests since the last call have gone through.
    pub fn take_effort(&mut self) -> usize {
        std::mem::take(&mut self.effort) + self.instance.mocks.effort.take()
    }

    /// Gives advice on a failure that is not for the record, such as the crash of a program with no tests.
    pub fn advise(&mut self, part: &mut Part) {
        self.advice.give(part, self.journal.record.scope(), None);
    }

    /// The notes for whoever finds a program's `output` or its exit code wrong.
    pub fn notes_on_output(&mut self, output: &str) -> Vec<PlatformNote> {
        let mut supposed = Part::new(Severity::Fatal, None, "");
        self.advice.give(&mut supposed, self.journal.record.scope(), Some(output));
        supposed.platform_notes
    }

    /// Keeps `observation` for the failures that may follow. It belongs to what is running.
    pub fn observe(&mut self, observation: Observation) {
        self.advice.observe(Observation { scope: self.journal.record.scope(), ..observation });
    }

    /// The current test starts its body again, so what it did before explains no later failure.
    pub fn forget_observations(&mut self) {
        self.advice.forget_observations(self.journal.record.current_suite);
    }

    /// The events since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.journal.unread)
    }

    /// The run so far.
    pub fn record(&self) -> &Record {
        &self.journal.record
    }

    /// Changes whenever a test, or a set-up or tear-down outside tests, starts. Limits count from there.
    pub fn stage(&self) -> u64 {
        self.stage
    }

    /// What the guest is doing.
    pub fn activity(&self) -> Activity {
        if !self.instance.running {
            return Activity::StartUp;
        }
        if self.kind() == PlanKind::Programs {
            return Activity::Program;
        }
        if self.kind() == PlanKind::StartedByMain && !self.instance.has_started_test {
            return Activity::BetweenTests;
        }
        if self.journal.record.current_test.is_some() {
            return Activity::Test;
        }
        match self.schedule.step {
            Some(Step::SetUpSuite) => Activity::SuiteSetUp,
            Some(Step::TearDownSuite) => Activity::SuiteTearDown,
            Some(Step::SetUpEnvironment) => Activity::EnvironmentSetUp,
            Some(Step::TearDownEnvironment) => Activity::EnvironmentTearDown,
            Some(Step::Done) => Activity::ShutDown,
            _ => Activity::Listener,
        }
    }

    /// Whether the program may end now without cutting anything short.
    pub fn may_exit(&self) -> bool {
        match self.activity() {
            Activity::StartUp => !self.planned,
            Activity::Program => true,
            Activity::BetweenTests => self.journal.record.current_test.is_none(),
            activity => activity == Activity::ShutDown,
        }
    }

    pub(super) fn kind(&self) -> PlanKind {
        self.journal.record.plan.kind
    }

    /// A fresh instance repeats the start-up of the first, whose output and results are already shown.
    pub(super) fn is_replaying(&self) -> bool {
        let is_catching_up = self.sequence.is_ahead_of(self.instance.registry.test_count());
        self.planned && (!self.instance.running || is_catching_up)
    }
}
