//! What came of building one program.

use std::collections::{BTreeMap, BTreeSet};

use redgreen_engine::{Part, PartKind};
use redgreen_runner::Diagnostic;
use redgreen_runner::compile::{LeftOut, Limit};
use redgreen_runner::link::Owner;

/// Why something was not built.
#[derive(Clone, Debug)]
pub(crate) enum BuildError {
    /// The compiler or the linker found a mistake.
    Rejected(Box<Diagnostic>),
    /// The compiler was stopped, so the source at `path` may well be right.
    GaveUp { path: String, limit: Limit, diagnostic: Box<Diagnostic> },
}

impl BuildError {
    pub(crate) fn rejected(error: &Diagnostic) -> Self {
        Self::Rejected(Box::new(error.clone()))
    }

    pub(crate) fn diagnostic(&self) -> &Diagnostic {
        match self {
            Self::Rejected(diagnostic) | Self::GaveUp { diagnostic, .. } => diagnostic,
        }
    }
}

/// Whether a program must have a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    Required,
    /// It is compiled and linked only for what the others lack.
    Spare,
}

/// A source that gave no object.
#[derive(Clone, Debug)]
pub(crate) struct SourceFailure {
    pub(crate) owner: Owner,
    pub(crate) need: Need,
    pub(crate) error: BuildError,
}

/// A program is linked without the sources that fail. What it then lacks stops only the tests that need it.
#[derive(Clone, Debug, Default)]
pub(crate) struct BuildReport {
    /// The sources that are in the program.
    pub(crate) sources: BTreeSet<String>,
    /// Those that gave no object, by their paths.
    pub(crate) failures: BTreeMap<String, SourceFailure>,
    /// What was cut out of the other sources, so that the rest of them compiles.
    pub(crate) left_out: Vec<LeftOut>,
    pub(crate) link_errors: Vec<Diagnostic>,
}

impl BuildReport {
    /// The failures of the sources that the program must have, with their paths.
    pub(crate) fn required_failures(&self) -> impl Iterator<Item = (&String, &SourceFailure)> {
        self.failures.iter().filter(|(_, failure)| failure.need == Need::Required)
    }

    pub(crate) fn lacks_a_source(&self) -> bool {
        self.required_failures().next().is_some()
    }

    /// Why the function that `failure` stopped at was cut out, if that is what it was.
    pub(crate) fn error_behind(&self, failure: &Part) -> Option<BuildError> {
        let location = failure.location.as_ref()?;
        if failure.kind != PartKind::Undefined {
            return None;
        }
        let piece = self.left_out.iter().find(|piece| piece.contains(location))?;
        Some(BuildError::rejected(&piece.error))
    }

    /// The likeliest reason why a test in the file at `path` is not in the program.
    pub(crate) fn error_of_file(&self, path: &str) -> Option<BuildError> {
        let removed = self.left_out.iter().find(|piece| piece.file == path && piece.undeclared.is_some());
        match removed {
            Some(piece) if !self.failures.contains_key(path) => Some(BuildError::rejected(&piece.error)),
            _ => self.likeliest_error(),
        }
    }

    /// The likeliest reason why something is missing from the program, or why there is none.
    pub(crate) fn likeliest_error(&self) -> Option<BuildError> {
        for owner in [Owner::Learner, Owner::Instructor] {
            if let Some((_, failure)) = self.required_failures().find(|(_, failure)| failure.owner == owner) {
                return Some(failure.error.clone());
            }
        }
        self.link_errors.first().map(BuildError::rejected)
    }
}
