//! gMock's bookkeeping: expectations, their order, and their verification.
//!
//! The guest keeps the matchers and actions, and names methods and objects by their addresses.

mod call;
mod cardinality;
mod expectation;
mod mocks;
mod requests;

pub(crate) use mocks::{Mocks, Notice};
