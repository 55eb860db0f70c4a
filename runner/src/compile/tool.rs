//! One run of Clang or of the linker that comes with it.

use bytes::Bytes;

use crate::limits::{COMPILER_MEMORY, MIB};
use crate::run::Cause;
use crate::sandbox::{Clock, Ending, FileSystem, Process, Role};
use crate::{Host, HostError, Trap};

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
}

/// Runs `yowasp-llvm ARGUMENTS…` over `files`, for at most `seconds`.
pub async fn run_tool(
    host: &impl Host,
    arguments: Vec<String>,
    files: FileSystem,
    seconds: f64,
) -> Result<ToolRun, HostError> {
    let arguments = ["yowasp-llvm".to_owned()].into_iter().chain(arguments).collect();
    host.prepare_compiler().await?;
    let clock = Clock { slept: 0.0, deadline: host.now() + seconds * 1e3 };
    let process = Process::new(arguments, files, Bytes::new(), clock, Role::Tool(Default::default()));
    host.run_compiler(&process).await?;
    let state = &mut *process.0.borrow_mut();
    let [stdout, stderr] = match &mut state.role {
        Role::Tool(output) => std::mem::take(output),
        Role::Guest(_) => Default::default(),
    };
    let (stdout, stderr) = (stdout.into(), String::from_utf8_lossy(&stderr).into_owned());
    let refusal = match &state.ending {
        Some(Ending::Faulted(fault)) => Some(match fault.cause {
            Cause::Timeout => format!("it took longer than the limit of {seconds} s"),
            Cause::Flood(_) | Cause::FullDisk(_) => "its output is too large".into(),
            Cause::Trap(Trap::StackOverflow | Trap::BadAddress) => "the code is nested too deeply".into(),
            _ if ["out of memory", "bad_alloc", "Allocation failed"]
                .iter()
                .any(|sign| stderr.contains(sign)) =>
            {
                format!("it needed more memory than the limit of {} MiB", COMPILER_MEMORY / MIB)
            }
            _ => "it crashed, or ran out of memory".into(),
        }),
        _ => None,
    };
    let succeeded = matches!(state.ending, Some(Ending::Exited(0) | Ending::Returned(_)));
    Ok(ToolRun { succeeded, refusal, stdout, stderr, files: state.take_files() })
}
