//! Which file of the precompiled header declares what, and which files each `#include` would have brought.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::files::Files;
use crate::files::paths::normalise;
use crate::scanning::Scan;

/// A file's place in [`Index::files`].
type FileNumber = u16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Kind {
    Function,
    Macro,
    Class,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Index<'a> {
    /// By their names in an `#include`. A wrapper, such as libc++'s `stdio.h`, is one file with what it wraps.
    #[serde(borrow)]
    files: Vec<&'a str>,
    /// What each file includes.
    includes: Vec<BTreeSet<FileNumber>>,
    /// Sorted.
    #[serde(borrow)]
    declarations: Vec<(&'a str, Kind, FileNumber)>,
}

/// The name by which `#include` finds a file of the sysroot.
fn included_as(path: &str) -> &str {
    path.splitn(3, '/').nth(2).unwrap_or(path)
}

impl<'a> Index<'a> {
    /// Makes the stored form. `tree` is what Clang's `-H` printed: each `#include`, with a dot for each level.
    pub(super) fn write(tree: &str, sysroot: &Files) -> Vec<u8> {
        let mut index = Index::default();
        let mut scans = BTreeMap::new();
        let mut includers: Vec<FileNumber> = Vec::new();
        for (dots, path) in
            tree.lines().filter(|line| line.starts_with('.')).filter_map(|line| line.split_once(' '))
        {
            let Some((path, content)) = sysroot.get_key_value(&normalise(path)) else { continue };
            let file = index.add(included_as(path));
            includers.truncate(dots.len() - 1);
            if let Some(&includer) = includers.last() {
                index.includes[usize::from(includer)].insert(file);
            }
            includers.push(file);
            scans.entry(path).or_insert_with(|| (file, Scan::of(&String::from_utf8_lossy(content))));
        }
        for (path, (file, scan)) in &scans {
            let classes = scan.classes.iter().filter(|name| !name.starts_with('_') && path.contains("/c++/"));
            let named = (scan.loose_functions.iter().map(|name| (name, Kind::Function)))
                .chain(scan.defines.iter().map(|name| (name, Kind::Macro)))
                .chain(classes.map(|name| (name, Kind::Class)));
            let public = named.filter(|(name, _)| !name.starts_with("__") && !name.starts_with("_LIBCPP"));
            index.declarations.extend(public.map(|(name, kind)| (name.as_str(), kind, *file)));
        }
        index.declarations.sort_unstable();
        postcard::to_stdvec(&index).unwrap_or_default()
    }

    pub(super) fn read(stored: &'a [u8]) -> Option<Self> {
        postcard::from_bytes(stored).ok()
    }

    fn number_of(&self, name: &str) -> Option<FileNumber> {
        self.files.iter().position(|&file| file == name).map(|number| number as FileNumber)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.number_of(name).is_some()
    }

    fn add(&mut self, name: &'a str) -> FileNumber {
        self.number_of(name).unwrap_or_else(|| {
            self.files.push(name);
            self.includes.push(BTreeSet::new());
            (self.files.len() - 1) as FileNumber
        })
    }

    /// The files that a source which includes `headers` gets only from the precompiled header.
    pub(super) fn unseen_from<'b>(&self, headers: impl Iterator<Item = &'b str>) -> BTreeSet<&'a str> {
        let mut is_seen = vec![false; self.files.len()];
        let mut waiting: Vec<FileNumber> = headers.filter_map(|name| self.number_of(name)).collect();
        while let Some(file) = waiting.pop().map(usize::from) {
            if !is_seen[file] {
                is_seen[file] = true;
                waiting.extend(&self.includes[file]);
            }
        }
        self.files.iter().zip(is_seen).filter(|(_, is_seen)| !is_seen).map(|(&file, _)| file).collect()
    }

    /// The files that declare `name` as a `kind`.
    pub(super) fn declaring(&self, name: &str, kind: Kind) -> impl Iterator<Item = &'a str> {
        let first =
            self.declarations.partition_point(|&(other, other_kind, _)| (other, other_kind) < (name, kind));
        let same =
            self.declarations[first..].iter().take_while(move |entry| (entry.0, entry.1) == (name, kind));
        same.map(|&(_, _, file)| self.files[usize::from(file)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_include_that_was_skipped_still_brings_its_files() {
        let sysroot: Files = [("a", "int f();"), ("b", "int g();"), ("c", "#define f")]
            .map(|(name, text)| (format!(".sysroot/c++/{name}"), text.into()))
            .into();
        let tree = ". /.sysroot/c++/a\n.. /.sysroot/c++/c\n. /.sysroot/c++/b\n.. /.sysroot/c++/c\n";
        let stored = Index::write(tree, &sysroot);
        let index = Index::read(&stored).unwrap();
        assert_eq!(index.unseen_from(["b", "other"].into_iter()), ["a"].into());
        assert_eq!(Vec::from_iter(index.declaring("f", Kind::Function)), ["a"]);
        assert_eq!(Vec::from_iter(index.declaring("f", Kind::Macro)), ["c"]);
    }
}
