//! WASI preview 1 over the in-memory file system: the calls that concern files and arguments.

use std::cell::RefCell;
use std::rc::Rc;

use bytes::Bytes;

use super::fs::{Content, FileSystem, Node};
use super::import::FileCall;
use crate::source::normalise;
use crate::{Machine, limits};
use redgreen_engine::Stream;

/// The descriptor of the one preopened folder, `/`.
const ROOT: u32 = 3;
const PATH_LIMIT: u32 = 4096;
const VECTOR_LIMIT: u32 = 1024;

const RIGHT_TO_READ: u64 = 1 << 1;
const RIGHT_TO_WRITE: u64 = 1 << 6;
const RIGHTS_TO_SEEK: u64 = 1 << 2 | 1 << 5;
const OPEN_CREATE: u32 = 1;
const OPEN_FOLDER: u32 = 2;
const OPEN_EXCLUSIVE: u32 = 4;
const OPEN_TRUNCATE: u32 = 8;
const FLAG_APPEND: u32 = 1;

/// WASI's error numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Errno {
    Access = 2,
    BadDescriptor = 8,
    Exists = 20,
    BadAddress = 21,
    Invalid = 28,
    IsFolder = 31,
    TooManyOpen = 33,
    NameTooLong = 37,
    NoEntry = 44,
    NoSpace = 51,
    NotImplemented = 52,
    NotFolder = 54,
    NotEmpty = 55,
    NotSeekable = 70,
}

#[derive(Clone)]
struct OpenFile {
    path: String,
    content: Rc<RefCell<Content>>,
    position: u64,
    rights: u64,
    append: bool,
}

#[derive(Clone)]
enum Descriptor {
    Terminal(Stream),
    Folder(String),
    File(OpenFile),
}

/// A process's arguments and open files.
#[derive(Clone)]
pub(super) struct Wasi {
    arguments: Vec<String>,
    pub(super) files: FileSystem,
    descriptors: Vec<Option<Descriptor>>,
    pub(super) space: usize,
    /// What the last call wrote to stdout or stderr.
    pub(super) printed: Option<(Stream, Vec<u8>)>,
}

pub(super) fn put(machine: &mut dyn Machine, address: u32, bytes: &[u8]) -> Result<(), Errno> {
    machine.write(address, bytes).ok_or(Errno::BadAddress)
}

/// The buffers that an array of `iovec` describes.
fn vectors(machine: &mut dyn Machine, address: u32, count: u32) -> Result<Vec<(u32, u32)>, Errno> {
    let bytes = machine.read(address, count.min(VECTOR_LIMIT) * 8).ok_or(Errno::BadAddress)?;
    let words: Vec<u32> = bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect();
    Ok(words.as_chunks().0.iter().map(|&[address, length]| (address, length)).collect())
}

/// A `filestat`. Clang tells files apart by inode, for which a hash of the path serves.
fn status(path: &str, node: Option<&Node>) -> Vec<u8> {
    let (kind, size) = match node {
        None => (2, 0),
        Some(Node::Folder) => (3, 0),
        Some(Node::File(content)) => (4, content.borrow().bytes().len() as u64),
    };
    let inode = path.bytes().fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    [1, inode, kind, 1, size, 0, 0, 0].into_iter().flat_map(u64::to_le_bytes).collect()
}

impl Wasi {
    pub(super) fn new(arguments: Vec<String>, files: FileSystem, stdin: Bytes, space: usize) -> Self {
        let content = Rc::new(RefCell::new(Content::Shared(stdin)));
        let stdin =
            OpenFile { path: "\0".into(), content, position: 0, rights: RIGHT_TO_READ, append: false };
        let descriptors = [
            Descriptor::File(stdin),
            Descriptor::Terminal(Stream::Stdout),
            Descriptor::Terminal(Stream::Stderr),
            Descriptor::Folder(String::new()),
        ];
        Self { arguments, files, descriptors: descriptors.map(Some).into(), space, printed: None }
    }

    pub(super) fn call(
        &mut self,
        call: FileCall,
        wide: &[u64; 9],
        machine: &mut dyn Machine,
    ) -> Result<(), Errno> {
        use FileCall::*;
        let a = wide.map(|argument| argument as u32);
        match call {
            ArgumentSizes => {
                let size: usize = self.arguments.iter().map(|argument| argument.len() + 1).sum();
                put(machine, a[0], &(self.arguments.len() as u32).to_le_bytes())?;
                put(machine, a[1], &(size as u32).to_le_bytes())
            }
            Arguments => {
                let (mut pointers, mut text) = (Vec::new(), Vec::new());
                for argument in &self.arguments {
                    pointers.extend(a[1].wrapping_add(text.len() as u32).to_le_bytes());
                    text.extend(argument.bytes().chain([0]));
                }
                put(machine, a[0], &pointers).and(put(machine, a[1], &text))
            }
            EnvironmentSizes => put(machine, a[0], &[0; 4]).and(put(machine, a[1], &[0; 4])),
            Nothing => Ok(()),
            Preopen if a[0] == ROOT => put(machine, a[1], &[0, 0, 0, 0, 1, 0, 0, 0]),
            PreopenName if a[0] == ROOT => put(machine, a[1], b"/"),
            Preopen | PreopenName => Err(Errno::BadDescriptor),
            Close => self.close(a[0]).map(drop),
            Renumber => {
                self.descriptor(a[1])?;
                self.descriptors[a[1] as usize] = Some(self.close(a[0])?);
                Ok(())
            }
            DescriptorStatus => {
                let (kind, rights) = match self.descriptor(a[0])? {
                    Descriptor::Terminal(_) => (2, RIGHT_TO_WRITE),
                    Descriptor::Folder(_) => (3, u64::MAX),
                    Descriptor::File(file) => {
                        (4 | u64::from(file.append) << 16, file.rights | RIGHTS_TO_SEEK)
                    }
                };
                put(machine, a[1], [kind, rights, u64::MAX].map(u64::to_le_bytes).as_flattened())
            }
            SetFlags => self.file(a[0]).map(|file| file.append = a[1] & FLAG_APPEND != 0),
            FileStatus => {
                let status = match self.descriptor(a[0])? {
                    Descriptor::Terminal(_) => status("", None),
                    Descriptor::Folder(path) => status(path, Some(&Node::Folder)),
                    Descriptor::File(file) => status(&file.path, Some(&Node::File(file.content.clone()))),
                };
                put(machine, a[1], &status)
            }
            SetSize => {
                let content = self.file(a[0])?.content.clone();
                self.resize(&content, wide[1])
            }
            Read => self.read(machine, a, None, a[3]),
            ReadAt => self.read(machine, a, Some(wide[3]), a[4]),
            Write => self.write(machine, a, None, a[3]),
            WriteAt => self.write(machine, a, Some(wide[3]), a[4]),
            Tell => put(machine, a[1], &self.file(a[0])?.position.to_le_bytes()),
            Seek => {
                let file = self.file(a[0])?;
                let origins = [0, file.position, file.content.borrow().bytes().len() as u64];
                let origin = origins.get(a[2] as usize).ok_or(Errno::Invalid)?;
                file.position = origin.checked_add_signed(wide[1].cast_signed()).ok_or(Errno::Invalid)?;
                put(machine, a[3], &file.position.to_le_bytes())
            }
            List => self.list(machine, a, wide[3]),
            Open => {
                let path = self.path(machine, a[0], a[2], a[3])?;
                let descriptor = self.open(path, a[4], wide[5], a[7])?;
                put(machine, a[8], &descriptor.to_le_bytes())
            }
            PathStatus => {
                let path = self.path(machine, a[0], a[2], a[3])?;
                put(machine, a[4], &status(&path, Some(&self.files.find(&path)?)))
            }
            Rename => {
                let (from, to) =
                    (self.path(machine, a[0], a[1], a[2])?, self.path(machine, a[3], a[4], a[5])?);
                self.files.rename(&from, &to)
            }
            MakeFolder | RemoveFolder | RemoveFile | ReadLink => {
                let path = self.path(machine, a[0], a[1], a[2])?;
                match call {
                    MakeFolder => self.create(&path, true).map(drop),
                    ReadLink => self.files.find(&path).and(Err(Errno::Invalid)),
                    _ => self.files.remove(&path, call == RemoveFolder),
                }
            }
            Unsupported => Err(Errno::NotImplemented),
        }
    }

    fn descriptor(&mut self, number: u32) -> Result<&mut Descriptor, Errno> {
        self.descriptors.get_mut(number as usize).and_then(Option::as_mut).ok_or(Errno::BadDescriptor)
    }

    fn close(&mut self, number: u32) -> Result<Descriptor, Errno> {
        self.descriptors.get_mut(number as usize).and_then(Option::take).ok_or(Errno::BadDescriptor)
    }

    fn file(&mut self, number: u32) -> Result<&mut OpenFile, Errno> {
        match self.descriptor(number)? {
            Descriptor::File(file) => Ok(file),
            Descriptor::Terminal(_) => Err(Errno::NotSeekable),
            Descriptor::Folder(_) => Err(Errno::IsFolder),
        }
    }

    fn path(
        &mut self,
        machine: &mut dyn Machine,
        folder: u32,
        address: u32,
        length: u32,
    ) -> Result<String, Errno> {
        let Descriptor::Folder(folder) = self.descriptor(folder)? else { return Err(Errno::NotFolder) };
        if length as usize + folder.len() > PATH_LIMIT as usize {
            return Err(Errno::NameTooLong);
        }
        let path = machine.read(address, length).ok_or(Errno::BadAddress)?;
        Ok(normalise(&format!("{folder}/{}", String::from_utf8_lossy(&path))))
    }

    fn create(&mut self, path: &str, folder: bool) -> Result<Node, Errno> {
        if self.files.stored > self.space { Err(Errno::NoSpace) } else { self.files.create(path, folder) }
    }

    fn open(&mut self, path: String, how: u32, rights: u64, flags: u32) -> Result<u32, Errno> {
        let node = match self.files.find(&path) {
            Ok(_) if how & OPEN_EXCLUSIVE != 0 => return Err(Errno::Exists),
            Err(_) if how & OPEN_CREATE != 0 => self.create(&path, false)?,
            found => found?,
        };
        let descriptor = match node {
            Node::Folder if how & (OPEN_CREATE | OPEN_TRUNCATE) != 0 => return Err(Errno::IsFolder),
            Node::Folder => Descriptor::Folder(path),
            Node::File(_) if how & OPEN_FOLDER != 0 => return Err(Errno::NotFolder),
            Node::File(content) => {
                if how & OPEN_TRUNCATE != 0 {
                    self.resize(&content, 0)?;
                }
                Descriptor::File(OpenFile {
                    path,
                    content,
                    position: 0,
                    rights,
                    append: flags & FLAG_APPEND != 0,
                })
            }
        };
        let number = self.descriptors.iter().position(Option::is_none).unwrap_or(self.descriptors.len());
        if number >= limits::OPEN_FILES {
            return Err(Errno::TooManyOpen);
        }
        self.descriptors.resize(self.descriptors.len().max(number + 1), None);
        self.descriptors[number] = Some(descriptor);
        Ok(number as u32)
    }

    fn resize(&mut self, content: &RefCell<Content>, size: u64) -> Result<(), Errno> {
        let old = content.borrow().bytes().len() as u64;
        let stored = (self.files.stored as u64).saturating_add(size).saturating_sub(old);
        if size > old && stored > self.space as u64 {
            return Err(Errno::NoSpace);
        }
        self.files.stored = stored as usize;
        content.borrow_mut().edit(|bytes| bytes.resize(size as usize, 0));
        Ok(())
    }

    fn read(
        &mut self,
        machine: &mut dyn Machine,
        a: [u32; 9],
        at: Option<u64>,
        result: u32,
    ) -> Result<(), Errno> {
        let file = self.file(a[0])?;
        if file.rights & RIGHT_TO_READ == 0 {
            return Err(Errno::BadDescriptor);
        }
        let content = file.content.borrow();
        let start = at.unwrap_or(file.position).min(content.bytes().len() as u64);
        let (mut rest, mut total) = (&content.bytes()[start as usize..], 0);
        for (address, length) in vectors(machine, a[1], a[2])? {
            let (head, tail) = rest.split_at(rest.len().min(length as usize));
            put(machine, address, head)?;
            (rest, total) = (tail, total + head.len() as u32);
        }
        file.position += if at.is_none() { u64::from(total) } else { 0 };
        put(machine, result, &total.to_le_bytes())
    }

    fn write(
        &mut self,
        machine: &mut dyn Machine,
        a: [u32; 9],
        at: Option<u64>,
        result: u32,
    ) -> Result<(), Errno> {
        let mut bytes = Vec::new();
        for (address, length) in vectors(machine, a[1], a[2])? {
            // A short write is allowed, and bounds what one call can make the host copy.
            let length = length.min((limits::SCRATCH_BYTES - bytes.len()) as u32);
            bytes.extend(machine.read(address, length).ok_or(Errno::BadAddress)?);
        }
        put(machine, result, &(bytes.len() as u32).to_le_bytes())?;
        if let Descriptor::Terminal(stream) = *self.descriptor(a[0])? {
            self.printed = Some((stream, bytes));
            return Ok(());
        }
        let file = self.file(a[0])?;
        if file.rights & RIGHT_TO_WRITE == 0 {
            return Err(Errno::BadDescriptor);
        }
        let (content, size) = (file.content.clone(), file.content.borrow().bytes().len() as u64);
        let start = at.unwrap_or(if file.append { size } else { file.position });
        let end = start.saturating_add(bytes.len() as u64);
        file.position = if at.is_none() { end } else { file.position };
        self.resize(&content, end.max(size))?;
        content.borrow_mut().edit(|content| content[start as usize..end as usize].copy_from_slice(&bytes));
        Ok(())
    }

    fn list(&mut self, machine: &mut dyn Machine, a: [u32; 9], cookie: u64) -> Result<(), Errno> {
        let Descriptor::Folder(folder) = self.descriptor(a[0])?.clone() else { return Err(Errno::NotFolder) };
        let mut entries = Vec::new();
        for (next, name) in (1_u64..).zip(self.files.list(&folder)).filter(|&(next, _)| next > cookie) {
            let path = normalise(&format!("{folder}/{name}"));
            let status = status(&path, Some(&self.files.find(&path)?));
            entries.extend(next.to_le_bytes().iter().chain(&status[8..16]));
            entries.extend(
                (name.len() as u32).to_le_bytes().iter().chain(&status[16..20]).chain(name.as_bytes()),
            );
        }
        entries.truncate(a[2] as usize);
        put(machine, a[1], &entries).and(put(machine, a[4], &(entries.len() as u32).to_le_bytes()))
    }
}
