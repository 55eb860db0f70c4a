//! The folders in a project that hold nothing of the project's own.

use std::path::{Path, PathBuf};

use anyhow::Result;
use redgreen_runner::frameworks::{Package, is_framework_source, packages};
use redgreen_runner::source::decode;
use redgreen_runner::{FileKind, Scan};
use walkdir::{DirEntry, WalkDir};

use crate::system::files::{self, with_slashes};

const BUILD_FOLDERS: [&str; 7] = ["build", "_build", "out", "target", "node_modules", "CMakeFiles", "_deps"];

pub(super) fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || name == "__MACOSX"
}

pub(super) fn is_build_folder(folder: &Path, name: &str) -> bool {
    BUILD_FOLDERS.contains(&name)
        || name.starts_with("cmake-build-")
        || (folder.join("CMakeCache.txt").exists() && !holds_sources(folder))
}

/// Whether `folder` has what no build folder has, so that CMake was only once run in it.
fn holds_sources(folder: &Path) -> bool {
    folder.join("CMakeLists.txt").exists() || holds_tests(folder)
}

/// Whether a source directly in `folder` defines tests, and is no framework's own.
fn holds_tests(folder: &Path) -> bool {
    let has_tests = |entry: DirEntry| {
        FileKind::of(&with_slashes(entry.path())).is_source()
            && !is_framework_source(&entry.file_name().to_string_lossy())
            && files::read(entry.path()).is_ok_and(|text| Scan::of(&decode(&text)).defines_tests())
    };
    WalkDir::new(folder).max_depth(1).into_iter().flatten().any(has_tests)
}

/// Whether `folder` has nothing but a test framework's own files. It is a copy such as `googletest-1.14.0`, or a
/// part of one such as `Unity/examples`.
pub(super) fn is_framework(folder: &Path, name: &str) -> bool {
    let is_copy = |package: &Package| {
        is_named_as(package, name) && holds(folder, package.marker_files) && !holds_tests(folder)
    };
    packages().iter().any(|package| is_copy(package) || is_side_folder(package, folder))
}

fn is_side_folder(package: &Package, folder: &Path) -> bool {
    let is_checkout = |top: &Path| {
        top.file_name().is_some_and(|name| is_named_as(package, &name.to_string_lossy()))
            && package.checkout_signs.iter().any(|sign| top.join(sign).is_file())
    };
    let mut places = package.side_folders.iter().filter(|side| folder.ends_with(side));
    places.any(|side| folder.ancestors().nth(side.split('/').count()).is_some_and(is_checkout))
}

fn is_named_as(package: &Package, name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let mut endings = package.folder_names.iter().filter_map(|start| name.strip_prefix(start));
    endings.any(|rest| !rest.starts_with(char::is_alphabetic))
}

fn holds(folder: &Path, names: &[&str]) -> bool {
    let mut entries = WalkDir::new(folder).max_depth(5).into_iter().flatten();
    entries.any(|entry| names.iter().any(|&name| entry.file_name() == name))
}

/// The files in `top` and down to `depth` below it, but for hidden ones and those in such folders.
pub(super) fn own_files(top: &Path, depth: usize) -> Result<Vec<PathBuf>> {
    let is_own = |entry: &DirEntry| {
        let (path, name) = (entry.path(), entry.file_name().to_string_lossy());
        let is_foreign =
            entry.file_type().is_dir() && (is_build_folder(path, &name) || is_framework(path, &name));
        entry.depth() == 0 || !(is_hidden(&name) || is_foreign)
    };
    let mut paths = Vec::new();
    for entry in WalkDir::new(top).max_depth(depth).sort_by_file_name().into_iter().filter_entry(is_own) {
        paths.push(entry?.into_path());
    }
    paths.retain(|path| path.is_file());
    Ok(paths)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_frameworks_own_folders_are_left_out() {
        let read = [
            "Unity/extras/fixture/src/unity_fixture.h",
            "Unity/my_test.c",
            "Unity/src/unity.h",
            "doctest/doctest.h",
            "doctest/tests/my_test.cc",
            "game/unity/examples/scene.c",
            "gtest_demo/my_test.cc",
            "lib/doctest-2.4/doctest/doctest.h",
            "trimmed/unity/src/unity_internals.h",
            "trimmed/unity/test/my_test.c",
        ];
        let left_out = [
            "Unity/examples/example_1/src/ProductionCode.c",
            "Unity/extras/fixture/test/a.c",
            "Unity/test/tests/a.c",
            "gtest_demo/googletest/include/gtest/gtest.h",
            "lib/doctest-2.4/doctest/parts/doctest_fwd.h",
            "lib/doctest-2.4/examples/a.cc",
        ];
        let top = tempfile::tempdir().unwrap();
        for path in read.iter().chain(&left_out) {
            files::write(&top.path().join(path), "TEST(A, B) {}").unwrap();
        }
        assert_eq!(own_files(top.path(), 9).unwrap(), read.map(|path| top.path().join(path)));
    }
}
