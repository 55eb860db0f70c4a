//! Keeps the hashes of functions and classes out of precompiled headers.
//!
//! Clang compares them only when two modules define the same thing, and it is never given two. They do not compress.

use anyhow::Result;

use super::code::Instruction::{Constant, Return};
use super::landmarks::{CLASS_ODR_HASH, FUNCTION_ODR_HASH};
use super::parts::Parts;

pub(super) fn make_zero(parts: &mut Parts<'_>) -> Result<()> {
    [FUNCTION_ODR_HASH, CLASS_ODR_HASH].into_iter().try_for_each(|function| {
        parts.change(function, |code| {
            code.instructions = vec![Constant(0), Return];
            Ok(())
        })
    })
}
