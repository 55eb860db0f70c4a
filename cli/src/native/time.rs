//! The clocks of this machine, in milliseconds.

use std::time::{SystemTime, UNIX_EPOCH};

/// Since the Unix epoch.
pub(super) fn now() -> f64 {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs_f64() * 1e3
}

/// A clock that agrees with [`now`] when it starts, and then stands still while its thread waits for a core.
/// Clang's time limit goes by it, so that a busy machine fails no honest source.
#[derive(Clone, Copy)]
pub(super) struct ThreadClock {
    lead: f64,
}

impl ThreadClock {
    pub(super) fn start() -> Self {
        Self { lead: now() - thread_time() }
    }

    pub(super) fn now(self) -> f64 {
        self.lead + thread_time()
    }
}

#[cfg(unix)]
fn thread_time() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: it writes only to `time`.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 * 1e3 + time.tv_nsec as f64 / 1e6
}

#[cfg(windows)]
fn thread_time() -> f64 {
    use windows_sys::Win32::Foundation::FILETIME;
    use windows_sys::Win32::System::Threading::{GetCurrentThread, GetThreadTimes};

    const TICKS_PER_MILLISECOND: f64 = 1e4;
    let [mut created, mut exited, mut in_kernel, mut in_program] = [FILETIME::default(); 4];
    // SAFETY: it writes only to the four times.
    unsafe { GetThreadTimes(GetCurrentThread(), &mut created, &mut exited, &mut in_kernel, &mut in_program) };
    let ticks = |time: FILETIME| u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime);
    (ticks(in_kernel) + ticks(in_program)) as f64 / TICKS_PER_MILLISECOND
}
