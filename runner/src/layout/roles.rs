//! The role of every file of a project, and of the declarations in those that mix code and tests.

use std::collections::{BTreeMap, BTreeSet};

use super::beside::{Beside, TestFile};
use super::conventions::{Folders, is_named_as_check};
use super::declarations::{Declaration, File, TestSigns};
use super::facts::SourceFacts;
use super::file_roles;
use super::omissions::Omissions;
use super::role::{Role, StatedRoles};
use super::usage::Usage;
use crate::compiler::syntax_tree::Tree;
use crate::files::FileKind;
use crate::frameworks::is_fixture_method;
use crate::project::Project;
use crate::scanning::skeleton::Skeleton;

/// What each file of a project is for.
#[derive(Clone, Debug, Default)]
pub struct Roles {
    files: BTreeMap<String, Role>,
    /// The files that have code under test beside tests, or beside a `main`.
    beside: BTreeMap<String, Beside>,
    pub(super) omissions: Omissions,
}

impl Roles {
    pub(super) fn decide(project: &Project, sources: &[SourceFacts], stated: &StatedRoles) -> Self {
        let paths = Vec::from_iter(project.files.keys().map(String::as_str));
        let mut roles = Self::from_usage(&paths, sources, &Usage::of(project, sources), stated);
        roles.omissions.not_included = roles.headers_in_no_test(project, sources);
        roles
    }

    pub(super) fn from_usage(
        paths: &[&str],
        sources: &[SourceFacts],
        usage: &Usage,
        stated: &StatedRoles,
    ) -> Self {
        let folders = Folders::of(paths.iter().copied().filter(|path| FileKind::of(path) != FileKind::Data));
        let files = file_roles::decide(paths, sources, usage, &folders, stated);
        let is_used = |path: &String| usage.uses.values().any(|used| used.contains(path));
        let has_main =
            |path: &String| sources.iter().any(|source| source.path == *path && source.outline.has_main);
        let mut roles = Self::default();
        for (path, &role) in &files {
            match role {
                // A learner must not raise a lesson's figures with code of their own beside their tests.
                Role::Tests if !stated.is_empty() => {}
                Role::Tests => {
                    let file = TestFile { path, roles: &files, usage, folders: &folders };
                    if sources.iter().any(|source| source.path == *path && source.main_is_test) {
                        roles.add_test_file(path, file.code_beside_main(), usage, is_named_as_check);
                    } else {
                        roles.add_test_file(path, file.code_beside_tests(), usage, is_fixture_method);
                    }
                }
                Role::Application | Role::CodeUnderTest if has_main(path) => {
                    roles.beside.insert(path.clone(), Beside::All);
                }
                Role::TestHelper if is_used(path) && !usage.copies.contains(path) => {
                    roles.omissions.helpers.insert(path.clone());
                }
                _ => {}
            }
        }
        Self { files, ..roles }
    }

    /// A function whose name `is_evident` needs no note: nobody would take it for code under test.
    fn add_test_file(
        &mut self,
        path: &str,
        beside: Option<Beside>,
        usage: &Usage,
        is_evident: fn(&str) -> bool,
    ) {
        for function in usage.plain_functions.get(path).into_iter().flatten() {
            let is_counted =
                beside.as_ref().is_some_and(|beside| beside.has_any_of(function.line..=function.line));
            if !is_counted && !is_evident(&function.name) && !function.name.starts_with("__wrap_") {
                let kind =
                    if function.is_unused { &mut self.omissions.unused } else { &mut self.omissions.helpers };
                kind.insert(format!("{}() in {path}", function.name));
            }
        }
        if let Some(beside) = beside {
            self.beside.insert(path.into(), beside);
        }
    }

    /// Clang never saw these as part of a test, so only their tokens tell that they have functions.
    fn headers_in_no_test(&self, project: &Project, sources: &[SourceFacts]) -> BTreeSet<String> {
        let needed = BTreeSet::from_iter(sources.iter().flat_map(|source| &source.outline.needed));
        let may_be_linked = |source: &&SourceFacts| {
            self.of_file(&source.path) != Role::Application
                || source.outline.defined.iter().any(|symbol| needed.contains(symbol))
        };
        let included =
            BTreeSet::from_iter(sources.iter().filter(may_be_linked).flat_map(|source| &source.includes));
        let mut headers = BTreeSet::new();
        for (path, text) in &project.files {
            if self.of_file(path) == Role::CodeUnderTest
                && FileKind::of(path) == FileKind::Header
                && !included.contains(path)
                && Skeleton::of(&String::from_utf8_lossy(text))
                    .functions
                    .iter()
                    .any(|function| function.has_body)
            {
                headers.insert(path.clone());
            }
        }
        headers
    }

    /// The role of the file at `path`. One that the project lacks counts as data.
    pub fn of_file(&self, path: &str) -> Role {
        self.files.get(path).copied().unwrap_or(Role::Data)
    }

    /// The files that have `role`, in order.
    pub fn files_with(&self, role: Role) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str).filter(move |path| self.of_file(path) == role)
    }

    /// Whether the file at `path` has tests or a `main`, and may have code under test beside them.
    pub fn is_mixed(&self, path: &str) -> bool {
        self.beside.contains_key(path)
    }

    /// Sentences that name what a score leaves out, though it could be taken for code under test.
    pub fn notes(&self) -> Vec<String> {
        self.omissions.notes()
    }

    /// The declarations of the file at `path` in the `tree` of `source`.
    pub(crate) fn declarations<'a>(
        &self,
        project: &Project,
        source: &SourceFacts,
        tree: &'a Tree,
        path: &str,
    ) -> Vec<Declaration<'a>> {
        let Some(index) = tree.file_number(path) else { return Vec::new() };
        let file = File::new(tree, index, &project.files[path]);
        match (self.beside.get(path), self.of_file(path)) {
            (Some(beside), Role::Tests) => file.sorted(Role::Tests, beside, TestSigns::of(source)),
            (Some(beside), _) => file.sorted(Role::Application, beside, TestSigns::None),
            (None, role) => file.all_as(role),
        }
    }
}
