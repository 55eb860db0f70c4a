//! Judges a program that is a test by its exit code.

use redgreen_engine::{Part, Severity};

use crate::link::{MainTest, Owner, SourceMap};
use crate::sandbox::Frame;

const HINT: &str = "A program passes only if its exit code is 0. What it printed may say which check failed.";
/// A native program's exit code is taken modulo this.
const EXIT_CODES: i32 = 256;

/// The failure of a program that ended with `code`, if that is one. `frames` led to its exit.
pub(super) fn failure(test: &MainTest, code: i32, frames: &[Frame], map: &SourceMap) -> Option<Part> {
    let location = map.locate(frames);
    if code == 0 {
        if !test.refuses_learners_exit || map.owner_of_innermost(frames) != Some(Owner::Learner) {
            return None;
        }
        let message = "The code under test called exit(0), so the program did not finish its checks.";
        return Some(Part::new(Severity::Fatal, location, message));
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
