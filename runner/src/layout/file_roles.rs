//! Gives each file its role. `docs/layout.md` has these rules for users.
//!
//! The hard case is a file that only tests use, since a header-only library is one too. To take code under test
//! for a helper would raise a score, so a file is a helper only on evidence.

use std::collections::{BTreeMap, BTreeSet};

use super::conventions::{Folders, has_helpers_name, has_vague_name, is_named_after, stem};
use super::facts::SourceFacts;
use super::role::{Content, Role, StatedRole, StatedRoles};
use super::usage::Usage;
use crate::files::FileKind;

struct Decision<'a> {
    usage: &'a Usage,
    /// The files that no rule has settled yet.
    open: BTreeSet<&'a str>,
    roles: BTreeMap<&'a str, Role>,
    /// The helpers that stay so even if code under test uses them, as it does a stub that is linked in.
    fixed_helpers: BTreeSet<&'a str>,
}

pub(super) fn decide(
    paths: &[&str],
    sources: &[SourceFacts],
    usage: &Usage,
    folders: &Folders,
    stated: &StatedRoles,
) -> BTreeMap<String, Role> {
    let mut decision = Decision {
        usage,
        open: paths.iter().copied().collect(),
        roles: BTreeMap::new(),
        fixed_helpers: BTreeSet::new(),
    };
    let included: BTreeSet<&str> =
        sources.iter().flat_map(|source| &source.includes).map(String::as_str).collect();
    let is_code = |path: &str| FileKind::of(path) != FileKind::Data || included.contains(path);
    let by_path: BTreeMap<&str, &SourceFacts> =
        sources.iter().map(|source| (source.path.as_str(), source)).collect();

    let test_sources =
        Vec::from_iter(sources.iter().filter(|source| source.is_for_tests()).map(|source| &source.path[..]));
    let has_test_mains = sources.iter().any(|source| source.main_is_test);
    let is_harness = |path: &str| has_test_mains && stated.is_empty() && folders.is_in_harness(path);
    for &path in paths {
        let is_fixed = match stated.get(path) {
            Some(role) => *role != StatedRole::Extra,
            // In a lesson, no learner can hide code under test by its folder.
            None => {
                usage.copies.contains(path)
                    || is_harness(path)
                    || (stated.is_empty() && folders.is_in_folder_of_tests(path, &test_sources))
            }
        };
        if is_fixed {
            decision.fixed_helpers.insert(path);
        }
    }
    decision.settle(|path| match stated.get(path)? {
        StatedRole::Fixed(role) => Some(*role),
        StatedRole::Extra => Some(Role::TestHelper),
    });
    decision.settle(|path| if is_code(path) { None } else { Some(Role::Data) });
    decision.settle(|path| by_content(path, by_path.get(path).copied(), usage));
    decision.settle(|path| if is_harness(path) { Some(Role::TestHelper) } else { None });
    decision.by_folders(folders);
    decision.by_tests();
    decision.roles.into_iter().map(|(path, role)| (path.into(), role)).collect()
}

fn by_content(path: &str, source: Option<&SourceFacts>, usage: &Usage) -> Option<Role> {
    let mut content = Content {
        has_tests: usage.test_files.contains(path),
        has_main: false,
        uses_framework: usage.framework_users.contains(path) || usage.copies.contains(path),
    };
    if let Some(source) = source {
        let awaits_its_first_test = !source.frameworks.is_empty()
            && source.object().is_some()
            && source.outline.defined.is_empty()
            && !source.outline.has_main;
        content.has_tests |= source.is_for_tests() || awaits_its_first_test;
        content.has_main = source.outline.has_main;
    }
    content.role()
}

impl<'a> Decision<'a> {
    /// Applies `rule` to each open file.
    fn settle(&mut self, rule: impl Fn(&str) -> Option<Role>) {
        self.open.retain(|&path| match rule(path) {
            Some(role) => {
                self.roles.insert(path, role);
                false
            }
            None => true,
        });
    }

    fn settle_as(&mut self, role: Role, applies: impl Fn(&str) -> bool) {
        self.settle(|path| if applies(path) { Some(role) } else { None });
        self.spread();
    }

    fn with_role(&self, wanted: Role) -> Vec<&'a str> {
        self.roles.iter().filter(|(_, role)| **role == wanted).map(|(&path, _)| path).collect()
    }

    /// What code under test uses is under test too. So is what an application uses, unless that is a known helper.
    fn spread(&mut self) {
        let mut waiting = [self.with_role(Role::CodeUnderTest), self.with_role(Role::Application)].concat();
        while let Some(user) = waiting.pop() {
            for used in self.usage.uses.get(user).into_iter().flatten() {
                let is_promoted = self.roles[user] == Role::CodeUnderTest
                    && self.roles.get(used.as_str()) == Some(&Role::TestHelper)
                    && !self.fixed_helpers.contains(used.as_str());
                if self.open.remove(used.as_str()) || is_promoted {
                    self.roles.insert(used, Role::CodeUnderTest);
                    waiting.push(used);
                }
            }
        }
    }

    fn by_folders(&mut self, folders: &Folders) {
        let test_files = self.with_role(Role::Tests);
        let has_code_outside = !self.with_role(Role::CodeUnderTest).is_empty()
            || self.open.iter().any(|path| !folders.is_in_test_folder(path));
        self.settle_as(Role::TestHelper, |path| has_code_outside && folders.is_in_test_folder(path));
        self.settle_as(Role::CodeUnderTest, |path| {
            folders.is_apart_from(path, &test_files)
                || test_files.iter().any(|tests| is_named_after(tests, path))
                || (FileKind::of(path).is_source() && !has_helpers_name(path) && !has_vague_name(path))
        });
    }

    /// What is left lies beside the tests, and is a header or has a helper's name.
    fn by_tests(&mut self) {
        let usage = self.usage;
        let helper_stems = Vec::from_iter(self.with_role(Role::TestHelper).into_iter().map(stem));
        let looks_like_helper = |path: &str| {
            has_helpers_name(path)
                || helper_stems.contains(&stem(path))
                || usage.framework_includers.contains(path)
        };
        self.settle_as(Role::CodeUnderTest, |path| {
            let mut checks = usage.checks.iter().filter(|check| check.checked == path);
            !looks_like_helper(path) && checks.any(|check| !check.calls_other_files || !has_vague_name(path))
        });

        // In a header-only project, a header that only prepares a test's input may well be part of the library.
        let has_library_source =
            self.with_role(Role::CodeUnderTest).iter().any(|path| FileKind::of(path).is_source());
        let is_reached = |path: &str| usage.tests.iter().any(|test| test.reaches(|file| file == path));
        self.settle_as(Role::CodeUnderTest, |path| {
            !(looks_like_helper(path) || has_vague_name(path) || (has_library_source && is_reached(path)))
        });

        // Every test is about something. One that reaches no known code under test is about what it does reach.
        let subjects = self.subjects_of_other_tests();
        let has_someone_to_help = !self.with_role(Role::Tests).is_empty();
        self.settle_as(Role::CodeUnderTest, |path| subjects.contains(path) || !has_someone_to_help);
        self.settle_as(Role::TestHelper, |_| true);
    }

    fn subjects_of_other_tests(&self) -> BTreeSet<&'a str> {
        let is_under_test = |path: &str| self.roles.get(path) == Some(&Role::CodeUnderTest);
        let leads_to_code = |path: &str| {
            let needs = self.usage.uses.get(path).into_iter().flatten().map(String::as_str);
            let is_wrapper = self.open.contains(path)
                && needs.filter(|used| FileKind::of(used).is_source()).any(is_under_test);
            is_under_test(path) || is_wrapper
        };
        let others = self.usage.tests.iter().filter(|test| !test.reaches(leads_to_code));
        others.flat_map(|test| &test.functions).map(|function| function.file.as_str()).collect()
    }
}
