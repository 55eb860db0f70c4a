//! The machine code of programs and of their functions, in the cache. What is damaged is only made again.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::SystemTime;

use bytes::Bytes;
use redgreen_runner::limits::MIB;
use redgreen_runner::seal;

use crate::system::cache_folder::trusted_root;

/// Past this, the programs that have not run for longest are removed.
const BYTE_LIMIT: u64 = 256 * MIB as u64;
/// Each program of this size sweeps the folder, and one in sixteen of the smaller ones.
const LARGE: usize = MIB;

pub(super) struct KeptCode {
    folder: PathBuf,
    byte_limit: u64,
}

impl KeptCode {
    /// None if there is no cache that is safe to use.
    pub(super) fn open() -> Option<Self> {
        Some(Self { folder: trusted_root().ok()?.join("programs"), byte_limit: BYTE_LIMIT })
    }

    pub(super) fn fetch(&self, key: &str) -> Option<Bytes> {
        let path = self.folder.join(key);
        let code = seal::open(key, &fs::read(&path).ok()?.into())?;
        _ = File::options().write(true).open(path).and_then(|file| file.set_modified(SystemTime::now()));
        Some(code)
    }

    /// `key` is a fingerprint.
    pub(super) fn store(&self, key: &str, code: &[u8]) -> io::Result<()> {
        fs::create_dir_all(&self.folder)?;
        if code.len() >= LARGE || key.starts_with('0') {
            self.sweep(self.byte_limit.saturating_sub(code.len() as u64))?;
        }
        let mut file = tempfile::NamedTempFile::new_in(&self.folder)?;
        file.write_all(&seal::close(key, code))?;
        file.persist(self.folder.join(key))?;
        Ok(())
    }

    /// Keeps the latest programs that fit in `room` bytes.
    fn sweep(&self, mut room: u64) -> io::Result<()> {
        let mut programs = Vec::new();
        for entry in fs::read_dir(&self.folder)?.flatten() {
            // Another process may be sweeping too.
            let Ok(facts) = entry.metadata() else { continue };
            programs.push((facts.modified()?, facts.len(), entry.path()));
        }
        programs.sort();
        for (_, size, path) in programs.into_iter().rev() {
            if size > room {
                _ = fs::remove_file(path);
            }
            room = room.saturating_sub(size);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn the_program_that_has_not_run_for_longest_gives_way() {
        let folder = tempfile::tempdir().unwrap();
        let kept = KeptCode { folder: folder.path().into(), byte_limit: 2500 };
        for (key, age) in [("0a", 200), ("0b", 100)] {
            kept.store(key, &[7; 1000]).unwrap();
            let file = File::options().write(true).open(folder.path().join(key)).unwrap();
            file.set_modified(SystemTime::now() - Duration::from_secs(age)).unwrap();
        }
        assert_eq!(kept.fetch("0a").unwrap(), [7; 1000][..]);
        kept.store("0c", &[8; 1000]).unwrap();
        assert_eq!(["0a", "0b", "0c"].map(|key| kept.fetch(key).is_some()), [true, false, true]);
    }
}
