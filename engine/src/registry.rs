//! The tests that one guest instance has registered.

use std::collections::HashMap;

use crate::options::matches_any;
use crate::protocol::{Reader, RequestError};
use crate::{Options, Plan, Selection, SuiteInfo, TestInfo};

/// The fixture id that the guest gives to a plain `TEST`.
const NO_FIXTURE: u32 = 0;

#[derive(Clone, Default)]
pub(crate) struct Registry {
    plan: Plan,
    suite_by_name: HashMap<String, usize>,
    fixtures: Vec<u32>,
}

impl Registry {
    /// Adds a test, and returns the index of its suite.
    pub(crate) fn register(&mut self, fields: &mut Reader<'_>) -> Result<usize, RequestError> {
        let (suite_name, name) = (fields.text()?, fields.text()?);
        let location = fields.location()?.unwrap_or_default();
        let (type_param, value_param) = (fields.optional_text()?, fields.optional_text()?);
        self.fixtures.push(fields.number()?);
        let suite = *self.suite_by_name.entry(suite_name).or_insert_with_key(|name| {
            self.plan.suites.push(SuiteInfo { name: name.clone(), type_param, tests: Vec::new() });
            self.plan.suites.len() - 1
        });
        self.plan.suites[suite].tests.push(self.plan.tests.len());
        self.plan.tests.push(TestInfo { suite, name, location, value_param, selection: Selection::Selected });
        Ok(suite)
    }

    pub(crate) fn plan(&self, options: Options) -> Plan {
        let mut plan = Plan { options, ..self.plan.clone() };
        for test in &mut plan.tests {
            let suite = &plan.suites[test.suite].name;
            if !plan.options.matches(&format!("{suite}.{}", test.name)) {
                test.selection = Selection::FilteredOut;
            } else if is_disabled(suite, &test.name) && !plan.options.also_run_disabled_tests {
                test.selection = Selection::Disabled;
            }
        }
        plan
    }

    /// Whether a fresh instance registered what the first one did, so that indices still agree.
    pub(crate) fn agrees_with(&self, plan: &Plan) -> bool {
        let key = |test: &TestInfo| (test.suite, test.name.clone());
        self.plan.tests.iter().map(key).eq(plan.tests.iter().map(key))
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

pub(crate) fn is_disabled(suite: &str, test: &str) -> bool {
    [suite, test].iter().any(|name| matches_any("DISABLED_*:*/DISABLED_*", name))
}
