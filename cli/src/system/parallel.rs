//! Work spread over all cores, on threads whose stacks have room for deep WebAssembly calls.

use std::thread;

use anyhow::Result;
use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use redgreen_runner::HostError;

use super::address_space::{self, Limit};

/// The native stack that WebAssembly may use. A death test nests one such stack in another.
pub(crate) const WASM_STACK: usize = 16 << 20;
const THREAD_STACK: usize = 3 * WASM_STACK;

/// How many threads work at once: one for each core, as far as a tight address space has `room` for them.
fn thread_count(room: fn(Limit) -> usize) -> Option<usize> {
    Limit::tight().map(|limit| room(limit).min(address_space::cores()))
}

/// How many items [`map`] works on at once.
pub(crate) fn job_count() -> usize {
    thread_count(Limit::jobs).unwrap_or_else(address_space::cores)
}

/// Has threads take little address space, if there is little. It must be called before any starts.
pub(crate) fn fit_address_space() {
    if let Some(count) = thread_count(Limit::code_generators) {
        address_space::share_one_heap();
        // This is wasmtime's pool. With no room even for that, the command's own thread fails next.
        _ = ThreadPoolBuilder::new().num_threads(count).build_global();
    }
}

/// Runs `work` on a new thread, and waits for it.
///
/// A thread of a pool takes up other jobs while it waits. Work that holds a lock which those may want
/// must therefore wait here.
pub(crate) fn on_own_thread<R: Send>(work: impl FnOnce() -> Result<R> + Send) -> Result<R> {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(THREAD_STACK).spawn_scoped(scope, work);
        let thread = thread.map_err(|error| match Limit::tight() {
            Some(_) => address_space::exhausted(),
            None => HostError(format!("cannot start a thread: {error}")),
        })?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Applies `work` to each item, starting them in order, and returns the results in that order.
/// The calling thread may do the work itself, so it must be one that was started here.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let count = thread_count(Limit::jobs);
    let is_in_a_job = rayon::current_thread_index().is_some();
    if count == Some(1) || (count.is_some() && is_in_a_job) {
        return items.iter().map(work).collect();
    }
    // Zero leaves the number to rayon.
    let pool = ThreadPoolBuilder::new().num_threads(count.unwrap_or(0)).stack_size(THREAD_STACK).build();
    let Ok(pool) = pool else { return items.iter().map(work).collect() };
    let numbered = items.iter().enumerate().par_bridge().map(|(index, item)| (index, work(item)));
    let mut results: Vec<(usize, R)> = pool.install(|| numbered.collect());
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
