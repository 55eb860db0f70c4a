//! The calls of WASI that name a file or a folder by its path.

use crate::limits;
use std::cell::RefCell;
use std::rc::Rc;

use redgreen_engine::Stream;

use super::abi::{
    Errno, FLAG_APPEND, FLAG_BINARY, FileStatus, FileType, Memory, OPEN_CREATE, OPEN_EXCLUSIVE, OPEN_FOLDER,
    OPEN_TRUNCATE, RIGHT_TO_WRITE, SET_MODIFIED, SET_MODIFIED_TO_NOW,
};
use super::call::Call;
use super::descriptors::{Descriptor, Descriptors, NULL_PATH, OpenFile};
use super::fs::{Content, FileSystem, Node};
use super::mishaps::Mishaps;
use super::observation;
use crate::files::paths::normalise;
use crate::files::windows_names::portable_name;

const PATH_LIMIT: usize = 4096;
/// For each test. Listing folders is work that the program did not ask for.
const SEARCH_LIMIT: usize = 8;

pub(super) struct Paths<'a> {
    pub(super) files: &'a mut FileSystem,
    pub(super) descriptors: &'a mut Descriptors,
    pub(super) mishaps: &'a mut Mishaps,
    /// The most bytes that the process may have added to its files.
    pub(super) space: usize,
    /// Each descriptor's number is below this.
    pub(super) descriptor_limit: usize,
    /// The time now and at the start, in nanoseconds since the Unix epoch.
    pub(super) now: u64,
    pub(super) started: u64,
    /// Whether the module is a program of the user's, and not the compiler.
    pub(super) is_for_tests: bool,
}

impl Paths<'_> {
    pub(super) fn call(&mut self, call: Call, memory: &mut dyn Memory) -> Result<(), Errno> {
        match call {
            Call::Open { folder, path, length, how, rights, flags, descriptor_out, .. } => {
                let names_folder = memory.get(path, length)?.ends_with(b"/");
                let path = self.path(memory, folder, path, length)?;
                if names_folder && how & OPEN_CREATE != 0 {
                    return Err(Errno::IsFolder);
                }
                let opened = self.open(path.clone(), how, rights, flags);
                self.mishaps.missing_file = None;
                if opened == Err(Errno::NoEntry) && how & OPEN_CREATE == 0 {
                    self.note_missing(path);
                }
                memory.put_size(descriptor_out, opened?)
            }
            Call::PathStatus { folder, path, length, status_out, .. } => {
                let path = self.path(memory, folder, path, length)?;
                memory.put(status_out, &self.status(&path)?.encode())
            }
            Call::SetPathTimes { folder, path, length, modified, which, .. } => {
                let path = self.path(memory, folder, path, length)?;
                self.set_time(path, modified, which)
            }
            Call::SetTimes { descriptor, modified, which, .. } => {
                let path = self.descriptors.file(descriptor)?.path.clone();
                self.set_time(path, modified, which)
            }
            Call::Rename { folder, path, length, new_folder, new_path, new_length } => {
                let from = self.path(memory, folder, path, length)?;
                let to = self.path(memory, new_folder, new_path, new_length)?;
                self.files.rename(&from, &to)
            }
            Call::Link { folder, path, length, new_folder, new_path, new_length, .. } => {
                let from = self.path(memory, folder, path, length)?;
                let to = self.path(memory, new_folder, new_path, new_length)?;
                self.require_space()?;
                self.files.link(&from, &to)
            }
            Call::MakeFolder { folder, path, length } => {
                let path = self.path(memory, folder, path, length)?;
                self.create(&path, true).map(drop)
            }
            Call::RemoveFolder { folder, path, length } | Call::RemoveFile { folder, path, length } => {
                let path = self.path(memory, folder, path, length)?;
                self.files.remove(&path, matches!(call, Call::RemoveFolder { .. }))?;
                self.files.changed_at.remove(&path);
                Ok(())
            }
            Call::ReadLink { folder, path, length } => {
                let path = self.path(memory, folder, path, length)?;
                self.files.find(&path)?;
                Err(Errno::Invalid)
            }
            _ => Err(Errno::NotImplemented),
        }
    }

    fn note_missing(&mut self, path: String) {
        if self.is_for_tests && self.mishaps.searches < SEARCH_LIMIT {
            self.mishaps.searches += 1;
            let found =
                portable_name("", &path, |folder| self.files.names_in(&from_the_top(&normalise(folder))));
            self.mishaps.observed =
                found.map(|found| observation::of_file_name(&path, found.replace("//", "/")));
        }
        self.mishaps.missing_file = Some(path);
    }

    fn path(
        &mut self,
        memory: &mut dyn Memory,
        folder: u32,
        address: u32,
        length: u32,
    ) -> Result<String, Errno> {
        let folder = self.descriptors.folder(folder)?;
        if folder.len().saturating_add(length as usize) > PATH_LIMIT {
            return Err(Errno::NameTooLong);
        }
        let given = String::from_utf8_lossy(&memory.get(address, length)?).into_owned();
        let mut path = normalise(&format!("{folder}/{given}"));
        // A project may have files above its top. Otherwise the top is its own parent, as on any system, and
        // so a test finds `../tests/data.txt` as it would from a build folder.
        if self.is_for_tests && path.starts_with("..") && self.files.find(&path).is_err() {
            path = from_the_top(&path);
        }
        match given.ends_with('/') && matches!(self.files.find(&path), Ok(Node::File(_))) {
            true => Err(Errno::NotFolder),
            false => Ok(path),
        }
    }

    fn dated(&self, path: &str, mut status: FileStatus) -> FileStatus {
        status.modified =
            self.files.changed_at.get(path).copied().filter(|&time| time != 0).unwrap_or(self.started);
        status
    }

    fn status(&mut self, path: &str) -> Result<FileStatus, Errno> {
        let status = match self.files.find(path) {
            Err(_) if path == NULL_PATH => Descriptor::Null.file_status(),
            Err(errno) => return Err(errno),
            Ok(Node::Folder) => FileStatus::new(path, FileType::Directory, 0),
            Ok(Node::File(content)) => {
                FileStatus::new(path, FileType::RegularFile, content.borrow().bytes().len() as u64)
            }
        };
        Ok(self.dated(path, status))
    }

    pub(super) fn status_of_open(&mut self, descriptor: u32) -> Result<FileStatus, Errno> {
        let status = self.descriptors.get(descriptor)?.file_status();
        let path = self.descriptors.file(descriptor).map(|file| file.path.clone()).unwrap_or_default();
        Ok(self.dated(&path, status))
    }

    fn set_time(&mut self, path: String, modified: u64, which: u32) -> Result<(), Errno> {
        self.files.find(&path)?;
        if which & (SET_MODIFIED | SET_MODIFIED_TO_NOW) != 0 {
            self.files
                .changed_at
                .insert(path, if which & SET_MODIFIED != 0 { modified.max(1) } else { self.now });
        }
        Ok(())
    }

    fn require_space(&self) -> Result<(), Errno> {
        if self.files.stored > self.space { Err(Errno::NoSpace) } else { Ok(()) }
    }

    fn create(&mut self, path: &str, is_folder: bool) -> Result<Node, Errno> {
        self.require_space()?;
        let node = self.files.create(path, is_folder)?;
        self.files.changed_at.insert(path.into(), self.now);
        Ok(node)
    }

    pub(super) fn open(&mut self, path: String, how: u32, rights: u64, flags: u32) -> Result<usize, Errno> {
        let limit = if self.is_for_tests { self.descriptor_limit } else { limits::COMPILER_OPEN_FILES };
        let node = match (self.files.find(&path), &path[..]) {
            (Ok(_), _) if how & OPEN_EXCLUSIVE != 0 && how & OPEN_CREATE != 0 => return Err(Errno::Exists),
            (Err(_), NULL_PATH) => return self.descriptors.add(Descriptor::Null, limit),
            (Err(_), "dev/stdin") => return self.descriptors.duplicate(0, None, limit),
            (Err(_), "dev/stdout") => {
                return self.descriptors.add(Descriptor::Terminal(Stream::Stdout), limit);
            }
            (Err(_), "dev/stderr") => {
                return self.descriptors.add(Descriptor::Terminal(Stream::Stderr), limit);
            }
            (Err(_), _) if how & OPEN_CREATE != 0 => self.create(&path, false)?,
            (found, _) => found?,
        };
        let writes = how & (OPEN_CREATE | OPEN_TRUNCATE) != 0
            || (how & OPEN_FOLDER == 0 && rights & RIGHT_TO_WRITE != 0);
        let descriptor = match node {
            Node::Folder if writes => return Err(Errno::IsFolder),
            Node::Folder => Descriptor::Folder(path, Rc::default()),
            Node::File(_) if how & OPEN_FOLDER != 0 => return Err(Errno::NotFolder),
            Node::File(content) => {
                if how & OPEN_TRUNCATE != 0 {
                    self.resize(&path, &content, 0)?;
                }
                self.files.note_opened(&path);
                Descriptor::File(OpenFile {
                    path,
                    content,
                    position: Rc::default(),
                    rights,
                    append: flags & FLAG_APPEND != 0,
                    is_binary: flags & FLAG_BINARY != 0,
                })
            }
        };
        self.descriptors.add(descriptor, limit)
    }

    pub(super) fn resize(&mut self, path: &str, content: &RefCell<Content>, size: u64) -> Result<(), Errno> {
        let old = content.borrow().bytes().len() as u64;
        let stored = (self.files.stored as u64).saturating_add(size).saturating_sub(old);
        if size > old && stored > self.space as u64 {
            return Err(Errno::NoSpace);
        }
        self.files.stored = stored as usize;
        self.files.changed_at.insert(path.into(), self.now);
        self.files.work += size.saturating_sub(old);
        content.borrow_mut().edit(|bytes| {
            bytes.resize(size as usize, 0);
            if bytes.capacity() / 2 > bytes.len() {
                bytes.shrink_to_fit();
            }
        });
        Ok(())
    }

    /// The entries of a folder from the one at `cookie` on, until they fill `room` bytes.
    pub(super) fn list(&mut self, descriptor: u32, cookie: u64, room: u32) -> Result<Vec<u8>, Errno> {
        let Descriptor::Folder(folder, names) = self.descriptors.get(descriptor)? else {
            return Err(Errno::NotFolder);
        };
        if cookie == 0 {
            self.files.fetch_inside(folder, false);
            *names = [".".into(), "..".into()].into_iter().chain(self.files.list(folder)).collect();
            self.files.count_work_below(folder);
        }
        let (folder, names) = (folder.clone(), names.clone());
        let first = cookie.min(names.len() as u64);
        let mut entries = Vec::new();
        for (next, name) in (first + 1..).zip(&names[first as usize..]) {
            let path = if name.starts_with('.') && next <= 2 {
                folder.clone()
            } else {
                normalise(&format!("{folder}/{name}"))
            };
            entries.extend(self.status(&path).iter().flat_map(|status| status.encode_entry(name, next)));
            if entries.len() >= room as usize {
                break;
            }
        }
        Ok(entries)
    }
}

/// A normal path, without the `..` at its start.
fn from_the_top(path: &str) -> String {
    path.split('/').skip_while(|&part| part == "..").collect::<Vec<_>>().join("/")
}
