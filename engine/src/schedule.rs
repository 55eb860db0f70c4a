//! The life cycle of a run: which step the guest takes next, and what is left after a crash.

use std::collections::VecDeque;

use crate::event::{Event, Part, Selection, Severity};
use crate::journal::Journal;
use crate::protocol::Step;
use crate::record::Record;
use crate::registry::Registry;

const MAX_SEED: u32 = 99_999;
/// The bytes of an environment's reason to skip that each test repeats.
const SKIP_REASON_LENGTH: usize = 1000;

/// A piece of the run. Most expand into smaller ones when their turn comes, since what they do
/// depends on the results so far.
#[derive(Clone, Copy, PartialEq)]
enum Task {
    Guest(Step, usize),
    Iteration(u32),
    AnnounceEnvironments,
    SetUpEnvironments,
    TearDownEnvironments,
    /// These two have an index among the stretches.
    Stretch(usize),
    StartStretch(usize),
    SetUpSuite(usize),
    Test(usize),
    StartTest(usize),
    RunTest(usize),
    AfterConstruct(usize),
    AfterSetUp(usize),
    EndTest,
    TearDownSuite(usize),
    EndSuite,
    EndIteration(u32),
}

/// Tests of one suite that run one after another. Unless the guest sets the order, it is the whole suite.
#[derive(Clone)]
struct Stretch {
    suite: usize,
    tests: Vec<usize>,
}

/// What the current guest instance has set up.
#[derive(Clone, Default)]
struct Instance {
    environments: usize,
    environments_ready: bool,
    suite_ready: Option<usize>,
}

#[derive(Clone, Default)]
pub(crate) struct Schedule {
    tasks: VecDeque<Task>,
    instance: Instance,
    /// The order that the guest has asked for. With none, the tests run suite by suite.
    guests_order: Option<Vec<usize>>,
    /// In this iteration's order.
    stretches: Vec<Stretch>,
    seed: u32,
    /// Set by `--gtest_fail_fast`, or when an environment's set-up fails or skips.
    skip_rest: bool,
    /// Why no more tests can run, once that is so.
    abandoned: Option<String>,
    /// The step that the guest is in.
    pub(crate) step: Option<Step>,
}

impl Schedule {
    pub(crate) fn start(&mut self, record: &Record, guests_order: Option<Vec<usize>>, now: f64) {
        self.guests_order = guests_order;
        let options = &record.plan.options;
        let seed = if options.random_seed == 0 { now as u64 as u32 } else { options.random_seed };
        self.seed = seed.wrapping_sub(1) % MAX_SEED + 1;
        if !options.list_tests {
            self.tasks.push_back(Task::Guest(Step::OnProgramStart, 0));
            if options.repeat != 0 {
                self.tasks.push_back(Task::Iteration(0));
            }
            self.tasks.push_back(Task::Guest(Step::OnProgramEnd, 0));
        }
    }

    /// Goes on in a guest instance that has set nothing up yet.
    pub(crate) fn attach(&mut self, environments: usize) {
        self.instance = Instance { environments, ..Instance::default() };
    }

    /// Has the guest take `test` now, and nothing after it. Returns to `main` with [`Step::Done`].
    pub(crate) fn take_alone(&mut self, test: usize, journal: &mut Journal, now: f64) {
        journal.emit(Event::SuiteStarted(journal.record.plan.tests[test].suite, now));
        self.tasks = [Task::StartTest(test), Task::EndSuite].into();
    }

    pub(crate) fn next(&mut self, journal: &mut Journal, registry: &Registry, now: f64) -> (Step, usize) {
        let mut next = (Step::Done, 0);
        while let Some(task) = self.tasks.pop_front() {
            if let Task::Guest(step, index) = task {
                next = (step, index);
                break;
            }
            for task in self.expand(task, journal, registry, now).into_iter().rev() {
                self.tasks.push_front(task);
            }
        }
        self.step = Some(next.0);
        next
    }

    /// Drops what the crashed instance was in the middle of. Returns whether tests are left to run.
    pub(crate) fn recover(&mut self, journal: &mut Journal, now: f64) -> bool {
        if journal.record.current_test.is_some() {
            while self.tasks.pop_front().is_some_and(|task| task != Task::EndTest) {}
            journal.emit_unheard(self.end_test(&journal.record, now));
        }
        while matches!(self.tasks.front(), Some(Task::Guest(..))) {
            self.tasks.pop_front();
        }
        self.attach(0);
        self.skip_rest |= matches!(self.step, Some(Step::SetUpEnvironment));
        let record = &journal.record;
        !self.skip_rest
            && self.tasks.iter().any(|task| match *task {
                Task::Stretch(_) | Task::StartStretch(_) | Task::Test(_) | Task::Iteration(_) => true,
                Task::EndIteration(index) => !is_last(record, index),
                _ => false,
            })
    }

    /// Has a fresh instance take `test`, which has started, from its beginning.
    pub(crate) fn rewind(&mut self, test: usize, suite: usize) {
        while self.tasks.front().is_some_and(|task| *task != Task::EndTest) {
            self.tasks.pop_front();
        }
        self.attach(0);
        let (start, end) = (Task::Guest(Step::OnTestStart, test), Task::Guest(Step::OnTestEnd, test));
        let tasks = [Task::SetUpEnvironments, Task::SetUpSuite(suite), start, Task::RunTest(test), end];
        for task in tasks.into_iter().rev() {
            self.tasks.push_front(task);
        }
    }

    /// Ends the run with no guest. Each test that was still to run fails with `reason`.
    pub(crate) fn abandon(&mut self, reason: &str, journal: &mut Journal, registry: &Registry, now: f64) {
        self.abandoned = Some(reason.into());
        while self.next(journal, registry, now).0 != Step::Done {}
    }

    fn expand(&mut self, task: Task, journal: &mut Journal, registry: &Registry, now: f64) -> Vec<Task> {
        use Task::Guest;
        let stopped =
            |record: &Record| [Severity::Fatal, Severity::Skip].iter().any(|&s| record.current().has(s));
        match task {
            Guest(..) => return vec![task],
            Task::Iteration(index) => return self.iteration(index, journal, now),
            Task::AnnounceEnvironments => {
                journal.emit(Event::EnvironmentSetUp);
                let (start, end) = (Step::OnEnvironmentsSetUpStart, Step::OnEnvironmentsSetUpEnd);
                return vec![Guest(start, 0), Task::SetUpEnvironments, Guest(end, 0)];
            }
            Task::SetUpEnvironments => {
                if !std::mem::replace(&mut self.instance.environments_ready, true) {
                    return (0..self.instance.environments)
                        .map(|e| Guest(Step::SetUpEnvironment, e))
                        .collect();
                }
            }
            Task::TearDownEnvironments => {
                journal.emit(Event::EnvironmentTearDown);
                let was_ready = std::mem::take(&mut self.instance.environments_ready);
                let ready = if was_ready { self.instance.environments } else { 0 };
                let mut tasks = vec![Guest(Step::OnEnvironmentsTearDownStart, 0)];
                tasks.extend((0..ready).rev().map(|e| Guest(Step::TearDownEnvironment, e)));
                tasks.push(Guest(Step::OnEnvironmentsTearDownEnd, 0));
                return tasks;
            }
            Task::Stretch(index) => {
                let Stretch { suite, ref tests } = self.stretches[index];
                if let Some(skip) = journal.record.run.skip() {
                    let reason = &skip.message[..skip.message.floor_char_boundary(SKIP_REASON_LENGTH)];
                    let part = Part::new(Severity::Skip, skip.location.clone(), reason);
                    for &test in tests {
                        if journal.record.plan.tests[test].selection == Selection::Selected {
                            journal.emit(Event::TestSkipped(test, part.clone()));
                        }
                    }
                    return Vec::new();
                }
                self.skip_rest |= journal.record.run.has(Severity::Fatal);
                // Upstream's printer hears of a suite under its older name, so between the two.
                return vec![Guest(Step::OnSuiteStart, suite), Task::StartStretch(index)];
            }
            Task::StartStretch(index) => {
                let Stretch { suite, ref tests } = self.stretches[index];
                journal.emit(Event::SuiteStarted(suite, now));
                let mut tasks = vec![Guest(Step::OnCaseStart, suite), Task::SetUpEnvironments];
                tasks.push(Task::SetUpSuite(suite));
                tasks.extend(tests.iter().map(|&test| Task::Test(test)));
                tasks.extend([Task::TearDownSuite(suite), Guest(Step::OnSuiteEnd, suite), Task::EndSuite]);
                return tasks;
            }
            Task::SetUpSuite(suite) => {
                if !self.skips(&journal.record, suite)
                    && self.instance.suite_ready.replace(suite) != Some(suite)
                {
                    return vec![Guest(Step::SetUpSuite, suite)];
                }
            }
            Task::Test(test) => {
                let info = &journal.record.plan.tests[test];
                if info.selection == Selection::Selected {
                    // The set-up tasks do nothing unless this is a fresh instance.
                    return vec![
                        Task::SetUpEnvironments,
                        Task::SetUpSuite(info.suite),
                        Task::StartTest(test),
                    ];
                } else if !self.skips(&journal.record, info.suite) {
                    journal.emit(Event::TestDisabled(test));
                    return vec![Guest(Step::OnTestDisabled, test)];
                }
            }
            Task::StartTest(test) => {
                journal.emit(Event::TestStarted(test, now));
                let (start, end) = (Guest(Step::OnTestStart, test), Guest(Step::OnTestEnd, test));
                return vec![start, Task::RunTest(test), end, Task::EndTest];
            }
            Task::RunTest(test) => {
                let info = &journal.record.plan.tests[test];
                let location = Some(info.location.clone());
                if self.skips(&journal.record, info.suite) {
                    journal.emit(Event::Reported(Part::new(Severity::Skip, location, "")));
                } else if let Some(reason) = &self.abandoned {
                    journal.emit(Event::Reported(Part::new(
                        Severity::Fatal,
                        location,
                        format!("Not run: {reason}."),
                    )));
                } else {
                    return vec![
                        Guest(Step::Construct, test),
                        Task::AfterConstruct(test),
                        Guest(Step::Destruct, test),
                    ];
                }
            }
            Task::AfterConstruct(_) | Task::AfterSetUp(_) if stopped(&journal.record) => {}
            Task::AfterConstruct(test) => match registry.fixture_conflict(test) {
                Some(text) => {
                    let location = Some(journal.record.plan.tests[test].location.clone());
                    journal.emit(Event::Reported(Part::new(
                        Severity::NonFatal,
                        location,
                        format!("Failed\n{text}"),
                    )));
                }
                None => {
                    return vec![
                        Guest(Step::SetUp, test),
                        Task::AfterSetUp(test),
                        Guest(Step::TearDown, test),
                    ];
                }
            },
            Task::AfterSetUp(test) => return vec![Guest(Step::Body, test)],
            Task::EndTest => journal.emit(self.end_test(&journal.record, now)),
            Task::TearDownSuite(suite) => {
                if self.instance.suite_ready.take() == Some(suite) {
                    return vec![Guest(Step::TearDownSuite, suite)];
                }
            }
            Task::EndSuite => {
                self.skip_rest |= journal.record.plan.options.fail_fast && journal.record.current().failed();
                journal.emit(Event::SuiteEnded(now));
            }
            Task::EndIteration(index) => {
                journal.emit(Event::IterationEnded(now));
                self.seed = self.seed % MAX_SEED + 1;
                if !is_last(&journal.record, index) && self.abandoned.is_none() {
                    return vec![Task::Iteration(index + 1)];
                }
            }
        }
        Vec::new()
    }

    fn skips(&self, record: &Record, suite: usize) -> bool {
        let set_up = &record.suites[suite];
        // An environment can also skip when it is set up again, after a crash.
        self.skip_rest || set_up.failed() || set_up.skip().is_some() || record.run.skip().is_some()
    }

    fn end_test(&mut self, record: &Record, now: f64) -> Event {
        self.skip_rest |= record.plan.options.fail_fast && record.current().failed();
        Event::TestEnded(now)
    }

    fn iteration(&mut self, index: u32, journal: &mut Journal, now: f64) -> Vec<Task> {
        journal.emit(Event::IterationStarted(index, self.seed, now));
        let record = &journal.record;
        self.skip_rest = false;
        self.stretches = match &self.guests_order {
            Some(order) if !record.plan.options.shuffle => stretches_in_order(record, order),
            _ => whole_suites(record, self.seed),
        };
        let selection = |test: usize| record.plan.tests[test].selection;
        for stretch in &mut self.stretches {
            stretch.tests.retain(|&test| selection(test) != Selection::FilteredOut);
        }
        self.stretches
            .retain(|stretch| stretch.tests.iter().any(|&test| selection(test) == Selection::Selected));

        let mut tasks = vec![Task::Guest(Step::OnIterationStart, index as usize)];
        if !self.stretches.is_empty() {
            let recreates = record.plan.options.has("gtest_recreate_environments_when_repeating", "1");
            if index == 0 || recreates {
                tasks.push(Task::AnnounceEnvironments);
            }
            tasks.extend((0..self.stretches.len()).map(Task::Stretch));
            if is_last(record, index) || recreates {
                tasks.push(Task::TearDownEnvironments);
            }
        }
        tasks.extend([Task::Guest(Step::OnIterationEnd, index as usize), Task::EndIteration(index)]);
        tasks
    }
}

fn stretches_in_order(record: &Record, order: &[usize]) -> Vec<Stretch> {
    let suite_of = |test: usize| record.plan.tests[test].suite;
    let mut order = order.to_vec();
    order.retain(|&test| record.plan.tests[test].selection != Selection::FilteredOut);
    let chunks = order.chunk_by(|&a, &b| suite_of(a) == suite_of(b));
    chunks.map(|tests| Stretch { suite: suite_of(tests[0]), tests: tests.to_vec() }).collect()
}

/// In GoogleTest's order, which `seed` decides if they are shuffled.
fn whole_suites(record: &Record, seed: u32) -> Vec<Stretch> {
    let mut suites = record.suite_order();
    let mut tests = Vec::from_iter(record.plan.suites.iter().map(|suite| suite.tests.clone()));
    if record.plan.options.shuffle {
        let mut shuffler = Shuffler(seed);
        let deaths = suites.iter().filter(|&&suite| record.is_death_suite(suite)).count();
        shuffler.shuffle(&mut suites[..deaths]);
        shuffler.shuffle(&mut suites[deaths..]);
        for suite in record.suite_order() {
            shuffler.shuffle(&mut tests[suite]);
        }
    }
    suites.into_iter().map(|suite| Stretch { suite, tests: std::mem::take(&mut tests[suite]) }).collect()
}

fn is_last(record: &Record, iteration: u32) -> bool {
    i64::from(iteration) + 1 == i64::from(record.plan.options.repeat)
}

/// The C standard's sample generator, which makes a seed give the order that it gives upstream.
struct Shuffler(u32);

impl Shuffler {
    fn shuffle(&mut self, items: &mut [usize]) {
        for last in (1..items.len()).rev() {
            self.0 = self.0.wrapping_mul(1_103_515_245).wrapping_add(12_345) & 0x7fff_ffff;
            items.swap(self.0 as usize % (last + 1), last);
        }
    }
}
