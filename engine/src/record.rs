//! The state of a run, folded from its events. The engine, the reporters and the page all read it.

use serde::{Deserialize, Serialize};

use crate::event::{Event, Part, Plan, PlanKind, Selection, Severity};
use crate::run_failure::RunFailure;
use crate::scope::Scope;

/// A test's verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    /// It has not started.
    NotRun,
    /// It has started and not ended.
    Running,
    /// It ended, and nothing failed.
    Passed,
    /// Something in it failed.
    Failed,
    /// It was skipped, and nothing failed.
    Skipped,
}

/// What happened in one [`Scope`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outcome {
    /// Its results, in order.
    pub parts: Vec<Part>,
    /// What `RecordProperty` stored.
    pub properties: Vec<(String, String)>,
    /// What it printed and logged.
    pub output: String,
    /// When it started.
    pub started: Option<f64>,
    /// How many milliseconds it took, once it has ended.
    pub elapsed: Option<u64>,
}

impl Outcome {
    /// Whether some part has this severity.
    pub fn has(&self, severity: Severity) -> bool {
        self.parts.iter().any(|part| part.severity == severity)
    }

    /// Whether some part failed.
    pub fn failed(&self) -> bool {
        self.parts.iter().any(Part::failed)
    }

    /// The first skip, unless something failed.
    pub(crate) fn skip(&self) -> Option<&Part> {
        if self.failed() {
            return None;
        }
        self.parts.iter().find(|part| part.severity == Severity::Skip)
    }

    /// The verdict so far.
    pub fn status(&self) -> Status {
        match (self.started, self.elapsed) {
            _ if self.failed() => Status::Failed,
            (Some(_), None) => Status::Running,
            _ if self.has(Severity::Skip) => Status::Skipped,
            (None, _) => Status::NotRun,
            (Some(_), Some(_)) => Status::Passed,
        }
    }

    fn end(&mut self, at: f64) {
        self.elapsed = Some((at - self.started.unwrap_or(at)) as u64);
    }
}

/// A run so far. With `--gtest_repeat`, the outcomes are those of the latest iteration.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    /// The tests and the options.
    pub plan: Plan,
    /// One for each of the plan's tests.
    pub tests: Vec<Outcome>,
    /// One for each of the plan's suites.
    pub suites: Vec<Outcome>,
    /// What happened outside every suite.
    pub run: Outcome,
    /// Each different failure outside every test, from all iterations, in order.
    pub run_failures: Vec<RunFailure>,
    pub(crate) current_test: Option<usize>,
    pub(crate) current_suite: Option<usize>,
    /// The scope that ended last, which its closing line is about.
    pub(crate) just_ended: usize,
    pub(crate) seed: u32,
    pub(crate) silenced: bool,
    any_failure: bool,
    finished: bool,
}

impl Record {
    /// Takes in the next event.
    pub fn apply(&mut self, event: &Event) {
        match event {
            Event::Planned(plan) => {
                self.plan = plan.clone();
                self.clear_outcomes();
            }
            Event::TestAdded(suite, test) => {
                self.plan.add(suite.clone(), test.clone());
                self.tests.push(Outcome::default());
                self.suites.resize_with(self.plan.suites.len(), Outcome::default);
            }
            Event::IterationStarted(_, seed, at) => {
                self.clear_outcomes();
                self.seed = *seed;
                self.run.started = Some(*at);
            }
            Event::SuiteStarted(suite, at) => {
                self.current_suite = Some(*suite);
                // Where the guest sets the order, a suite starts again for each of its tests.
                self.current_mut().started.get_or_insert(*at);
            }
            Event::TestStarted(test, at) => {
                self.current_test = Some(*test);
                self.current_mut().started = Some(*at);
            }
            Event::TestSkipped(test, part) => self.tests[*test].parts.push(part.clone()),
            Event::Reported(part) => {
                self.any_failure |= part.failed();
                self.current_mut().parts.push(part.clone());
            }
            Event::Property(key, value) => {
                let properties = &mut self.current_mut().properties;
                match properties.iter_mut().find(|(known, _)| known == key) {
                    Some((_, old)) => old.clone_from(value),
                    None => properties.push((key.clone(), value.clone())),
                }
            }
            Event::Output(_, text) => self.current_mut().output.push_str(text),
            Event::Log(text) => self.current_mut().output.extend([text, "\n"]),
            Event::TestEnded(at) => {
                self.current_mut().end(*at);
                self.just_ended = self.current_test.take().unwrap_or_default();
            }
            Event::SuiteEnded(at) => {
                self.current_mut().end(*at);
                self.just_ended = self.current_suite.take().unwrap_or_default();
            }
            Event::IterationEnded(at) => self.run.end(*at),
            Event::PrinterSilenced => self.silenced = true,
            Event::RunFailed(failure) => {
                self.any_failure = true;
                if !self.run_failures.contains(failure) {
                    self.run_failures.push(failure.clone());
                }
            }
            Event::Finished => self.finished = true,
            Event::Revised(scope, index, part) => self.outcome_mut(*scope).parts[*index].clone_from(part),
            Event::EnvironmentSetUp
            | Event::EnvironmentTearDown
            | Event::TestDisabled(_)
            | Event::StillRunning(_)
            | Event::Forwarded(_) => {}
        }
    }

    /// The verdict on the run: it finished, it had tests, and nothing failed in any iteration.
    pub fn passed(&self) -> bool {
        let had_tests = if self.plan.options.list_tests {
            self.reportable().next().is_some()
        } else {
            self.tests.iter().any(|test| test.elapsed.is_some())
        };
        self.finished && had_tests && !self.any_failure
    }

    /// Why a finished run had no test to run, if it had none.
    pub fn why_empty(&self) -> Option<&'static str> {
        if self.passed() || self.any_failure {
            None
        } else if self.tests.is_empty() && self.plan.kind == PlanKind::StartedByMain {
            Some("no tests were found: main() must start each, as in RUN_TEST(test_adds)")
        } else if self.tests.is_empty() {
            Some("no tests were found: write one, as in TEST(Suite, Name) { EXPECT_EQ(1 + 1, 2); }")
        } else if self.reportable().next().is_none() {
            Some("no test matches the filter")
        } else {
            Some("no test ran: each is disabled, or the run was skipped")
        }
    }

    /// Whether anything has failed so far.
    pub fn any_failure(&self) -> bool {
        self.any_failure
    }

    /// `Suite.Name`, or the path of a program.
    pub fn full_name(&self, test: usize) -> String {
        self.plan.full_name(test)
    }

    /// The tests that take part in the run.
    pub fn selected(&self) -> impl Iterator<Item = usize> {
        (0..self.tests.len()).filter(|&test| self.plan.tests[test].selection == Selection::Selected)
    }

    /// The tests of one suite that take part in the run.
    pub fn selected_in(&self, suite: usize) -> impl Iterator<Item = usize> {
        self.reportable_in(suite).filter(|&test| self.plan.tests[test].selection == Selection::Selected)
    }

    /// The tests that match the filter, disabled or not.
    pub fn reportable(&self) -> impl Iterator<Item = usize> {
        self.suite_order().into_iter().flat_map(|suite| self.reportable_in(suite))
    }

    /// The tests of one suite that match the filter, disabled or not.
    pub fn reportable_in(&self, suite: usize) -> impl Iterator<Item = usize> {
        let tests = self.plan.suites[suite].tests.iter().copied();
        tests.filter(|&test| {
            let info = &self.plan.tests[test];
            info.selection != Selection::FilteredOut && !info.is_in_another_shard
        })
    }

    /// The suites in GoogleTest's order: those of death tests come first.
    pub fn suite_order(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.suites.len()).collect();
        order.sort_by_key(|&suite| !self.is_death_suite(suite));
        order
    }

    pub(crate) fn is_death_suite(&self, suite: usize) -> bool {
        crate::options::matches_any("*DeathTest:*DeathTest/*", &self.plan.suites[suite].name)
    }

    /// What a result reported now would belong to.
    pub fn scope(&self) -> Scope {
        match (self.current_test, self.current_suite) {
            (Some(test), _) => Scope::Test(test),
            (None, Some(suite)) => Scope::Suite(suite),
            (None, None) => Scope::Run,
        }
    }

    pub(crate) fn current(&self) -> &Outcome {
        match self.scope() {
            Scope::Run => &self.run,
            Scope::Suite(suite) => &self.suites[suite],
            Scope::Test(test) => &self.tests[test],
        }
    }

    /// Every result, with its scope and its index there.
    pub fn parts(&self) -> impl Iterator<Item = (Scope, usize, &Part)> {
        let tests = self.tests.iter().enumerate().map(|(test, outcome)| (Scope::Test(test), outcome));
        let suites = self.suites.iter().enumerate().map(|(suite, outcome)| (Scope::Suite(suite), outcome));
        tests.chain(suites).chain([(Scope::Run, &self.run)]).flat_map(|(scope, outcome)| {
            outcome.parts.iter().enumerate().map(move |(index, part)| (scope, index, part))
        })
    }

    fn current_mut(&mut self) -> &mut Outcome {
        self.outcome_mut(self.scope())
    }

    fn outcome_mut(&mut self, scope: Scope) -> &mut Outcome {
        match scope {
            Scope::Run => &mut self.run,
            Scope::Suite(suite) => &mut self.suites[suite],
            Scope::Test(test) => &mut self.tests[test],
        }
    }

    fn clear_outcomes(&mut self) {
        self.tests = vec![Outcome::default(); self.plan.tests.len()];
        self.suites = vec![Outcome::default(); self.plan.suites.len()];
    }
}
