//! What the commands show: colour, progress and diagnostics.

use std::io::{self, ErrorKind, Write};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use anstream::stream::{AsLockedWrite, RawStream};
use anstream::{AutoStream, ColorChoice};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use redgreen_engine::counted;
use redgreen_engine::report::Colour;
use redgreen_runner::{Diagnostic, Level};

use super::lost_output;
use super::writing::WriteFailure;

const STDOUT: &str = "the standard output";
const STDERR: &str = "the standard error";

/// Whether to colour what goes to `stream`.
pub(crate) fn has_colour(stream: &impl RawStream) -> bool {
    AutoStream::choice(stream) != ColorChoice::Never
}

/// `text`, with the escapes for `colour` if `coloured`.
pub(crate) fn paint(colour: Colour, text: &str, coloured: bool) -> String {
    let code = match colour {
        Colour::Red if coloured => 1,
        Colour::Green if coloured => 2,
        Colour::Yellow if coloured => 3,
        _ => return text.into(),
    };
    format!("\x1b[0;3{code}m{text}\x1b[m")
}

/// A reader that has gone away, as `head` does, is no error.
fn note_failure(stream_name: &str, result: io::Result<()>) {
    if let Err(error) = result
        && error.kind() != ErrorKind::BrokenPipe
    {
        lost_output::note(anyhow::Error::new(error).context(WriteFailure::of_stream(stream_name)));
    }
}

/// Escapes are kept, since a program's own output is shown as it is.
fn write(stream: impl RawStream + AsLockedWrite, bytes: &[u8]) -> io::Result<()> {
    let mut stream = AutoStream::always(stream);
    stream.write_all(bytes)?;
    stream.flush()
}

/// Prints to stdout. If that fails, so does the command, at its end.
pub(crate) fn print(text: &str) {
    print_bytes(text.as_bytes());
}

/// The same for what need not be text.
pub(crate) fn print_bytes(bytes: &[u8]) {
    note_failure(STDOUT, write(io::stdout().lock(), bytes));
}

/// The same for a library that prints by itself.
pub(crate) fn print_through(print: impl FnOnce() -> io::Result<()>) {
    note_failure(STDOUT, print().and_then(|()| io::stdout().flush()));
}

/// Prints to stderr.
pub(crate) fn print_aside(text: &str) {
    print_bytes_aside(text.as_bytes());
}

/// The same for what need not be text.
pub(crate) fn print_bytes_aside(bytes: &[u8]) {
    note_failure(STDERR, write(io::stderr().lock(), bytes));
}

/// Prints a line to stderr.
pub(crate) fn tell(line: &str) {
    print_aside(&format!("{line}\n"));
}

/// Says where to read more about a mistake.
pub(crate) fn tell_why(mistake: Option<&String>) {
    mistake.inspect(|id| tell(&format!("  why? redgreen explain {id}")));
}

/// Prints diagnostics to stderr, and counts those that merely follow from another.
pub(crate) fn show_diagnostics(diagnostics: &[Diagnostic]) {
    let (followers, own): (Vec<_>, Vec<_>) = diagnostics.iter().partition(|diagnostic| diagnostic.follows);
    for diagnostic in own {
        let colour = if diagnostic.level == Level::Error { Colour::Red } else { Colour::Yellow };
        let headline = diagnostic.headline();
        let rest = &diagnostic.text()[headline.len()..];
        print_aside(&(paint(colour, &headline, has_colour(&io::stderr())) + rest));
        tell_why(diagnostic.mistake.as_ref());
    }
    if !followers.is_empty() {
        let count = counted(followers.len(), "more message");
        tell(&format!(
            "note: {count} probably came from the same cause; `redgreen run --compiler-output` shows all"
        ));
    }
}

fn start(bar: ProgressBar, template: &str, activity: &str) -> ProgressBar {
    if bar.is_hidden() {
        tell(&format!("{activity}…"));
    }
    bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
    bar.enable_steady_tick(Duration::from_millis(120));
    bar.with_message(activity.to_owned()).with_finish(ProgressFinish::AndClear)
}

/// Shows `activity` on stderr until it is dropped.
pub(crate) fn spinner(activity: &str) -> ProgressBar {
    start(ProgressBar::new_spinner(), "{spinner} {msg} {elapsed}", activity)
}

/// Shows on stderr how many of `steps` are done, until it is dropped.
pub(crate) fn progress(activity: &str, steps: usize) -> ProgressBar {
    start(ProgressBar::new(steps as u64), "{msg} [{bar:24}] {pos}/{len}", activity)
}

/// Does `work`, and says `activity` every ten seconds until it is done.
pub(crate) fn telling_of_delay<R>(activity: &str, work: impl FnOnce() -> R) -> R {
    const INTERVAL: Duration = Duration::from_secs(10);
    let (working, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        // With no room for a thread, the work is done in silence.
        _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            let start = Instant::now();
            while ended.recv_timeout(INTERVAL) == Err(mpsc::RecvTimeoutError::Timeout) {
                tell(&format!("{activity} ({} s)…", start.elapsed().as_secs()));
            }
        });
        let _working = working;
        work()
    })
}
