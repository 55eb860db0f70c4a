//! [`Host`] over wasmtime.

use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::Result;
use bytes::Bytes;
use redgreen_runner::compile::{Job, Precompiled};
use redgreen_runner::link::Runtime;
use redgreen_runner::sandbox::Process;
use redgreen_runner::{Files, Host, HostError, MemoryCache, Program, Project, compile, seal, unpack};
use wasmtime::Module;

use super::compiler::Compiler;
use super::instance::{self, Loaded};
use super::lazy::Lazy;
use super::machine_code;
use super::program_compiler::ProgramCompiler;
use super::time::{self, ThreadClock};
use crate::system::{files, objects, parallel, terminal};
use crate::toolchain::runtime;

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn host_error(error: anyhow::Error) -> HostError {
    HostError(format!("{error:#}"))
}

/// Runs Clang and test programs on this machine. Threads may share it.
pub(crate) struct NativeHost {
    programs: ProgramCompiler,
    toolchain_id: String,
    last_stage: Lazy<PathBuf>,
    compiler: Compiler,
    runtime_module: Lazy<Module>,
    checked_runtime_module: Lazy<Module>,
    runtime: Lazy<Arc<Runtime>>,
    sysroot: Lazy<Arc<Files>>,
    precompiled: Lazy<Precompiled>,
    /// The latest cache entries, which also serve where the cache cannot be written.
    recent: Mutex<MemoryCache>,
    /// While they are being recorded, the cache entries that are used.
    recorded: Mutex<Option<Files>>,
    /// The seconds for compiling one source, in place of those in a project's settings.
    compile_seconds: Option<u32>,
}

impl NativeHost {
    /// A host that sets up each part of the toolchain when that is first needed.
    pub(crate) fn new() -> Result<Self> {
        Ok(Self {
            programs: ProgramCompiler::new()?,
            toolchain_id: runtime::id(),
            last_stage: Lazy::default(),
            compiler: Compiler::new()?,
            runtime_module: Lazy::default(),
            checked_runtime_module: Lazy::default(),
            runtime: Lazy::default(),
            sysroot: Lazy::default(),
            precompiled: Lazy::default(),
            recent: Mutex::default(),
            recorded: Mutex::default(),
            compile_seconds: None,
        })
    }

    /// One that gives the compiler `seconds` for each source.
    pub(crate) fn with_compile_seconds(seconds: u32) -> Result<Self> {
        Ok(Self { compile_seconds: Some(seconds), ..Self::new()? })
    }

    /// Makes the machine code that `program` needs and keeps it, so that its first run starts at once.
    pub(crate) fn prepare_to_run(&self, program: &Program) -> Result<(), HostError> {
        pollster::block_on(self.load(program)).map(drop)
    }

    /// The path of one of the files that [`runtime::stage`] has.
    pub(crate) fn toolchain_file(&self, name: &str) -> Result<PathBuf> {
        Ok(self.last_stage.get(|| runtime::stage(self))?.join(name))
    }

    /// Builds all that is not built yet.
    pub(crate) fn set_up(&self) -> Result<()> {
        self.compiler.complete()?;
        self.runtime_module(true)?;
        self.runtime_module(false)?;
        Ok(())
    }

    /// Compiles the sources of `project` on all cores, so that a build finds them in the cache.
    pub(crate) fn compile_ahead(&self, project: &Project) -> Result<()> {
        let jobs = pollster::block_on(Job::all(self, project, parallel::job_count()))?;
        if jobs.len() > 1 {
            pollster::block_on(compile::prepare(self, project))?;
            let results = parallel::map(&jobs, |job| pollster::block_on(job.run(self)));
            pollster::block_on(Job::finish(self, &jobs, results.into_iter().collect::<Result<_, _>>()?))?;
        }
        Ok(())
    }

    /// Compiles the sources of `project` ahead, and then does `work`, while another core loads the runtime.
    pub(crate) fn after_compiling<R>(
        &self,
        project: &Project,
        work: impl FnOnce() -> Result<R>,
    ) -> Result<R> {
        self.while_loading_runtime(project.settings.checks, || {
            self.compile_ahead(project)?;
            work()
        })
    }

    fn while_loading_runtime<R>(&self, has_checks: bool, work: impl FnOnce() -> R) -> R {
        // Making the machine code of both at once would take more memory than a small container has.
        if !self.compiler.is_made() {
            return work();
        }
        std::thread::scope(|scope| {
            // Whatever goes wrong here is reported when the runtime is needed.
            let load = || (pollster::block_on(self.runtime()), self.runtime_module(has_checks));
            _ = std::thread::Builder::new().spawn_scoped(scope, load);
            work()
        })
    }

    /// The cache entries that `work` uses, sealed for a site to ship. Nothing else may use the host meanwhile.
    pub(crate) fn entries_used_by(&self, work: impl FnOnce() -> Result<()>) -> Result<Files> {
        *locked(&self.recorded) = Some(Files::new());
        let result = work();
        let entries = locked(&self.recorded).take().unwrap_or_default();
        result.map(|()| entries)
    }

    fn remember(&self, key: &str, value: Bytes) {
        if let Some(entries) = &mut *locked(&self.recorded) {
            entries.insert(key.into(), seal::close(key, &value));
        }
        locked(&self.recent).store(key, value);
    }

    fn runtime_module(&self, has_checks: bool) -> Result<Module, HostError> {
        let (module, file) = match has_checks {
            true => (&self.checked_runtime_module, runtime::CHECKED_RUNTIME),
            false => (&self.runtime_module, runtime::RUNTIME),
        };
        let name = format!("{}-{}", file.trim_end_matches(".wasm"), self.toolchain_id);
        module.get(|| {
            machine_code::get(&self.programs.engine, &name, |path| {
                let runtime = files::read(&self.toolchain_file(file)?)?;
                let _spinner = terminal::spinner("Compiling the runtime for this machine");
                machine_code::write(&self.programs.engine, &runtime, path)
            })
        })
    }
}

impl Host for NativeHost {
    type Module = Loaded;

    fn toolchain_id(&self) -> &str {
        &self.toolchain_id
    }

    async fn sysroot(&self) -> Result<Arc<Files>, HostError> {
        self.sysroot.get(|| Ok(Arc::new(unpack(&files::map(&self.toolchain_file(runtime::SYSROOT)?)?)?)))
    }

    async fn precompiled(&self) -> Result<Precompiled, HostError> {
        let read = |name| files::map(&self.toolchain_file(name)?);
        self.precompiled
            .get(|| Ok(Precompiled { header: read(runtime::HEADER)?, names: read(runtime::NAMES)? }))
    }

    async fn runtime(&self) -> Result<Arc<Runtime>, HostError> {
        self.runtime
            .get(|| Ok(Arc::new(Runtime::read(&files::read(&self.toolchain_file(runtime::SYMBOLS)?)?)?)))
    }

    async fn prepare_compiler(&self) -> Result<(), HostError> {
        self.compiler.module().map(drop)
    }

    fn compiler_is_partial(&self) -> bool {
        self.compiler.is_partial.load(Ordering::SeqCst)
    }

    async fn complete_compiler(&self) -> Result<(), HostError> {
        self.compiler.complete()
    }

    async fn run_compiler(&self, process: &Process) -> Result<(), HostError> {
        // Another thread may just have begun to make all of Clang. The wait for that is not this source's time.
        let clock = ThreadClock::start();
        let module = self.compiler.module()?;
        terminal::telling_of_delay("Still compiling", || self.compiler.run(&module, process, clock))
            .map_err(host_error)
    }

    fn compile_seconds(&self, _path: &str, requested: u32) -> u32 {
        self.compile_seconds.unwrap_or(requested)
    }

    fn has_fixed_stack(&self) -> bool {
        true
    }

    async fn load(&self, program: &Program) -> Result<Loaded, HostError> {
        let module = self.programs.module(program).map_err(host_error)?;
        Ok(Loaded {
            runtime: self.runtime_module(program.has_checks())?,
            program: module,
            imports: program.imports.clone(),
        })
    }

    async fn run(&self, module: &Loaded, process: &Process) -> Result<(), HostError> {
        instance::run_program(module, process).map_err(host_error)
    }

    fn fetch(&self, key: &str) -> Option<Bytes> {
        let recent = locked(&self.recent).fetch(key);
        let value = recent.or_else(|| objects::fetch(key))?;
        self.remember(key, value.clone());
        Some(value)
    }

    fn store(&self, key: &str, value: Bytes) {
        objects::store(key, &value);
        self.remember(key, value);
    }

    fn now(&self) -> f64 {
        time::now()
    }

    fn progress(&self, activity: &str) {
        terminal::tell(&format!("{activity}…"));
    }
}

#[cfg(test)]
mod tests {
    use redgreen_runner::compile::compile;
    use redgreen_runner::{Project, Settings};

    use super::*;

    #[test]
    fn the_cache_keeps_what_the_compiler_said_and_no_hint() {
        let host = NativeHost::new().unwrap();
        let project =
            Project::new([("a.cc".into(), "#include \"lost.h\"".into())].into(), Settings::default());
        let hint = || {
            pollster::block_on(compile(&host, &project, "a.cc")).unwrap().diagnostics.remove(0).hint.unwrap()
        };
        let first = hint();
        let entries = host.entries_used_by(|| {
            assert_eq!(hint(), first);
            Ok(())
        });
        let cached: String = entries.unwrap().values().map(|entry| String::from_utf8_lossy(entry)).collect();
        assert!(cached.contains("'lost.h' file not found") && !cached.contains(&first));
        assert!(locked(&host.recorded).is_none(), "a host that is not recording keeps no list");
    }

    #[test]
    fn the_core_gives_the_same_object_and_gives_way_when_it_lacks_a_function() {
        let object = |is_partial: bool, level: &str| {
            let host = NativeHost::new().unwrap();
            host.compiler.is_partial.store(is_partial, Ordering::SeqCst);
            let mut arguments = compile::flags::target_flags(redgreen_runner::FileKind::C);
            arguments.extend(["-emit-obj", level, "-o", "-", "a.c"].map(String::from));
            let source = [("a.c".into(), "int f(int n) { return n < 2 ? 1 : n * f(n - 1); }".into())].into();
            let files = redgreen_runner::sandbox::FileSystem::new(Arc::default(), &source);
            let run = pollster::block_on(compile::run_tool(&host, arguments, files, 60.0)).unwrap();
            assert!(run.succeeded, "{}", run.stderr);
            (run.stdout, host.compiler_is_partial())
        };
        assert_eq!(object(true, "-O0"), (object(false, "-O0").0, true));
        assert_eq!(object(true, "-O2"), object(false, "-O2"));
    }

    #[test]
    fn common_templates_are_not_compiled_again() {
        let has_own_growth = |element: &str, functions: &str| {
            let source = format!("{functions}\nTEST(A, B) {{ std::vector<{element}>().push_back(1); }}");
            let project = Project::new([("a.cc".into(), source.into())].into(), Settings::default());
            let compiled = pollster::block_on(compile(&NativeHost::new().unwrap(), &project, "a.cc"));
            String::from_utf8_lossy(&compiled.unwrap().object.unwrap()).contains("__split_buffer")
        };
        assert!(has_own_growth("short", ""));
        assert!(!has_own_growth("int", ""));
        // Catch2 and gMock have functions of these names.
        let named_alike = "int value(int);\nbool IsEmpty(int);\nconst bool b = IsEmpty(value(1));";
        assert!(!has_own_growth("int", named_alike));
    }
}
