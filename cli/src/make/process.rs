//! Starting other programs. A signal must not end `redgreen make` before it has put the user's files back.

use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicI32, Ordering::SeqCst};

/// The process that is running, or 0.
static CHILD: AtomicI32 = AtomicI32::new(0);
/// The signal that has come, or 0.
static SIGNAL: AtomicI32 = AtomicI32::new(0);

/// From now on a signal that would end this process ends the one that it [runs](run).
#[cfg(unix)]
pub(crate) fn defer_signals() {
    extern "C" fn pass_on(signal: libc::c_int) {
        SIGNAL.store(signal, SeqCst);
        if let child @ 1.. = CHILD.load(SeqCst) {
            // SAFETY: `kill` may be called in a handler.
            unsafe { libc::kill(child, signal) };
        }
    }
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT] {
        // SAFETY: the handler uses only atomics and `kill`.
        unsafe {
            // As under `nohup`.
            if libc::signal(signal, pass_on as *const () as libc::sighandler_t) == libc::SIG_IGN {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
}

#[cfg(not(unix))]
pub(crate) fn defer_signals() {}

pub(crate) fn was_interrupted() -> bool {
    SIGNAL.load(SeqCst) != 0
}

pub(crate) fn run(command: &mut Command) -> std::io::Result<ExitStatus> {
    if was_interrupted() {
        return Err(std::io::ErrorKind::Interrupted.into());
    }
    let mut child = command.spawn()?;
    CHILD.store(child.id() as i32, SeqCst);
    let status = child.wait();
    CHILD.store(0, SeqCst);
    status
}

/// Runs `command` in place of this process. It returns only why it could not.
#[cfg(unix)]
pub(crate) fn replace_with(command: &mut Command) -> std::io::Error {
    std::os::unix::process::CommandExt::exec(command)
}

#[cfg(not(unix))]
pub(crate) fn replace_with(_: &mut Command) -> std::io::Error {
    std::io::ErrorKind::Unsupported.into()
}
