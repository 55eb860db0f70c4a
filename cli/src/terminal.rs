//! What the commands show: colour, progress and diagnostics.

use std::io::{IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use redgreen_engine::report::Colour;
use redgreen_runner::{Diagnostic, Level};

/// Whether to colour what goes to `stream`.
pub(crate) fn has_colour(stream: &impl IsTerminal) -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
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

/// Prints to stdout. A reader that has gone away, as `head` does, is no error.
pub(crate) fn print(text: &str) {
    let mut stdout = std::io::stdout().lock();
    _ = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush());
}

/// Prints diagnostics to stderr.
pub(crate) fn show_diagnostics(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let colour = if diagnostic.level == Level::Error { Colour::Red } else { Colour::Yellow };
        let (headline, text) = (diagnostic.headline(), diagnostic.text());
        eprint!("{}{}", paint(colour, &headline, has_colour(&std::io::stderr())), &text[headline.len()..]);
    }
}

fn start(bar: ProgressBar, template: &str, activity: &str) -> ProgressBar {
    if bar.is_hidden() {
        eprintln!("{activity}…");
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
