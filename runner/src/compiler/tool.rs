//! One run of Clang or of the linker that comes with it.

use std::cell::RefCell;
use std::rc::Rc;

use bytes::Bytes;
use redgreen_engine::Stream;

use super::diagnostic::{Level, parse};
use super::flags::words;
use crate::error::HostError;
use crate::give_up::{GiveUp, Limit};
use crate::host::Host;
use crate::limits::{COMPILER_MEMORY, COMPILER_OUTPUT, SCRATCH_BYTES};
use crate::link::{SparseBytes, condense};
use crate::sandbox::{
    Cause, Clock, Ending, FileSystem, Machine, Process, Supervisor, Trap, Wasi, World, short_of_memory,
};
use crate::wasm::PAGE;

/// Midnight on 1 January 2026, in milliseconds since the Unix epoch. A tool's clock always starts then, so that
/// `__DATE__` and `__TIME__` are the same in a cached object as in a new one.
const START: f64 = 1_767_225_600_000.0;

/// Turns off LLVM's search for loops with two entries, whose cost is the square of a function's length. Such a loop takes a
/// `goto`, a `case` inside a loop, `setjmp` or a coroutine.
const NO_UNTANGLING: &str = "-mllvm -wasm-disable-fix-irreducible-control-flow-pass";
/// What our Clang exits with when it then meets such a loop.
pub const TANGLED_EXIT_CODE: i32 = 93;

/// Only the last words count. The rest quotes the user's source, which may well speak of `bad_alloc`.
fn says_out_of_memory(stderr: &str) -> bool {
    const SIGNS: [&str; 2] = ["LLVM ERROR: out of memory", "bad_alloc was thrown"];
    stderr.lines().rev().take(2).any(|line| SIGNS.iter().any(|sign| line.starts_with(sign)))
}

fn limit_behind(cause: &Cause, stderr: &str, seconds: f64) -> Limit {
    match cause {
        Cause::TooSlow => Limit::Time { seconds },
        Cause::Flood(_) | Cause::FullDisk(_) => Limit::Output,
        Cause::Trap(Trap::StackOverflow | Trap::BadAddress) => Limit::Nesting,
        _ if says_out_of_memory(stderr) => Limit::Memory,
        _ => Limit::Crash,
    }
}

/// What a tool left behind.
pub struct ToolRun {
    /// Whether it exited with 0.
    pub succeeded: bool,
    /// The limit that stopped it, or its crash, as a clause about "it".
    pub refusal: Option<String>,
    /// Its standard output. An object is without its long runs of zeroes, in a form that only our linker reads.
    pub stdout: Bytes,
    /// Its standard error.
    pub stderr: String,
    /// The files, with those that it wrote.
    pub files: FileSystem,
    pub(super) stopped_by: Option<Limit>,
    /// The whole seconds that it took, by the clock that limits it.
    pub(super) seconds: u32,
    is_tangled: bool,
}

/// Keeps what a tool prints.
#[derive(Default)]
struct Transcript {
    stdout: SparseBytes,
    stderr: Vec<u8>,
    /// Whether the tool ran out of memory because its host had no more.
    was_refused_memory: bool,
    /// By its machine's clock.
    ended_at: f64,
}

impl Supervisor for Transcript {
    fn print(&mut self, stream: Stream, bytes: &[u8], _: &mut dyn Machine) -> Result<(), Ending> {
        if stream == Stream::Stdout {
            self.stdout.extend(bytes);
        } else {
            self.stderr.extend(bytes);
        }
        if self.stdout.kept().max(self.stderr.len()) > COMPILER_OUTPUT {
            return Err(Ending::fault(Cause::Flood(COMPILER_OUTPUT), Vec::new()));
        }
        Ok(())
    }

    fn ended(&mut self, machine: &mut dyn Machine) {
        self.ended_at = machine.now();
        self.was_refused_memory = says_out_of_memory(&String::from_utf8_lossy(&self.stderr))
            && !machine.can_grow_to((COMPILER_MEMORY / PAGE as usize) as u32);
    }
}

/// Runs Clang for the user's source at `path`. The host has its say on the time, and hears if Clang gives up.
pub(super) async fn run_for_source(
    host: &impl Host,
    path: &str,
    arguments: Vec<String>,
    files: FileSystem,
    seconds: u32,
) -> Result<ToolRun, HostError> {
    let seconds = host.compile_seconds(path, seconds).into();
    let hopeful = arguments.iter().cloned().chain(words(NO_UNTANGLING)).collect();
    let mut run = run_tool(host, hopeful, files.clone(), seconds).await?;
    if run.is_tangled {
        run = run_tool(host, arguments, files, seconds).await?;
    }
    if let Some(limit) = run.stopped_by {
        let had_found_error =
            parse(&run.stderr).iter().any(|said| said.level == Level::Error && said.place.is_some());
        run.stopped_by = Some(host.compiler_gave_up(GiveUp { path, limit, had_found_error })?);
    }
    Ok(run)
}

/// Runs `yowasp-llvm ARGUMENTS…` over `files`, for at most `seconds`.
pub async fn run_tool(
    host: &impl Host,
    arguments: Vec<String>,
    files: FileSystem,
    seconds: f64,
) -> Result<ToolRun, HostError> {
    host.prepare_compiler().await?;
    if host.compiler_is_partial() {
        let (run, ending) = run_once(host, arguments.clone(), files.clone(), seconds).await?;
        let lacks_a_function = matches!(ending, Ending::Faulted(fault)
            if matches!(fault.cause, Cause::Trap(Trap::Unreachable | Trap::BadCall | Trap::WrongSignature)));
        // The abort that follows a lack of memory is the same trap.
        if !lacks_a_function || run.stopped_by == Some(Limit::Memory) {
            return Ok(run);
        }
        host.complete_compiler().await?;
    }
    Ok(run_once(host, arguments, files, seconds).await?.0)
}

async fn run_once(
    host: &impl Host,
    arguments: Vec<String>,
    files: FileSystem,
    seconds: f64,
) -> Result<(ToolRun, Ending), HostError> {
    let arguments = ["yowasp-llvm".to_owned()].into_iter().chain(arguments).collect();
    let mut wasi = Wasi::new(arguments, files, Bytes::new());
    wasi.space = 4 * SCRATCH_BYTES;
    wasi.is_compiler = true;
    // A tool does not count its work, so only the host's clock limits it.
    let mut clock = Clock::starting_at(START);
    let started = host.now();
    clock.backstop = started + seconds * 1e3;
    let transcript = Rc::new(RefCell::new(Transcript::default()));
    let process = Process::new(World { wasi, clock }, None, transcript.clone());
    host.run_compiler(&process).await?;

    let mut ending = process.ending()?;
    let Transcript { stdout, stderr, was_refused_memory, ended_at } = transcript.take();
    if was_refused_memory && matches!(ending, Ending::Faulted(_)) {
        return Err(short_of_memory());
    }
    let stdout = condense(stdout, COMPILER_OUTPUT).unwrap_or_else(|| {
        ending = Ending::fault(Cause::Flood(COMPILER_OUTPUT), Vec::new());
        Vec::new()
    });
    let stderr = String::from_utf8_lossy(&stderr).into_owned();
    let is_tangled = matches!(ending, Ending::Exited(TANGLED_EXIT_CODE));
    let stopped_by = match &ending {
        _ if is_tangled => Some(Limit::Crash),
        Ending::Faulted(fault) => Some(limit_behind(&fault.cause, &stderr, seconds)),
        _ => None,
    };
    let run = ToolRun {
        succeeded: matches!(ending, Ending::Exited(0) | Ending::Returned(_)),
        refusal: stopped_by.map(|limit| limit.to_string()),
        stdout: stdout.into(),
        stderr,
        files: process.take_files(),
        stopped_by,
        is_tangled,
        seconds: ((ended_at - started) / 1e3) as u32,
    };
    Ok((run, ending))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_warning_that_quotes_the_source_is_no_lack_of_memory() {
        let warning = "a.cc:1:5: warning: out of memory\n    1 | bad_alloc was thrown\n      | ^\n";
        assert!(!says_out_of_memory(warning));
        assert!(says_out_of_memory(&format!("{warning}LLVM ERROR: out of memory\nAllocation failed\n")));
        assert!(says_out_of_memory(&format!("{warning}bad_alloc was thrown in -fno-exceptions mode")));
    }
}
