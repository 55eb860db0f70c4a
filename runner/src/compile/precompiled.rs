//! The precompiled header: the common standard headers, and our frameworks without their macros.
//!
//! It must not change what a program means, so a source goes without it if one of its own names could
//! meet one of the header's, and is compiled again without it if an error suggests that two did.

use std::collections::BTreeSet;
use std::sync::Arc;

use bytes::Bytes;

use super::flags::{SYSROOT, language_flags, words};
use super::tool::run_tool;
use super::unit::Unit;
use crate::sandbox::FileSystem;
use crate::{
    Diagnostic, FileKind, Files, Host, HostError, Level, Project, Scan, Settings, Spelling, fingerprint,
    limits,
};

/// Where a compilation finds the header.
pub const PRECOMPILED_PATH: &str = "/.precompiled";
/// Marks the names that only `<gmock/gmock.h>` declares.
const MOCK_PREFIX: &str = "gmock:";

/// A precompiled header, and the names that it declares.
#[derive(Clone)]
pub struct Precompiled {
    /// What Clang wrote.
    pub header: Bytes,
    /// Its functions and macros, each between two line ends.
    pub names: Bytes,
}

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
        let header =
            header.ok_or_else(|| HostError(format!("cannot precompile the headers:\n{}", run.stderr)))?;
        let mut names = BTreeSet::new();
        for (path, content) in run.files.lookups.iter().filter_map(|path| sysroot.get_key_value(path)) {
            let scan = Scan::of(&String::from_utf8_lossy(content));
            let prefix = if path.contains("/mock/") { MOCK_PREFIX } else { "" };
            let declared = scan.functions.into_iter().chain(scan.defines);
            names.extend(
                declared.filter(|name| !name.starts_with("__")).map(|name| format!("\n{prefix}{name}")),
            );
        }
        Ok(Self { header, names: (names.into_iter().collect::<String>() + "\n").into() })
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

    /// Whether the header leaves the meaning of `unit` alone, as far as names tell.
    pub(super) fn suits(&self, unit: &Unit<'_>, project: &Project) -> bool {
        let frameworks = unit.frameworks(project);
        // Each framework's header includes all the precompiled standard headers anyway.
        let prefix = if frameworks.is_empty() { "" } else { MOCK_PREFIX };
        let names = String::from_utf8_lossy(&self.names);
        let mut own = unit
            .scans
            .values()
            .flat_map(|scan| scan.functions.iter().chain(&scan.conditions).chain(&scan.defines));
        frameworks.contains(&Spelling::GoogleMock)
            || !own.any(|name| names.contains(&format!("\n{prefix}{name}\n")))
    }
}

/// Whether `unit` includes enough of C++'s library to gain, and configures none of it.
pub(super) fn is_worthwhile(unit: &Unit<'_>, project: &Project) -> bool {
    let is_heavy = |name: &String| {
        !name.contains('.')
            && (!name.starts_with('c') || ["chrono", "cmath", "complex", "charconv"].contains(&name.as_str()))
    };
    let mut defines = unit.scans.values().flat_map(|scan| &scan.defines).chain(&project.settings.defines);
    unit.kind != FileKind::C
        && (unit.libraries.iter().any(is_heavy) || !unit.frameworks(project).is_empty())
        && !defines.any(|name| name.starts_with("_LIBCPP"))
}

/// Whether an error may come from a name that only the precompiled header brought in.
pub(super) fn may_have_caused(diagnostic: &Diagnostic, has_framework: bool) -> bool {
    let clashes =
        ["ambiguous", "redefinition", "redeclar", "conflict", "overloaded", "previous", "instantiation"];
    let is_clash = clashes.iter().any(|word| diagnostic.message.contains(word));
    let from_macro = !has_framework
        && ["expanded from macro", "defined here"].iter().any(|note| diagnostic.folded.contains(note));
    // A clash with a name that the source does include is its own, and no second try mends it.
    let in_library = !has_framework || diagnostic.folded.contains("/redgreen/");
    diagnostic.level == Level::Error
        && !diagnostic.folded.is_empty()
        && ((is_clash && in_library) || from_macro)
}
