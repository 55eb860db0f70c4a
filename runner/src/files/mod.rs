//! Files by their paths: what a path says of a file, and many files as one.

mod kind;
pub(crate) mod library_headers;
mod pack;
pub(crate) mod paths;
pub(crate) mod sysroot;
pub(crate) mod windows_names;

pub use kind::{FileKind, Files};
pub use pack::{pack, unpack};
