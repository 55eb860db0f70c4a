//! What a program asked of the sandbox and did not get. It is no fault, but may explain one.

use redgreen_engine::Observation;

#[derive(Clone, Default)]
pub(crate) struct Mishaps {
    /// The last file that it tried to open and that is not there, unless it has opened another since.
    pub(super) missing_file: Option<String>,
    /// How long its standard input is, if it has tried to read past the end.
    pub(super) exhausted_input: Option<u64>,
    /// Whether it has tried to open more files than it may.
    pub(crate) opened_too_many: bool,
    /// What its last call did that may come out otherwise on a desktop, until its supervisor has heard.
    pub(super) observed: Option<Observation>,
    /// How often a missing file was sought under its other spellings.
    pub(super) searches: usize,
}

impl Mishaps {
    pub(crate) fn clues(&self) -> Vec<String> {
        let file = self.missing_file.as_ref().map(|path| format!("missing file {path}"));
        let input = self.exhausted_input.map(|size| format!("input ended after {size} bytes"));
        file.into_iter().chain(input).collect()
    }
}
