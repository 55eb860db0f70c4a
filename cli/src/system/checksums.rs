//! A folder's list of its own files with their checksums, which shows when one is damaged or gone.
//!
//! The list is text: [`HEADING`], a line `CRC32 LENGTH PATH` for each file, and [`ENDING`].

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Context, Result};
use walkdir::WalkDir;

use super::files;

/// The list's name in its folder.
pub(crate) const LIST: &str = ".checksums";
const HEADING: &str = "redgreen checksums 1\n";
/// Shows that the list itself is whole.
const ENDING: &str = "end\n";
/// Small enough to stay in the processor's cache.
const BUFFER_BYTES: usize = 128 << 10;

fn line(folder: &Path, name: &str) -> io::Result<String> {
    let mut file = File::open(folder.join(name))?;
    let mut buffer = vec![0; BUFFER_BYTES];
    let mut checksum = crc32fast::Hasher::new();
    let mut length = 0;
    loop {
        let count = file.read(&mut buffer)?;
        if count == 0 {
            return Ok(format!("{:08x} {length} {name}", checksum.finalize()));
        }
        checksum.update(&buffer[..count]);
        length += count;
    }
}

/// Writes the list of `folder`.
pub(crate) fn record(folder: &Path) -> Result<()> {
    let mut list = HEADING.to_owned();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let entry = entry?;
        let name = files::with_slashes(entry.path().strip_prefix(folder)?);
        if entry.file_type().is_file() && name != LIST {
            list +=
                &line(folder, &name).with_context(|| format!("cannot read {}", entry.path().display()))?;
            list.push('\n');
        }
    }
    files::write(&folder.join(LIST), list + ENDING)
}

/// Whether `folder` has a whole list, and each file on it is as it was.
pub(crate) fn is_intact(folder: &Path) -> bool {
    let list = fs::read_to_string(folder.join(LIST)).unwrap_or_default();
    let Some(lines) = list.strip_prefix(HEADING).and_then(|rest| rest.strip_suffix(ENDING)) else {
        return false;
    };
    lines.lines().all(|listed| {
        let name = listed.splitn(3, ' ').nth(2).unwrap_or_default();
        line(folder, name).is_ok_and(|found| found == listed)
    })
}
