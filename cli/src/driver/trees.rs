//! What a test program sees of this machine: its project's source and build folders, at their real paths.

use std::fs;
use std::path::{Path, PathBuf};

use bytes::Bytes;
use redgreen_runner::limits;
use redgreen_runner::sandbox::{Entry, Outside};

use crate::system::writing::WriteFailure;
use crate::system::{lost_output, stdin};

/// A program may read both. Only what it writes in the build folder outlasts it.
#[derive(Debug)]
pub(crate) struct Trees {
    pub(crate) source: PathBuf,
    pub(crate) build: PathBuf,
}

/// Whether `path` is in `tree` once every link is followed.
fn is_really_in(path: &Path, tree: &Path) -> bool {
    path.canonicalize().is_ok_and(|path| tree.canonicalize().is_ok_and(|tree| path.starts_with(tree)))
}

impl Trees {
    /// Those of the CMake project that is being built in `folder`. With no project, that is `folder` alone.
    pub(super) fn around(folder: &Path) -> Self {
        let from_cache = |folder: &Path| {
            let cache = String::from_utf8_lossy(&fs::read(folder.join("CMakeCache.txt")).ok()?).into_owned();
            let value = |key: &str| cache.lines().find_map(|line| line.strip_prefix(key)).map(PathBuf::from);
            Some(Self {
                source: value("CMAKE_HOME_DIRECTORY:INTERNAL=")?,
                build: value("CMAKE_CACHEFILE_DIR:INTERNAL=")?,
            })
        };
        folder
            .ancestors()
            .find_map(from_cache)
            .unwrap_or(Self { source: folder.into(), build: folder.into() })
    }
}

impl Outside for Trees {
    fn stdin(&self) -> Option<Bytes> {
        stdin::piped()
    }

    fn read(&self, path: &str) -> Option<Entry> {
        let path = Path::new("/").join(path);
        let trees = [&self.source, &self.build];
        if !trees.iter().any(|tree| is_really_in(&path, tree)) {
            // A folder above them shows only the way down.
            let steps = trees.iter().filter_map(|tree| tree.strip_prefix(&path).ok()?.iter().next());
            let names: Vec<String> = steps.map(|name| name.to_string_lossy().into_owned()).collect();
            return (!names.is_empty()).then_some(Entry::Folder(names));
        }
        let facts = path.metadata().ok()?;
        if facts.is_dir() {
            let names =
                fs::read_dir(&path).ok()?.flatten().filter_map(|entry| entry.file_name().into_string().ok());
            return Some(Entry::Folder(names.collect()));
        }
        let fits = facts.is_file() && facts.len() <= limits::SCRATCH_BYTES as u64;
        fits.then(|| fs::read(&path).ok()).flatten().map(|content| Entry::File(content.into()))
    }

    fn keep(&self, path: &str, entry: Option<Entry>) {
        let path = Path::new("/").join(path);
        let nearest = path.ancestors().find(|ancestor| ancestor.symlink_metadata().is_ok());
        if !nearest.is_some_and(|nearest| is_really_in(nearest, &self.build)) {
            return;
        }
        let kept = match entry {
            Some(Entry::File(content)) => fs::write(&path, content),
            Some(Entry::Folder(_)) => fs::create_dir_all(&path),
            None => {
                // It may be gone already, with its folder.
                _ = fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path));
                Ok(())
            }
        };
        // The program has ended, so it cannot hear of a failure.
        if let Err(error) = kept {
            lost_output::note(anyhow::Error::new(error).context(WriteFailure::of_file(&path)));
        }
    }
}
