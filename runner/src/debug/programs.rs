//! Steps through a project, which may have several programs.

use serde::{Deserialize, Serialize};

use super::trace::{Subject, Trace, pieces_of};
use crate::build::{Entry, Piece};
use crate::compiler::Diagnostic;
use crate::error::HostError;
use crate::host::Host;
use crate::link::Program;
use crate::programs::Programs;
use crate::project::Project;
use crate::run::RunSettings;

/// What a project's programs were linked from. In the page, one module builds these and another steps through them.
#[derive(Serialize, Deserialize)]
pub struct ProgramPieces {
    programs: Vec<(Entry, Vec<Piece>)>,
}

/// Why there is nothing to step through.
pub enum NoTrace {
    /// A program does not link.
    Build(Vec<Diagnostic>),
    /// No program has a test to run, for this reason.
    NoTests(&'static str),
}

impl ProgramPieces {
    /// None if the build failed.
    pub fn of(built: &Programs) -> Option<Self> {
        if built.programs.is_empty() {
            return None;
        }
        let entry = |program: &Program| match built.layout.entry() {
            Entry::Tests if program.main_test.is_some() => Entry::MainAsTest,
            entry => entry,
        };
        Some(Self {
            programs: built.programs.iter().map(|program| (entry(program), pieces_of(program))).collect(),
        })
    }

    /// For [`ProgramPieces::from_bytes`], in the same build of Redgreen.
    pub fn to_bytes(&self) -> Result<Vec<u8>, HostError> {
        postcard::to_stdvec(self).map_err(|error| HostError(error.to_string()))
    }

    /// Reads what [`ProgramPieces::to_bytes`] wrote.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, HostError> {
        postcard::from_bytes(bytes).map_err(|error| HostError(error.to_string()))
    }

    /// A trace of each program in which anything runs, so at least one. The arguments are those of a [`Subject`].
    pub async fn trace<H: Host>(
        &self,
        host: &H,
        project: &Project,
        settings: &RunSettings,
        hidden: &[String],
    ) -> Result<Result<Vec<Trace<H::Module>>, NoTrace>, HostError> {
        let mut traces = Vec::new();
        let mut why_empty = None;
        for (entry, pieces) in &self.programs {
            let subject = Subject { project, pieces, entry: *entry, settings: settings.clone(), hidden };
            let trace = match Trace::record(host, subject).await? {
                Ok(trace) => trace,
                Err(diagnostics) => return Ok(Err(NoTrace::Build(diagnostics))),
            };
            match trace.record.why_empty() {
                Some(reason) if *entry != Entry::Main => why_empty = Some(reason),
                _ => traces.push(trace),
            }
        }
        match why_empty {
            Some(reason) if traces.is_empty() => Ok(Err(NoTrace::NoTests(reason))),
            _ => Ok(Ok(traces)),
        }
    }
}
