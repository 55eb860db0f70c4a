//! The folders in a project that hold nothing of the project's own.

use std::path::{Path, PathBuf};

use anyhow::Result;
use redgreen_runner::frameworks::packages;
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
    let has_tests = |path: &Path| {
        FileKind::of(&with_slashes(path)).is_source()
            && files::read(path).is_ok_and(|text| Scan::of(&decode(&text)).defines_tests())
    };
    folder.join("CMakeLists.txt").exists()
        || WalkDir::new(folder).max_depth(1).into_iter().flatten().any(|entry| has_tests(entry.path()))
}

/// Whether `folder` is a copy of a test framework, such as `googletest-1.14.0`.
pub(super) fn is_framework(folder: &Path, name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let is_named =
        |start: &&str| name.strip_prefix(start).is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
    let holds = |files: &[&str]| {
        let mut entries = WalkDir::new(folder).max_depth(5).into_iter().flatten();
        entries.any(|entry| files.iter().any(|&file| entry.file_name() == file))
    };
    packages().iter().any(|package| package.folder_names.iter().any(is_named) && holds(package.marker_files))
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
