//! Stops a Clang that is past its deadline. It calls no import while it thinks, so another thread has to.

use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};

use super::time::ThreadClock;

const STACK_BYTES: usize = 128 << 10;
/// Keeps the watchdog from spinning while Clang, with almost no time left, waits for a core.
const SHORTEST_WAIT: Duration = Duration::from_millis(20);

/// Does `work`, and sets all `flags` if `clock` passes `deadline` meanwhile. Also returns whether it did.
pub(super) fn watch<R>(
    flags: &[AtomicU8],
    clock: ThreadClock,
    deadline: f64,
    work: impl FnOnce() -> R,
) -> Result<(R, bool)> {
    let (working, ended) = mpsc::channel::<()>();
    let wait = move || {
        while clock.now() < deadline {
            let left = Duration::try_from_secs_f64((deadline - clock.now()) / 1e3).unwrap_or_default();
            if ended.recv_timeout(left.max(SHORTEST_WAIT)) != Err(RecvTimeoutError::Timeout) {
                return false;
            }
        }
        flags.iter().for_each(|flag| flag.store(1, Ordering::Relaxed));
        true
    };
    thread::scope(|scope| {
        let watchdog = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, wait);
        let watchdog = watchdog.context("cannot start a thread")?;
        let result = work();
        drop(working);
        Ok((result, watchdog.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))))
    })
}
