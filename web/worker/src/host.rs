//! [`Host`] over the worker's JavaScript half.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;
use std::sync::Arc;

use bytes::Bytes;
use js_sys::Uint8Array;
use redgreen_course::example::Library;
use redgreen_protocol::Update;
use redgreen_runner::compile::Precompiled;
use redgreen_runner::link::Runtime;
use redgreen_runner::sandbox::Process;
use redgreen_runner::{Files, Host, HostError, MemoryCache, Program, pack, seal, unpack};
use wasm_bindgen::prelude::*;

use crate::instance::ProcessHandle;
use crate::platform::{Platform, host_error, now};
use crate::reporter::Reporter;

/// Runs programs in this worker, and keeps its cache in memory.
pub struct BrowserHost {
    /// Its line to the page.
    pub reporter: Reporter,
    platform: Platform,
    toolchain: String,
    sysroot: OnceCell<Arc<Files>>,
    precompiled: OnceCell<Precompiled>,
    runtime: OnceCell<Arc<Runtime>>,
    cache: RefCell<MemoryCache>,
    news: RefCell<Files>,
    used: RefCell<Option<Files>>,
    learnt: RefCell<BTreeSet<String>>,
    libraries: RefCell<BTreeMap<String, Rc<Library>>>,
    last_count: Cell<f64>,
}

impl BrowserHost {
    /// One for the toolchain of this name.
    pub fn new(platform: Platform, toolchain: String) -> Self {
        Self {
            reporter: Reporter::new(platform.clone()),
            platform,
            toolchain,
            sysroot: OnceCell::new(),
            precompiled: OnceCell::new(),
            runtime: OnceCell::new(),
            cache: RefCell::default(),
            news: RefCell::default(),
            used: RefCell::default(),
            learnt: RefCell::default(),
            libraries: RefCell::default(),
            last_count: Cell::default(),
        }
    }

    /// Adds a pack of cache entries.
    pub fn learn(&self, entries: Bytes) {
        for (key, value) in unpack(&entries).unwrap_or_default() {
            self.cache.borrow_mut().store(&key, value);
        }
    }

    /// What a site ships only saves compiling, so a failed download or a damaged entry is no error.
    pub async fn learn_from(&self, url: &str) {
        let is_new = self.learnt.borrow_mut().insert(url.into());
        if is_new && let Ok(entries) = self.platform.shipped(url).await {
            for (key, entry) in unpack(&Uint8Array::new(&entries).to_vec().into()).unwrap_or_default() {
                if let Some(value) = seal::open(&key, &entry) {
                    self.cache.borrow_mut().store(&key, value);
                }
            }
        }
    }

    /// The library that the site has at `path`.
    pub async fn library(&self, path: &str) -> Result<Rc<Library>, HostError> {
        if let Some(library) = self.libraries.borrow().get(path) {
            return Ok(library.clone());
        }
        let bytes = self.platform.shipped(path).await.map_err(host_error)?;
        let library = Rc::new(Library::from_bytes(&Uint8Array::new(&bytes).to_vec().into())?);
        self.libraries.borrow_mut().insert(path.into(), library.clone());
        Ok(library)
    }

    /// A pack of the cache entries made since the last call.
    pub fn take_news(&self) -> Vec<u8> {
        pack(&self.news.take())
    }

    /// A pack of the cache entries that `work` reads, sealed for a site to ship.
    pub async fn entries_used_by<T>(
        &self,
        work: impl Future<Output = Result<T, HostError>>,
    ) -> Result<Vec<u8>, HostError> {
        self.used.replace(Some(Files::new()));
        let result = work.await;
        let used = self.used.take().unwrap_or_default();
        result.map(|_| pack(&used))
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

    async fn watch(
        &self,
        process: &Process,
        run: impl Future<Output = Result<(), JsValue>>,
    ) -> Result<(), HostError> {
        self.reporter.watch(process);
        let result = run.await;
        self.reporter.stop_watching();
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
        self.platform.prepare_compiler(false).await.map_err(host_error)
    }

    fn compiler_is_partial(&self) -> bool {
        self.platform.is_compiler_partial()
    }

    async fn complete_compiler(&self) -> Result<(), HostError> {
        self.platform.prepare_compiler(true).await.map_err(host_error)
    }

    async fn run_compiler(&self, process: &Process) -> Result<(), HostError> {
        self.watch(process, self.platform.run_compiler(ProcessHandle::new(process, &self.reporter).into()))
            .await
    }

    async fn load(&self, program: &Program) -> Result<JsValue, HostError> {
        self.platform
            .load(program.module.clone(), program.imports.clone(), program.has_checks())
            .await
            .map_err(host_error)
    }

    async fn run(&self, module: &JsValue, process: &Process) -> Result<(), HostError> {
        self.watch(process, self.platform.run(module, ProcessHandle::new(process, &self.reporter).into()))
            .await
    }

    fn fetch(&self, key: &str) -> Option<Bytes> {
        let value = self.cache.borrow_mut().fetch(key)?;
        if let Some(used) = &mut *self.used.borrow_mut() {
            used.insert(key.into(), seal::close(key, &value));
        }
        Some(value)
    }

    fn store(&self, key: &str, value: Bytes) {
        self.news.borrow_mut().insert(key.into(), value.clone());
        self.cache.borrow_mut().store(key, value);
    }

    fn now(&self) -> f64 {
        now()
    }

    fn progress(&self, activity: &str) {
        self.reporter.send(&Update::Activity(activity.into()));
    }

    fn count(&self, activity: &str, number: usize, total: usize) {
        // The page draws itself anew for each, and a screen reader reads it out.
        const INTERVAL_MILLISECONDS: f64 = 500.0;
        if now() > self.last_count.get() + INTERVAL_MILLISECONDS {
            self.last_count.set(now());
            self.progress(&format!("{activity}: {number} of {total}"));
        }
    }
}
