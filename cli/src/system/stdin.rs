//! Standard input, for a test program that reads it.

use std::io::{IsTerminal, Read};
use std::sync::OnceLock;

use bytes::Bytes;
use redgreen_runner::limits;
use redgreen_runner::sandbox::Outside;

use super::terminal;

/// All that is piped in. It is read only when a program asks, since a pipe that nobody closes never ends.
pub(crate) fn piped() -> Option<Bytes> {
    static CONTENT: OnceLock<Option<Bytes>> = OnceLock::new();
    let read = || {
        let mut content = Vec::new();
        std::io::stdin().take(limits::SCRATCH_BYTES as u64 + 1).read_to_end(&mut content).ok()?;
        if content.len() > limits::SCRATCH_BYTES {
            terminal::tell(&format!(
                "error: the standard input is longer than the limit of {} MiB",
                limits::SCRATCH_BYTES / limits::MIB
            ));
            std::process::exit(2);
        }
        Some(content.into())
    };
    CONTENT.get_or_init(|| if std::io::stdin().is_terminal() { None } else { read() }).clone()
}

/// Gives a program what is [piped] in, and nothing else of this machine.
#[derive(Debug)]
pub(crate) struct Piped;

impl Outside for Piped {
    fn stdin(&self) -> Option<Bytes> {
        piped()
    }
}
