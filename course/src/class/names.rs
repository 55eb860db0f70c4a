//! Whether a student's file name stands for one of the lesson's.

use std::cmp::Reverse;
use std::sync::LazyLock;

use redgreen_runner::FileKind;
use redgreen_runner::source::split_path;
use regex_lite::Regex;

use super::upload::Upload;

/// What browsers and file managers add to the name of a second copy.
const COPY_MARK: &str = r"[ _]?\(\d+\)|(?: -)? [Cc]opy(?: \d+)?";
/// Canvas adds `-1` to `-7` to a name that a student uploads again, and after that a UUID.
const UUID: &str = r"-[[:xdigit:]]{8}(?:-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}";

/// All that may follow the name of a copy, a student's own number included.
static SUFFIX: LazyLock<Regex> =
    LazyLock::new(|| compiled(&format!(r"^(?:(?<uuid>{UUID})|{COPY_MARK}|[- _]\d{{1,2}})*$")));
static COPIED: LazyLock<Regex> = LazyLock::new(|| before_extensions(&format!("(?:{COPY_MARK}|{UUID})+")));
static UPLOADED_AGAIN: LazyLock<Regex> = LazyLock::new(|| before_extensions(r"-\d{1,2}"));

fn before_extensions(suffix: &str) -> Regex {
    compiled(&format!(r"{suffix}(?<extensions>(?:\.[[:alnum:]]*)*)$"))
}

fn compiled(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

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

    /// What was added to `wanted`: before its last extension, or before its first, as in `list-1.test.cc`.
    fn suffix_after(&self, wanted: &Self) -> Option<&str> {
        if let Some(suffix) = self.stem.strip_prefix(&wanted.stem) {
            return Some(suffix);
        }
        let (start, extensions) = wanted.stem.split_at(wanted.stem.find('.')?);
        self.stem.strip_prefix(start)?.strip_suffix(extensions)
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
    let suffix = name.suffix_after(&wanted)?;
    if !name.has_type_of(&wanted) {
        return None;
    }
    if SUFFIX.captures(suffix)?.name("uuid").is_some() {
        return Some(Fit::Copy(Reverse(u32::MAX)));
    }
    if suffix.is_empty() {
        return Some(Fit::Respelt);
    }
    let numbers = suffix.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok());
    Some(Fit::Copy(Reverse(numbers.max().unwrap_or(0))))
}

/// The path of `file` without what a program has added to tell it from an earlier copy.
pub(super) fn without_copy_suffix(file: &Upload) -> String {
    let mut name = file_name(&file.path).to_owned();
    // Only Canvas tells the order of uploads. Elsewhere, `-2` is the student's own.
    if file.order > 0 && !COPIED.is_match(&name) {
        name = UPLOADED_AGAIN.replace(&name, "$extensions").into_owned();
    }
    format!("{}{}", folder_of(&file.path), COPIED.replace(&name, "$extensions"))
}

/// Whether the student named `file` as `wanted` with a number, as in `list_test_2.cc`.
pub(super) fn has_own_number(file: &Upload, wanted: &str) -> bool {
    matches!(fit(&without_copy_suffix(file), wanted), Some(Fit::Copy(_)))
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
    fn canvas_adds_a_number_or_a_uuid_before_all_extensions() {
        let with_uuid = "list-0f0e0d0c-1111-4222-8333-444455556666.cc";
        assert!(fit(with_uuid, "list.cc").unwrap() < fit("list-7.cc", "list.cc").unwrap());
        assert_eq!(fit("list-2.test.cc", "list.test.cc"), Some(Fit::Copy(Reverse(2))));
        assert_eq!(fit("list-0f0e0d0c.cc", "list.cc"), None);

        let original = |path, order| without_copy_suffix(&Upload { order, ..Upload::of(path, "") });
        assert_eq!(original(with_uuid, 9), "list.cc");
        assert_eq!(original("a-1/list_2 (1)-3.test.cc", 9), "a-1/list_2.test.cc");
        assert_eq!(original("list-2.cc", 0), "list-2.cc");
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
