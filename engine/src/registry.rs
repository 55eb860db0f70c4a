//! The tests that one guest instance has registered.

use std::collections::{BTreeSet, HashMap};

use crate::event::{Plan, PlanKind, Selection, SuiteInfo, TestInfo};
use crate::location::Location;
use crate::options::{Options, Shard, matches_any};
use crate::protocol::{Reader, RequestError};

/// The fixture id that the guest gives to a plain `TEST`.
const NO_FIXTURE: u32 = 0;
/// The suite of the tests that are whole programs.
const PROGRAMS: &str = "Programs";

#[derive(Clone, Default)]
pub(crate) struct Registry {
    plan: Plan,
    suite_by_name: HashMap<String, usize>,
    fixtures: Vec<u32>,
    /// How often `main` has started a test of each suite and name.
    times_started: HashMap<(usize, String), usize>,
    /// The tests that Catch2's command line has picked, even if they are hidden.
    chosen: Option<BTreeSet<usize>>,
    /// Every test once, where the framework does not run them suite by suite.
    pub(crate) order: Option<Vec<usize>>,
}

impl Registry {
    /// Adds a test, and returns the index of its suite.
    pub(crate) fn register(&mut self, fields: &mut Reader<'_>) -> Result<usize, RequestError> {
        let (suite_name, name) = (fields.text()?, fields.text()?);
        let location = fields.location()?.unwrap_or_default();
        let (type_param, value_param) = (fields.optional_text()?, fields.optional_text()?);
        let fixture = fields.number()?;
        let suite = self.suite_named(suite_name, type_param);
        self.add(TestInfo { value_param, ..selected_test(suite, name, location) }, fixture);
        Ok(suite)
    }

    /// Adds the program itself, whose `main` is at `main`, as the only test.
    pub(crate) fn register_program(&mut self, main: &Location) {
        self.plan.kind = PlanKind::Programs;
        let suite = self.suite_named(PROGRAMS.into(), None);
        self.plan.suite_of_programs = Some(suite);
        self.add(selected_test(suite, main.file.clone(), main.clone()), NO_FIXTURE);
    }

    /// From now on `main` starts each test as it registers it.
    pub(crate) fn start_sequence(&mut self) -> Result<(), RequestError> {
        if !self.plan.tests.is_empty() {
            return Err(RequestError::Misuse(
                "RUN_TEST cannot share a program with another framework's tests",
            ));
        }
        self.plan.kind = PlanKind::StartedByMain;
        Ok(())
    }

    fn suite_named(&mut self, name: String, type_param: Option<String>) -> usize {
        *self.suite_by_name.entry(name).or_insert_with_key(|name| {
            self.plan.suites.push(SuiteInfo { name: name.clone(), type_param, tests: Vec::new() });
            self.plan.suites.len() - 1
        })
    }

    fn add(&mut self, mut test: TestInfo, fixture: u32) {
        // A loop in `main` may start one function many times, and each needs a name of its own.
        if self.plan.kind == PlanKind::StartedByMain {
            let count = self.times_started.entry((test.suite, test.name.clone())).or_default();
            *count += 1;
            if *count > 1 {
                test.name += &format!("/{count}");
            }
        }
        self.fixtures.push(fixture);
        self.plan.add(None, test);
    }

    pub(crate) fn test_count(&self) -> usize {
        self.plan.tests.len()
    }

    pub(crate) fn choose(&mut self, fields: &mut Reader<'_>) -> Result<(), RequestError> {
        self.chosen = Some((0..fields.number()?).map(|_| fields.index()).collect::<Result<_, _>>()?);
        Ok(())
    }

    pub(crate) fn set_order(&mut self, fields: &mut Reader<'_>) -> Result<(), RequestError> {
        let first: Vec<usize> = (0..fields.number()?).map(|_| fields.index()).collect::<Result<_, _>>()?;
        let mut rest = BTreeSet::from_iter(0..self.test_count());
        if !first.iter().all(|test| rest.remove(test)) {
            return Err(RequestError::Malformed);
        }
        self.order = Some(first.into_iter().chain(rest).collect());
        Ok(())
    }

    pub(crate) fn plan(&self, options: Options, only: Option<&BTreeSet<String>>) -> Plan {
        let mut plan = Plan { options, ..self.plan.clone() };
        for (index, test) in plan.tests.iter_mut().enumerate() {
            test.selection = self.selection(index, &plan.options, only);
        }
        if let Some(shard) = plan.options.shard
            && !plan.options.list_tests
        {
            // As upstream, the tests are dealt out in the order in which they run, with death tests first.
            let mut suites: Vec<&SuiteInfo> = plan.suites.iter().collect();
            suites.sort_by_key(|suite| !matches_any("*DeathTest:*DeathTest/*", &suite.name));
            let mut dealt = 0;
            for &index in suites.iter().flat_map(|suite| &suite.tests) {
                deal(&mut plan.tests[index], shard, &mut dealt);
            }
        }
        plan
    }

    /// What a growing plan gains with the test at `index`. `dealt` counts the tests that the shards have had.
    pub(crate) fn plan_one(
        &self,
        index: usize,
        options: &Options,
        only: Option<&BTreeSet<String>>,
        dealt: &mut usize,
    ) -> (Option<SuiteInfo>, TestInfo) {
        let mut test =
            TestInfo { selection: self.selection(index, options, only), ..self.plan.tests[index].clone() };
        if let Some(shard) = options.shard
            && !options.list_tests
        {
            deal(&mut test, shard, dealt);
        }
        let suite = &self.plan.suites[test.suite];
        if suite.tests[0] != index {
            return (None, test);
        }
        (Some(SuiteInfo { tests: Vec::new(), ..suite.clone() }), test)
    }

    fn selection(&self, index: usize, options: &Options, only: Option<&BTreeSet<String>>) -> Selection {
        let test = &self.plan.tests[index];
        let suite = &self.plan.suites[test.suite].name;
        let name = self.plan.full_name(index);
        let is_chosen = self.chosen.as_ref().map(|chosen| chosen.contains(&index));
        if is_chosen == Some(false)
            || !options.matches(&name)
            || only.is_some_and(|names| !names.contains(&name))
        {
            Selection::FilteredOut
        } else if is_disabled(suite, &test.name) && !options.also_run_disabled_tests && is_chosen.is_none() {
            Selection::Disabled
        } else {
            Selection::Selected
        }
    }

    /// Whether a fresh instance registered what the first one did, so that indices still agree.
    pub(crate) fn agrees_with(&self, plan: &Plan) -> bool {
        if self.plan.kind == PlanKind::StartedByMain {
            return plan.kind == self.plan.kind;
        }
        self.test_count() == plan.tests.len() && (0..self.test_count()).all(|test| self.agrees_on(test, plan))
    }

    /// The same for the test at `index`, which both have.
    pub(crate) fn agrees_on(&self, index: usize, plan: &Plan) -> bool {
        let [own, planned] = [&self.plan.tests[index], &plan.tests[index]];
        own.suite == planned.suite && own.name == planned.name
    }

    /// GoogleTest's complaint if this test's fixture is not that of the first test in its suite.
    pub(crate) fn fixture_conflict(&self, test: usize) -> Option<String> {
        let suite = &self.plan.suites[self.plan.tests.get(test)?.suite];
        let first = suite.tests[0];
        if self.fixtures[first] == self.fixtures[test] {
            return None;
        }
        let name = |test: usize| &self.plan.tests[test].name;
        let (with_fixture, plain) =
            if self.fixtures[first] == NO_FIXTURE { (test, first) } else { (first, test) };
        Some(if self.fixtures[plain] == NO_FIXTURE {
            format!(
                "All tests in the same test suite must use the same test fixture\n\
                 class, so mixing TEST_F and TEST in the same test suite is\n\
                 illegal.  In test suite {},\n\
                 test {} is defined using TEST_F but\n\
                 test {} is defined using TEST.  You probably\n\
                 want to change the TEST to TEST_F or move it to another test\ncase.",
                suite.name,
                name(with_fixture),
                name(plain),
            )
        } else {
            format!(
                "All tests in the same test suite must use the same test fixture\n\
                 class.  However, in test suite {},\n\
                 you defined test {} and test {}\n\
                 using two different test fixture classes.  This can happen if\n\
                 the two classes are from different namespaces or translation\n\
                 units and have the same name.  You should probably rename one\n\
                 of the classes to put the tests into different test suites.",
                suite.name,
                name(first),
                name(test),
            )
        })
    }
}

fn selected_test(suite: usize, name: String, location: Location) -> TestInfo {
    TestInfo {
        suite,
        name,
        location,
        value_param: None,
        is_in_another_shard: false,
        selection: Selection::Selected,
    }
}

/// Gives `test` to the shard whose turn it is.
fn deal(test: &mut TestInfo, shard: Shard, dealt: &mut usize) {
    test.is_in_another_shard = *dealt % shard.total.max(1) != shard.index;
    *dealt += usize::from(test.selection == Selection::Selected);
    // A disabled one is still announced, though it is not counted.
    if test.is_in_another_shard && test.selection == Selection::Selected {
        test.selection = Selection::FilteredOut;
    }
}

pub(crate) fn is_disabled(suite: &str, test: &str) -> bool {
    [suite, test].iter().any(|name| matches_any("DISABLED_*:*/DISABLED_*", name))
}
