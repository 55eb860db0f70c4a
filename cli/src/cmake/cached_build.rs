//! A build folder in the cache. It is used again only if all its files are as the last run left them.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use redgreen_runner::fingerprint;

use crate::system::writing::WriteFailure;
use crate::system::{cache_folder, checksums};

pub(crate) struct CachedBuild {
    pub(crate) folder: PathBuf,
    /// Another run would find the folder changed, and empty it.
    _lock: File,
}

impl CachedBuild {
    /// CMake remembers each `-D` and `-G`, so every set of such `options` has its own folder.
    pub(crate) fn open(source: &Path, toolchain: &Path, options: &[String]) -> Result<Self> {
        let paths = [source, toolchain].map(|path| path.as_os_str().as_encoded_bytes());
        let name = fingerprint(paths.into_iter().chain(options.iter().map(String::as_bytes)));
        let parent = std::path::absolute(cache_folder::trusted_root()?)?.join("cmake-builds");
        let folder = parent.join(&name[..16]);
        let claim = || {
            fs::create_dir_all(&parent)?;
            let lock = File::create(folder.with_extension("lock"))?;
            lock.lock()?;
            if folder.exists() && !checksums::is_intact(&folder) {
                fs::remove_dir_all(&folder)?;
            }
            fs::create_dir_all(&folder)?;
            std::io::Result::Ok(lock)
        };
        let lock = claim().with_context(|| WriteFailure::of_file(&folder))?;
        Ok(Self { folder, _lock: lock })
    }

    /// Notes the files as they are now. If that fails, the next run only takes longer.
    pub(crate) fn close(self) {
        _ = checksums::record(&self.folder);
    }
}
