//! After a failed run, points to the command for the project's own build system.

use std::path::{Path, PathBuf};

use redgreen_runner::frameworks::packages;
use walkdir::{DirEntry, WalkDir};

/// In the order in which make looks for them.
const MAKEFILES: [&str; 3] = ["GNUmakefile", "makefile", "Makefile"];
/// The usual names of the target that runs the tests.
const TEST_TARGETS: [&str; 6] = ["run-tests", "run_tests", "test", "check", "tests", "unittest"];
const DEPENDENCY_FOLDERS: [&str; 5] = ["vendor", "third", "3rd", "extern", "deps"];
/// The most build systems in sub-folders that are named.
const INNER_LIMIT: usize = 3;

/// A note for each build system in the nearest folder to `paths` that has one, or else in the folders inside.
pub(super) fn suggestions(paths: &[PathBuf]) -> Vec<String> {
    let mut folders = Vec::new();
    for path in paths {
        let own = if path.is_dir() { path } else { path.parent().unwrap_or(Path::new("")) };
        // A relative path such as `tests/unit` leads up to the current folder, which is likely the project's top.
        let levels = if path.is_relative() && !path.starts_with("..") { usize::MAX } else { 1 };
        folders.extend(own.ancestors().take(levels));
    }
    folders.sort_by_key(|folder| folder.components().count());
    let mut notes =
        folders.into_iter().map(suggestions_in).find(|notes| !notes.is_empty()).unwrap_or_default();
    if notes.is_empty() {
        let inner =
            paths.iter().flat_map(|path| WalkDir::new(path).min_depth(1).max_depth(1).sort_by_file_name());
        let inner = inner.flatten().filter(|entry| entry.file_type().is_dir() && is_projects_own(entry));
        notes.extend(inner.flat_map(|entry| suggestions_in(entry.path())).take(INNER_LIMIT));
    }
    notes
}

/// A framework's or a dependency's own build system is not the project's.
fn is_projects_own(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy().to_lowercase();
    let mut others =
        packages().into_iter().flat_map(|package| package.folder_names).chain(&DEPENDENCY_FOLDERS);
    !name.starts_with('.') && !others.any(|other| name.starts_with(other))
}

fn suggestions_in(folder: &Path) -> Vec<String> {
    let is_current = folder.as_os_str().is_empty() || folder == Path::new(".");
    let place = folder.strip_prefix(".").unwrap_or(folder).to_string_lossy();
    let mut notes = Vec::new();
    let has_cmake = folder.join("CMakeLists.txt").is_file();
    if has_cmake {
        notes.push(note("CMakeLists.txt", &["cmake", if is_current { "." } else { &place }]));
    }
    let is_made_by_cmake = has_cmake && folder.join("CMakeCache.txt").is_file();
    if !is_made_by_cmake && let Some(name) = MAKEFILES.into_iter().find(|name| folder.join(name).is_file()) {
        let mut words = vec!["make"];
        if !is_current {
            words.extend(["-C", &place]);
        }
        words.extend(test_target(&std::fs::read(folder.join(name)).unwrap_or_default()));
        notes.push(note(name, &words));
    }
    notes
}

fn note(file: &str, words: &[&str]) -> String {
    let words = shlex::try_join(words.iter().copied()).unwrap_or_default();
    format!(
        "if the project needs the settings in its {file}, use `redgreen {words}`, which runs that file outside the sandbox"
    )
}

/// Only make knows the targets for certain, and `run` never starts it.
fn test_target(makefile: &[u8]) -> Option<&'static str> {
    let text = String::from_utf8_lossy(makefile);
    let rules =
        text.lines().filter(|line| !line.starts_with(['\t', '#'])).filter_map(|line| line.split_once(':'));
    let targets =
        rules.filter(|(_, rest)| !rest.starts_with('=')).flat_map(|(names, _)| names.split_whitespace());
    let targets = Vec::from_iter(targets);
    TEST_TARGETS.into_iter().find(|name| targets.contains(name))
}
