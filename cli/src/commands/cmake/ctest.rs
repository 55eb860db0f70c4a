//! Starts CTest.

use std::io::{IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};

use serde::Deserialize;

use crate::system::terminal;

/// A test that CTest knows.
#[derive(Deserialize)]
pub(super) struct ListedTest {
    pub(super) name: String,
    /// It is empty if the program is missing.
    #[serde(default)]
    pub(super) command: Vec<PathBuf>,
}

#[derive(Deserialize)]
struct Listing {
    tests: Vec<ListedTest>,
}

/// The configuration that CTest's `options` name.
pub(super) fn configuration_in(options: &[String]) -> Option<&str> {
    let mut rest = options.iter();
    let mut found = None;
    while let Some(option) = rest.next() {
        if option == "-C" || option == "--build-config" {
            found = rest.next().map(String::as_str);
        } else if let Some(name) = option.strip_prefix("--build-config=").or(option.strip_prefix("-C")) {
            found = Some(name);
        }
    }
    found
}

pub(super) fn command(folder: &Path, configuration: Option<&str>) -> Command {
    let mut command = Command::new("ctest");
    command.current_dir(folder);
    if let Some(name) = configuration {
        command.args(["-C", name]);
    }
    command
}

/// The tests of a [`command`]. None if CTest cannot tell, and then a run shows why.
pub(super) fn list(mut command: Command) -> Option<Vec<ListedTest>> {
    let output = command.arg("--show-only=json-v1").output().ok()?;
    // The project's scripts may print lines before it.
    let text = format!("\n{}", String::from_utf8_lossy(&output.stdout));
    let listing: Listing = serde_json::from_str(&text[text.rfind("\n{\n")?..]).ok()?;
    Some(listing.tests)
}

/// CTest ignores a failure to print, so its output passes through here unless it goes to a terminal.
pub(super) fn run_printing(command: &mut Command) -> std::io::Result<ExitStatus> {
    if std::io::stdout().is_terminal() {
        return command.status();
    }
    let mut child = command.stdout(Stdio::piped()).spawn()?;
    if let Some(mut output) = child.stdout.take() {
        let mut buffer = [0; 1 << 14];
        while let count @ 1.. = output.read(&mut buffer)? {
            terminal::print_bytes(&buffer[..count]);
        }
    }
    child.wait()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_configuration_is_named_in_any_spelling() {
        for line in
            ["-V -C Release", "-CRelease", "--build-config=Release", "-C Debug --build-config Release"]
        {
            let options = Vec::from_iter(line.split(' ').map(String::from));
            assert_eq!(configuration_in(&options), Some("Release"), "{line}");
        }
    }
}
