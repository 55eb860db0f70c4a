//! The options that say how long the compiler may take.

use anyhow::Result;
use redgreen_runner::limits::PROCESSOR_COMPILE_SECONDS;

use crate::native::NativeHost;

#[derive(clap::Args, Debug)]
pub(super) struct CompilerOptions {
    /// The processor's time that compiling one source may take
    #[arg(long, value_name = "SECONDS", default_value_t = PROCESSOR_COMPILE_SECONDS, value_parser = clap::value_parser!(u32).range(1..=3600))]
    pub(super) compile_timeout: u32,
}

impl CompilerOptions {
    pub(super) fn host(&self) -> Result<NativeHost> {
        NativeHost::with_compile_seconds(self.compile_timeout)
    }
}
