//! The numbers and records of WASI preview 1, as they lie in a module's memory.

pub(super) const RIGHT_TO_READ: u64 = 1 << 1;
pub(super) const RIGHT_TO_WRITE: u64 = 1 << 6;
pub(super) const RIGHTS_TO_SEEK: u64 = 1 << 2 | 1 << 5;
pub(super) const ALL_RIGHTS: u64 = u64::MAX;

pub(super) const OPEN_CREATE: u32 = 1;
pub(super) const OPEN_FOLDER: u32 = 2;
pub(super) const OPEN_EXCLUSIVE: u32 = 4;
pub(super) const OPEN_TRUNCATE: u32 = 8;
pub(super) const FLAG_APPEND: u32 = 1;
/// None of WASI's: the glue adds it for the `b` in the mode of `fopen`.
pub(super) const FLAG_BINARY: u32 = 1 << 8;

pub(super) const SET_MODIFIED: u32 = 4;
pub(super) const SET_MODIFIED_TO_NOW: u32 = 8;

pub(super) const SEEK_FROM_START: u32 = 0;
pub(super) const SEEK_FROM_HERE: u32 = 1;
pub(super) const SEEK_FROM_END: u32 = 2;

/// The most buffers or subscriptions that one call is read for.
const VECTOR_LIMIT: u32 = 1024;
const SUBSCRIPTION_LIMIT: u32 = 64;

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

/// A module's memory.
pub(super) trait Memory {
    fn get(&mut self, address: u32, length: u32) -> Result<Vec<u8>, Errno>;
    fn put(&mut self, address: u32, bytes: &[u8]) -> Result<(), Errno>;

    /// Writes a `size` or a descriptor's number.
    fn put_size(&mut self, address: u32, size: usize) -> Result<(), Errno> {
        self.put(address, &(size as u32).to_le_bytes())
    }
}

/// In these records each field, or each group of small ones, takes eight bytes.
fn record(fields: &[u64]) -> Vec<u8> {
    fields.iter().flat_map(|field| field.to_le_bytes()).collect()
}

/// A `filetype`.
#[derive(Clone, Copy)]
pub(super) enum FileType {
    /// A pipe is one of these.
    Unknown = 0,
    CharacterDevice = 2,
    Directory = 3,
    RegularFile = 4,
}

/// An `iovec`.
pub(super) struct Buffer {
    pub(super) address: u32,
    pub(super) length: u32,
}

/// An array of `iovec`.
#[derive(Clone, Copy)]
pub(super) struct Buffers {
    pub(super) address: u32,
    pub(super) count: u32,
}

impl Buffers {
    pub(super) fn read(self, memory: &mut dyn Memory) -> Result<Vec<Buffer>, Errno> {
        let bytes = memory.get(self.address, self.count.min(VECTOR_LIMIT) * 8)?;
        let words: Vec<u32> = bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect();
        Ok(words.as_chunks().0.iter().map(|&[address, length]| Buffer { address, length }).collect())
    }
}

/// A `filestat`.
pub(super) struct FileStatus {
    inode: u64,
    file_type: FileType,
    size: u64,
    /// In nanoseconds since the Unix epoch. It stands for all three of a file's times.
    pub(super) modified: u64,
}

impl FileStatus {
    /// Programs tell files apart by inode, for which the FNV-1a hash of the path serves.
    pub(super) fn new(path: &str, file_type: FileType, size: u64) -> Self {
        let inode = path.bytes().fold(0xcbf2_9ce4_8422_2325, |hash: u64, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
        });
        Self { inode, file_type, size, modified: 0 }
    }

    pub(super) fn encode(&self) -> Vec<u8> {
        const DEVICE: u64 = 1;
        const LINKS: u64 = 1;
        record(&[
            DEVICE,
            self.inode,
            self.file_type as u64,
            LINKS,
            self.size,
            self.modified,
            self.modified,
            self.modified,
        ])
    }

    /// The `dirent` of this file, and its name. `next` is the cookie of the entry after it.
    pub(super) fn encode_entry(&self, name: &str, next: u64) -> Vec<u8> {
        let mut entry = record(&[next, self.inode, name.len() as u64 | (self.file_type as u64) << 32]);
        entry.extend(name.bytes());
        entry
    }
}

/// An `fdstat`.
pub(super) struct DescriptorStatus {
    pub(super) file_type: FileType,
    pub(super) flags: u32,
    pub(super) rights: u64,
}

impl DescriptorStatus {
    pub(super) fn encode(&self) -> Vec<u8> {
        record(&[self.file_type as u64 | u64::from(self.flags) << 16, self.rights, ALL_RIGHTS])
    }
}

/// The `prestat` of a folder.
pub(super) fn encode_preopen(name: &str) -> Vec<u8> {
    record(&[(name.len() as u64) << 32])
}

/// What a `subscription` waits for.
#[derive(Clone, Copy)]
pub(super) enum Awaited {
    Duration { nanoseconds: u64 },
    Instant { nanoseconds: u64 },
    File,
}

/// A `subscription` of `poll_oneoff`.
pub(super) struct Subscription {
    user_data: u64,
    event_type: u8,
    pub(super) awaited: Awaited,
}

impl Subscription {
    pub(super) fn read_all(memory: &mut dyn Memory, address: u32, count: u32) -> Result<Vec<Self>, Errno> {
        const SIZE: u32 = 48;
        let bytes = memory.get(address, count.min(SUBSCRIPTION_LIMIT) * SIZE)?;
        let fields: Vec<u64> = bytes.as_chunks().0.iter().map(|&field| u64::from_le_bytes(field)).collect();
        Ok(fields.as_chunks().0.iter().map(Self::decode).collect())
    }

    fn decode(&[user_data, event_type, _clock, nanoseconds, _precision, flags]: &[u64; 6]) -> Self {
        const CLOCK_EVENT: u8 = 0;
        const IS_ABSOLUTE: u64 = 1;
        let event_type = event_type as u8;
        let awaited = match event_type {
            CLOCK_EVENT if flags & IS_ABSOLUTE != 0 => Awaited::Instant { nanoseconds },
            CLOCK_EVENT => Awaited::Duration { nanoseconds },
            _ => Awaited::File,
        };
        Self { user_data, event_type, awaited }
    }

    /// The `event` which says that the wait is over.
    pub(super) fn encode_event(&self) -> Vec<u8> {
        record(&[self.user_data, u64::from(self.event_type) << 16, 0, 0])
    }
}
