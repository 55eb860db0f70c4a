//! Changes that make the library behave as a desktop's does.

use anyhow::Result;
use redgreen_runner::Files;

pub(super) fn apply(_sysroot: &mut Files) -> Result<()> {
    Ok(())
}
