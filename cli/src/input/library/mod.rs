//! The library that a `redgreen.toml` declares.

mod compile;
mod contents;
mod folder;

pub(crate) use compile::{Unbuilt, compile};
pub(crate) use folder::LibraryFolder;
