//! The native host: wasmtime, with the toolchain and compiled objects in the user's cache.

#[cfg(test)]
mod assistance_tests;
mod compiler;
#[cfg(test)]
mod edit_tests;
mod engines;
mod function_cache;
mod host;
mod instance;
mod kept_code;
mod lazy;
mod machine_code;
mod memory_watch;
mod program_compiler;
#[cfg(target_os = "linux")]
mod tight_memory;
mod time;
mod watchdog;

pub(crate) use compiler::{MAKING_COMMAND, replace_by_machine_code};
pub(crate) use host::NativeHost;
