//! The folders in a project that hold nothing of the project's own.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::Result;
use redgreen_runner::frameworks::{Package, is_framework_source, packages};
use redgreen_runner::source::decode;
use redgreen_runner::{FileKind, Scan};
use walkdir::{DirEntry, WalkDir};

use crate::system::files::{self, with_slashes};

/// Only tools make folders with these names.
const TOOLS_FOLDERS: [&str; 3] = ["node_modules", "CMakeFiles", "_deps"];
/// Projects also keep data in folders with these names.
const BUILD_FOLDERS: [&str; 3] = ["build", "_build", "out"];
/// And both data and code in a folder with this one.
const TARGET_FOLDER: &str = "target";
const PRODUCT_NAMES: [&str; 3] = ["CMakeCache.txt", "CACHEDIR.TAG", "build.ninja"];
const PRODUCT_EXTENSIONS: [&str; 11] =
    ["o", "obj", "a", "lib", "so", "dylib", "dll", "exe", "pdb", "gcno", "doctree"];
/// How a program starts on Linux and on macOS.
const PROGRAM_STARTS: [&[u8; 4]; 2] = [b"\x7fELF", b"\xcf\xfa\xed\xfe"];
/// A folder with a build folder's name is taken for one if it has more files and folders than this.
const MOST_OWN_ENTRIES: usize = 200;

pub(super) fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || name == "__MACOSX"
}

fn is_tools_folder(name: &str) -> bool {
    TOOLS_FOLDERS.contains(&name) || name.starts_with("cmake-build-")
}

/// Whether `folder` is a build folder, or is only named as one.
pub(super) fn may_be_build_folder(folder: &Path, name: &str) -> bool {
    BUILD_FOLDERS.contains(&name) || name == TARGET_FOLDER || is_build_folder(folder, name)
}

pub(super) fn is_build_folder(folder: &Path, name: &str) -> bool {
    if !BUILD_FOLDERS.contains(&name) && name != TARGET_FOLDER {
        return is_tools_folder(name) || (folder.join("CMakeCache.txt").exists() && !holds_sources(folder));
    }
    let is_generated_source = |entry: &DirEntry| {
        BUILD_FOLDERS.contains(&name) && FileKind::of(&with_slashes(entry.path())).is_source()
    };
    let mut entries = WalkDir::new(folder).min_depth(1).into_iter().flatten().enumerate();
    entries
        .any(|(index, entry)| index >= MOST_OWN_ENTRIES || is_product(&entry) || is_generated_source(&entry))
}

/// Whether a build made `entry`.
fn is_product(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    if !entry.file_type().is_file() {
        return is_tools_folder(&name);
    }
    let mut start = [0; 4];
    PRODUCT_NAMES.contains(&&*name)
        || name.rsplit_once('.').is_some_and(|(_, extension)| PRODUCT_EXTENSIONS.contains(&extension))
        || (File::open(entry.path()).and_then(|mut file| file.read_exact(&mut start)).is_ok()
            && PROGRAM_STARTS.contains(&&start))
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
    fn a_build_folder_is_known_by_what_is_in_it() {
        let top = tempfile::tempdir().unwrap();
        let cases = [
            ("out", "readme.txt", "", false),
            ("build", "expected.txt", "", false),
            ("target", "arm.c", "", false),
            ("build", "runners/list_runner.c", "", true),
            ("out", "debug/list.o", "", true),
            ("out", "x64/CMakeCache.txt", "", true),
            ("target", "tests", "\x7fELF", true),
            ("data", "sample.o", "", false),
        ];
        for (index, (name, file, content, expected)) in cases.into_iter().enumerate() {
            let folder = top.path().join(index.to_string()).join(name);
            files::write(&folder.join(file), content).unwrap();
            assert_eq!(is_build_folder(&folder, name), expected, "{name}/{file}");
        }
    }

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
