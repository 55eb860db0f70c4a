//! One source and the project's headers that it reaches.

use std::collections::{BTreeMap, BTreeSet};

use super::contents::Project;
use crate::files::FileKind;
use crate::files::library_headers::is_library_header;
use crate::files::paths::{normalise, split_path};
use crate::frameworks::Framework;
use crate::scanning::{Include, Scan};

/// What the tokens of a source and its headers say about how to compile it.
pub(crate) struct Unit<'a> {
    pub(crate) path: &'a str,
    pub(crate) kind: FileKind,
    /// The source and its headers.
    pub(crate) scans: BTreeMap<&'a str, Scan>,
    /// Each `#include` among those, as the includer and the included.
    inclusions: BTreeSet<(&'a str, &'a str)>,
    /// Folders in which a header was found that no `-I` leads to.
    pub(crate) folders: BTreeSet<&'a str>,
    /// The names in the `#include <…>`s that were found so.
    pub(crate) found_by_search: BTreeSet<String>,
    /// The names in `#include`s that lead outside the project.
    pub(crate) libraries: BTreeSet<String>,
    /// Headers that are in several folders, with those.
    pub(crate) ambiguous: BTreeMap<String, Vec<&'a str>>,
}

/// Whether `include`, which leads to the project's `header`, provides a framework.
fn is_frameworks(project: &Project, include: &Include, header: &str) -> bool {
    Framework::of_header(&include.name).is_some_and(|framework| {
        framework.entry().copied_files.is_empty() || project.is_copy_of_framework(header)
    })
}

impl<'a> Unit<'a> {
    pub(crate) fn new(project: &'a Project, path: &'a str) -> Self {
        let kind = FileKind::of(path);
        let mut unit = Self {
            path,
            kind,
            scans: BTreeMap::new(),
            inclusions: BTreeSet::new(),
            folders: BTreeSet::new(),
            found_by_search: BTreeSet::new(),
            libraries: BTreeSet::new(),
            ambiguous: BTreeMap::new(),
        };
        let mut queue = vec![path];
        while let Some(path) = queue.pop() {
            let Some(content) = project.files.get(path) else { continue };
            if unit.scans.contains_key(path) {
                continue;
            }
            let scan = Scan::of(&String::from_utf8_lossy(content));
            for include in &scan.includes {
                let found = unit.find(project, path, include);
                if found.is_none_or(|header| is_frameworks(project, include, header)) {
                    unit.libraries.insert(include.name.clone());
                }
                unit.inclusions.extend(found.map(|header| (path, header)));
                queue.extend(found);
            }
            unit.scans.insert(path, scan);
        }
        unit
    }

    fn find(&mut self, project: &'a Project, includer: &str, include: &Include) -> Option<&'a str> {
        let folders = include.search_folders(split_path(includer).0, &project.settings.include_folders);
        for folder in folders {
            if let Some((path, _)) = project.find(&format!("{folder}/{}", include.name)) {
                return Some(path);
            }
        }
        if !include.quoted && is_library_header(&include.name) {
            return None;
        }
        let ending = normalise(&include.name);
        let folder_of = |path: &'a String| {
            path.strip_suffix(&ending).filter(|rest| rest.is_empty() || rest.ends_with('/'))
        };
        let found: Vec<_> =
            project.files.keys().filter_map(|path| Some((path.as_str(), folder_of(path)?))).collect();
        if let [(path, folder)] = found[..] {
            self.folders.insert(folder.trim_end_matches('/'));
            if !include.quoted {
                self.found_by_search.insert(include.name.clone());
            }
            return Some(path);
        } else if !found.is_empty() {
            self.ambiguous.insert(include.name.clone(), found.into_iter().map(|(path, _)| path).collect());
        }
        None
    }

    /// The project's file that Clang reads for `#include "NAME"` in `includer`. None if it reads a library's.
    pub(crate) fn find_quoted(&self, project: &'a Project, includer: &str, name: &str) -> Option<&'a str> {
        // In the order of Clang's search: beside the includer, `-iquote`, and `-I`.
        let beside = [split_path(includer).0];
        let stated = project.settings.include_folders.iter().map(String::as_str);
        let mut folders = beside.into_iter().chain(self.folders.iter().copied()).chain(stated);
        folders.find_map(|folder| Some(project.find(&format!("{folder}/{name}"))?.0.as_str()))
    }

    /// The project's files that the one at `path` includes itself.
    pub(crate) fn included_by(&self, path: &'a str) -> impl Iterator<Item = &'a str> {
        let own = self.inclusions.range((path, "")..).take_while(move |(includer, _)| *includer == path);
        own.map(|&(_, included)| included)
    }

    pub(crate) fn uses_modules(&self) -> bool {
        self.scans.values().any(|scan| scan.uses_modules)
    }

    /// The test frameworks whose headers it includes.
    fn included_frameworks(&self) -> BTreeSet<Framework> {
        self.libraries.iter().filter_map(|name| Framework::of_header(name)).collect()
    }

    /// The frameworks whose macros it uses with no `#include` for any.
    pub(crate) fn implied_frameworks(&self, project: &Project) -> BTreeSet<Framework> {
        if self.kind == FileKind::C || !self.included_frameworks().is_empty() {
            return BTreeSet::new();
        }
        let is_own = |name: &String| {
            self.scans.values().any(|scan| scan.defines.contains(name) || scan.functions.contains(name))
                || project.settings.defines.iter().any(|define| define.split(['=', '(']).next() == Some(name))
        };
        let calls = self.scans.values().flat_map(|scan| &scan.test_macros);
        let mut implied =
            BTreeSet::from_iter(calls.filter(|(name, _)| !is_own(name)).map(|&(_, family)| family));
        // The two share TEST_CASE, which alone stands for Catch2.
        if implied.contains(&Framework::Doctest) {
            implied.remove(&Framework::Catch2);
        }
        implied
    }

    pub(crate) fn frameworks(&self, project: &Project) -> BTreeSet<Framework> {
        &self.included_frameworks() | &self.implied_frameworks(project)
    }
}

impl Project {
    /// The test frameworks that the source at `path` uses.
    pub fn frameworks(&self, path: &str) -> BTreeSet<Framework> {
        Unit::new(self, path).frameworks(self)
    }

    /// The frameworks that the source at `path` uses with no `#include`.
    pub fn implied_frameworks(&self, path: &str) -> BTreeSet<Framework> {
        Unit::new(self, path).implied_frameworks(self)
    }

    /// The source at `path`, and the project's files that it includes.
    pub fn reached_from<'a>(&'a self, path: &'a str) -> Vec<&'a str> {
        Unit::new(self, path).scans.into_keys().collect()
    }
}
