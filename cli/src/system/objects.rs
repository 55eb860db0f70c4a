//! Compiled objects in the cache. One that is damaged, or cannot be written, only makes the next build slower.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use bytes::Bytes;
use redgreen_runner::seal;

use super::cache_folder::trusted_root;

/// Objects that nothing has written for this long are removed.
const OBJECT_LIFE: Duration = Duration::from_secs(14 * 24 * 60 * 60);

fn folder() -> Option<PathBuf> {
    Some(trusted_root().ok()?.join("objects"))
}

/// The extension is the format's version. Releases whose entries have no seal may share the folder.
fn path_in(folder: &Path, key: &str) -> PathBuf {
    folder.join(format!("{key}.1"))
}

pub(crate) fn fetch(key: &str) -> Option<Bytes> {
    seal::open(key, &fs::read(path_in(&folder()?, key)).ok()?.into())
}

pub(crate) fn store(key: &str, content: &[u8]) -> Option<()> {
    let folder = folder()?;
    fs::create_dir_all(&folder).ok()?;
    // One key in 256 sweeps the folder.
    for entry in fs::read_dir(&folder).ok()?.flatten().take_while(|_| key.starts_with("00")) {
        if entry.metadata().ok()?.modified().ok()?.elapsed().is_ok_and(|age| age > OBJECT_LIFE) {
            _ = fs::remove_file(entry.path());
        }
    }
    let mut file = tempfile::NamedTempFile::new_in(&folder).ok()?;
    file.write_all(&seal::close(key, content)).ok()?;
    file.persist(path_in(&folder, key)).ok().map(drop)
}
