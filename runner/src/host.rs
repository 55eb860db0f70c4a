//! What a host provides: a way to run modules, the toolchain's files, and a cache.

use std::sync::Arc;

use bytes::Bytes;
use thiserror::Error;

use crate::compile::Precompiled;
use crate::link::Runtime;
use crate::sandbox::Process;
use crate::{Files, Program};

/// A failure of the host itself, and not of the user's code.
#[derive(Debug, Error)]
#[error("{0}")]
pub struct HostError(pub String);

/// A call on the WebAssembly stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The function's index in its module.
    pub function: u32,
    /// The instruction's offset in its module.
    pub offset: u32,
}

/// Why the WebAssembly machine refused to go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trap {
    /// The native stack is full.
    StackOverflow,
    /// An address lies outside the memory.
    BadAddress,
    /// An indirect call found no function of its type.
    BadCall,
    /// An integer was divided by zero.
    DivisionByZero,
    /// A division or a conversion has no result that fits.
    Overflow,
    /// An `unreachable` instruction.
    Unreachable,
    /// An exception left the entry function.
    Exception,
    /// The host stopped code that was past its [deadline](Process::deadline) and called no import.
    Interrupted,
}

/// How a call into a module ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Halt {
    /// It returned this value.
    Returned(u32),
    /// [`Process::call`] told the host to stop it.
    Stopped,
    /// It trapped, with these frames, innermost first.
    Trapped(Trap, Vec<Frame>),
}

/// A running instance, as its imports see it.
pub trait Machine {
    /// Copies from the memory; `None` if the range is outside it.
    fn read(&mut self, address: u32, length: u32) -> Option<Vec<u8>>;
    /// Copies into the memory; `None` if the range is outside it.
    fn write(&mut self, address: u32, bytes: &[u8]) -> Option<()>;
    /// The value of `__stack_pointer`.
    fn stack_pointer(&mut self) -> u32;
    /// The calls in progress, innermost first.
    fn backtrace(&mut self) -> Vec<Frame>;
    /// Milliseconds since the Unix epoch.
    fn now(&self) -> f64;
    /// Fills `bytes` with random ones.
    fn randomise(&self, bytes: &mut [u8]);
    /// Starts a second instance of the program with a copy of this memory and stack pointer, calls
    /// its `redgreen_child(argument)`, and tells `child` [how that ended](Process::ended).
    fn fork(&mut self, child: &Process, argument: u32) -> Result<(), HostError>;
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
}
