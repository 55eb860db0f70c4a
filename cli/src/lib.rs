//! The `redgreen` command: the wasmtime host, the toolchain's set-up, and the commands on top.

pub mod cache;
pub mod catalogue;
mod collect;
pub mod commands;
mod course;
mod gradebook;
mod host;
mod machine;
mod pages;
mod parallel;
mod site;
mod submission;
mod terminal;
mod toolchain;

use host::NativeHost;
