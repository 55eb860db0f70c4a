//! A static site, and a server for it on this machine.

mod assets;
mod build;
pub mod catalogue;
mod libraries;
#[cfg(test)]
mod published_tests;
mod reference;
pub(crate) mod server;

pub(crate) use assets::{Audience, stages};
pub(crate) use build::build;
pub(crate) use libraries::{LIBRARIES, Libraries};
