//! [`Machine`] over an instance of `web/src/worker/instance.ts`, and a [`Process`] as that one holds it.

use redgreen_runner::sandbox::{Import, Process};
use redgreen_runner::{Frame, Halt, HostError, Machine, Trap};
use wasm_bindgen::prelude::*;

use crate::platform::{host_error, now};
use crate::reporter::Reporter;

#[wasm_bindgen]
extern "C" {
    /// A running instance.
    pub type Instance;
    #[wasm_bindgen(method)]
    fn read(this: &Instance, address: u32, length: u32) -> Option<Vec<u8>>;
    #[wasm_bindgen(method)]
    fn write(this: &Instance, address: u32, bytes: &[u8]) -> bool;
    #[wasm_bindgen(method, js_name = stackPointer)]
    fn stack_pointer(this: &Instance) -> u32;
    #[wasm_bindgen(method)]
    fn backtrace(this: &Instance) -> Vec<u32>;
    #[wasm_bindgen(method)]
    fn randomise(this: &Instance, bytes: &mut [u8]);
    #[wasm_bindgen(method, js_name = canGrowTo)]
    fn can_grow_to(this: &Instance, pages: u32) -> bool;
    #[wasm_bindgen(method, catch)]
    fn fork(this: &Instance, child: ProcessHandle, argument: u32) -> Result<(), JsValue>;
}

/// Each browser has its own words for a trap. What is thrown and is no `Error` has the message "exception".
fn trap_of(message: &str) -> Trap {
    let message = message.to_ascii_lowercase();
    let says = |phrases: &[&str]| phrases.iter().any(|phrase| message.contains(phrase));
    if says(&["call stack", "too much recursion"]) {
        Trap::StackOverflow
    } else if says(&["memory access", "unaligned"]) || message.starts_with("index out of bounds") {
        Trap::BadAddress
    } else if says(&["signature"]) && !says(&["null"]) {
        Trap::WrongSignature
    } else if says(&["null function", "table index", "indirect call", "call_indirect", "null table"]) {
        Trap::BadCall
    } else if says(&["by zero"]) {
        Trap::DivisionByZero
    } else if says(&["unrepresentable", "overflow", "invalid conversion"]) {
        Trap::Overflow
    } else if message == "exception" {
        Trap::Exception
    } else {
        Trap::Unreachable
    }
}

struct View<'a>(&'a Instance, &'a ProcessHandle);

impl View<'_> {
    /// `numbers` has a function and an offset for each call. An offset of zero is unknown.
    fn frames(&self, numbers: &[u32]) -> Vec<Frame> {
        let site = || Some(u32::from_le_bytes(self.0.read(self.1.site_variable?, 4)?.try_into().ok()?));
        let frame = |&[function, offset]: &[u32; 2]| match offset {
            0 => Frame::with_site(function, site().unwrap_or(0)),
            _ => Frame { function, offset },
        };
        numbers.as_chunks().0.iter().map(frame).collect()
    }
}

impl Machine for View<'_> {
    fn read(&mut self, address: u32, length: u32) -> Option<Vec<u8>> {
        self.0.read(address, length)
    }

    fn write(&mut self, address: u32, bytes: &[u8]) -> Option<()> {
        self.0.write(address, bytes).then_some(())
    }

    fn stack_pointer(&mut self) -> u32 {
        self.0.stack_pointer()
    }

    fn backtrace(&mut self) -> Vec<Frame> {
        self.frames(&self.0.backtrace())
    }

    fn now(&self) -> f64 {
        now()
    }

    fn randomise(&self, bytes: &mut [u8]) {
        self.0.randomise(bytes);
    }

    fn fork(&mut self, child: &Process, argument: u32) -> Result<(), HostError> {
        self.0.fork(ProcessHandle::new(child, &self.1.reporter), argument).map_err(host_error)
    }

    fn can_grow_to(&mut self, pages: u32) -> bool {
        self.0.can_grow_to(pages)
    }
}

/// A [`Process`], as JavaScript holds it.
#[wasm_bindgen]
pub struct ProcessHandle {
    process: Process,
    reporter: Reporter,
    /// The process cannot be asked for this while it answers a call.
    site_variable: Option<u32>,
}

#[wasm_bindgen]
impl ProcessHandle {
    pub(crate) fn new(process: &Process, reporter: &Reporter) -> Self {
        Self { process: process.clone(), reporter: reporter.clone(), site_variable: process.site_variable() }
    }

    /// The number by which [`Self::call`] knows the import `name`.
    pub fn import(&self, name: &str) -> u32 {
        Import::named(name).0
    }

    /// The memory's first and greatest size, and the table's.
    pub fn layout(&self) -> Vec<u32> {
        let layout = self.process.layout();
        vec![layout.pages, layout.max_pages, layout.table]
    }

    /// The start and the end of each of [`Process::used_ranges`].
    pub fn used_ranges(&self, size: usize) -> Vec<usize> {
        self.process.used_ranges(size).into_iter().flat_map(|range| [range.start, range.end]).collect()
    }

    /// See [`Process::call`].
    pub fn call(&self, instance: &Instance, import: u32, arguments: &[u64]) -> Option<u32> {
        let arguments = std::array::from_fn(|index| arguments.get(index).copied().unwrap_or(0));
        let answer = self.process.call(Import(import), &arguments, &mut View(instance, self));
        self.reporter.keep_up(&self.process);
        answer
    }

    /// Tells the process that its module returned `value`, or was stopped.
    pub fn returned(&self, instance: &Instance, value: Option<u32>) {
        self.process.ended(value.map_or(Halt::Stopped, Halt::Returned), &mut View(instance, self));
    }

    /// Tells the process that its module trapped, with the browser's `message`.
    pub fn trapped(&self, instance: &Instance, message: &str, backtrace: &[u32]) {
        let trap = trap_of(message);
        let mut view = View(instance, self);
        let mut frames = view.frames(backtrace);
        // The instruction that trapped noted no site.
        if let [function, 0, ..] = *backtrace {
            frames[0] = Frame::with_site(function, 0);
        }
        self.process.ended(Halt::Trapped(trap, frames), &mut view);
    }
}
