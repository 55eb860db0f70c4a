//! Where the cache is. Machine code is loaded from it, so nobody else may be able to write there.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

fn chosen() -> Option<PathBuf> {
    std::env::var_os("REDGREEN_CACHE").and_then(|path| std::path::absolute(path).ok())
}

/// `REDGREEN_CACHE`, or `redgreen` in the system's folder for caches, or else a private temporary folder.
pub fn root() -> PathBuf {
    let temporary = || std::env::temp_dir().join(format!("redgreen-{}", ownership::user()));
    chosen().or_else(|| Some(dirs::cache_dir()?.join("redgreen"))).unwrap_or_else(temporary)
}

/// The [`root`], if it is safe to use. One that the user has chosen is taken on trust.
pub(crate) fn trusted_root() -> Result<PathBuf> {
    let root = root();
    if chosen().is_none() {
        claim(&root).with_context(|| {
            format!("cannot use {} as the cache; set REDGREEN_CACHE to a folder of your own", root.display())
        })?;
    }
    Ok(root)
}

fn claim(folder: &Path) -> Result<()> {
    ownership::claim(folder, ownership::user())
}

#[cfg(unix)]
mod ownership {
    use std::fs::DirBuilder;
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};
    use std::path::Path;

    use anyhow::{Result, ensure};

    const PRIVATE: u32 = 0o700;
    const WRITABLE_BY_ALL: u32 = 0o002;

    pub(super) fn user() -> u32 {
        // SAFETY: it has no preconditions, and cannot fail.
        unsafe { libc::geteuid() }
    }

    /// Makes `folder` if it is missing, and checks that it is `user`'s alone.
    pub(super) fn claim(folder: &Path, user: u32) -> Result<()> {
        DirBuilder::new().recursive(true).mode(PRIVATE).create(folder)?;
        let target = folder.metadata()?;
        ensure!(target.uid() == user && folder.symlink_metadata()?.uid() == user, "another user owns it");
        ensure!(target.mode() & WRITABLE_BY_ALL == 0, "every user can write to it");
        Ok(())
    }

    #[cfg(test)]
    mod tests {
        use std::os::unix::fs::PermissionsExt;

        use super::*;

        #[test]
        fn only_a_folder_of_the_users_own_is_claimed() {
            let parent = tempfile::tempdir().unwrap();
            let folder = parent.path().join("cache");
            claim(&folder, user()).unwrap();
            assert_eq!(folder.metadata().unwrap().mode() & 0o777, PRIVATE);
            assert_eq!(claim(&folder, user() + 1).unwrap_err().to_string(), "another user owns it");
            std::fs::set_permissions(&folder, PermissionsExt::from_mode(0o777)).unwrap();
            assert_eq!(claim(&folder, user()).unwrap_err().to_string(), "every user can write to it");
        }
    }
}

/// Elsewhere each user has their own folders for caches and for temporary files.
#[cfg(not(unix))]
mod ownership {
    pub(super) fn user() -> u32 {
        0
    }

    pub(super) fn claim(folder: &std::path::Path, _user: u32) -> anyhow::Result<()> {
        Ok(std::fs::create_dir_all(folder)?)
    }
}
