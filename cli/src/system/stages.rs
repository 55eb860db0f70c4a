//! The stages of the toolchain: folders in the cache that appear whole or not at all, and are built again if
//! they are found damaged.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result, ensure};

use super::cache_folder::trusted_root;
use super::{checksums, terminal};

/// Long enough for two versions of Redgreen to share a cache without rebuilding each other's stages.
const STAGE_LIFE: Duration = Duration::from_secs(14 * 24 * 60 * 60);

/// A folder that a release ships beside its binary.
pub fn bundled(name: &str) -> Option<PathBuf> {
    let binary = std::env::current_exe().ok()?.canonicalize().ok()?;
    Some(binary.parent()?.join(name)).filter(|folder| folder.is_dir())
}

/// The folder of the stage `name`, which `build` fills unless a release or the cache already has it.
pub fn stage(name: &str, build: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    if let Some(folder) = bundled(&format!("toolchain/{name}")) {
        ensure!(checksums::is_intact(&folder), "{} is damaged: unpack Redgreen again", folder.display());
        return Ok(folder);
    }
    stage_in(&trusted_root()?.join("toolchain"), name, build)
}

/// Whether the cache has the stage `name` already.
pub(crate) fn is_built(name: &str) -> bool {
    trusted_root().is_ok_and(|root| root.join("toolchain").join(name).is_dir())
}

/// Whether [`stage`] would find `name`, in a release or in the cache.
pub(crate) fn is_available(name: &str) -> bool {
    bundled(&format!("toolchain/{name}")).is_some() || is_built(name)
}

/// A lock keeps two processes from doing the work twice, and the folder gets its name only when full.
pub fn stage_in(parent: &Path, name: &str, build: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    let folder = parent.join(name);
    let partial = parent.join(format!("{name}.partial"));
    if checksums::is_still_intact(&folder, &parent.join(format!("{name}.verified"))) {
        touch(parent, name);
        return Ok(folder);
    }
    let unwritable = || {
        format!("cannot write to {}; set REDGREEN_CACHE to a folder that you can write to", parent.display())
    };
    fs::create_dir_all(parent).with_context(unwritable)?;
    let lock = File::create(lock_path(parent, name)).with_context(unwritable)?;
    if lock.try_lock().is_err() {
        terminal::tell("Waiting for another redgreen to finish setting up…");
        lock.lock()?;
    }
    if !checksums::is_intact(&folder) {
        _ = fs::remove_dir_all(&partial);
        if folder.exists() {
            terminal::tell(&format!("note: {} fails its checksums, so it is built again", folder.display()));
            // It loses its name first, so that half of it is never taken for the whole.
            fs::rename(&folder, &partial)
                .and_then(|()| fs::remove_dir_all(&partial))
                .with_context(unwritable)?;
        }
        fs::create_dir(&partial).with_context(unwritable)?;
        build(&partial)?;
        checksums::record(&partial)?;
        fs::rename(&partial, &folder).with_context(unwritable)?;
        touch(parent, name);
        _ = sweep(parent);
    }
    Ok(folder)
}

/// Notes that a stage is in use. A cache that cannot be written to is not swept either.
fn touch(parent: &Path, name: &str) {
    _ = File::create(lock_path(parent, name)).and_then(|lock| lock.set_modified(SystemTime::now()));
}

fn lock_path(parent: &Path, name: &str) -> PathBuf {
    parent.join(format!("{name}.lock"))
}

/// Removes the stages that nothing has used for [`STAGE_LIFE`], and what is left of interrupted builds.
fn sweep(parent: &Path) -> std::io::Result<()> {
    for entry in fs::read_dir(parent)? {
        let lock = entry?.path();
        let is_old = || {
            lock.metadata()
                .and_then(|lock| lock.modified())
                .is_ok_and(|time| time + STAGE_LIFE < SystemTime::now())
        };
        if lock.extension().is_some_and(|extension| extension == "lock") && is_old() {
            // It loses its name first, so that half of it is never taken for the whole.
            let partial = lock.with_extension("partial");
            _ = fs::remove_dir_all(&partial);
            _ = fs::rename(lock.with_extension(""), &partial);
            _ = fs::remove_dir_all(&partial);
            _ = fs::remove_file(lock.with_extension("verified"));
            fs::remove_file(&lock)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_stage_sweeps_away_those_that_are_no_longer_used() {
        let parent = tempfile::tempdir().unwrap();
        let stage = |name| stage_in(parent.path(), name, |_| Ok(())).unwrap();
        let [abandoned, used] = ["clang-1.0", "clang-1.1"].map(stage);
        for name in ["clang-1.0", "clang-1.1"] {
            let long_ago = SystemTime::now() - 2 * STAGE_LIFE;
            File::create(lock_path(parent.path(), name)).unwrap().set_modified(long_ago).unwrap();
        }
        stage("clang-1.1");
        let new = stage("clang-1.2");
        assert_eq!([abandoned, used, new].map(|folder| folder.exists()), [false, true, true]);
    }
}
