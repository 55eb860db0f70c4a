//! What a host lets a program have of the real machine. By default that is nothing.

use std::fmt::Debug;

use bytes::Bytes;

/// A file or a folder outside the sandbox.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entry {
    /// With its bytes.
    File(Bytes),
    /// With the names in it, when it is read.
    Folder(Vec<String>),
}

/// Each part is asked for only when the program first needs it. Paths are normal, and have no leading `/`.
pub trait Outside: Debug + Send + Sync {
    /// All of standard input, if that comes from outside.
    fn stdin(&self) -> Option<Bytes> {
        None
    }

    /// What is at `path`, if the program may see it.
    fn read(&self, _path: &str) -> Option<Entry> {
        None
    }

    /// Hears what the program has left at `path` when it ends. `None` means that it removed what was there.
    fn keep(&self, _path: &str, _entry: Option<Entry>) {}
}
