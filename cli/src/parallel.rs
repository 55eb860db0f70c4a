//! Work spread over all cores, on threads whose stacks have room for deep WebAssembly calls.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, Builder};

/// The native stack that WebAssembly may use. A death test nests one such stack in another.
pub(crate) const WASM_STACK: usize = 16 << 20;
const THREAD_STACK: usize = 3 * WASM_STACK;

/// Runs `work` on `count` threads, and returns their results.
pub(crate) fn on_threads<R: Send>(count: usize, work: impl Fn() -> R + Sync) -> Vec<R> {
    thread::scope(|scope| {
        let spawn = |_| {
            Builder::new().stack_size(THREAD_STACK).spawn_scoped(scope, &work).expect("a thread can start")
        };
        let threads: Vec<_> = (0..count).map(spawn).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}

/// Applies `work` to each item, and returns the results in order.
pub(crate) fn map<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let (next, cores) = (AtomicUsize::new(0), thread::available_parallelism().map_or(1, usize::from));
    let share = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
    };
    let mut results: Vec<_> = on_threads(cores.min(items.len()), share).into_iter().flatten().collect();
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
