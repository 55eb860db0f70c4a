//! The pieces of WebAssembly's binary format that both instrumenting and linking need.

mod signature;
mod unreadable;

pub(crate) use signature::{Signature, Signatures, ValueType};
pub(crate) use unreadable::Unreadable;

/// The bytes in a page of memory.
pub(crate) const PAGE: u32 = 1 << 16;
