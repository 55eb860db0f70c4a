//! The files that were handed in. Each is read only when it is needed, and never written anywhere.

use std::io::{self, Cursor, Read, Seek};
use std::sync::{Arc, Mutex, PoisonError};

use redgreen_runner::limits::MIB;
use zip::ZipArchive;

use super::printable::printable_name;

/// The most files of one student's that are looked through.
pub const ENTRY_LIMIT: usize = 20_000;
/// The most files in a class's download.
pub const CLASS_LIMIT: usize = 500_000;
/// The most bytes in the zips inside one submission, together, and how deep those may lie in each other.
const ZIP_BYTES: usize = 128 * MIB;
const ZIP_DEPTH: usize = 3;

/// Reads a file, but no more than so many bytes of it.
pub type Content = Arc<dyn Fn(u64) -> io::Result<Vec<u8>> + Send + Sync>;

/// One file.
#[derive(Clone)]
pub struct Upload {
    /// Within the submission or the download, with `/`.
    pub path: String,
    /// Higher for a file that was handed in later, where the course system tells.
    pub order: u64,
    /// Its bytes.
    pub content: Content,
}

impl Upload {
    /// One that is in memory.
    pub fn of(path: &str, bytes: impl Into<Vec<u8>>) -> Self {
        let bytes = bytes.into();
        let content = move |limit: u64| Ok(bytes[..bytes.len().min(limit as usize)].to_vec());
        Self { path: path.into(), order: 0, content: Arc::new(content) }
    }

    pub(super) fn read(&self, limit: usize) -> Result<Vec<u8>, String> {
        let bytes = (self.content)(limit as u64 + 1)
            .map_err(|error| format!("cannot read {}: {error}", self.path))?;
        if bytes.len() > limit {
            return Err(format!("{} is larger than the limit of {} MiB", self.path, limit.div_ceil(MIB)));
        }
        Ok(bytes)
    }

    pub(super) fn is_clutter(&self) -> bool {
        is_clutter(&self.path)
    }
}

pub(super) fn is_zip(path: &str) -> bool {
    path.to_lowercase().ends_with(".zip")
}

/// Whether a system or a tool made the file at `path`, and no person.
pub(super) fn is_clutter(path: &str) -> bool {
    path.split('/').any(|name| {
        (name.starts_with('.') && name != ".") || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
    })
}

/// The files in a zip.
pub fn unzip(source: impl Read + Seek + Send + 'static) -> Result<Vec<Upload>, String> {
    let archive =
        ZipArchive::new(source).map_err(|error| format!("it is not a zip that can be read: {error}"))?;
    let names: Vec<String> = archive.file_names().map(|name| name.replace('\\', "/")).collect();
    let archive = Arc::new(Mutex::new(archive));
    let mut uploads = Vec::new();
    for (index, path) in names.into_iter().enumerate() {
        let is_folder = path.ends_with('/');
        if !is_folder {
            let archive = archive.clone();
            let content = move |limit| read_entry(&archive, index, limit);
            uploads.push(Upload { path, order: 0, content: Arc::new(content) });
        }
    }
    Ok(uploads)
}

fn read_entry(
    archive: &Mutex<ZipArchive<impl Read + Seek>>,
    index: usize,
    limit: u64,
) -> io::Result<Vec<u8>> {
    let mut archive = archive.lock().unwrap_or_else(PoisonError::into_inner);
    let mut bytes = Vec::new();
    archive.by_index(index)?.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A submission's files, with each zip replaced by what it holds. No path has a control character.
#[derive(Default)]
pub(super) struct Unpacked {
    pub(super) files: Vec<Upload>,
    /// Why a zip could not be opened.
    pub(super) problems: Vec<String>,
    /// Of the zips that were read so far.
    bytes: usize,
}

impl Unpacked {
    pub(super) fn of(uploads: Vec<Upload>) -> Result<Self, String> {
        let mut unpacked = Self::default();
        unpacked.add(uploads, 0)?;
        Ok(unpacked)
    }

    fn add(&mut self, uploads: Vec<Upload>, depth: usize) -> Result<(), String> {
        for mut upload in uploads.into_iter().filter(|upload| !upload.is_clutter()) {
            upload.path = printable_name(&upload.path);
            if self.files.len() + self.problems.len() >= ENTRY_LIMIT {
                return Err(format!("it has more files than the limit of {ENTRY_LIMIT}"));
            }
            if !is_zip(&upload.path) {
                self.files.push(upload);
                continue;
            }
            match self.open(&upload, depth) {
                Ok(inside) => self.add(inside, depth + 1)?,
                Err(problem) => self.problems.push(problem),
            }
        }
        Ok(())
    }

    fn open(&mut self, zip: &Upload, depth: usize) -> Result<Vec<Upload>, String> {
        if depth == ZIP_DEPTH || self.bytes >= ZIP_BYTES {
            return Err(format!(
                "{} is past the limit of {ZIP_DEPTH} zips in each other, or of {} MiB of them",
                zip.path,
                ZIP_BYTES / MIB
            ));
        }
        let bytes = zip.read(ZIP_BYTES);
        // One that cannot be read counts too, so that only a few such are tried.
        self.bytes += bytes.as_ref().map_or(ZIP_BYTES / 4, Vec::len);
        let mut inside = unzip(Cursor::new(bytes?)).map_err(|problem| format!("{}: {problem}", zip.path))?;
        for file in &mut inside {
            file.path = format!("{}/{}", zip.path, file.path);
            file.order = zip.order;
        }
        Ok(inside)
    }
}
