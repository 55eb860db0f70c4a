//! Whether a student's file name stands for one of the lesson's.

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
    Copy(std::cmp::Reverse<u32>),
}

/// The name without its extension, in lower case, and its kind. An editor may have added `.txt`.
fn parts(name: &str) -> (String, FileKind) {
    let lower = name.to_lowercase();
    let plain =
        lower.strip_suffix(".txt").filter(|rest| FileKind::of(rest) != FileKind::Data).unwrap_or(&lower);
    (plain.rsplit_once('.').map_or(plain, |(stem, _)| stem).into(), FileKind::of(plain))
}

/// How the file at `path` fits the name of the one at `wanted`, whatever their folders are.
pub(super) fn fit(path: &str, wanted: &str) -> Option<Fit> {
    let [name, wanted] = [path, wanted].map(|path| split_path(path).1);
    let [(stem, kind), (wanted_stem, wanted_kind)] = [name, wanted].map(parts);
    let extension = |name: &str| name.rsplit_once('.').map(|(_, extension)| extension.to_lowercase());
    // A header's companion, such as list.tpp, is another file.
    let is_plain_header =
        |name| extension(name).is_some_and(|extension| extension.starts_with('h') || extension == "txt");
    let is_same_family = match wanted_kind {
        _ if extension(name) == extension(wanted) => true,
        FileKind::Data => false,
        FileKind::Header => kind == wanted_kind && is_plain_header(name) && is_plain_header(wanted),
        FileKind::C | FileKind::Cpp => kind == wanted_kind,
    };
    let suffix =
        stem.strip_prefix(&wanted_stem).filter(|suffix| is_same_family && SUFFIX.is_match(suffix))?;
    let number = suffix.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok()).max();
    Some(match suffix {
        _ if name == wanted => Fit::Exact,
        "" => Fit::Respelt,
        _ => Fit::Copy(std::cmp::Reverse(number.unwrap_or(0))),
    })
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
    split_path(path).0.to_lowercase().split('/').any(is_built)
}

#[cfg(test)]
mod tests {
    use super::*;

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
