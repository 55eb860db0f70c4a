//! The clocks of this machine, in milliseconds.

use std::time::{SystemTime, UNIX_EPOCH};

/// Since the Unix epoch.
pub(super) fn now() -> f64 {
    SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_secs_f64() * 1e3
}

/// A clock that agrees with [`now`] when it starts, and then stands still while its thread waits for a core.
/// Clang's time limit goes by it, so that a busy machine fails no honest source. Any thread may read it, while
/// the one that started it lives.
#[derive(Clone, Copy)]
pub(super) struct ThreadClock {
    thread: Thread,
    lead: f64,
}

impl ThreadClock {
    pub(super) fn start() -> Self {
        let thread = Thread::current();
        Self { thread, lead: now() - thread.time() }
    }

    pub(super) fn now(self) -> f64 {
        self.lead + self.thread.time()
    }
}

#[cfg(all(unix, not(target_vendor = "apple")))]
#[derive(Clone, Copy)]
struct Thread(libc::clockid_t);

#[cfg(all(unix, not(target_vendor = "apple")))]
impl Thread {
    fn current() -> Self {
        let mut clock = libc::CLOCK_MONOTONIC;
        // SAFETY: it writes only to `clock`.
        unsafe { libc::pthread_getcpuclockid(libc::pthread_self(), &mut clock) };
        Self(clock)
    }

    fn time(self) -> f64 {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: it writes only to `time`.
        unsafe { libc::clock_gettime(self.0, &mut time) };
        time.tv_sec as f64 * 1e3 + time.tv_nsec as f64 / 1e6
    }
}

#[cfg(target_vendor = "apple")]
#[derive(Clone, Copy)]
struct Thread(libc::mach_port_t);

#[cfg(target_vendor = "apple")]
impl Thread {
    fn current() -> Self {
        // SAFETY: the thread is this one.
        Self(unsafe { libc::pthread_mach_thread_np(libc::pthread_self()) })
    }

    fn time(self) -> f64 {
        let mut count = libc::THREAD_BASIC_INFO_COUNT;
        // SAFETY: the structure is all numbers, and the call writes only to it, within `count`.
        let info = unsafe {
            let mut info: libc::thread_basic_info = std::mem::zeroed();
            libc::thread_info(self.0, libc::THREAD_BASIC_INFO as u32, (&raw mut info).cast(), &mut count);
            info
        };
        let times = [info.user_time, info.system_time];
        times.iter().map(|time| f64::from(time.seconds) * 1e3 + f64::from(time.microseconds) / 1e3).sum()
    }
}

#[cfg(windows)]
#[derive(Clone, Copy)]
struct Thread(u32);

#[cfg(windows)]
impl Thread {
    fn current() -> Self {
        // SAFETY: it takes nothing, and cannot fail.
        Self(unsafe { windows_sys::Win32::System::Threading::GetCurrentThreadId() })
    }

    fn time(self) -> f64 {
        use windows_sys::Win32::Foundation::{CloseHandle, FILETIME};
        use windows_sys::Win32::System::Threading::{
            GetThreadTimes, OpenThread, THREAD_QUERY_LIMITED_INFORMATION,
        };

        const TICKS_PER_MILLISECOND: f64 = 1e4;
        let [mut created, mut exited, mut in_kernel, mut in_program] = [FILETIME::default(); 4];
        // SAFETY: it writes only to the four times, and closes the handle that it opened.
        unsafe {
            let handle = OpenThread(THREAD_QUERY_LIMITED_INFORMATION, 0, self.0);
            GetThreadTimes(handle, &mut created, &mut exited, &mut in_kernel, &mut in_program);
            CloseHandle(handle);
        }
        let ticks = |time: FILETIME| u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime);
        (ticks(in_kernel) + ticks(in_program)) as f64 / TICKS_PER_MILLISECOND
    }
}
