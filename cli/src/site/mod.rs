//! A static site, and a server for it on this machine.

mod assets;
mod build;
pub mod catalogue;
#[cfg(test)]
mod published_tests;
mod reference;
pub(crate) mod server;

pub(crate) use assets::{Audience, stages};
pub(crate) use build::build;
