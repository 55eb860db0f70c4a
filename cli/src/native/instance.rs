//! Instances on wasmtime, wired to a [`Process`] and to nothing else.

use std::sync::atomic::AtomicU8;

use anyhow::{Context, Result, bail};
use redgreen_runner::sandbox::{Import, Process};
use redgreen_runner::{Frame, Halt, HostError, Machine, Trap};
use wasmtime::{
    AsContextMut, Caller, Extern, Func, FuncType, Global, Instance, Memory, MemoryType, Module, Ref, RefType,
    Store, StoreContextMut, Table, TableType, Val, WasmBacktrace,
};

use super::memory_watch::MemoryWatch;
use super::time::{self, ThreadClock};
use super::watchdog;
use crate::system::address_space;
use crate::toolchain::tuning::{FLAG_COUNT, FLAGS, MARKS};

/// How long past its deadline code may go without calling an import, which would stop it with more to say.
const GRACE_MILLISECONDS: f64 = 500.0;

/// A program's module, and what it needs to be instantiated.
#[derive(Clone)]
pub(crate) struct Loaded {
    pub(crate) runtime: Module,
    pub(crate) program: Module,
    pub(crate) imports: Vec<u32>,
}

/// What a store runs.
enum Guest {
    Compiler(ThreadClock),
    Program(Loaded),
}

struct State {
    process: Process,
    memory: Option<Memory>,
    stack_pointer: Option<Global>,
    guest: Guest,
    memory_watch: MemoryWatch,
}

impl State {
    fn now(&self) -> f64 {
        match self.guest {
            Guest::Compiler(clock) => clock.now(),
            Guest::Program(_) => time::now(),
        }
    }
}

/// Unwinds the module when its process is over.
#[derive(Debug)]
struct Stop;

impl std::error::Error for Stop {}

impl std::fmt::Display for Stop {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("stopped")
    }
}

fn frames(backtrace: &WasmBacktrace) -> Vec<Frame> {
    let frames = backtrace.frames().iter();
    frames
        .map(|frame| Frame {
            function: frame.func_index(),
            offset: frame.module_offset().unwrap_or(0) as u32,
        })
        .collect()
}

struct View<'a>(StoreContextMut<'a, State>);

impl View<'_> {
    fn bytes(&mut self, address: u32, length: usize) -> Option<&mut [u8]> {
        self.0.data().memory?.data_mut(&mut self.0).get_mut(address as usize..)?.get_mut(..length)
    }

    fn try_fork(&mut self, child: &Process, argument: u32) -> Result<()> {
        let Guest::Program(loaded) = &self.0.data().guest else { bail!("only a program can fork") };
        let memory = self.0.data().memory.context("no memory")?;
        let (mut store, runtime) = instantiate(loaded, child, memory.size(&self.0) as u32)?;
        let stack_pointer = store.data().stack_pointer.context("no stack pointer")?;
        let source = memory.data(&self.0);
        let target = store.data().memory.context("no memory")?.data_mut(&mut store);
        for range in child.used_ranges(source.len()) {
            let pages = source[range.clone()].chunks(1 << 16).zip(target[range].chunks_mut(1 << 16));
            // Most of the stack was never touched, and writing it would make the system provide it.
            for (from, to) in pages.filter(|(from, to)| from != to) {
                to.copy_from_slice(from);
            }
        }
        stack_pointer.set(&mut store, Val::I32(self.stack_pointer().cast_signed()))?;
        let result = runtime.get_typed_func(&mut store, "redgreen_child")?.call(&mut store, argument);
        finish(&mut store, result)
    }
}

impl Machine for View<'_> {
    fn read(&mut self, address: u32, length: u32) -> Option<Vec<u8>> {
        self.bytes(address, length as usize).map(|bytes| bytes.to_vec())
    }

    fn write(&mut self, address: u32, bytes: &[u8]) -> Option<()> {
        self.bytes(address, bytes.len()).map(|target| target.copy_from_slice(bytes))
    }

    fn stack_pointer(&mut self) -> u32 {
        self.0
            .data()
            .stack_pointer
            .and_then(|global| global.get(&mut self.0).i32())
            .unwrap_or(0)
            .cast_unsigned()
    }

    fn backtrace(&mut self) -> Vec<Frame> {
        frames(&WasmBacktrace::force_capture(&self.0))
    }

    fn now(&self) -> f64 {
        self.0.data().now()
    }

    fn randomise(&self, bytes: &mut [u8]) {
        getrandom::fill(bytes).expect("the system has a source of randomness");
    }

    fn fork(&mut self, child: &Process, argument: u32) -> Result<(), HostError> {
        self.try_fork(child, argument).map_err(|error| HostError(format!("{error:#}")))
    }
}

fn new_store(module: &Module, process: &Process, guest: Guest) -> Store<State> {
    let mut store = Store::new(
        module.engine(),
        State {
            process: process.clone(),
            memory: None,
            stack_pointer: None,
            guest,
            memory_watch: MemoryWatch,
        },
    );
    store.limiter(|state| &mut state.memory_watch);
    store
}

fn import(store: &mut Store<State>, name: &str, signature: FuncType) -> Extern {
    let import = Import::named(name);
    let forward = move |mut caller: Caller<'_, State>, values: &[Val], results: &mut [Val]| {
        let mut arguments = [0; 9];
        for (argument, value) in arguments.iter_mut().zip(values) {
            *argument = value.i64().or(value.i32().map(i64::from)).unwrap_or(0).cast_unsigned();
        }
        let process = caller.data().process.clone();
        let answer = process.call(import, &arguments, &mut View(caller.as_context_mut())).ok_or(Stop)?;
        results.fill(Val::I32(answer.cast_signed()));
        Ok(())
    };
    Func::new(store, signature, forward).into()
}

fn new_memory(store: &mut Store<State>, pages: u32, max_pages: u32) -> Result<Memory> {
    if !address_space::is_tight() {
        return Ok(Memory::new(store, MemoryType::new(pages, Some(max_pages)))?);
    }
    // wasmtime leaves a memory to `tight_memory` only if a module defines it.
    let mut module = wasm_encoder::Module::new();
    module.section(wasm_encoder::MemorySection::new().memory(wasm_encoder::MemoryType {
        minimum: pages.into(),
        maximum: Some(max_pages.into()),
        memory64: false,
        shared: false,
        page_size_log2: None,
    }));
    module.section(wasm_encoder::ExportSection::new().export("memory", wasm_encoder::ExportKind::Memory, 0));
    let module = Module::from_binary(store.engine(), module.as_slice())?;
    Instance::new(&mut *store, &module, &[])?.get_memory(store, "memory").context("no memory")
}

/// Returns the runtime's instance.
fn instantiate(loaded: &Loaded, process: &Process, pages: u32) -> Result<(Store<State>, Instance)> {
    let mut store = new_store(&loaded.runtime, process, Guest::Program(loaded.clone()));
    let layout = process.layout();
    let memory = new_memory(&mut store, pages, layout.max_pages)?;
    let table =
        Table::new(&mut store, TableType::new(RefType::FUNCREF, layout.table, None), Ref::Func(None))?;
    let provide = |store: &mut Store<State>, wanted: wasmtime::ImportType<'_>| match wanted.ty() {
        wasmtime::ExternType::Func(signature) => import(store, wanted.name(), signature),
        wasmtime::ExternType::Memory(_) => memory.into(),
        _ => table.into(),
    };
    let imports: Vec<Extern> = loaded.runtime.imports().map(|wanted| provide(&mut store, wanted)).collect();
    let runtime = Instance::new(&mut store, &loaded.runtime, &imports)?;
    let stack_pointer = runtime.get_global(&mut store, "__stack_pointer").context("no stack pointer")?;
    let tag = runtime.get_export(&mut store, "__cpp_exception").context("no exception tag")?;

    let mut imports = vec![provide(&mut store, loaded.program.imports().next().context("no tick")?)];
    for &slot in &loaded.imports {
        let function = table.get(&mut store, slot.into()).and_then(|entry| entry.as_func()?.copied());
        imports.push(function.context("the program does not fit this runtime")?.into());
    }
    imports.extend([table.into(), memory.into(), stack_pointer.into(), tag]);
    Instance::new(&mut store, &loaded.program, &imports)?;
    store.data_mut().memory = Some(memory);
    store.data_mut().stack_pointer = Some(stack_pointer);
    Ok((store, runtime))
}

fn finish(store: &mut Store<State>, result: wasmtime::Result<u32>) -> Result<()> {
    use wasmtime::Trap::*;
    let halt = match result {
        Ok(value) => Halt::Returned(value),
        Err(error) if error.is::<Stop>() => Halt::Stopped,
        Err(error) => {
            let trap = match error.downcast_ref::<wasmtime::Trap>() {
                Some(StackOverflow) => Trap::StackOverflow,
                Some(MemoryOutOfBounds | HeapMisaligned) => Trap::BadAddress,
                Some(TableOutOfBounds | IndirectCallToNull) => Trap::BadCall,
                Some(BadSignature) => Trap::WrongSignature,
                Some(IntegerDivisionByZero) => Trap::DivisionByZero,
                Some(IntegerOverflow | BadConversionToInteger) => Trap::Overflow,
                Some(Interrupt) => Trap::Interrupted,
                None if error.is::<wasmtime::ThrownException>() => Trap::Exception,
                Some(_) => Trap::Unreachable,
                // Without the backtrace that wasmtime puts in front of it.
                None if error.is::<HostError>() => bail!("{}", error.root_cause()),
                None => return Err(error.into()),
            };
            Halt::Trapped(trap, error.downcast_ref().map(frames).unwrap_or_default())
        }
    };
    store.data().process.clone().ended(halt, &mut View(store.as_context_mut()));
    Ok(())
}

fn start(store: &mut Store<State>, instance: Instance) -> wasmtime::Result<u32> {
    instance.get_typed_func(&mut *store, "_start")?.call(&mut *store, ()).map(|()| 0)
}

/// Returns the marks of the functions that ran, if the module keeps them.
pub(super) fn run_compiler(
    compiler: &Module,
    process: &Process,
    clock: ThreadClock,
) -> Result<Option<Vec<u8>>> {
    let mut store = new_store(compiler, process, Guest::Compiler(clock));
    let functions =
        compiler.imports().filter_map(|wanted| Some((wanted.name(), wanted.ty().func()?.clone())));
    let imports: Vec<Extern> =
        functions.map(|(name, signature)| import(&mut store, name, signature)).collect();
    let instance = Instance::new(&mut store, compiler, &imports)?;
    let memory = instance.get_memory(&mut store, "memory").context("no memory")?;
    store.data_mut().memory = Some(memory);
    if !address_space::is_tight() {
        ask_for_huge_pages(memory.data_ptr(&store), memory.data_size(&store));
    }
    let flags = instance.get_memory(&mut store, FLAGS).context("no flags")?;
    // SAFETY: that memory holds the flags, never moves since it cannot grow, and lives as long as `store`. Clang only
    // reads it.
    let flags = unsafe { std::slice::from_raw_parts(flags.data_ptr(&store).cast::<AtomicU8>(), FLAG_COUNT) };
    let deadline = process.deadline() + GRACE_MILLISECONDS;
    let (mut result, was_stopped) = watchdog::watch(flags, clock, deadline, || start(&mut store, instance))?;
    if was_stopped && result.as_ref().is_err_and(|error| error.is::<wasmtime::Trap>()) {
        result = Err(wasmtime::Trap::Interrupt.into());
    }
    finish(&mut store, result)?;
    Ok(instance.get_memory(&mut store, MARKS).map(|marks| marks.data(&store).to_vec()))
}

/// Clang's heap grows by tens of megabytes in every run, and taking those in small pages is slow.
#[cfg(target_os = "linux")]
fn ask_for_huge_pages(memory: *mut u8, initial_size: usize) {
    let heap = memory.wrapping_add(initial_size);
    // SAFETY: advice changes no content, and wasmtime has reserved all that the memory can grow to.
    unsafe {
        libc::madvise(
            heap.cast(),
            redgreen_runner::limits::COMPILER_MEMORY - initial_size,
            libc::MADV_HUGEPAGE,
        )
    };
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages(_: *mut u8, _: usize) {}

pub(crate) fn run_program(loaded: &Loaded, process: &Process) -> Result<()> {
    let (mut store, runtime) = instantiate(loaded, process, process.layout().pages)?;
    let result = start(&mut store, runtime);
    finish(&mut store, result)
}
