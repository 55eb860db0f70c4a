//! Judges a program that is a test by how it ends.

use redgreen_engine::protocol::FaultKind;
use redgreen_engine::{Part, PartKind, Severity};

use crate::files::paths::normalise;
use crate::link::{MainTest, Owner, SourceMap};
use crate::sandbox::{Cause, Fault, Frame};

const HINT: &str = "A program passes only if its exit code is 0. What it printed may say which check failed.";
/// A native program's exit code is taken modulo this.
const EXIT_CODES: i32 = 256;

/// Makes `part`, which tells of `fault`, a failed assertion if that is one of the test's own `assert`s.
pub(super) fn with_kind_of_own_assert(test: &MainTest, fault: &Fault, part: Part) -> Part {
    let is_own =
        fault.location.as_ref().is_some_and(|line| normalise(&line.file) == normalise(&test.start.file));
    if is_own && matches!(fault.cause, Cause::Reported(FaultKind::Assert, _)) {
        return Part { kind: PartKind::Assertion, ..part };
    }
    part
}

/// The failure of a program that ended with `code`, if that is one. `frames` led to its exit.
pub(super) fn of_exit(test: &MainTest, code: i32, frames: &[Frame], map: &SourceMap) -> Option<Part> {
    let location = map.locate(frames);
    if code == 0 {
        // The learner's headers are compiled into the instructor's objects.
        let learners_files = &test.barrier.as_ref()?.learners_files;
        let is_in_learners_file =
            location.as_ref().is_some_and(|line| learners_files.contains(&normalise(&line.file)));
        if !is_in_learners_file && map.owner_of_innermost(frames) != Some(Owner::Learner) {
            return None;
        }
        let message = "The code under test called exit(0), so the program did not finish its checks.";
        return Some(Part { kind: PartKind::Crash, ..Part::new(Severity::Fatal, location, message) });
    }
    let mut message = match location {
        Some(_) => format!("The program called exit({code})."),
        None => format!("main() returned {code}."),
    };
    if code % EXIT_CODES == 0 {
        message += "\nA shell would see 0, as it keeps only the lowest 8 bits.";
    }
    Some(Part { hint: Some(HINT.into()), ..Part::new(Severity::Fatal, location, message) })
}
