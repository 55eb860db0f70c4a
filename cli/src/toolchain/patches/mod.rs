//! Our changes to the libraries' headers.

mod algorithms;
mod c_library;
mod containers;
mod desktop;

use anyhow::Result;
use redgreen_runner::Files;

use super::posix_headers;

/// The code that makes them, for the name of the header's stage.
pub(super) const SOURCES: &[&str] = &[
    include_str!("mod.rs"),
    include_str!("algorithms.rs"),
    include_str!("c_library.rs"),
    include_str!("containers.rs"),
    include_str!("desktop.rs"),
];

pub(super) fn apply(sysroot: &mut Files) -> Result<()> {
    algorithms::apply(sysroot)?;
    c_library::apply(sysroot)?;
    containers::apply(sysroot)?;
    desktop::apply(sysroot)?;
    posix_headers::apply(sysroot)
}
