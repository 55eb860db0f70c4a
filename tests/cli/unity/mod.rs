//! ThrowTheSwitch's Unity on our engine.

mod hints;
mod oracle;
mod programs;
pub(crate) mod real;
