//! Keeps native files away from make, and ours away from the user's next build.
//!
//! Make would take a native object or program for up to date, and run it outside the sandbox. So each is moved into
//! a hidden folder of the project, and back when make ends. There it has a number for a name, which no recipe's
//! pattern matches.
//!
//! Invariant: the list of places is written before any file moves, so the next run can undo a run that was killed.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use redgreen_runner::fingerprint;
use serde::{Deserialize, Serialize};

use super::built_files::{BuiltFiles, FOLDER_FOR_NATIVE_FILES, is_native};
use crate::system::writing::{self, WriteFailure};
use crate::system::{cache_folder, files, terminal};

/// It has JSON, but no ending that a recipe might clean up.
const LIST_NAME: &str = "places";
const FORMAT: u32 = 1;

/// Where the files belong, from the project's root. The file named `0` has the first place.
#[derive(Serialize, Deserialize)]
struct Places {
    format: u32,
    places: Vec<PathBuf>,
}

/// For each place in the project at `root`, the file that is set aside from there.
pub(super) fn hidden_files(root: &Path) -> Result<BTreeMap<PathBuf, PathBuf>> {
    let folder = root.join(FOLDER_FOR_NATIVE_FILES);
    let path = folder.join(LIST_NAME);
    if !path.exists() {
        return Ok(BTreeMap::new());
    }
    let unknown =
        || format!("cannot read {}, which lists files that an interrupted run has set aside", path.display());
    let Places { format, places } = serde_json::from_slice(&files::read(&path)?).with_context(unknown)?;
    let is_inside =
        |place: &PathBuf| place.components().all(|part| matches!(part, std::path::Component::Normal(_)));
    ensure!(format == FORMAT && places.iter().all(is_inside), unknown());
    Ok(places
        .iter()
        .enumerate()
        .map(|(index, place)| (root.join(place), folder.join(index.to_string())))
        .collect())
}

/// A project in which no other `redgreen make` is at work.
pub(crate) struct Workspace {
    root: PathBuf,
    _lock: File,
}

impl Workspace {
    /// Waits for any other run in `root`, and undoes what an interrupted one has left.
    pub(crate) fn open(root: &Path) -> Result<Self> {
        let name = fingerprint([root.as_os_str().as_encoded_bytes()]);
        let folder = cache_folder::trusted_root()?.join("make-locks");
        let path = folder.join(&name[..16]);
        let claim = || {
            fs::create_dir_all(&folder)?;
            let lock = File::create(&path)?;
            terminal::telling_of_delay("Waiting for another `redgreen make` in this project", || {
                lock.lock()
            })?;
            std::io::Result::Ok(lock)
        };
        let workspace =
            Self { root: root.into(), _lock: claim().with_context(|| WriteFailure::of_file(&path))? };
        workspace.restore(&[])?;
        Ok(workspace)
    }

    /// Moves the native files out of sight, and returns their places.
    pub(crate) fn set_native_files_aside(&self) -> Result<Vec<PathBuf>> {
        let native = BuiltFiles::find(&self.root)?.native;
        if native.is_empty() {
            return Ok(native);
        }
        // Without its list of headers, an object that comes back could pass for up to date.
        let mut places =
            Vec::from_iter(native.iter().map(|path| path.with_extension("d")).filter(|path| is_rule(path)));
        places.sort();
        places.dedup();
        places.extend(native.iter().cloned());
        let places =
            places.iter().filter_map(|path| path.strip_prefix(&self.root).ok()).map(PathBuf::from).collect();
        let list = serde_json::to_string_pretty(&Places { format: FORMAT, places })?;
        files::write(&self.root.join(FOLDER_FOR_NATIVE_FILES).join(LIST_NAME), list)?;
        for (place, hidden) in hidden_files(&self.root)? {
            fs::rename(&place, hidden)
                .with_context(|| format!("cannot set the native file {} aside", place.display()))?;
        }
        Ok(native)
    }

    /// Removes what Redgreen has built, with the files that its tools have `created`, and brings the native files
    /// back. Returns the native files that have appeared meanwhile.
    pub(crate) fn restore(&self, created: &[PathBuf]) -> Result<Vec<PathBuf>> {
        let removed = BuiltFiles::find(&self.root).and_then(|found| {
            found.ours.iter().chain(created).try_for_each(|path| remove(path))?;
            Ok(found.native)
        });
        let hidden_files = hidden_files(&self.root)?;
        for (place, hidden) in &hidden_files {
            put_back(hidden, place)
                .with_context(|| format!("cannot move {} back to {}", hidden.display(), place.display()))?;
        }
        if !hidden_files.is_empty() {
            let folder = self.root.join(FOLDER_FOR_NATIVE_FILES);
            remove(&folder.join(LIST_NAME))?;
            // It stays if someone has put a file of their own there.
            _ = fs::remove_dir(folder);
        }
        removed
    }
}

/// Whether `path` has a rule for make, and not a source in the language D.
fn is_rule(path: &Path) -> bool {
    let has_colon = |word: &str| word.ends_with(':');
    path.extension().is_some_and(|ending| ending == "d")
        && fs::read_to_string(path).is_ok_and(|text| text.split_whitespace().take(3).any(has_colon))
}

fn remove(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(error) if path.symlink_metadata().is_ok() => {
            Err(error).with_context(|| format!("cannot remove {}, which Redgreen has built", path.display()))
        }
        _ => Ok(()),
    }
}

fn put_back(hidden: &Path, place: &Path) -> Result<()> {
    if hidden.symlink_metadata().is_err() {
        return Ok(());
    }
    if is_native(place) && !place.is_symlink() && is_native(hidden) {
        // An ordinary build has replaced it since.
        return Ok(fs::remove_file(hidden)?);
    }
    if place.symlink_metadata().is_ok() && !place.is_symlink() && !is_rule(place) {
        terminal::tell(&format!(
            "note: {0} is a new file, so the native one is now {0}.native",
            place.display()
        ));
        let names = (0..).map(|count| format!("{}.native{}", place.display(), "~".repeat(count)).into());
        return writing::move_to_new(hidden, names);
    }
    fs::create_dir_all(place.parent().unwrap_or(place))?;
    Ok(fs::rename(hidden, place)?)
}
