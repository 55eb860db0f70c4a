//! Sorts a project's sources into CMake's targets, by its layout.

use redgreen_runner::frameworks::{Package, packages};
use redgreen_runner::layout::{Role, SourceFacts, StatedRoles};
use redgreen_runner::{Framework, Layout, Project};

/// A program of tests in one package's frameworks.
pub(super) struct TestProgram<'a> {
    pub(super) package: &'static Package,
    pub(super) sources: Vec<&'a SourceFacts>,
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
    /// The library that every program links.
    pub(super) code: Vec<&'a str>,
    /// Each is a program.
    pub(super) applications: Vec<&'a str>,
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

impl<'a> Targets<'a> {
    pub(super) fn of(project: &Project, layout: &'a Layout) -> Self {
        let roles = layout.roles(project, &StatedRoles::new());
        let mut targets = Self::default();
        let mut for_tests = Vec::new();
        for source in layout.sources() {
            match roles.of_file(&source.path) {
                Role::Application => targets.applications.push(&source.path),
                Role::CodeUnderTest if source.frameworks.is_empty() => targets.code.push(&source.path),
                Role::TestHelper if is_needed_by_application(source, layout) => {
                    targets.code.push(&source.path)
                }
                _ => for_tests.push(source),
            }
        }
        if layout.tests_fit_together() {
            targets.add_tests(&for_tests);
            return targets;
        }
        for program in layout.programs() {
            let mut sources = program.sources();
            sources.retain(|source| for_tests.iter().any(|other| other.path == source.path));
            targets.add_tests(&sources);
        }
        targets
    }

    /// One of our programs can mix frameworks that natively need a program each.
    fn add_tests(&mut self, sources: &[&'a SourceFacts]) {
        let has_tests = sources.iter().any(|source| source.outline.has_tests);
        for package in packages() {
            let is_its_own = |source: &&SourceFacts| package_of(source) == Some(package);
            let mut own = sources.iter().copied().filter(is_its_own);
            if own.any(|source| source.outline.has_tests || !has_tests) {
                let mut sources = sources.to_vec();
                sources.retain(|source| is_its_own(source) || package_of(source).is_none());
                self.tests.push(TestProgram { package, sources });
            }
        }
    }
}
