//! The native host: wasmtime, with the toolchain and compiled objects in the user's cache.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use anyhow::Result;
use bytes::Bytes;
use redgreen_runner::compile::Precompiled;
use redgreen_runner::link::Runtime;
use redgreen_runner::sandbox::Process;
use redgreen_runner::{Files, Host, HostError, Program, Project, compile, unpack};
use wasmtime::{Collector, Config, Engine, Module, OptLevel};

use crate::machine::{self, Loaded};
use crate::{cache, parallel, terminal, toolchain};

const EPOCH: Duration = Duration::from_millis(100);
const BACKTRACE_FRAMES: NonZeroUsize = NonZeroUsize::new(100).unwrap();

/// A value that is made when first needed, by one thread.
struct Lazy<T>(OnceLock<Result<T, String>>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T: Clone> Lazy<T> {
    fn get(&self, make: impl FnOnce() -> Result<T>) -> Result<T, HostError> {
        self.0.get_or_init(|| make().map_err(|error| format!("{error:#}"))).clone().map_err(HostError)
    }
}

/// Runs Clang and test programs on this machine. Threads may share it.
pub(crate) struct NativeHost {
    engine: Engine,
    toolchain_id: String,
    guest: Lazy<PathBuf>,
    compiler: Lazy<Module>,
    runtime_module: Lazy<Module>,
    runtime: Lazy<Arc<Runtime>>,
    sysroot: Lazy<Arc<Files>>,
    precompiled: Lazy<Precompiled>,
    /// Every cache entry that this process has used.
    used: Mutex<HashMap<String, Bytes>>,
}

fn engine(level: OptLevel) -> Result<Engine> {
    let mut config = Config::new();
    config
        .wasm_exceptions(true)
        .collector(Collector::Null)
        .epoch_interruption(true)
        .cranelift_opt_level(level);
    config.max_wasm_stack(parallel::WASM_STACK).async_stack_size(2 * parallel::WASM_STACK);
    config.wasm_backtrace_max_frames(Some(BACKTRACE_FRAMES)).native_unwind_info(false);
    Ok(Engine::new(&config)?)
}

fn host_error(error: anyhow::Error) -> HostError {
    HostError(format!("{error:#}"))
}

impl NativeHost {
    /// A host that sets up each part of the toolchain when that is first needed.
    pub(crate) fn new() -> Result<Self> {
        // A user's program is compiled for one short run, so it is not worth optimising.
        let engine = engine(OptLevel::None)?;
        let weak = engine.weak();
        std::thread::spawn(move || {
            while weak.upgrade().map(|engine| engine.increment_epoch()).is_some() {
                std::thread::sleep(EPOCH);
            }
        });
        Ok(Self {
            engine,
            toolchain_id: toolchain::id(),
            guest: Lazy::default(),
            compiler: Lazy::default(),
            runtime_module: Lazy::default(),
            runtime: Lazy::default(),
            sysroot: Lazy::default(),
            precompiled: Lazy::default(),
            used: Mutex::default(),
        })
    }

    /// The path of one of the files that [`toolchain::guest`] builds.
    pub(crate) fn guest_file(&self, name: &str) -> Result<PathBuf> {
        Ok(self.guest.get(|| toolchain::guest(self))?.join(name))
    }

    /// Builds all that is not built yet.
    pub(crate) fn set_up(&self) -> Result<()> {
        self.compiler()?;
        self.runtime_module()?;
        Ok(())
    }

    /// Compiles the sources of `project` on all cores, so that a build finds them in the cache.
    pub(crate) fn compile_ahead(&self, project: &Project) -> Result<()> {
        if project.sources.len() > 1 {
            pollster::block_on(compile::prepare(self, project))?;
            let results = parallel::map(&project.sources, |path| {
                pollster::block_on(compile::compile(self, project, path))
            });
            results.into_iter().try_for_each(|result| result.map(drop))?;
        }
        Ok(())
    }

    /// Returns the cache entries used since the last call, which a site can ship.
    pub(crate) fn take_used(&self) -> Files {
        self.used.lock().unwrap_or_else(PoisonError::into_inner).drain().collect()
    }

    /// A module as machine code for this processor, which is made once.
    fn native(&self, name: &str, activity: &str, source: impl FnOnce() -> Result<PathBuf>) -> Result<Module> {
        let (optimiser, mut hasher) = (engine(OptLevel::Speed)?, DefaultHasher::new());
        optimiser.precompile_compatibility_hash().hash(&mut hasher);
        let folder = cache::stage(&format!("native-{name}-{:016x}", hasher.finish()), |folder| {
            let module = cache::read(&source()?)?;
            let _spinner = terminal::spinner(activity);
            cache::write(&folder.join("module"), optimiser.precompile_module(&module)?)
        })?;
        // SAFETY: wasmtime wrote this file into the user's own cache, and nothing changes it later.
        Ok(unsafe { Module::deserialize_file(&self.engine, folder.join("module")) }?)
    }

    fn compiler(&self) -> Result<Module, HostError> {
        let activity = "Compiling Clang for this machine (a minute or two, once)";
        self.compiler.get(|| {
            self.native(toolchain::CLANG, activity, || Ok(toolchain::clang()?.join(toolchain::COMPILER)))
        })
    }

    fn runtime_module(&self) -> Result<Module, HostError> {
        let activity = "Compiling the runtime for this machine";
        self.runtime_module
            .get(|| self.native(&self.toolchain_id, activity, || self.guest_file(toolchain::RUNTIME)))
    }
}

impl Host for NativeHost {
    type Module = Loaded;

    fn toolchain_id(&self) -> &str {
        &self.toolchain_id
    }

    async fn sysroot(&self) -> Result<Arc<Files>, HostError> {
        self.sysroot.get(|| Ok(Arc::new(unpack(&cache::map(&self.guest_file(toolchain::SYSROOT)?)?)?)))
    }

    async fn precompiled(&self) -> Result<Precompiled, HostError> {
        let read = |name| cache::map(&self.guest_file(name)?);
        self.precompiled
            .get(|| Ok(Precompiled { header: read(toolchain::HEADER)?, names: read(toolchain::NAMES)? }))
    }

    async fn runtime(&self) -> Result<Arc<Runtime>, HostError> {
        self.runtime
            .get(|| Ok(Arc::new(Runtime::read(&cache::read(&self.guest_file(toolchain::SYMBOLS)?)?)?)))
    }

    async fn prepare_compiler(&self) -> Result<(), HostError> {
        self.compiler().map(drop)
    }

    async fn run_compiler(&self, process: &Process) -> Result<(), HostError> {
        machine::run_compiler(&self.compiler()?, process).map_err(host_error)
    }

    async fn load(&self, program: &Program) -> Result<Loaded, HostError> {
        let module =
            Module::from_binary(&self.engine, &program.module).map_err(|error| host_error(error.into()))?;
        Ok(Loaded { runtime: self.runtime_module()?, program: module, imports: program.imports.clone() })
    }

    async fn run(&self, module: &Loaded, process: &Process) -> Result<(), HostError> {
        machine::run_program(module, process).map_err(host_error)
    }

    fn fetch(&self, key: &str) -> Option<Bytes> {
        let mut used = self.used.lock().unwrap_or_else(PoisonError::into_inner);
        if !used.contains_key(key) {
            used.insert(key.into(), cache::fetch_object(key)?.into());
        }
        used.get(key).cloned()
    }

    fn store(&self, key: &str, value: Bytes) {
        cache::store_object(key, &value);
        self.used.lock().unwrap_or_else(PoisonError::into_inner).insert(key.into(), value);
    }

    fn now(&self) -> f64 {
        machine::now()
    }

    fn progress(&self, activity: &str) {
        eprintln!("{activity}…");
    }
}

#[cfg(test)]
mod tests {
    use redgreen_runner::compile::compile;
    use redgreen_runner::{Project, Settings};

    use super::*;

    #[test]
    fn common_templates_are_not_compiled_again() {
        let has_own_growth = |element: &str| {
            let source = format!("TEST(A, B) {{ std::vector<{element}>().push_back(1); }}");
            let project = Project::new([("a.cc".into(), source.into())].into(), Settings::default());
            let compiled = pollster::block_on(compile(&NativeHost::new().unwrap(), &project, "a.cc"));
            String::from_utf8_lossy(&compiled.unwrap().object.unwrap()).contains("__split_buffer")
        };
        assert!(has_own_growth("short"));
        assert!(!has_own_growth("int"));
    }
}
