//! The role of every file of a project, and of the declarations in those that mix code and tests.

use std::collections::BTreeMap;

use super::beside::{self, Beside};
use super::declarations::{Declaration, File};
use super::facts::SourceFacts;
use super::file_roles;
use super::role::{Role, StatedRoles};
use super::usage::Usage;
use crate::compiler::syntax_tree::Tree;
use crate::frameworks::Framework;
use crate::project::Project;

/// The most helpers that a note names one by one.
const NAMED_HELPERS: usize = 12;

/// What each file of a project is for.
#[derive(Clone, Debug, Default)]
pub struct Roles {
    files: BTreeMap<String, Role>,
    /// The tests and applications that have code under test in them too.
    beside: BTreeMap<String, Beside>,
    /// The files, and the functions beside tests, that only help the tests.
    helpers: Vec<String>,
}

impl Roles {
    pub(super) fn decide(project: &Project, sources: &[SourceFacts], stated: &StatedRoles) -> Self {
        let paths = Vec::from_iter(project.files.keys().map(String::as_str));
        Self::from_usage(&paths, sources, &Usage::of(project, sources), stated)
    }

    pub(super) fn from_usage(
        paths: &[&str],
        sources: &[SourceFacts],
        usage: &Usage,
        stated: &StatedRoles,
    ) -> Self {
        let files = file_roles::decide(paths, sources, usage, stated);
        let is_used = |path: &String| usage.uses.values().any(|used| used.contains(path));
        let mut roles = Self::default();
        for (path, &role) in &files {
            match role {
                // A learner must not raise a lesson's figures with code of their own beside their tests.
                Role::Tests if stated.contains_key(path) => {}
                Role::Tests => roles.add_test_file(path, beside::in_test_file(path, &files, usage), usage),
                Role::Application => _ = roles.beside.insert(path.clone(), Beside::All),
                Role::TestHelper if is_used(path) && Framework::of_copy(path).is_none() => {
                    roles.helpers.push(path.clone())
                }
                _ => {}
            }
        }
        Self { files, ..roles }
    }

    fn add_test_file(&mut self, path: &str, beside: Option<Beside>, usage: &Usage) {
        for function in usage.plain_functions.get(path).into_iter().flatten() {
            if !beside.as_ref().is_some_and(|beside| beside.has_any_of(function.line..=function.line)) {
                self.helpers.push(format!("{}() in {path}", function.name));
            }
        }
        self.helpers.dedup();
        if let Some(beside) = beside {
            self.beside.insert(path.into(), beside);
        }
    }

    /// The role of the file at `path`. One that the project lacks counts as data.
    pub fn of_file(&self, path: &str) -> Role {
        self.files.get(path).copied().unwrap_or(Role::Data)
    }

    /// The files that have `role`, in order.
    pub fn files_with(&self, role: Role) -> impl Iterator<Item = &str> {
        self.files.keys().map(String::as_str).filter(move |path| self.of_file(path) == role)
    }

    /// Whether the file at `path` is a test or an application that may have code under test in it too.
    pub fn is_mixed(&self, path: &str) -> bool {
        self.beside.contains_key(path)
    }

    /// What a score leaves out that could be taken for code under test, as a sentence.
    pub fn note_on_helpers(&self) -> Option<String> {
        let mut list = self.helpers.iter().take(NAMED_HELPERS).cloned().collect::<Vec<_>>().join(", ");
        match self.helpers.len() {
            0 => return None,
            1 => return Some(format!("{list} only helps the tests, so it is not counted")),
            count if count > NAMED_HELPERS => list += &format!(", and {} more", count - NAMED_HELPERS),
            _ => {}
        }
        Some(format!("these only help the tests, so they are not counted: {list}"))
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
        match self.beside.get(path) {
            Some(beside) => file.sorted(self.of_file(path), beside, &source.frameworks),
            None => file.all_as(self.of_file(path)),
        }
    }
}
