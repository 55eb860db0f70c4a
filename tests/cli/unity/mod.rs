//! ThrowTheSwitch's Unity on our engine.

mod grading;
mod hints;
mod oracle;
mod programs;
pub(crate) mod real;
mod reference;
mod tools;
