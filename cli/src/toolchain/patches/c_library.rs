//! Checks on the calls of the C library.

use anyhow::Result;
use redgreen_runner::Files;

pub(super) fn apply(_sysroot: &mut Files) -> Result<()> {
    Ok(())
}
