//! The precompiled header: the common standard headers, and our frameworks without their macros.

use std::sync::Arc;

use super::flags::{SYSROOT, language_flags, words};
use super::header_index::Index;
use super::tool::run_tool;
use crate::error::HostError;
use crate::files::{FileKind, Files};
use crate::fingerprint::fingerprint;
use crate::host::{Host, Precompiled};
use crate::limits;
use crate::project::Settings;
use crate::sandbox::FileSystem;

/// Where a compilation finds the header.
pub const PRECOMPILED_PATH: &str = "/.precompiled";
/// Has Clang print the tree of all `#include`s.
const SHOW_INCLUDES: &str = "-H -sys-header-deps -fshow-skipped-includes";

impl Precompiled {
    /// Compiles the header for `settings`, with `extra` flags.
    pub async fn build(
        host: &impl Host,
        sysroot: Arc<Files>,
        settings: &Settings,
        extra: &str,
    ) -> Result<Self, HostError> {
        let mut flags = language_flags(FileKind::Cpp, settings);
        flags.extend(
            words("-emit-pch -fpch-instantiate-templates -fno-pch-timestamp -x c++-header")
                .chain(words(SHOW_INCLUDES))
                .chain(words(extra)),
        );
        flags.extend([
            "-o".into(),
            PRECOMPILED_PATH.into(),
            format!("/{SYSROOT}/redgreen/redgreen/precompiled.h"),
        ]);
        let files = FileSystem::new(sysroot.clone(), &Files::new());
        let mut run = run_tool(host, flags, files, limits::TOOLCHAIN_SECONDS).await?;
        let header = run.files.take(PRECOMPILED_PATH).filter(|_| run.succeeded);
        let header = header.ok_or_else(|| {
            let errors: Vec<&str> = run.stderr.lines().filter(|line| !line.starts_with('.')).collect();
            HostError(format!("cannot precompile the headers:\n{}", errors.join("\n")))
        })?;
        Ok(Self { header, names: Index::write(&run.stderr, &sysroot).into() })
    }

    /// The header for `settings`. Those for other than the default ones are compiled when first needed.
    pub async fn get(host: &impl Host, settings: &Settings) -> Result<Self, HostError> {
        let default = Settings::default();
        if (settings.standard, settings.checks) == (default.standard, default.checks) {
            return host.precompiled().await;
        }
        let variant = format!("{} {}", settings.standard, settings.checks);
        let [header_key, names_key] =
            ["header", "names"].map(|part| fingerprint([host.toolchain_id(), &variant, part]));
        if let (Some(header), Some(names)) = (host.fetch(&header_key), host.fetch(&names_key)) {
            return Ok(Self { header, names });
        }
        let sysroot = host.sysroot().await?;
        host.progress(&format!("Preparing the headers for {}, once", settings.standard));
        let built = Self::build(host, sysroot, settings, "").await?;
        host.store(&header_key, built.header.clone());
        host.store(&names_key, built.names.clone());
        Ok(built)
    }
}
