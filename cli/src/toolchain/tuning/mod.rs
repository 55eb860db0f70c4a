//! Makes Clang's module quicker and smaller. Its functions keep their numbers.

mod calls;
mod code;
mod hashes;
mod inlining;
mod landmarks;
mod long_functions;
mod number_reading;
mod parts;
mod polling;
mod pruning;
#[cfg(test)]
mod tests;
mod texts;
mod variables;

use anyhow::Result;

use self::calls::Known;
use self::code::Instruction::{Constant, StoreByte};
use self::landmarks::{
    ASSERT_FAIL, IS_CURRENT_DEBUG_TYPE, READ_LONG_NUMBER, READ_NUMBER, UNREACHABLE, VERIFY_FUNCTION,
};
use self::number_reading::Number;
use self::parts::Parts;
pub(crate) use self::polling::{FLAG_COUNT, FLAGS};

/// This folder's code, for the names of the stages that it makes.
pub(super) const SOURCES: [&str; 13] = [
    include_str!("calls.rs"),
    include_str!("code.rs"),
    include_str!("hashes.rs"),
    include_str!("inlining.rs"),
    include_str!("landmarks.rs"),
    include_str!("long_functions.rs"),
    include_str!("mod.rs"),
    include_str!("number_reading.rs"),
    include_str!("parts.rs"),
    include_str!("polling.rs"),
    include_str!("pruning.rs"),
    include_str!("texts.rs"),
    include_str!("variables.rs"),
];
/// The name of the memory in which [`marking`] has a byte for each function.
pub(crate) const MARKS: &str = "marks";

/// What every host starts from. The package is built with LLVM's assertions, which a release of Clang does not have.
pub(super) fn for_release(clang: &[u8]) -> Result<Vec<u8>> {
    let mut parts = Parts::read(clang)?;
    long_functions::exit_at_tangled_loops(&mut parts)?;
    long_functions::keep_marks_at_cleanups(&mut parts)?;
    variables::skip_unless_wanted(&mut parts)?;
    hashes::make_zero(&mut parts)?;
    let known = Known {
        never_called: &[ASSERT_FAIL, IS_CURRENT_DEBUG_TYPE],
        crashing: &[UNREACHABLE],
        checking: &[VERIFY_FUNCTION],
    };
    remove_dead_ends(&mut parts, &known)?;
    number_reading::add_quick_way(&mut parts, READ_NUMBER, Number::Of32Bits)?;
    number_reading::add_quick_way(&mut parts, READ_LONG_NUMBER, Number::Of64Bits)?;
    texts::blank_unused(&mut parts)?;
    parts.write()
}

fn remove_dead_ends(parts: &mut Parts<'_>, known: &Known<'_>) -> Result<()> {
    let callees = calls::classify(parts, known)?;
    parts.change_all(|code, function, parts| pruning::prune(code, function, &parts.signatures, &callees))
}

/// For a module that has lost functions.
pub(super) fn without_unused_texts(clang: &[u8]) -> Result<Vec<u8>> {
    let mut parts = Parts::read(clang)?;
    texts::blank_unused(&mut parts)?;
    parts.write()
}

/// A browser inlines by itself, and stops Clang by ending its worker.
///
/// More code takes longer to turn into machine code, so only functions that are `is_busy` gain any. That is asked of a
/// function's index among those with bodies.
pub(super) fn for_wasmtime(clang: &[u8], is_busy: impl Fn(usize) -> bool + Sync) -> Result<Vec<u8>> {
    let mut parts = Parts::read(clang)?;
    let flags = parts.add_memory(FLAGS, FLAG_COUNT);
    parts.change_all(|code, function, parts| {
        if is_busy((function - parts.first) as usize) {
            inlining::inline_small_callees(code, function, parts)?;
        }
        polling::add_polls(code, flags);
        Ok(())
    })?;
    parts.write()
}

/// For wasmtime too, with each function setting its byte in the memory [`MARKS`] when it is called.
pub(super) fn marking(clang: &[u8]) -> Result<Vec<u8>> {
    let mut parts = Parts::read(clang)?;
    let flags = parts.add_memory(FLAGS, FLAG_COUNT);
    let marks = parts.add_memory(MARKS, parts.bodies.len());
    parts.change_all(|code, function, parts| {
        polling::add_polls(code, flags);
        let mark = [Constant(0), Constant(1), StoreByte { memory: marks, offset: function - parts.first }];
        code.instructions.splice(..0, mark);
        Ok(())
    })?;
    parts.write()
}
