//! Turns a lesson and the evidence into a grade. It builds nothing and runs nothing.

mod allocation;
mod checklist;
mod compiler_remarks;
mod given_tests;
mod own_tests;
mod penalties;
mod planted;
mod program_tests;
mod secrecy;
#[cfg(test)]
mod tests;
mod unchecked;
mod wording;
mod work;

#[cfg(feature = "authoring")]
pub(crate) use allocation::Allocation;
pub(super) use work::mark;
