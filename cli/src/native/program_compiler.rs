//! Makes the machine code of programs, and of each only what no earlier run has made.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::Result;
use bytes::Bytes;
use redgreen_runner::{Program, fingerprint};
use wasmtime::{Engine, Module};

use super::engines::Purpose;
use super::function_cache::FunctionCache;
use super::kept_code::KeptCode;
use super::machine_code::compatibility;

pub(super) struct ProgramCompiler {
    /// It runs the programs.
    pub(super) engine: Engine,
    /// The same, but for its cache. The runtime's functions would only fill that.
    caching_engine: Engine,
    functions: Arc<FunctionCache>,
    has_compiled: AtomicBool,
}

impl ProgramCompiler {
    pub(super) fn new() -> Result<Self> {
        let functions = Arc::new(FunctionCache::default());
        Ok(Self {
            engine: Purpose::Program.engine()?,
            caching_engine: Purpose::Program.engine_with(Some(functions.clone()))?,
            functions,
            has_compiled: AtomicBool::new(false),
        })
    }

    pub(super) fn module(&self, program: &Program) -> Result<Module> {
        let code = match KeptCode::open() {
            Some(kept) => self.code(program, &kept)?,
            None => self.caching_engine.precompile_module(&program.module)?.into(),
        };
        // SAFETY: wasmtime made this code, and it was kept under a seal in the user's own cache.
        Ok(unsafe { Module::deserialize(&self.engine, code) }?)
    }

    fn code(&self, program: &Program, kept: &KeptCode) -> Result<Bytes> {
        let settings = compatibility(&self.engine);
        let key = fingerprint([settings.as_bytes(), &program.module]);
        if let Some(code) = kept.fetch(&key) {
            return Ok(code);
        }
        // A process's later programs, such as those of a class, find the functions of its first in memory.
        let is_first = !self.has_compiled.swap(true, Ordering::SeqCst);
        let pack_key = fingerprint(["functions", &settings].into_iter().chain(program.sources()));
        if is_first && let Some(pack) = kept.fetch(&pack_key) {
            self.functions.offer(&pack);
        }
        let code = self.caching_engine.precompile_module(&program.module)?;
        _ = kept.store(&key, &code);
        if is_first {
            _ = kept.store(&pack_key, &self.functions.pack());
        }
        Ok(code.into())
    }
}
