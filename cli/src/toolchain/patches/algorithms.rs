//! Changes to libc++'s algorithms.

use anyhow::Result;
use redgreen_runner::Files;

use crate::toolchain::editing::replace;

pub(super) fn apply(sysroot: &mut Files) -> Result<()> {
    // Execution policies, which all run on the one thread.
    replace(
        sysroot,
        "c++/__config",
        "EXPERIMENTAL_PSTL _LIBCPP_HAS_EXPERIMENTAL_LIBRARY",
        "EXPERIMENTAL_PSTL 1",
    )
}
