//! A process's open files and folders, by number.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use bytes::Bytes;
use redgreen_engine::Stream;

use super::abi::{
    ALL_RIGHTS, DescriptorStatus, Errno, FLAG_APPEND, FileStatus, FileType, RIGHT_TO_READ, RIGHT_TO_WRITE,
    RIGHTS_TO_SEEK, SEEK_FROM_END, SEEK_FROM_HERE, SEEK_FROM_START,
};
use super::fs::Content;

/// The descriptor of the one preopened folder, `/`.
pub(super) const ROOT: u32 = 3;
/// How many a process starts with.
pub(super) const STANDARD_DESCRIPTORS: usize = 4;
/// No file can have this path, so standard input gets an inode of its own.
pub(super) const STDIN_PATH: &str = "\0";
pub(super) const NULL_PATH: &str = "dev/null";

#[derive(Clone)]
pub(super) struct OpenFile {
    pub(super) path: String,
    pub(super) content: Rc<RefCell<Content>>,
    /// A duplicate shares it.
    pub(super) position: Rc<Cell<u64>>,
    pub(super) rights: u64,
    pub(super) append: bool,
    pub(super) is_binary: bool,
}

impl OpenFile {
    pub(super) fn size(&self) -> u64 {
        self.content.borrow().bytes().len() as u64
    }

    pub(super) fn require(&self, right: u64) -> Result<(), Errno> {
        if self.rights & right == 0 { Err(Errno::BadDescriptor) } else { Ok(()) }
    }

    pub(super) fn seek(&mut self, offset: i64, whence: u32) -> Result<(), Errno> {
        let origin = match whence {
            SEEK_FROM_START => 0,
            SEEK_FROM_HERE => self.position.get(),
            SEEK_FROM_END => self.size(),
            _ => return Err(Errno::Invalid),
        };
        self.position.set(origin.checked_add_signed(offset).ok_or(Errno::Invalid)?);
        Ok(())
    }
}

#[derive(Clone)]
pub(super) enum Descriptor {
    Terminal(Stream),
    /// `/dev/null`.
    Null,
    /// With its entries as they were when it was last read from the start, so that removing some hides no other.
    Folder(String, Rc<[String]>),
    File(OpenFile),
}

impl Descriptor {
    pub(super) fn status(&self) -> DescriptorStatus {
        match self {
            Self::Terminal(_) => {
                DescriptorStatus { file_type: FileType::Unknown, flags: 0, rights: RIGHT_TO_WRITE }
            }
            Self::Null => {
                DescriptorStatus { file_type: FileType::CharacterDevice, flags: 0, rights: ALL_RIGHTS }
            }
            Self::Folder(..) => {
                DescriptorStatus { file_type: FileType::Directory, flags: 0, rights: ALL_RIGHTS }
            }
            Self::File(file) => DescriptorStatus {
                file_type: FileType::RegularFile,
                flags: if file.append { FLAG_APPEND } else { 0 },
                rights: file.rights | RIGHTS_TO_SEEK,
            },
        }
    }

    pub(super) fn file_status(&self) -> FileStatus {
        match self {
            Self::Terminal(_) => FileStatus::new("", FileType::Unknown, 0),
            Self::Null => FileStatus::new(NULL_PATH, FileType::CharacterDevice, 0),
            Self::Folder(path, _) => FileStatus::new(path, FileType::Directory, 0),
            Self::File(file) => FileStatus::new(&file.path, FileType::RegularFile, file.size()),
        }
    }
}

#[derive(Clone)]
pub(super) struct Descriptors {
    open: Vec<Option<Descriptor>>,
    count: usize,
    /// No number below this is free.
    lowest_free: usize,
}

impl Descriptors {
    /// The three standard streams, and [`ROOT`].
    pub(super) fn new(stdin: Bytes) -> Self {
        let content = Rc::new(RefCell::new(Content::Shared(stdin)));
        let stdin = OpenFile {
            path: STDIN_PATH.into(),
            content,
            position: Rc::default(),
            rights: RIGHT_TO_READ,
            append: false,
            is_binary: false,
        };
        let open = [
            Descriptor::File(stdin),
            Descriptor::Terminal(Stream::Stdout),
            Descriptor::Terminal(Stream::Stderr),
            Descriptor::Folder(String::new(), Rc::default()),
        ];
        Self { open: open.map(Some).into(), count: STANDARD_DESCRIPTORS, lowest_free: STANDARD_DESCRIPTORS }
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    pub(super) fn get(&mut self, number: u32) -> Result<&mut Descriptor, Errno> {
        self.open.get_mut(number as usize).and_then(Option::as_mut).ok_or(Errno::BadDescriptor)
    }

    pub(super) fn file(&mut self, number: u32) -> Result<&mut OpenFile, Errno> {
        match self.get(number)? {
            Descriptor::File(file) => Ok(file),
            Descriptor::Terminal(_) | Descriptor::Null => Err(Errno::NotSeekable),
            Descriptor::Folder(..) => Err(Errno::IsFolder),
        }
    }

    /// The path of an open folder.
    pub(super) fn folder(&mut self, number: u32) -> Result<String, Errno> {
        match self.get(number)? {
            Descriptor::Folder(path, _) => Ok(path.clone()),
            _ => Err(Errno::NotFolder),
        }
    }

    /// Returns its number, which is the lowest that is free.
    pub(super) fn add(&mut self, descriptor: Descriptor, limit: usize) -> Result<usize, Errno> {
        self.lowest_free += self.open[self.lowest_free..].iter().take_while(|open| open.is_some()).count();
        let number = self.lowest_free;
        if number >= limit {
            return Err(Errno::TooManyOpen);
        }
        self.put(number, descriptor);
        Ok(number)
    }

    fn put(&mut self, number: usize, descriptor: Descriptor) {
        self.open.resize(self.open.len().max(number + 1), None);
        if self.open[number].replace(descriptor).is_none() {
            self.count += 1;
        }
    }

    pub(super) fn close(&mut self, number: u32) -> Result<Descriptor, Errno> {
        let closed = self.open.get_mut(number as usize).and_then(Option::take).ok_or(Errno::BadDescriptor)?;
        self.count -= 1;
        self.lowest_free = self.lowest_free.min(number as usize);
        Ok(closed)
    }

    /// Returns the copy's number, which is the lowest that is free if there is no `to`.
    pub(super) fn duplicate(&mut self, from: u32, to: Option<usize>, limit: usize) -> Result<usize, Errno> {
        let copy = self.get(from)?.clone();
        let Some(to) = to else { return self.add(copy, limit) };
        if to >= limit {
            return Err(Errno::BadDescriptor);
        }
        self.put(to, copy);
        Ok(to)
    }

    pub(super) fn renumber(&mut self, from: u32, to: u32) -> Result<(), Errno> {
        self.get(to)?;
        let moved = self.close(from)?;
        self.put(to as usize, moved);
        Ok(())
    }
}
