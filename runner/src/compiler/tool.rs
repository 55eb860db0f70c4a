//! One run of Clang or of the linker that comes with it.

use std::cell::RefCell;
use std::fmt;
use std::rc::Rc;

use bytes::Bytes;
use redgreen_engine::Stream;
use serde::{Deserialize, Serialize};

use crate::error::HostError;
use crate::host::Host;
use crate::limits::{COMPILER_MEMORY, COMPILER_OUTPUT, MIB, SCRATCH_BYTES};
use crate::sandbox::{Cause, Clock, Ending, FileSystem, Machine, Process, Supervisor, Trap, Wasi, World};

const MILLISECONDS_PER_DAY: f64 = 86_400_000.0;

/// What stopped a tool before it was done.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Limit {
    /// It ran for too long, which depends on the machine and its load.
    Time {
        /// What it was allowed.
        seconds: f64,
    },
    /// It wrote too much.
    Output,
    /// Its stack overflowed.
    Nesting,
    /// It ran out of memory.
    Memory,
    /// It stopped for another reason.
    Crash,
}

impl Limit {
    fn behind(cause: &Cause, stderr: &str, seconds: f64) -> Self {
        let signs_of_no_memory = ["out of memory", "bad_alloc", "Allocation failed"];
        match cause {
            Cause::TooSlow => Self::Time { seconds },
            Cause::Flood(_) | Cause::FullDisk(_) => Self::Output,
            Cause::Trap(Trap::StackOverflow | Trap::BadAddress) => Self::Nesting,
            _ if signs_of_no_memory.iter().any(|sign| stderr.contains(sign)) => Self::Memory,
            _ => Self::Crash,
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Time { seconds } => write!(f, "it took longer than the limit of {seconds} s"),
            Self::Output => write!(f, "its output is too large"),
            Self::Nesting => write!(f, "the code is nested too deeply"),
            Self::Memory => {
                write!(f, "it needed more memory than the limit of {} MiB", COMPILER_MEMORY / MIB)
            }
            Self::Crash => write!(f, "it crashed, or ran out of memory"),
        }
    }
}

/// What a tool left behind.
pub struct ToolRun {
    /// Whether it exited with 0.
    pub succeeded: bool,
    /// The limit that stopped it, or its crash, as a clause about "it".
    pub refusal: Option<String>,
    /// Its standard output.
    pub stdout: Bytes,
    /// Its standard error.
    pub stderr: String,
    /// The files, with those that it wrote.
    pub files: FileSystem,
    pub(super) stopped_by: Option<Limit>,
}

/// Keeps what a tool prints.
#[derive(Default)]
struct Transcript {
    stdout: Vec<u8>,
    stderr: Vec<u8>,
}

impl Supervisor for Transcript {
    fn print(&mut self, stream: Stream, bytes: &[u8], _: &mut dyn Machine) -> Result<(), Ending> {
        let kept = if stream == Stream::Stdout { &mut self.stdout } else { &mut self.stderr };
        if kept.len() + bytes.len() > COMPILER_OUTPUT {
            return Err(Ending::fault(Cause::Flood(COMPILER_OUTPUT), Vec::new()));
        }
        kept.extend(bytes);
        Ok(())
    }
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
        if !lacks_a_function {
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
    // It starts at midnight, so that `__TIME__` is the same in every compilation.
    let mut clock = Clock::starting_at(host.now() - host.now() % MILLISECONDS_PER_DAY);
    clock.backstop = host.now() + seconds * 1e3;
    let transcript = Rc::new(RefCell::new(Transcript::default()));
    let process = Process::new(World { wasi, clock }, None, transcript.clone());
    host.run_compiler(&process).await?;

    let ending = process.ending()?;
    let Transcript { stdout, stderr } = transcript.take();
    let stderr = String::from_utf8_lossy(&stderr).into_owned();
    let stopped_by = match &ending {
        Ending::Faulted(fault) => Some(Limit::behind(&fault.cause, &stderr, seconds)),
        _ => None,
    };
    let run = ToolRun {
        succeeded: matches!(ending, Ending::Exited(0) | Ending::Returned(_)),
        refusal: stopped_by.map(|limit| limit.to_string()),
        stdout: stdout.into(),
        stderr,
        files: process.take_files(),
        stopped_by,
    };
    Ok((run, ending))
}
