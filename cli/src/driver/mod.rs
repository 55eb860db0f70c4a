//! What a build system needs to build with Redgreen: a compiler driver, an archiver, a linker, and a sandbox that
//! shows the project's folders.

mod artifact;
mod flags;
mod headers;
mod recipe;
pub(crate) mod tools;
mod trees;
pub(crate) mod trouble;

pub(crate) mod archiver;
pub(crate) mod linker;

pub(crate) mod compiler;
