//! Work spread over all cores, on threads whose stacks have room for deep WebAssembly calls.

use std::thread;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;

/// The native stack that WebAssembly may use. A death test nests one such stack in another.
pub(crate) const WASM_STACK: usize = 16 << 20;
const THREAD_STACK: usize = 3 * WASM_STACK;

/// Runs `work` on a new thread, and waits for it.
///
/// A thread of a pool takes up other jobs while it waits. Work that holds a lock which those may want
/// must therefore wait here.
pub(crate) fn on_own_thread<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(THREAD_STACK).spawn_scoped(scope, work);
        thread.expect("a thread can start").join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// Applies `work` to each item, starting them in order, and returns the results in that order.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let pool = ThreadPoolBuilder::new().stack_size(THREAD_STACK).build().expect("threads can start");
    let numbered = items.iter().enumerate().par_bridge().map(|(index, item)| (index, work(item)));
    let mut results: Vec<(usize, R)> = pool.install(|| numbered.collect());
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
