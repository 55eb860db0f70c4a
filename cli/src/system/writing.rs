//! Writes files whole or not at all. Each is written beside its place, and then renamed.

use std::fmt;
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use tempfile::TempPath;

/// As many as Linux follows.
const LINK_LIMIT: usize = 40;
const NO_NAME_LEFT: &str = "every name for the file is taken";

/// The context of every failed write, by which a caller can tell one from other errors.
#[derive(Debug)]
pub(crate) struct WriteFailure(String);

impl WriteFailure {
    pub(crate) fn of_file(path: &Path) -> Self {
        Self(path.display().to_string())
    }

    pub(super) fn of_stream(name: &str) -> Self {
        Self(name.into())
    }
}

impl fmt::Display for WriteFailure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot write {}", self.0)
    }
}

/// Writes a file and its folders. After an error, which names the file, an earlier one is as it was.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    let content = content.as_ref();
    let written = Prepared::new(path, content).and_then(|prepared| prepared.commit(path, content));
    written.with_context(|| WriteFailure::of_file(path))
}

/// Writes `files` into `folder`. None takes its place until there has been room for all.
pub(crate) fn write_all<Name: AsRef<Path>, Content: AsRef<[u8]>>(
    folder: &Path,
    files: impl IntoIterator<Item = (Name, Content)>,
) -> Result<()> {
    let mut new_folders = Vec::new();
    let mut ready = Vec::new();
    for (name, content) in files {
        let path = folder.join(name);
        let missing = path.ancestors().skip(1).take_while(|folder| !folder.exists());
        new_folders.extend(missing.map(Path::to_owned));
        match Prepared::new(&path, content.as_ref()) {
            Ok(prepared) => ready.push((prepared, path, content)),
            Err(error) => {
                drop(ready);
                remove_empty(new_folders);
                return Err(error).context(WriteFailure::of_file(&path));
            }
        }
    }
    for (prepared, path, content) in ready {
        prepared.commit(&path, content.as_ref()).with_context(|| WriteFailure::of_file(&path))?;
    }
    Ok(())
}

fn remove_empty(mut folders: Vec<PathBuf>) {
    folders.sort();
    for folder in folders.iter().rev() {
        _ = fs::remove_dir(folder);
    }
}

/// Writes a file at the first of `paths` that nothing has. They are all in one folder.
pub(crate) fn write_new(paths: impl Iterator<Item = PathBuf>, content: &[u8]) -> Result<()> {
    let mut free = paths.filter(|path| path.symlink_metadata().is_err()).peekable();
    let first = free.peek().context(NO_NAME_LEFT)?;
    let copy = copy_beside(first, content, None).with_context(|| WriteFailure::of_file(first))?;
    name_uniquely(copy, free)
}

/// Moves the file at `path`, if there is one, to the first of `paths` that nothing has.
pub(crate) fn move_to_new(path: &Path, paths: impl Iterator<Item = PathBuf>) -> Result<()> {
    if !path.is_file() {
        return Ok(());
    }
    let (_, mut hidden) = temporary_beside(path).with_context(|| WriteFailure::of_file(path))?;
    if fs::rename(path, &hidden).is_err() {
        // Another process has just moved it.
        return Ok(());
    }
    hidden.disable_cleanup(true);
    name_uniquely(hidden, paths)
}

/// Other processes may want the same names at the same time.
fn name_uniquely(mut file: TempPath, paths: impl Iterator<Item = PathBuf>) -> Result<()> {
    for path in paths {
        match file.persist_noclobber(&path) {
            Ok(()) => return Ok(()),
            Err(refusal) if refusal.error.kind() == ErrorKind::AlreadyExists => file = refusal.path,
            Err(refusal) => return Err(refusal.error).context(WriteFailure::of_file(&path)),
        }
    }
    bail!(NO_NAME_LEFT)
}

/// A write that has changed nothing yet.
enum Prepared {
    /// The content is on the disk, beside the file that it is to become.
    Copy { copy: TempPath, target: PathBuf },
    /// For a file in a folder that takes no new ones.
    InPlace,
    /// For a device or a pipe.
    Stream,
}

impl Prepared {
    fn new(path: &Path, content: &[u8]) -> io::Result<Self> {
        let Some(target) = file_behind(path) else { return Ok(Self::Stream) };
        // Renaming would replace even a file that is read-only.
        let old = match OpenOptions::new().write(true).open(&target) {
            Ok(old) => Some(old.metadata()?),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        match copy_beside(&target, content, old.as_ref()) {
            Ok(copy) => Ok(Self::Copy { copy, target }),
            Err(error) if old.is_some() && forbids_replacing(&error) => Ok(Self::InPlace),
            Err(error) => Err(error),
        }
    }

    fn commit(self, path: &Path, content: &[u8]) -> io::Result<()> {
        match self {
            Self::Copy { copy, target } => match copy.persist(&target) {
                Ok(()) => Ok(()),
                Err(refusal) if forbids_replacing(&refusal.error) => overwrite(path, content),
                Err(refusal) => Err(refusal.error),
            },
            Self::InPlace => overwrite(path, content),
            Self::Stream => OpenOptions::new().append(true).open(path)?.write_all(content),
        }
    }
}

/// As for a file that is mounted into a container on its own.
fn forbids_replacing(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem | ErrorKind::ResourceBusy
    )
}

/// The ordinary file that `path` leads to, which need not exist. None for a device, a pipe or an open descriptor.
fn file_behind(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..LINK_LIMIT {
        // `/dev/stdout` leads here, and on to a file that the shell holds open.
        if path.starts_with("/proc") || path.starts_with("/dev/fd") {
            return None;
        }
        match fs::read_link(&path) {
            Ok(link) => path = path.with_file_name("").join(link),
            Err(_) if path.metadata().is_ok_and(|facts| !facts.is_file()) => return None,
            Err(_) => return Some(path),
        }
    }
    None
}

/// Its name is hidden, so that nothing reads it as a part of a project.
fn temporary_beside(target: &Path) -> io::Result<(File, TempPath)> {
    let folder = Path::new(".").join(target.parent().unwrap_or(target));
    fs::create_dir_all(&folder)?;
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    Ok(tempfile::Builder::new().prefix(".redgreen-").make_in(folder, create)?.into_parts())
}

fn copy_beside(target: &Path, content: &[u8], old: Option<&fs::Metadata>) -> io::Result<TempPath> {
    let (mut file, copy) = temporary_beside(target)?;
    if let Some(old) = old {
        // Some file systems have no permissions.
        _ = file.set_permissions(old.permissions());
    }
    file.write_all(content)?;
    if old.is_some() {
        // Or a power cut could leave neither version.
        file.sync_data()?;
    }
    close(file)?;
    Ok(copy)
}

/// A network drive may say only now that it is full.
#[cfg(unix)]
fn close(file: File) -> io::Result<()> {
    // SAFETY: the descriptor is ours, and is not used again.
    let result = unsafe { libc::close(std::os::fd::IntoRawFd::into_raw_fd(file)) };
    if result == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

#[cfg(not(unix))]
fn close(file: File) -> io::Result<()> {
    drop(file);
    Ok(())
}

/// After a failure the old content goes back into the room that it had.
fn overwrite(path: &Path, content: &[u8]) -> io::Result<()> {
    let old = fs::read(path)?;
    let mut file = OpenOptions::new().write(true).open(path)?;
    let mut fill = |content: &[u8]| {
        file.rewind()?;
        let written = file.write_all(content).and_then(|()| file.sync_data());
        written.and_then(|()| file.set_len(content.len() as u64))
    };
    fill(content).inspect_err(|_| _ = fill(&old))
}

/// A file that is out of sight until it is put back. It is removed when this is dropped.
pub(crate) struct SetAside {
    hidden: TempPath,
    place: PathBuf,
}

impl SetAside {
    /// None if `path` is no file, or cannot be moved.
    pub(crate) fn new(path: &Path) -> Option<Self> {
        let place = file_behind(path).filter(|place| place.is_file())?;
        // With one name for it, interrupted runs leave one file at most.
        let hidden = place.with_file_name(format!(".{}.old", place.file_name()?.display()));
        fs::rename(&place, &hidden).ok()?;
        Some(Self { hidden: TempPath::try_from_path(hidden).ok()?, place })
    }

    /// Does nothing if another file has taken its place.
    pub(crate) fn put_back(self) {
        _ = self.hidden.persist_noclobber(self.place);
    }
}

/// Makes a write past the limit of `ulimit -f` fail as any other does. By default it kills the process.
pub(crate) fn survive_size_limit() {
    // SAFETY: no handler is installed.
    #[cfg(unix)]
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}
