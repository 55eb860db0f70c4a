//! The `redgreen` command: the wasmtime host, the toolchain's set-up, and the commands on top.
//!
//! Each module uses only those that are listed in an earlier group.

// These macros panic when the reader has gone away. `system::terminal` does not.
#![deny(clippy::print_stdout, clippy::print_stderr)]

mod system;

mod toolchain;

mod native;

mod input;

mod driver;

mod cmake;
mod make;
mod mutation_report;
mod site;
mod trace_report;

pub mod commands;

/// The user's cache: toolchain stages that appear whole or not at all, and compiled objects.
pub mod cache {
    pub use crate::system::cache_folder::root;
    pub use crate::system::files::{read, write};
    pub use crate::system::stages::{bundled, stage, stage_in};
}

pub use site::catalogue;
