//! The limit on this process's address space, which shared servers set with `ulimit -v`.
//!
//! It counts what is only reserved: stacks, the heaps of `malloc`, and 8 GiB for each instance on wasmtime.

use std::fmt;
use std::sync::LazyLock;

use redgreen_runner::HostError;
use redgreen_runner::sandbox::short_of_memory;

const MIB: u64 = 1 << 20;
const GIB: u64 = 1 << 30;
/// What wasmtime would reserve for a program and the copy that its death test makes, with their thread.
const RESERVED_BY_A_JOB: u64 = 17 * GIB;
/// What the same need with nothing reserved, when both fill the default heap. It is plenty for Clang.
const NEEDED_BY_A_JOB: u64 = 1300 * MIB;
/// The command, the toolchain's files and machine code, and the caches in memory.
const NEEDED_BY_ALL_JOBS: u64 = 700 * MIB;
/// What one more thread may need to make machine code.
const NEEDED_BY_A_CODE_GENERATOR: u64 = 512 * MIB;
/// Less than this is too little for an ordinary run.
const LEAST: u64 = GIB;

static TIGHT_LIMIT: LazyLock<Option<Limit>> =
    LazyLock::new(|| Limit::of_this_process().filter(|limit| limit.is_tight_for(cores())));

pub(super) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// In bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limit(u64);

impl Limit {
    /// Other systems do not enforce one.
    #[cfg(not(target_os = "linux"))]
    pub(crate) fn of_this_process() -> Option<Self> {
        None
    }

    #[cfg(target_os = "linux")]
    pub(crate) fn of_this_process() -> Option<Self> {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: it writes only to `limit`.
        unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
        if limit.rlim_cur == libc::RLIM_INFINITY { None } else { Some(Self(limit.rlim_cur)) }
    }

    /// The limit, if it leaves no room for reservations.
    pub(crate) fn tight() -> Option<Self> {
        *TIGHT_LIMIT
    }

    fn is_tight_for(self, cores: usize) -> bool {
        self.0 < (cores as u64 + 1) * RESERVED_BY_A_JOB
    }

    /// How many compilations or runs fit at once, so that none fails for what the others hold.
    pub(super) fn jobs(self) -> usize {
        (self.0.saturating_sub(NEEDED_BY_ALL_JOBS) / NEEDED_BY_A_JOB).max(1) as usize
    }

    /// How many threads may make machine code at once.
    pub(super) fn code_generators(self) -> usize {
        (self.0.saturating_sub(LEAST) / NEEDED_BY_A_CODE_GENERATOR).max(1) as usize
    }

    /// Refuses at once where a run would only fail later.
    #[cfg(target_os = "linux")]
    pub(crate) fn require_least(self) -> Result<(), HostError> {
        if self.0 < LEAST { Err(HostError(self.to_string())) } else { Ok(()) }
    }
}

/// The error for having reached it. Writing this allocates nothing.
impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let advised = (2 * self.0).max(2 * GIB);
        write!(
            f,
            "this needs more memory than the {} MiB that `ulimit -v` allows, so there is no verdict: \
             raise the limit, as with `ulimit -v {}`, or ask the administrator to",
            self.0 / MIB,
            advised >> 10,
        )
    }
}

pub(crate) fn is_tight() -> bool {
    Limit::tight().is_some()
}

/// The error for memory that the system has refused.
pub(crate) fn exhausted() -> HostError {
    Limit::tight().map_or_else(short_of_memory, |limit| HostError(limit.to_string()))
}

/// Has all threads share one heap. Otherwise glibc reserves 64 MiB for each, and keeps that when the thread ends.
pub(super) fn share_one_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        /// glibc would raise this as blocks are freed. Its heap then keeps their addresses, which no instance can use.
        const OWN_MAPPING_FROM: i32 = 1 << 20;
        // SAFETY: these only set numbers, under the heap's own lock.
        unsafe {
            libc::mallopt(libc::M_ARENA_MAX, 1);
            libc::mallopt(libc::M_MMAP_THRESHOLD, OWN_MAPPING_FROM);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_room_allows_more_at_once() {
        let at_once =
            |gibibytes: u64| (Limit(gibibytes * GIB).jobs(), Limit(gibibytes * GIB).code_generators());
        assert_eq!([1, 2, 4, 16].map(at_once), [(1, 1), (1, 2), (2, 6), (12, 30)]);
    }

    #[test]
    fn a_limit_is_tight_unless_every_core_can_reserve() {
        assert_eq!([2, 64].map(|cores| Limit(64 * GIB).is_tight_for(cores)), [false, true]);
    }
}
