//! What the tokens of two versions of a source say about which tests are unchanged.

mod changes;
mod division;
mod friends;
mod lambdas;
mod late_declarations;
mod macros;

pub(super) use changes::{Changes, LineMap};
pub(super) use division::{Division, Test};
pub(super) use macros::Macros;
