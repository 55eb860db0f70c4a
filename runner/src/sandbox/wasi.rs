//! WASI preview 1 over the in-memory file system: the calls that concern arguments and open files.

use bytes::Bytes;
use redgreen_engine::Stream;

use super::abi::{Buffers, Errno, FLAG_APPEND, Memory, RIGHT_TO_READ, RIGHT_TO_WRITE, encode_preopen};
use super::call::Call;
use super::descriptors::{Descriptor, Descriptors, ROOT, STANDARD_DESCRIPTORS, STDIN_PATH};
use super::ending::{Allowance, Cause};
use super::fs::{Content, FileSystem};
use super::mishaps::Mishaps;
use super::observation;
use super::paths::Paths;
use crate::limits;

const ROOT_NAME: &str = "/";
/// The work that copying a descriptor counts as.
const DESCRIPTOR_WORK: u64 = 200;

/// What a call wrote to stdout or stderr.
#[derive(Clone)]
pub(super) struct Printed {
    pub(super) stream: Stream,
    pub(super) bytes: Vec<u8>,
}

/// A process's arguments and files.
#[derive(Clone)]
pub(crate) struct Wasi {
    arguments: Vec<String>,
    /// Each as `NAME=VALUE`.
    pub(crate) environment: Vec<String>,
    /// The time now and at the start, in nanoseconds since the Unix epoch.
    pub(super) now: u64,
    pub(super) started: u64,
    /// Whether the outside has been asked for standard input.
    has_stdin: bool,
    pub(crate) files: FileSystem,
    descriptors: Descriptors,
    /// The most bytes that the process, or its current test, may add to its files.
    pub(crate) space: usize,
    /// What there was when the current test started, which counts against the instance's limits alone.
    inherited_bytes: usize,
    inherited_descriptors: usize,
    /// Clang resolves every part of every header's path, and does as well with no `readlink`.
    pub(crate) is_compiler: bool,
    pub(super) printed: Option<Printed>,
    pub(crate) mishaps: Mishaps,
}

impl Wasi {
    pub(crate) fn new(arguments: Vec<String>, files: FileSystem, stdin: Bytes) -> Self {
        let descriptors = Descriptors::new(stdin);
        Self {
            arguments,
            environment: Vec::new(),
            now: 0,
            started: 0,
            has_stdin: false,
            files,
            descriptors,
            space: limits::SCRATCH_BYTES,
            inherited_bytes: 0,
            inherited_descriptors: 0,
            is_compiler: false,
            printed: None,
            mishaps: Mishaps::default(),
        }
    }

    /// Gives a new test or set-up its own room, besides what earlier ones have left.
    pub(crate) fn start_stage(&mut self) {
        self.inherited_bytes = self.stored_bytes();
        self.inherited_descriptors = self.open_files();
        self.mishaps = Mishaps::default();
        self.files.created.clear();
        // Only the compiler's are ever read.
        self.files.lookups.clear();
        self.files.opened.clear();
    }

    pub(crate) fn stored_bytes(&self) -> usize {
        self.files.stored
    }

    pub(crate) fn open_files(&self) -> usize {
        self.descriptors.count().saturating_sub(STANDARD_DESCRIPTORS)
    }

    /// The work that a copy of it counts as.
    pub(crate) fn work_of_copy(&self) -> u64 {
        self.files.work_of_copy() + DESCRIPTOR_WORK * self.descriptors.count() as u64
    }

    fn byte_limit(&self) -> usize {
        (self.inherited_bytes + self.space).min(limits::INSTANCE_SCRATCH_BYTES.max(self.space))
    }

    fn open_file_limit(&self) -> usize {
        (self.inherited_descriptors + limits::OPEN_FILES).min(limits::INSTANCE_OPEN_FILES)
    }

    /// Hears that a call has failed, and says why the process must stop if it must.
    pub(super) fn refused(&mut self, errno: Errno) -> Option<Cause> {
        match errno {
            Errno::NoSpace if self.byte_limit() < self.inherited_bytes + self.space => {
                Some(Cause::UsedUp(Allowance::FileSpace))
            }
            Errno::NoSpace => Some(Cause::FullDisk(self.space)),
            Errno::TooManyOpen
                if self.open_file_limit() < self.inherited_descriptors + limits::OPEN_FILES =>
            {
                Some(Cause::UsedUp(Allowance::OpenFiles))
            }
            Errno::TooManyOpen => {
                self.mishaps.opened_too_many = true;
                None
            }
            _ => None,
        }
    }

    pub(super) fn call(&mut self, call: Call, memory: &mut dyn Memory) -> Result<(), Errno> {
        match call {
            Call::ArgumentSizes { count_out, size_out } => {
                put_sizes(&self.arguments, memory, count_out, size_out)
            }
            Call::Arguments { pointers_out, text_out } => {
                put_texts(&self.arguments, memory, pointers_out, text_out)
            }
            Call::EnvironmentSizes { count_out, size_out } => {
                put_sizes(&self.environment, memory, count_out, size_out)
            }
            Call::Environment { pointers_out, text_out } => {
                put_texts(&self.environment, memory, pointers_out, text_out)
            }
            Call::Advise {} | Call::SyncData {} | Call::Sync {} | Call::Yield {} => Ok(()),
            Call::Preopen { descriptor: ROOT, status_out } => {
                memory.put(status_out, &encode_preopen(ROOT_NAME))
            }
            Call::PreopenName { descriptor: ROOT, name_out } => memory.put(name_out, ROOT_NAME.as_bytes()),
            Call::Preopen { .. } | Call::PreopenName { .. } => Err(Errno::BadDescriptor),
            _ => self.call_on_descriptor(call, memory),
        }
    }

    fn call_on_descriptor(&mut self, call: Call, memory: &mut dyn Memory) -> Result<(), Errno> {
        match call {
            Call::Close { descriptor } => {
                let closed = self.descriptors.close(descriptor)?;
                self.release(closed);
                Ok(())
            }
            Call::Renumber { from, to } => {
                let replaced = self.descriptors.get(to)?.clone();
                self.descriptors.renumber(from, to)?;
                self.release(replaced);
                Ok(())
            }
            Call::DescriptorStatus { descriptor, status_out } => {
                memory.put(status_out, &self.descriptors.get(descriptor)?.status().encode())
            }
            Call::FileStatus { descriptor, status_out } => {
                memory.put(status_out, &self.paths().status_of_open(descriptor)?.encode())
            }
            Call::SetFlags { descriptor, flags } => {
                self.descriptors.file(descriptor)?.append = flags & FLAG_APPEND != 0;
                Ok(())
            }
            Call::SetSize { descriptor, size } => self.resize(descriptor, size),
            Call::Allocate { descriptor, offset, length } => {
                let size = self.descriptors.file(descriptor)?.size();
                self.resize(descriptor, size.max(offset.saturating_add(length)))
            }
            Call::Tell { descriptor, position_out } | Call::Seek { descriptor, position_out, .. }
                if matches!(self.descriptors.get(descriptor)?, Descriptor::Null) =>
            {
                memory.put(position_out, &0_u64.to_le_bytes())
            }
            Call::Read { descriptor, address, count, size_out } => {
                let size = self.read(memory, descriptor, Buffers { address, count }, None)?;
                memory.put_size(size_out, size)
            }
            Call::ReadAt { descriptor, address, count, offset, size_out } => {
                let size = self.read(memory, descriptor, Buffers { address, count }, Some(offset))?;
                memory.put_size(size_out, size)
            }
            Call::Write { descriptor, address, count, size_out } => {
                let bytes = gather(memory, Buffers { address, count }, self.longest_write())?;
                memory.put_size(size_out, bytes.len())?;
                self.write(descriptor, bytes, None)
            }
            Call::WriteAt { descriptor, address, count, offset, size_out } => {
                let bytes = gather(memory, Buffers { address, count }, self.longest_write())?;
                memory.put_size(size_out, bytes.len())?;
                self.write(descriptor, bytes, Some(offset))
            }
            Call::Tell { descriptor, position_out } => {
                memory.put(position_out, &self.descriptors.file(descriptor)?.position.get().to_le_bytes())
            }
            Call::Seek { descriptor, offset, whence, position_out } => {
                let file = self.descriptors.file(descriptor)?;
                file.seek(offset, whence)?;
                memory.put(position_out, &file.position.get().to_le_bytes())
            }
            Call::List { descriptor, entries_out, room, cookie, size_out } => {
                let mut entries = self.paths().list(descriptor, cookie, room)?;
                entries.truncate(room as usize);
                memory.put(entries_out, &entries)?;
                memory.put_size(size_out, entries.len())
            }
            Call::ReadLink { .. } if self.is_compiler => Err(Errno::NotImplemented),
            _ => self.paths().call(call, memory),
        }
    }

    fn paths(&mut self) -> Paths<'_> {
        Paths {
            space: self.byte_limit(),
            descriptor_limit: STANDARD_DESCRIPTORS + self.open_file_limit(),
            files: &mut self.files,
            descriptors: &mut self.descriptors,
            mishaps: &mut self.mishaps,
            now: self.now,
            started: self.started,
            is_for_tests: !self.is_compiler,
        }
    }

    /// Clang writes again what is left, so a large object is never copied whole. A user's program may not.
    fn longest_write(&self) -> usize {
        if self.is_compiler { limits::MIB } else { limits::SCRATCH_BYTES }
    }

    fn resize(&mut self, descriptor: u32, size: u64) -> Result<(), Errno> {
        let file = self.descriptors.file(descriptor)?.clone();
        file.require(RIGHT_TO_WRITE)?;
        self.paths().resize(&file.path, &file.content, size)
    }

    /// Returns how many bytes it read. With an `offset`, the file's position stays.
    fn read(
        &mut self,
        memory: &mut dyn Memory,
        descriptor: u32,
        buffers: Buffers,
        offset: Option<u64>,
    ) -> Result<usize, Errno> {
        if let Descriptor::Null = self.descriptors.get(descriptor)? {
            return Ok(0);
        }
        let file = self.descriptors.file(descriptor)?;
        file.require(RIGHT_TO_READ)?;
        if file.path == STDIN_PATH && !self.has_stdin {
            self.has_stdin = true;
            if let Some(bytes) = self.files.outside.as_ref().and_then(|outside| outside.stdin()) {
                file.content.replace(Content::Shared(bytes));
            }
        }
        let start = offset.unwrap_or(file.position.get()).min(file.size()) as usize;
        if file.path == STDIN_PATH && start as u64 == file.size() {
            self.mishaps.exhausted_input = Some(file.size());
        }
        let content = file.content.borrow();
        // What the program has written itself has the line ends that it chose.
        if let Content::Shared(given) = &*content
            && start == 0
            && !file.is_binary
            && !self.is_compiler
        {
            let path = if file.path == STDIN_PATH { "" } else { &file.path };
            self.mishaps.observed = observation::of_line_ends(path, given);
        }
        let mut end = start;
        for buffer in buffers.read(memory)? {
            let rest = &content.bytes()[end..];
            let piece = &rest[..rest.len().min(buffer.length as usize)];
            memory.put(buffer.address, piece)?;
            end += piece.len();
        }
        if offset.is_none() {
            file.position.update(|position| position + (end - start) as u64);
        }
        Ok(end - start)
    }

    fn write(&mut self, descriptor: u32, bytes: Vec<u8>, offset: Option<u64>) -> Result<(), Errno> {
        if let Descriptor::Terminal(stream) = *self.descriptors.get(descriptor)? {
            self.printed = Some(Printed { stream, bytes });
            return Ok(());
        } else if bytes.is_empty() || matches!(self.descriptors.get(descriptor)?, Descriptor::Null) {
            return Ok(());
        }
        let file = self.descriptors.file(descriptor)?;
        file.require(RIGHT_TO_WRITE)?;
        let size = file.size();
        let start = offset.unwrap_or(if file.append { size } else { file.position.get() });
        let end = start.saturating_add(bytes.len() as u64);
        if offset.is_none() {
            file.position.set(end);
        }
        let content = file.content.clone();
        self.resize(descriptor, end.max(size))?;
        content.borrow_mut().edit(|content| content[start as usize..end as usize].copy_from_slice(&bytes));
        Ok(())
    }

    /// Returns the copy's number.
    pub(super) fn duplicate(&mut self, from: u32, to: i32) -> Result<usize, Errno> {
        let limit = STANDARD_DESCRIPTORS + self.open_file_limit();
        let replaced = self.descriptors.get(to.cast_unsigned()).ok().cloned();
        let number = self.descriptors.duplicate(from, usize::try_from(to).ok(), limit)?;
        if let Some(replaced) = replaced {
            self.release(replaced);
        }
        Ok(number)
    }

    fn release(&mut self, closed: Descriptor) {
        if let Descriptor::File(file) = closed {
            self.files.release(file.content);
        }
    }
}

fn put_texts(
    texts: &[String],
    memory: &mut dyn Memory,
    pointers_out: u32,
    text_out: u32,
) -> Result<(), Errno> {
    let mut pointers = Vec::new();
    let mut bytes = Vec::new();
    for text in texts {
        pointers.extend(text_out.wrapping_add(bytes.len() as u32).to_le_bytes());
        bytes.extend(text.bytes().chain([0]));
    }
    memory.put(pointers_out, &pointers)?;
    memory.put(text_out, &bytes)
}

fn put_sizes(texts: &[String], memory: &mut dyn Memory, count_out: u32, size_out: u32) -> Result<(), Errno> {
    memory.put_size(count_out, texts.len())?;
    memory.put_size(size_out, texts.iter().map(|text| text.len() + 1).sum())
}

/// The content of `buffers`. A short write is allowed, and bounds what one call can make the host copy.
fn gather(memory: &mut dyn Memory, buffers: Buffers, limit: usize) -> Result<Vec<u8>, Errno> {
    let mut bytes = Vec::new();
    for buffer in buffers.read(memory)? {
        let room = (limit - bytes.len()) as u32;
        bytes.extend(memory.get(buffer.address, buffer.length.min(room))?);
    }
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::super::abi::{OPEN_CREATE, OPEN_EXCLUSIVE, OPEN_FOLDER, OPEN_TRUNCATE, SEEK_FROM_END};
    use super::*;

    const RESULT: u32 = 0;
    const VECTOR: u32 = 16;
    const TEXT: u32 = 32;

    impl Memory for Vec<u8> {
        fn get(&mut self, address: u32, length: u32) -> Result<Vec<u8>, Errno> {
            Ok(self[address as usize..][..length as usize].to_vec())
        }

        fn put(&mut self, address: u32, bytes: &[u8]) -> Result<(), Errno> {
            self[address as usize..][..bytes.len()].copy_from_slice(bytes);
            Ok(())
        }
    }

    fn wasi() -> Wasi {
        let files = FileSystem::new(Default::default(), &[("a.txt".into(), "hello".into())].into());
        Wasi::new(vec!["program".into(), "x".into()], files, "input".into())
    }

    /// Reads up to `length` bytes.
    fn read(wasi: &mut Wasi, descriptor: u32, length: u32) -> Result<String, Errno> {
        let mut memory = vec![0; 64];
        memory.put(VECTOR, [TEXT, length].map(u32::to_le_bytes).as_flattened())?;
        wasi.call(Call::Read { descriptor, address: VECTOR, count: 1, size_out: RESULT }, &mut memory)?;
        let size = memory[RESULT as usize].into();
        Ok(String::from_utf8(Memory::get(&mut memory, TEXT, size)?).unwrap())
    }

    #[test]
    fn reading_moves_on_and_ends() {
        let wasi = &mut wasi();
        assert_eq!([3, 9, 9].map(|length| read(wasi, 0, length).unwrap()), ["inp", "ut", ""]);
        assert_eq!(read(wasi, 9, 1), Err(Errno::BadDescriptor));
    }

    #[test]
    fn appending_writes_at_the_end() {
        let wasi = &mut wasi();
        let file =
            wasi.paths().open("a.txt".into(), 0, RIGHT_TO_READ | RIGHT_TO_WRITE, FLAG_APPEND).unwrap() as u32;
        wasi.write(file, b"!".into(), None).unwrap();
        wasi.descriptors.file(file).unwrap().seek(-2, SEEK_FROM_END).unwrap();
        assert_eq!(read(wasi, file, 9).unwrap(), "o!");
    }

    #[test]
    fn a_file_is_written_only_with_the_right_and_the_space() {
        let wasi = &mut Wasi { space: 2, ..wasi() };
        let reader = wasi.paths().open("a.txt".into(), 0, RIGHT_TO_READ, 0).unwrap() as u32;
        assert_eq!(wasi.write(reader, b"x".into(), None), Err(Errno::BadDescriptor));
        let writer = wasi.paths().open("a.txt".into(), 0, RIGHT_TO_WRITE, 0).unwrap() as u32;
        assert_eq!(wasi.write(writer, b"1234567".into(), None), Ok(()));
        assert_eq!(wasi.write(writer, b"8".into(), None), Err(Errno::NoSpace));
    }

    #[test]
    fn opening_says_why_it_fails() {
        let open = |path: &str, how| wasi().paths().open(path.into(), how, RIGHT_TO_READ, 0);
        assert_eq!(open("b.txt", 0), Err(Errno::NoEntry));
        assert_eq!(open("a.txt", OPEN_CREATE | OPEN_EXCLUSIVE), Err(Errno::Exists));
        assert_eq!(open("a.txt", OPEN_FOLDER), Err(Errno::NotFolder));
        assert_eq!(open("a.txt/b", OPEN_CREATE), Err(Errno::NotFolder));
        assert_eq!(open("tmp", OPEN_TRUNCATE), Err(Errno::IsFolder));
    }

    #[test]
    fn arguments_are_pointers_to_c_strings() {
        let mut memory = vec![0; 42];
        wasi().call(Call::Arguments { pointers_out: 0, text_out: TEXT }, &mut memory).unwrap();
        assert_eq!(memory[..8], [32, 0, 0, 0, 40, 0, 0, 0]);
        assert_eq!(&memory[32..], b"program\0x\0");
    }
}
