//! Sorts a project's sources into CMake's targets, by its layout.

use redgreen_runner::frameworks::{Package, packages};
use redgreen_runner::layout::{ProgramPlan, Role, SourceFacts, StatedRoles};
use redgreen_runner::{Framework, Layout, Project};

use super::linking::{is_among, sources_of};

/// A program of tests in one package's frameworks, or one that is a test by its own `main`.
pub(super) struct TestProgram<'a> {
    pub(super) package: Option<&'static Package>,
    /// Its own, without those of the library.
    pub(super) sources: Vec<&'a SourceFacts>,
    /// Whether it links the library. If not, its sources have all that it needs of the code under test.
    pub(super) links_code: bool,
}

impl TestProgram<'_> {
    pub(super) fn has_main(&self) -> bool {
        self.sources.iter().any(|source| source.outline.has_main)
    }

    pub(super) fn uses(&self, framework: Framework) -> bool {
        self.sources.iter().any(|source| source.frameworks.contains(&framework))
    }
}

#[derive(Default)]
pub(super) struct Targets<'a> {
    /// The library of the code under test.
    pub(super) code: Vec<&'a SourceFacts>,
    /// Each is a program.
    pub(super) applications: Vec<&'a SourceFacts>,
    /// The sources with a `main` whose other functions a test may call.
    pub(super) lenders: Vec<&'a SourceFacts>,
    pub(super) tests: Vec<TestProgram<'a>>,
}

/// A source that includes several frameworks is built with the last.
fn package_of(source: &SourceFacts) -> Option<&'static Package> {
    source.frameworks.last().map(|framework| framework.entry().package)
}

/// Whether an application would not link without `helper`, since it or the library needs what only that defines.
fn is_needed_by_application(helper: &SourceFacts, layout: &Layout) -> bool {
    let mut others = Vec::from_iter(layout.sources().iter().filter(|source| source.path != helper.path));
    others.retain(|source| !source.is_for_tests() && source.frameworks.is_empty());
    let is_lacking = |symbol: &String| {
        others.iter().any(|source| source.outline.needed.contains(symbol))
            && !others.iter().any(|source| source.outline.defined.contains(symbol))
    };
    helper.frameworks.is_empty()
        && others.iter().any(|source| source.outline.has_main)
        && helper.outline.defined.iter().any(is_lacking)
}

/// Whether the tests of `plan` are in the frameworks whose files can all share one program.
fn registers_its_tests(plan: &ProgramPlan<'_>) -> bool {
    plan.roots.iter().all(|root| !root.main_is_test && !root.frameworks.contains(&Framework::Unity))
}

/// Whether each root of `plan` needs a runner of its own. Only a layout made with no compiler has several together.
fn lacks_runners(plan: &ProgramPlan<'_>) -> bool {
    plan.roots.iter().all(|root| root.frameworks.contains(&Framework::Unity) && !root.outline.has_main)
}

impl<'a> Targets<'a> {
    pub(super) fn of(project: &Project, layout: &'a Layout) -> Self {
        let roles = layout.roles(project, &StatedRoles::new());
        let mut targets = Self::default();
        let mut for_tests = Vec::new();
        for source in layout.sources().iter().filter(|source| !project.is_copy_of_framework(&source.path)) {
            match roles.of_file(&source.path) {
                Role::Application => targets.applications.push(source),
                Role::CodeUnderTest if source.frameworks.is_empty() => targets.code.push(source),
                Role::TestHelper if is_needed_by_application(source, layout) => targets.code.push(source),
                _ => for_tests.push(source),
            }
        }
        targets.lenders = targets.applications.clone();
        let plans = layout.programs();
        if layout.tests_fit_together() && plans.iter().all(registers_its_tests) {
            // A fake may take the place of a source of the library.
            let has_all = |plan: &ProgramPlan<'_>| targets.is_all_code_among(&plan.sources());
            if plans.iter().all(has_all) {
                targets.add_tests(&for_tests, true);
                return targets;
            }
        }
        for plan in &plans {
            targets.add_program(plan, &for_tests);
        }
        targets
    }

    fn is_all_code_among(&self, sources: &[&SourceFacts]) -> bool {
        self.code.iter().all(|source| is_among(source, sources))
    }

    fn add_program(&mut self, plan: &ProgramPlan<'a>, for_tests: &[&'a SourceFacts]) {
        let mut sources = sources_of(plan);
        // These have other tests or another `main`, and something beside them that this program calls.
        let mut borrowed = plan.needed();
        borrowed.retain(|source| !is_among(source, &sources));
        for source in borrowed {
            if !source.outline.has_main {
                sources.push(source);
            } else if !is_among(source, &self.lenders) {
                self.lenders.push(source);
            }
        }
        let links_code = self.is_all_code_among(&sources);
        sources.retain(|source| is_among(source, for_tests) || (!links_code && is_among(source, &self.code)));
        if plan.roots.iter().any(|root| root.main_is_test) {
            self.tests.push(TestProgram { package: None, sources, links_code });
        } else if lacks_runners(plan) {
            for root in &plan.roots {
                let mut own = sources.clone();
                own.retain(|source| source.path == root.path || !is_among(source, &plan.roots));
                self.add_tests(&own, links_code);
            }
        } else {
            self.add_tests(&sources, links_code);
        }
    }

    /// One of our programs can mix frameworks that natively need a program each.
    fn add_tests(&mut self, sources: &[&'a SourceFacts], links_code: bool) {
        let has_tests = sources.iter().any(|source| source.outline.has_tests);
        for package in packages() {
            let is_its_own = |source: &&SourceFacts| package_of(source) == Some(package);
            let mut own = sources.iter().copied().filter(is_its_own);
            if own.any(|source| source.outline.has_tests || !has_tests) {
                let mut sources = sources.to_vec();
                sources.retain(|source| is_its_own(source) || package_of(source).is_none());
                self.tests.push(TestProgram { package: Some(package), sources, links_code });
            }
        }
    }

    pub(super) fn uses(&self, framework: Framework) -> bool {
        self.tests.iter().any(|program| program.uses(framework))
    }
}
