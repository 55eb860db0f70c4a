//! Why a project gets no report.

use std::fmt;

use redgreen_engine::Record;

use super::gap::Gap;
use super::report::Fate;
use crate::compiler::Diagnostic;

/// The most gaps that a refusal names.
const NAMED_GAPS: usize = 20;

/// Why there is no report.
#[derive(Debug)]
pub enum Refusal {
    /// The unchanged code does not build.
    Build(Vec<Diagnostic>),
    /// The tests do not pass on it.
    TestsFail(Box<Record>),
    /// There is no mutant. All the code under test that there is lies in these gaps.
    NothingToMutate(Vec<Gap>),
    /// A sentence that says what to change.
    Other(String),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Build(_) => write!(f, "the code has to build first"),
            Self::TestsFail(record) => {
                if let Some(reason) = record.why_empty() {
                    return write!(f, "{reason}");
                }
                write!(f, "the tests have to pass on the unchanged code first")?;
                if let Some(Fate::Killed(test) | Fate::TimedOut(test)) = Fate::if_caught(record)
                    && !test.is_empty()
                {
                    write!(f, ", and {test} fails")?;
                }
                record.run_failures.iter().try_for_each(|failure| write!(f, "; the run failed: {failure}"))
            }
            Self::NothingToMutate(gaps) if gaps.is_empty() => {
                write!(f, "there is no code under test to mutate: write some outside the tests")
            }
            Self::NothingToMutate(gaps) => {
                write!(f, "all the code under test is left out, so there is no mutant")?;
                gaps.iter().take(NAMED_GAPS).try_for_each(|gap| write!(f, "\n  {gap}"))?;
                if gaps.len() > NAMED_GAPS {
                    write!(f, "\n  and {} more", gaps.len() - NAMED_GAPS)?;
                }
                Ok(())
            }
            Self::Other(sentence) => write!(f, "{sentence}"),
        }
    }
}
