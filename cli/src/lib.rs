//! The `redgreen` command: the wasmtime host, the toolchain's set-up, and the commands on top.

pub mod cache;
pub mod collect;
pub mod commands;
mod host;
mod machine;
pub mod parallel;
pub mod terminal;
pub mod toolchain;

pub use host::NativeHost;
