//! The layout itself.

use bytes::Bytes;

use super::facts::SourceFacts;
use super::programs::{self, ProgramPlan};
use super::role::StatedRoles;
use super::roles::Roles;
use crate::build::Entry;
use crate::error::HostError;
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
        Self {
            sources: compiled
                .sources
                .iter()
                .map(|source| SourceFacts::of_compiled(project, source))
                .collect(),
        }
    }

    /// That of objects with their sources' paths. It can tell the programs, but not the roles of headers.
    pub fn of_objects<'a>(objects: impl IntoIterator<Item = (&'a str, &'a Bytes)>) -> Self {
        Self {
            sources: objects.into_iter().map(|(path, object)| SourceFacts::of_object(path, object)).collect(),
        }
    }

    /// The best that the tokens tell, where there is no compiler. It takes every `#if` to be on.
    pub fn without_compiler(project: &Project) -> Self {
        Self { sources: project.sources.iter().map(|path| SourceFacts::of_tokens(project, path)).collect() }
    }

    /// The sources that are compiled on their own, in order.
    pub fn sources(&self) -> &[SourceFacts] {
        &self.sources
    }

    /// Whether the project is one to run by its `main`: it has one, and no source uses a test framework.
    pub fn is_application(&self) -> bool {
        self.sources.iter().any(|source| source.outline.has_main)
            && self.sources.iter().all(|source| source.frameworks.is_empty() && !source.is_for_tests())
    }

    /// What to run of it.
    pub fn entry(&self) -> Entry {
        if self.is_application() { Entry::Main } else { Entry::Tests }
    }

    /// The test programs, in the order of their sources.
    pub fn programs(&self) -> Vec<ProgramPlan<'_>> {
        self.programs_among(|_| true)
    }

    /// The same, if only some of the sources were there.
    pub fn programs_among(&self, is_there: impl Fn(&SourceFacts) -> bool) -> Vec<ProgramPlan<'_>> {
        programs::plan(&Vec::from_iter(self.sources.iter().filter(|source| is_there(source))))
    }

    /// Whether one program can have all the tests.
    pub fn tests_fit_together(&self) -> bool {
        programs::tests_fit_together(&Vec::from_iter(&self.sources))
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
