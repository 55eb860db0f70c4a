//! Reshapes an instrumented function, so that making its machine code costs little, and grows only with its length.
//!
//! Unoptimised code has a local for each value and a handler for each temporary. An engine's work grows with locals
//! times blocks, and with calls times the handlers around them. A compact function has few locals and no handlers.

mod code;
mod constants;
mod exits;
mod handlers;
mod liveness;
mod locals;
mod read;
mod reshape;
#[cfg(test)]
mod tests;
mod write;

pub(super) use reshape::reshape;
