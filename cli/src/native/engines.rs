//! wasmtime's settings.

use std::num::NonZeroUsize;
use std::sync::Arc;

use anyhow::Result;
use wasmtime::{Collector, Config, Engine, OptLevel};

use super::function_cache::FunctionCache;
use crate::system::parallel::WASM_STACK;

/// Set to 1, it makes machine code that any processor of this architecture runs, so that a cache can be moved.
const PORTABLE: &str = "REDGREEN_PORTABLE";
const BACKTRACE_FRAMES: NonZeroUsize = NonZeroUsize::new(100).unwrap();

/// What an engine runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Compiler,
    Program,
}

impl Purpose {
    pub(super) fn engine(self) -> Result<Engine> {
        self.engine_with(None)
    }

    /// Optimising a user's program adds a few milliseconds to a Run, and halves what the memory checks cost.
    pub(super) fn engine_with(self, functions: Option<Arc<FunctionCache>>) -> Result<Engine> {
        let mut config = Config::new();
        config.wasm_exceptions(true).collector(Collector::Null).cranelift_opt_level(OptLevel::Speed);
        if std::env::var_os(PORTABLE).is_some_and(|value| !value.is_empty() && value != "0") {
            // With a target named, Cranelift uses only what every processor of that kind has.
            config.target(env!("REDGREEN_TARGET"))?;
        }
        config.max_wasm_stack(WASM_STACK).async_stack_size(2 * WASM_STACK);
        config.wasm_backtrace_max_frames(Some(BACKTRACE_FRAMES));
        // Only a program's faults need their places, and Clang's would take much room.
        config.generate_address_map(self != Self::Compiler);
        // It takes time to register, and only Windows needs it.
        config.native_unwind_info(cfg!(windows));
        if let Some(functions) = functions {
            config.enable_incremental_compilation(functions)?;
        }
        #[cfg(target_os = "linux")]
        if let Some(limit) = crate::system::address_space::Limit::tight() {
            limit.require_least()?;
            super::tight_memory::configure(&mut config);
        }
        Ok(Engine::new(&config)?)
    }
}
