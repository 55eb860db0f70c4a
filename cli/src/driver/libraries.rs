//! The libraries on a link line. Those of the system and of the test frameworks are in the runtime.

use std::path::{Path, PathBuf};

use anyhow::Result;
use redgreen_runner::frameworks::packages;

use super::artifact::Artifact;

/// The runtime has their functions, or only a native program needs them.
const SYSTEM_LIBRARIES: &str = "c m dl rt pthread atomic gcc gcc_s gcov asan lsan ubsan stdc++ stdc++fs supc++ c++ c++abi c++fs Catch2Main";

/// Whether `name` is a test framework's, or one of its libraries', in any case.
pub(crate) fn is_framework(name: &str) -> bool {
    let mut names = packages()
        .into_iter()
        .flat_map(|package| [package.id].into_iter().chain(package.targets.iter().copied()));
    names.any(|known| known.eq_ignore_ascii_case(name))
}

fn is_built_in(name: &str) -> bool {
    SYSTEM_LIBRARIES.split_whitespace().any(|known| known == name) || is_framework(name)
}

/// Whether `path` is named as such a library is, like `/usr/lib/libgtest.a` or `libm.so.6`.
fn is_file_of_built_in(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let Some((stem, endings)) = name.split_once('.') else { return false };
    let is_library = endings.split('.').any(|ending| ["a", "so", "dylib"].contains(&ending));
    is_library && is_built_in(stem.strip_prefix("lib").unwrap_or(stem))
}

/// The object or library at `path`. One that the runtime stands in for is empty, and need not exist.
pub(super) fn read(path: &Path) -> Result<Artifact> {
    if !is_file_of_built_in(path) {
        return Artifact::read(path);
    }
    let own = if path.is_file() { Artifact::read_if_ours(path)? } else { None };
    Ok(own.unwrap_or_default())
}

/// The library that `-lNAME` means, if there is one.
pub(super) fn find(folders: &[PathBuf], name: &str) -> Result<Option<Artifact>> {
    let file_names = match name.strip_prefix(':') {
        Some(file_name) => vec![file_name.to_owned()],
        None => ["so", "dylib", "a"].map(|ending| format!("lib{name}.{ending}")).into(),
    };
    for folder in folders {
        for path in file_names.iter().map(|file_name| folder.join(file_name)).filter(|path| path.is_file()) {
            if let Some(library) = Artifact::read_if_ours(&path)? {
                return Ok(Some(library));
            }
        }
    }
    Ok(if is_file_of_built_in(file_names[0].as_ref()) { Some(Artifact::default()) } else { None })
}
