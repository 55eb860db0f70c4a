//! Builds the C++ toolchain in stages, each named for all that it is made from: Clang and its sysroot,
//! libc++ with exceptions, our headers precompiled, and the runtime.

pub(crate) mod clang;
mod clang_core;
mod editing;
mod fetch;
mod glue;
mod header;
mod library;
mod patches;
mod posix_headers;
mod produce;
pub(crate) mod runtime;
mod sysroot;
pub(crate) mod tuning;
