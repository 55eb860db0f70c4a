//! Clang's stage: its module, and the headers and libraries that come with it.

use std::path::PathBuf;

use anyhow::{Context, Result};
use redgreen_runner::{compile, fingerprint, limits, link, recipe};

use super::{clang_core, fetch, tuning};
use crate::system::{address_space, files, stages, terminal};

/// Clang and LLD.
pub(crate) const COMPILER: &str = "clang.wasm";
pub(super) const RESOURCES: &str = "resources.tar";

pub(crate) fn name() -> String {
    let memory = limits::COMPILER_MEMORY.to_string();
    let tangled = compile::TANGLED_EXIT_CODE.to_string();
    let inputs = [fetch::CLANG_SHA256, &memory, &tangled, recipe::COMPILER, include_str!("clang.rs")];
    format!("clang-{:.16}", fingerprint(inputs.into_iter().chain(tuning::SOURCES)))
}

pub(crate) fn stage() -> Result<PathBuf> {
    stages::stage(&name(), |folder| {
        let package = fetch::clang()?;
        let file = |name: &str| package.get(name).with_context(|| format!("Clang's package has no {name}"));
        let _spinner = terminal::spinner("Tuning Clang");
        let tuned = tuning::for_release(file("package/gen/llvm.core.wasm")?)?;
        files::write(&folder.join(COMPILER), link::cap_compiler_memory(&tuned)?)?;
        files::write(&folder.join(RESOURCES), file("package/gen/llvm-resources.tar")?)
    })
}

/// A form of Clang's module.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// The page's two.
    PageWhole,
    PageCore,
    /// The command line's two. Its core is the larger.
    Whole,
    Core,
    /// The whole, noting which functions run.
    Marking,
}

impl Form {
    fn profiles(self) -> &'static [&'static str] {
        if self == Self::PageCore { &clang_core::PROFILES[..1] } else { &clang_core::PROFILES }
    }

    pub(crate) fn name(self) -> String {
        let inputs = [&name()[..], include_str!("clang_core.rs")];
        match self {
            Self::PageWhole => name(),
            // The profiles change only how quick the whole is.
            Self::Whole => format!("clang-whole-{:.16}", fingerprint(inputs)),
            Self::PageCore | Self::Core => {
                format!("clang-core-{:.16}", fingerprint([&inputs, self.profiles()].concat()))
            }
            Self::Marking => format!("marking-{}", name()),
        }
    }

    pub(crate) fn module(self) -> Result<Vec<u8>> {
        let whole = files::map(&stage()?.join(COMPILER))?;
        let profile = clang_core::union(self.profiles());
        let is_in_core = |function: usize| profile.get(function) == Some(&true);
        match self {
            Self::PageWhole => Ok(whole.into()),
            Self::PageCore => tuning::without_unused_texts(&clang_core::cut(&whole, is_in_core)?),
            Self::Whole => {
                // Making its machine code barely fits in a tight address space as it is.
                let is_busy = |function| is_in_core(function) && !address_space::is_tight();
                clang_core::cut(&tuning::for_wasmtime(&whole, is_busy)?, |_| true)
            }
            Self::Core => tuning::for_wasmtime(&clang_core::cut(&whole, is_in_core)?, |_| true),
            Self::Marking => tuning::marking(&whole),
        }
    }
}
