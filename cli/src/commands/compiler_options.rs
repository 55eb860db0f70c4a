//! The options that say how long the compiler may take.

use anyhow::Result;

use crate::native::NativeHost;

#[derive(clap::Args)]
pub(super) struct CompilerOptions {}

impl CompilerOptions {
    pub(super) fn host(&self) -> Result<NativeHost> {
        NativeHost::new()
    }
}
