//! What the page uses of the browser, and of its own TypeScript half.

pub(crate) mod address;
mod bridge;
pub(crate) mod storage;

pub(crate) use bridge::Bridge;
