//! The project around a Makefile. Its programs see that folder, and its native files are set aside.

use std::path::{Path, PathBuf};

const MAKEFILE_NAMES: [&str; 3] = ["GNUmakefile", "makefile", "Makefile"];
/// A folder with such a name is a part of the project above it.
const PART_NAMES: [&str; 8] = ["test", "tests", "testing", "unittest", "unittests", "spec", "src", "build"];
/// Cargo and many other tools mark their caches with this file.
pub(super) const CACHE_TAG: &str = "CACHEDIR.TAG";

pub(crate) fn has_makefile(folder: &Path) -> bool {
    MAKEFILE_NAMES.iter().any(|name| folder.join(name).is_file())
}

/// Whether `folder` holds much that is no project's, as the home folder does.
pub(crate) fn is_shared(folder: &Path) -> bool {
    let places = dirs::home_dir().into_iter().chain([std::env::temp_dir()]);
    places.filter_map(|place| place.canonicalize().ok()).any(|place| place.starts_with(folder))
        || folder.join(CACHE_TAG).is_file()
}

/// The Git repository that has `folder`. With none, the highest folder to which Makefiles or folders' names lead.
pub(crate) fn around(folder: &Path) -> PathBuf {
    let mut candidates = folder.ancestors().take_while(|above| !is_shared(above));
    if let Some(repository) = candidates.clone().find(|above| above.join(".git").exists()) {
        return repository.into();
    }
    let mut root = folder;
    candidates.next();
    for above in candidates {
        let name = root.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        if !has_makefile(above) && !PART_NAMES.contains(&&name[..]) {
            break;
        }
        root = above;
    }
    root.into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::system::files;

    #[test]
    fn the_root_is_the_repository_or_the_top_makefile() {
        let folder = tempfile::tempdir().unwrap();
        let top = folder.path().canonicalize().unwrap();
        for name in ["a/Makefile", "a/lib/tests/Makefile", "b/.git/HEAD", "b/x/y/Makefile", "c/d/Makefile"] {
            files::write(&top.join(name), "").unwrap();
        }
        assert_eq!(around(&top.join("a/lib/tests")), top.join("a"));
        assert_eq!(around(&top.join("b/x/y")), top.join("b"));
        assert_eq!(around(&top.join("c/d")), top.join("c/d"));
    }
}
