//! Whether a student's file name stands for one of the lesson's.

use std::cmp::Reverse;
use std::sync::LazyLock;

use redgreen_runner::FileKind;
use redgreen_runner::source::split_path;
use regex_lite::Regex;

/// What browsers, file managers and course systems add to the name of a second copy.
static SUFFIX: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^(?:[ _]?\(\d+\)|[- _]\d{1,2}|(?: -)? copy(?: \d+)?)*$").expect("the pattern is valid")
});

/// How closely a name fits, best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    Exact,
    /// But for its case or its extension.
    Respelt,
    /// With a suffix. The highest number is the latest copy.
    Copy(Reverse<u32>),
}

/// The parts of a file's name, in lower case.
struct Name {
    stem: String,
    extension: Option<String>,
    kind: FileKind,
}

impl Name {
    fn of(name: &str) -> Self {
        let lower = name.to_lowercase();
        // An editor may have added `.txt` to the name of a source or a header.
        let meant = match lower.strip_suffix(".txt") {
            Some(rest) if FileKind::of(rest) != FileKind::Data => rest,
            _ => &lower,
        };
        Self {
            stem: meant.rsplit_once('.').map_or(meant, |(stem, _)| stem).into(),
            extension: lower.rsplit_once('.').map(|(_, extension)| extension.into()),
            kind: FileKind::of(meant),
        }
    }

    /// A header's companion, such as list.tpp, is another file.
    fn is_plain_header(&self) -> bool {
        let is_plain = |extension: &str| extension.starts_with('h') || extension == "txt";
        self.kind == FileKind::Header && self.extension.as_deref().is_some_and(is_plain)
    }

    fn has_type_of(&self, wanted: &Self) -> bool {
        if self.extension == wanted.extension {
            return true;
        }
        match wanted.kind {
            FileKind::Data => false,
            FileKind::Header => self.is_plain_header() && wanted.is_plain_header(),
            FileKind::C | FileKind::Cpp => self.kind == wanted.kind,
        }
    }
}

/// The last part of `path`.
pub(super) fn file_name(path: &str) -> &str {
    split_path(path).1
}

/// All of `path` before its last part.
pub(super) fn folder_of(path: &str) -> &str {
    split_path(path).0
}

/// How the file at `path` fits the name of the one at `wanted`, whatever their folders are.
pub(super) fn fit(path: &str, wanted: &str) -> Option<Fit> {
    if file_name(path) == file_name(wanted) {
        return Some(Fit::Exact);
    }
    let name = Name::of(file_name(path));
    let wanted = Name::of(file_name(wanted));
    let suffix = name.stem.strip_prefix(&wanted.stem)?;
    if !name.has_type_of(&wanted) || !SUFFIX.is_match(suffix) {
        return None;
    }
    if suffix.is_empty() {
        return Some(Fit::Respelt);
    }
    let numbers = suffix.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok());
    Some(Fit::Copy(Reverse(numbers.max().unwrap_or(0))))
}

/// How many of the last folders of `path` are those of `wanted`.
pub(super) fn shared_folders(path: &str, wanted: &str) -> usize {
    let folders = folder_of(path).to_lowercase();
    let wanted = folder_of(wanted).to_lowercase();
    // Each ends in `/`, so the first pair is empty.
    folders.rsplit('/').zip(wanted.rsplit('/')).skip(1).take_while(|(a, b)| a == b).count()
}

/// Whether `path` lies in a folder that a build or a package manager has filled.
pub(super) fn is_in_build_folder(path: &str) -> bool {
    const NAMES: [&str; 12] = [
        "build",
        "out",
        "bin",
        "obj",
        "debug",
        "release",
        "x64",
        "cmakefiles",
        "_deps",
        "node_modules",
        "googletest",
        "third_party",
    ];
    let is_built =
        |name: &str| NAMES.contains(&name) || name.starts_with("cmake-build") || name.starts_with("build-");
    folder_of(path).to_lowercase().split('/').any(is_built)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folders_are_compared_from_the_innermost() {
        assert_eq!(shared_folders("hw/Lib/src/a.cc", "lib/src/b.cc"), 2);
        assert_eq!(shared_folders("lib/old/a.cc", "lib/src/a.cc"), 0);
        assert_eq!(shared_folders("a.cc", "a.cc"), 0);
    }

    #[test]
    fn case_extension_and_a_copys_suffix_may_differ() {
        let names = ["a/list.cc", "List.CPP", "list.cc.txt", "list (2).cxx", "list-1.cc", "list - Copy.cc"];
        let fits = names.map(|name| fit(name, "src/list.cc").unwrap());
        assert!(fits.is_sorted() && fits[0] < fits[1], "{fits:?}");
        for other in ["list.h", "list.c", "list2.cc", "list_test.cc", "mylist.cc", "list.cc.o", "list.txt"] {
            assert_eq!(fit(other, "list.cc"), None, "{other}");
        }
        assert_eq!((fit("list.hpp", "list.h"), fit("list.tpp", "list.h")), (Some(Fit::Respelt), None));
    }
}
