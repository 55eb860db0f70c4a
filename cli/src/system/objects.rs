//! Compiled objects in the cache. One that cannot be written only makes the next build slower.

use std::fs;
use std::io::Write;
use std::time::Duration;

use super::cache_folder::trusted_root;

/// Objects that nothing has written for this long are removed.
const OBJECT_LIFE: Duration = Duration::from_secs(14 * 24 * 60 * 60);

pub(crate) fn fetch(key: &str) -> Option<Vec<u8>> {
    fs::read(trusted_root().ok()?.join("objects").join(key)).ok()
}

pub(crate) fn store(key: &str, content: &[u8]) -> Option<()> {
    let folder = trusted_root().ok()?.join("objects");
    fs::create_dir_all(&folder).ok()?;
    // One key in 256 sweeps the folder.
    for entry in fs::read_dir(&folder).ok()?.flatten().take_while(|_| key.starts_with("00")) {
        if entry.metadata().ok()?.modified().ok()?.elapsed().is_ok_and(|age| age > OBJECT_LIFE) {
            _ = fs::remove_file(entry.path());
        }
    }
    let mut file = tempfile::NamedTempFile::new_in(&folder).ok()?;
    file.write_all(content).ok()?;
    file.persist(folder.join(key)).ok().map(drop)
}
