//! [`Host`] and [`Machine`] over the JavaScript objects of `web/src/platform.ts` and `machine.ts`.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

use bytes::Bytes;
use js_sys::Uint8Array;
use redgreen_engine::Event;
use redgreen_protocol::Update;
use redgreen_runner::compile::Precompiled;
use redgreen_runner::link::Runtime;
use redgreen_runner::sandbox::{Import, Process};
use redgreen_runner::{Files, Frame, Halt, Host, HostError, Machine, Program, Trap, limits, pack, unpack};
use wasm_bindgen::prelude::*;

/// Room for one other standard's precompiled header, and some hundred objects.
const CACHE_LIMIT: usize = 48 * limits::MIB;
/// Events are sent in batches, no more often than this.
const BATCH_MILLISECONDS: f64 = 50.0;
/// In the order of `TRAPS` in `web/src/machine.ts`.
const TRAPS: [Trap; 7] = [
    Trap::StackOverflow,
    Trap::BadAddress,
    Trap::BadCall,
    Trap::DivisionByZero,
    Trap::Overflow,
    Trap::Exception,
    Trap::Unreachable,
];

#[wasm_bindgen]
extern "C" {
    /// The worker's JavaScript half.
    #[derive(Clone)]
    pub type Platform;
    #[wasm_bindgen(method)]
    fn report(this: &Platform, update: &str);
    #[wasm_bindgen(method)]
    fn deadline(this: &Platform, time: f64, is_compiler: bool);
    #[wasm_bindgen(method, catch)]
    async fn asset(this: &Platform, name: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    async fn shipped(this: &Platform, url: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch, js_name = prepareCompiler)]
    async fn prepare_compiler(this: &Platform) -> Result<(), JsValue>;
    #[wasm_bindgen(method, catch, js_name = runCompiler)]
    async fn run_compiler(this: &Platform, process: ProcessHandle) -> Result<(), JsValue>;
    #[wasm_bindgen(method, catch)]
    async fn load(this: &Platform, module: Vec<u8>, slots: Vec<u32>) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    async fn run(this: &Platform, program: &JsValue, process: ProcessHandle) -> Result<(), JsValue>;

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
    #[wasm_bindgen(method, catch)]
    fn fork(this: &Instance, child: ProcessHandle, argument: u32) -> Result<(), JsValue>;

    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn since_start() -> f64;
}

thread_local!(static START: f64 = js_sys::Date::now() - since_start());

fn now() -> f64 {
    START.with(|start| start + since_start())
}

fn host_error(error: JsValue) -> HostError {
    HostError(
        js_sys::Reflect::get(&error, &"message".into())
            .ok()
            .and_then(|message| message.as_string())
            .unwrap_or("unknown error".into()),
    )
}

fn frames(numbers: &[u32]) -> Vec<Frame> {
    numbers.as_chunks().0.iter().map(|&[function, offset]| Frame { function, offset }).collect()
}

/// Sends a job's updates, with its events in batches.
#[derive(Clone)]
pub(crate) struct Reporter {
    platform: Platform,
    events: Rc<RefCell<Vec<Event>>>,
    last_batch: Rc<Cell<f64>>,
}

impl Reporter {
    pub(crate) fn queue(&self, event: Event) {
        let events = &mut *self.events.borrow_mut();
        match (events.last_mut(), event) {
            (Some(Event::Output(last, text)), Event::Output(stream, more)) if *last == stream => {
                *text += &more
            }
            (_, event) => events.push(event),
        }
    }

    fn flush(&self) {
        self.last_batch.set(now());
        if !self.events.borrow().is_empty() {
            self.send(&Update::Events(self.events.take()));
        }
    }

    pub(crate) fn send(&self, update: &Update) {
        self.flush();
        self.platform.report(&serde_json::to_string(update).unwrap_or_default());
    }
}

struct View<'a>(&'a Instance, &'a Reporter);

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
        frames(&self.0.backtrace())
    }

    fn now(&self) -> f64 {
        now()
    }

    fn randomise(&self, bytes: &mut [u8]) {
        self.0.randomise(bytes);
    }

    fn fork(&mut self, child: &Process, argument: u32) -> Result<(), HostError> {
        self.0.fork(ProcessHandle::new(child, self.1), argument).map_err(host_error)
    }
}

/// A [`Process`], as JavaScript holds it.
#[wasm_bindgen]
pub struct ProcessHandle {
    process: Process,
    reporter: Reporter,
}

#[wasm_bindgen]
impl ProcessHandle {
    fn new(process: &Process, reporter: &Reporter) -> Self {
        Self { process: process.clone(), reporter: reporter.clone() }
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

    /// See [`Process::call`].
    pub fn call(&self, instance: &Instance, import: u32, arguments: &[u64]) -> Option<u32> {
        let arguments = std::array::from_fn(|index| arguments.get(index).copied().unwrap_or(0));
        let answer = self.process.call(Import(import), &arguments, &mut View(instance, &self.reporter));
        if now() > self.reporter.last_batch.get() + BATCH_MILLISECONDS {
            self.reporter.flush();
            self.reporter.platform.deadline(self.process.deadline(), self.process.layout().pages == 0);
        }
        answer
    }

    /// Tells the process that its module returned `value`, or was stopped.
    pub fn returned(&self, instance: &Instance, value: Option<u32>) {
        self.process.ended(value.map_or(Halt::Stopped, Halt::Returned), &mut View(instance, &self.reporter));
    }

    /// Tells the process that its module trapped.
    pub fn trapped(&self, instance: &Instance, trap: usize, backtrace: &[u32]) {
        let trap = TRAPS.get(trap).copied().unwrap_or(Trap::Unreachable);
        self.process.ended(Halt::Trapped(trap, frames(backtrace)), &mut View(instance, &self.reporter));
    }
}

pub(crate) struct BrowserHost {
    pub(crate) reporter: Reporter,
    platform: Platform,
    toolchain: String,
    sysroot: OnceCell<Arc<Files>>,
    precompiled: OnceCell<Precompiled>,
    runtime: OnceCell<Arc<Runtime>>,
    /// The entry that was used longest ago comes first.
    cache: RefCell<VecDeque<(String, Bytes)>>,
    news: RefCell<Files>,
    learnt: RefCell<BTreeSet<String>>,
}

impl BrowserHost {
    pub(crate) fn new(platform: Platform, toolchain: String) -> Self {
        Self {
            reporter: Reporter {
                platform: platform.clone(),
                events: Rc::default(),
                last_batch: Rc::default(),
            },
            platform,
            toolchain,
            sysroot: OnceCell::new(),
            precompiled: OnceCell::new(),
            runtime: OnceCell::new(),
            cache: RefCell::default(),
            news: RefCell::default(),
            learnt: RefCell::default(),
        }
    }

    fn keep(&self, key: String, value: Bytes) {
        let cache = &mut *self.cache.borrow_mut();
        cache.retain(|(known, _)| *known != key);
        cache.push_back((key, value));
        while cache.iter().map(|(_, value)| value.len()).sum::<usize>() > CACHE_LIMIT {
            cache.pop_front();
        }
    }

    pub(crate) fn learn(&self, entries: Bytes) {
        unpack(&entries).unwrap_or_default().into_iter().for_each(|(key, value)| self.keep(key, value));
    }

    /// What a site ships only saves compiling, so a failed download is no error.
    pub(crate) async fn learn_from(&self, url: &str) {
        let is_new = self.learnt.borrow_mut().insert(url.into());
        if is_new && let Ok(entries) = self.platform.shipped(url).await {
            self.learn(Uint8Array::new(&entries).to_vec().into());
        }
    }

    pub(crate) fn take_news(&self) -> Vec<u8> {
        pack(&self.news.take())
    }

    async fn asset(&self, name: &str) -> Result<Bytes, HostError> {
        Ok(self
            .platform
            .asset(name)
            .await
            .map_err(host_error)?
            .unchecked_into::<Uint8Array>()
            .to_vec()
            .into())
    }

    /// The page ends a worker that passes its deadline, since Clang calls no import while it thinks.
    async fn watch(
        &self,
        process: &Process,
        run: impl Future<Output = Result<(), JsValue>>,
    ) -> Result<(), HostError> {
        self.platform.deadline(process.deadline(), process.layout().pages == 0);
        let result = run.await;
        self.platform.deadline(f64::INFINITY, false);
        result.map_err(host_error)
    }
}

async fn once<T: Clone>(
    cell: &OnceCell<T>,
    make: impl Future<Output = Result<T, HostError>>,
) -> Result<T, HostError> {
    match cell.get() {
        Some(value) => Ok(value.clone()),
        None => make.await.map(|value| cell.get_or_init(|| value).clone()),
    }
}

impl Host for BrowserHost {
    type Module = JsValue;

    fn toolchain_id(&self) -> &str {
        &self.toolchain
    }

    async fn sysroot(&self) -> Result<Arc<Files>, HostError> {
        once(&self.sysroot, async { unpack(&self.asset("sysroot").await?).map(Arc::new) }).await
    }

    async fn precompiled(&self) -> Result<Precompiled, HostError> {
        once(&self.precompiled, async {
            Ok(Precompiled { header: self.asset("header").await?, names: self.asset("names").await? })
        })
        .await
    }

    async fn runtime(&self) -> Result<Arc<Runtime>, HostError> {
        once(&self.runtime, async { Runtime::read(&self.asset("symbols").await?).map(Arc::new) }).await
    }

    async fn prepare_compiler(&self) -> Result<(), HostError> {
        self.platform.prepare_compiler().await.map_err(host_error)
    }

    async fn run_compiler(&self, process: &Process) -> Result<(), HostError> {
        self.watch(process, self.platform.run_compiler(ProcessHandle::new(process, &self.reporter))).await
    }

    async fn load(&self, program: &Program) -> Result<JsValue, HostError> {
        self.platform.load(program.module.clone(), program.imports.clone()).await.map_err(host_error)
    }

    async fn run(&self, module: &JsValue, process: &Process) -> Result<(), HostError> {
        self.watch(process, self.platform.run(module, ProcessHandle::new(process, &self.reporter))).await
    }

    fn fetch(&self, key: &str) -> Option<Bytes> {
        let cache = &mut *self.cache.borrow_mut();
        let entry = cache.remove(cache.iter().position(|(known, _)| known == key)?)?;
        cache.push_back(entry);
        cache.back().map(|(_, value)| value.clone())
    }

    fn store(&self, key: &str, value: Bytes) {
        self.news.borrow_mut().insert(key.into(), value.clone());
        self.keep(key.into(), value);
    }

    fn now(&self) -> f64 {
        now()
    }

    fn progress(&self, activity: &str) {
        self.reporter.send(&Update::Activity(activity.into()));
    }
}
