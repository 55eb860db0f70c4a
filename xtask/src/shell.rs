//! Running commands in the checkout.

use std::cell::Cell;
use std::ffi::{OsStr, OsString};
use std::io::{self, BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Command, ExitStatus, Stdio};

use anyhow::{Context, Result, ensure};

use crate::folders::{self, cache, checkout};

thread_local! {
    static LABEL: Cell<Option<&'static str>> = const { Cell::new(None) };
}

/// From now on, each line from the commands that this thread runs starts with `label`.
pub(crate) fn label_this_thread(label: &'static str) {
    LABEL.set(Some(label));
}

pub(crate) fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.current_dir(checkout());
    command
}

/// A command from words that hold no spaces.
pub(crate) fn words(line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command = match words.next().unwrap_or_default() {
        script @ ("npm" | "npx") if cfg!(windows) => command(format!("{script}.cmd")),
        program => command(program),
    };
    command.args(words);
    command
}

/// The `PATH` that has `folders` first.
pub(crate) fn path_with(folders: &[PathBuf]) -> Result<OsString> {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    Ok(std::env::join_paths(folders.iter().cloned().chain(std::env::split_paths(&inherited)))?)
}

pub(crate) fn cargo(arguments: &str) -> Command {
    let mut command = words(&format!("cargo {arguments}"));
    command.env("CARGO_TARGET_DIR", cache().join("target"));
    command
}

/// The built command. It builds the page with this program, which spares it compiling another.
pub(crate) fn redgreen(arguments: &str) -> Result<Command> {
    let mut command = command(folders::redgreen());
    command.args(arguments.split_whitespace()).env("REDGREEN_XTASK", std::env::current_exe()?);
    Ok(command)
}

fn describe(command: &Command) -> String {
    let parts = [command.get_program()].into_iter().chain(command.get_args().take(12));
    parts.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}

fn missing(command: &Command) -> String {
    format!("cannot start {}: install it, and try again", command.get_program().display())
}

fn run_with_label(command: &mut Command, label: &str) -> io::Result<ExitStatus> {
    eprintln!("[{label}] $ {}", describe(command));
    let (reader, writer) = io::pipe()?;
    let mut child = command.stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer).spawn()?;
    // The pipe would never end while `command` held it open.
    command.stdout(Stdio::null()).stderr(Stdio::null());
    for line in BufReader::new(reader).split(b'\n') {
        eprintln!("[{label}] {}", String::from_utf8_lossy(&line?));
    }
    child.wait()
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    let status = match LABEL.get() {
        Some(label) => run_with_label(command, label),
        None => {
            eprintln!("$ {}", describe(command));
            command.status()
        }
    };
    ensure!(status.with_context(|| missing(command))?.success(), "`{}` failed", describe(command));
    Ok(())
}

/// Prints nothing. If the command fails, the error has all that it said.
pub(crate) fn run_quietly(command: &mut Command) -> Result<()> {
    output(command).map(drop)
}

pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.stdin(Stdio::null()).output().with_context(|| missing(command))?;
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    ensure!(output.status.success(), "`{}` failed:\n{stdout}{stderr}", describe(command));
    Ok(stdout.trim().into())
}
