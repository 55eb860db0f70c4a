//! The layout itself.

use bytes::Bytes;

use super::facts::SourceFacts;
use super::mains;
use super::programs::{self, ProgramPlan};
use super::role::StatedRoles;
use super::roles::Roles;
use super::unity;
use crate::build::Entry;
use crate::compiler::Diagnostic;
use crate::error::HostError;
use crate::frameworks::Framework;
use crate::host::Host;
use crate::project::Project;
use crate::sources::{CompiledProject, compile_project};

/// What a project is made of.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    sources: Vec<SourceFacts>,
}

impl Layout {
    /// Compiles `project`, or finds its objects in the host's cache.
    pub async fn of(host: &impl Host, project: &Project) -> Result<Self, HostError> {
        Ok(Self::of_compiled(project, &compile_project(host, project).await?))
    }

    pub(crate) fn of_compiled(project: &Project, compiled: &CompiledProject) -> Self {
        Self::of_sources(
            compiled.sources.iter().map(|source| SourceFacts::of_compiled(project, source)).collect(),
        )
    }

    fn of_sources(mut sources: Vec<SourceFacts>) -> Self {
        mains::mark_tests(&mut sources);
        Self { sources }
    }

    /// The same, where it is known which sources' `main`s are tests.
    pub fn with_test_mains(mut self, is_test: impl Fn(&str) -> bool) -> Self {
        for source in &mut self.sources {
            source.main_is_test = source.has_plain_main() && is_test(&source.path);
        }
        self
    }

    /// That of objects with their sources' paths. It can tell the programs of frameworks' tests, but not the roles of
    /// headers, nor which `main` is a test.
    pub fn of_objects<'a>(objects: impl IntoIterator<Item = (&'a str, &'a Bytes)>) -> Self {
        Self {
            sources: objects.into_iter().map(|(path, object)| SourceFacts::of_object(path, object)).collect(),
        }
    }

    /// The best that the tokens tell, where there is no compiler. It takes every `#if` to be on.
    pub fn without_compiler(project: &Project) -> Self {
        Self::of_sources(project.sources.iter().map(|path| SourceFacts::of_tokens(project, path)).collect())
    }

    /// The sources that are compiled on their own, in order.
    pub fn sources(&self) -> &[SourceFacts] {
        &self.sources
    }

    /// Whether the project is one to run by its `main`: it has just one, and no source uses a test framework.
    pub fn is_application(&self) -> bool {
        let is_plain = |source: &SourceFacts| {
            source.frameworks.is_empty() && !source.outline.has_tests && !source.outline.runs_tests
        };
        self.sources.iter().filter(|source| source.outline.has_main).count() == 1
            && self.sources.iter().all(is_plain)
    }

    /// Whether its tests are all whole programs.
    pub fn has_test_mains(&self) -> bool {
        self.sources.iter().any(|source| source.main_is_test)
            && self.sources.iter().all(|source| source.frameworks.is_empty())
    }

    /// What to run of it.
    pub fn entry(&self) -> Entry {
        if self.is_application() {
            Entry::Main
        } else if self.has_test_mains() {
            Entry::MainAsTest
        } else {
            Entry::Tests
        }
    }

    /// The test programs, in the order of their sources.
    pub fn programs(&self) -> Vec<ProgramPlan<'_>> {
        self.programs_among(|_| true)
    }

    /// The same, if only some of the sources were there.
    pub fn programs_among(&self, is_there: impl Fn(&SourceFacts) -> bool) -> Vec<ProgramPlan<'_>> {
        programs::plan(&Vec::from_iter(self.sources.iter().filter(|source| is_there(source))))
    }

    /// Warns of Unity's tests that a runner in another source leaves out.
    pub(crate) fn tests_never_run(&self, project: &Project) -> Vec<Diagnostic> {
        if !self.sources.iter().any(|source| source.frameworks.contains(&Framework::Unity)) {
            return Vec::new();
        }
        let programs = Vec::from_iter(self.programs().into_iter().map(|plan| plan.roots));
        unity::tests_never_run(project, &self.sources, &programs)
    }

    /// Whether one program can have all the tests.
    pub fn tests_fit_together(&self) -> bool {
        programs::tests_fit_together(&Vec::from_iter(&self.sources)) && self.programs().len() <= 1
    }

    /// What each file is for. This reads the tests' code, which a plain run has no need of.
    pub fn roles(&self, project: &Project, stated: &StatedRoles) -> Roles {
        Roles::decide(project, &self.sources, stated)
    }

    /// The source to ask for the tree of the file at `path`.
    pub(crate) fn source_with(&self, path: &str) -> Option<&SourceFacts> {
        let own = self.sources.iter().find(|source| source.path == path);
        own.or_else(|| self.sources.iter().find(|source| source.includes.contains(path)))
    }
}
