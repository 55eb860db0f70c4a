//! What a build system needs to build with Redgreen: a compiler driver, an archiver, a linker, and a sandbox that
//! shows the project's folders.

mod flag_lists;
pub(crate) mod journal;
mod recipe;
pub(crate) mod tools;
pub(crate) mod trees;

pub(crate) mod caller;
mod flags;
mod identity;
pub(crate) mod trouble;

pub(crate) mod artifact;
mod headers;
mod rule;

pub(crate) mod archiver;
pub(crate) mod libraries;
pub(crate) mod linker;
mod source;

pub(crate) mod compiler;

pub(crate) use flags::absolute;
