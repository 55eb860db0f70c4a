//! A folder's list of its own files with their checksums, which shows when one is damaged or gone.
//!
//! The list is text: [`HEADING`], a line `CRC32 LENGTH PATH` for each file, and [`ENDING`].

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::time::{Duration, SystemTime};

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
/// How long a reading of every byte vouches for files that nothing has written to.
const TRUST: Duration = Duration::from_secs(10 * 60);
/// A younger file may not be on the disk yet, and a write to it may not change its time.
const SETTLING_TIME: Duration = Duration::from_secs(60);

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

/// As [`is_intact`], which takes a quarter as long as a small compile for Clang's machine code. So the file `note`
/// remembers a recent success, with the sizes and times that the files had.
pub(crate) fn is_still_intact(folder: &Path, note: &Path) -> bool {
    is_intact_at(SystemTime::now(), folder, note)
}

fn is_intact_at(now: SystemTime, folder: &Path, note: &Path) -> bool {
    let Some(state) = settled_state(now, folder) else { return is_intact(folder) };
    let period = now.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_secs() / TRUST.as_secs();
    let state = format!("{period}\n{state}");
    if fs::read_to_string(note).is_ok_and(|noted| noted == state) {
        return true;
    }
    let is_intact = is_intact(folder);
    if is_intact {
        _ = fs::write(note, state);
    }
    is_intact
}

/// The name, size and time of each file. None if one has changed lately.
fn settled_state(now: SystemTime, folder: &Path) -> Option<String> {
    let mut state = String::new();
    for entry in WalkDir::new(folder).sort_by_file_name() {
        let entry = entry.ok()?;
        let facts = entry.metadata().ok()?;
        let changed = time_of_change(&facts)?;
        if changed + SETTLING_TIME > now {
            return None;
        }
        state += &format!("{} {changed:?} {}\n", facts.len(), entry.path().display());
    }
    Some(state)
}

/// No program can set this time back, as it can that of the last write.
#[cfg(unix)]
fn time_of_change(facts: &fs::Metadata) -> Option<SystemTime> {
    use std::os::unix::fs::MetadataExt;
    let since_epoch = Duration::new(facts.ctime().try_into().ok()?, facts.ctime_nsec().try_into().ok()?);
    Some(SystemTime::UNIX_EPOCH + since_epoch)
}

#[cfg(not(unix))]
fn time_of_change(facts: &fs::Metadata) -> Option<SystemTime> {
    facts.modified().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_recent_success_does_not_outlast_a_write_or_its_period() {
        let parent = tempfile::tempdir().unwrap();
        let [folder, note] = ["stage", "note"].map(|name| parent.path().join(name));
        files::write(&folder.join("module"), "right").unwrap();
        record(&folder).unwrap();
        assert!(is_still_intact(&folder, &note) && !note.exists(), "new files are read every time");

        let later = SystemTime::now() + 2 * SETTLING_TIME;
        assert!(is_intact_at(later, &folder, &note));
        let noted = fs::read_to_string(&note).unwrap();
        fs::write(folder.join("module"), "damaged").unwrap();
        assert!(!is_intact_at(later, &folder, &note));

        // As if the disk had changed the file, and left its size and time alone.
        let period = noted.lines().next().unwrap();
        fs::write(&note, format!("{period}\n{}", settled_state(later, &folder).unwrap())).unwrap();
        assert!(is_intact_at(later, &folder, &note));
        assert!(!is_intact_at(later + TRUST, &folder, &note));
    }
}
