//! What a host provides: a way to run modules, the toolchain's files, and a cache.

use std::sync::Arc;

use bytes::Bytes;

use crate::error::HostError;
use crate::files::Files;
use crate::give_up::{GiveUp, Limit};
use crate::link::{Program, Runtime};
use crate::sandbox::Process;

/// A precompiled header, and the names that it declares.
#[derive(Clone)]
pub struct Precompiled {
    /// What Clang wrote.
    pub header: Bytes,
    /// An index of its files, and of what each declares.
    pub names: Bytes,
}

/// A place to run WebAssembly: wasmtime, or a browser's worker.
#[allow(async_fn_in_trait)] // Each host awaits these on its own thread, so none needs `Send`.
pub trait Host {
    /// A program in the host's executable form.
    type Module;

    /// Names the toolchain's exact contents. Cached objects are valid under one name.
    fn toolchain_id(&self) -> &str;
    /// The headers of the C and C++ libraries and of the test frameworks.
    async fn sysroot(&self) -> Result<Arc<Files>, HostError>;
    /// The precompiled header for the default settings.
    async fn precompiled(&self) -> Result<Precompiled, HostError>;
    /// The symbols of the runtime module.
    async fn runtime(&self) -> Result<Arc<Runtime>, HostError>;

    /// Gets Clang ready, so that its download does not count against a time limit.
    async fn prepare_compiler(&self) -> Result<(), HostError>;
    /// Runs Clang's `_start`, and tells `process` [how that ended](Process::ended).
    async fn run_compiler(&self, process: &Process) -> Result<(), HostError>;
    /// Whether that would run only the core of Clang, which traps where it lacks a function.
    fn compiler_is_partial(&self) -> bool {
        false
    }
    /// Gets all of Clang ready, and runs that from now on.
    async fn complete_compiler(&self) -> Result<(), HostError> {
        Ok(())
    }
    /// The seconds that Clang may take for the source at `path`, whose project's settings allow `requested`.
    fn compile_seconds(&self, _path: &str, requested: u32) -> u32 {
        requested
    }
    /// Hears that Clang gave up on a source, and gives the limit to report. An error ends the work that needed it.
    fn compiler_gave_up(&self, give_up: GiveUp<'_>) -> Result<Limit, HostError> {
        Ok(give_up.limit)
    }
    /// Whether modules get the same native stack on every machine. A browser chooses its own, and a smaller one.
    fn has_fixed_stack(&self) -> bool {
        false
    }
    /// Makes a program ready to run, any number of times.
    async fn load(&self, program: &Program) -> Result<Self::Module, HostError>;
    /// Instantiates the runtime and then `module` over one memory and one table, sized as `process`
    /// [says](Process::layout). Runs the runtime's `_start`, and tells `process` how that ended.
    async fn run(&self, module: &Self::Module, process: &Process) -> Result<(), HostError>;

    /// What [`Host::store`] kept under `key`, if it is still there.
    fn fetch(&self, key: &str) -> Option<Bytes>;
    /// Keeps `value` for as long as suits the host.
    fn store(&self, key: &str, value: Bytes);
    /// Milliseconds since the Unix epoch.
    fn now(&self) -> f64;
    /// Hears what the build is doing, in words for the user.
    fn progress(&self, _activity: &str) {}
    /// Tells that a long activity is at its step `number` of `total`.
    fn count(&self, _activity: &str, _number: usize, _total: usize) {}
}
