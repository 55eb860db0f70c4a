//! Clang's stage: its module, and the headers and libraries that come with it.

use std::path::PathBuf;

use anyhow::{Context, Result};
use redgreen_runner::{fingerprint, limits, link, recipe};

use super::{clang_core, fetch};
use crate::system::{files, stages};

/// Clang and LLD.
pub(crate) const COMPILER: &str = "clang.wasm";
pub(super) const RESOURCES: &str = "resources.tar";

pub(crate) fn name() -> String {
    let memory = limits::COMPILER_MEMORY.to_string();
    format!(
        "clang-{:.16}",
        fingerprint([fetch::CLANG_SHA256, &memory, recipe::COMPILER, include_str!("clang.rs")])
    )
}

pub(crate) fn stage() -> Result<PathBuf> {
    stages::stage(&name(), |folder| {
        let package = fetch::clang()?;
        let file = |name: &str| package.get(name).with_context(|| format!("Clang's package has no {name}"));
        files::write(
            &folder.join(COMPILER),
            link::cap_compiler_memory(file("package/gen/llvm.core.wasm")?)?,
        )?;
        files::write(&folder.join(RESOURCES), file("package/gen/llvm-resources.tar")?)
    })
}

/// A form of Clang's module.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Whole,
    /// The page's, and the command line's larger one.
    PageCore,
    Core,
    /// The whole, noting which functions run.
    Marking,
}

impl Form {
    fn profiles(self) -> &'static [&'static str] {
        if self == Self::PageCore { &clang_core::PROFILES[..1] } else { &clang_core::PROFILES }
    }

    pub(crate) fn name(self) -> String {
        let code = include_str!("clang_core.rs");
        match self {
            Self::Whole => name(),
            Self::PageCore | Self::Core => {
                format!("clang-core-{:.16}", fingerprint([&[&name()[..], code], self.profiles()].concat()))
            }
            Self::Marking => format!("clang-marking-{:.16}", fingerprint([&name(), code])),
        }
    }

    pub(crate) fn module(self) -> Result<Vec<u8>> {
        let whole = files::read(&stage()?.join(COMPILER))?;
        match self {
            Self::Whole => Ok(whole.into()),
            Self::PageCore | Self::Core => clang_core::cut(&whole, &clang_core::union(self.profiles())),
            Self::Marking => clang_core::marking(&whole),
        }
    }
}
