//! A static site, and a server for it on this machine.

mod assets;
mod build;
pub mod catalogue;
pub(crate) mod server;

pub(crate) use assets::stages;
pub(crate) use build::build;
mod reference;
