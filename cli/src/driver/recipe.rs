//! How a source was compiled, so that a program can compile it again for the names of its enums.

use redgreen_runner::{Files, Project, Settings, Standard, encoding, fingerprint, limits};
use serde::{Deserialize, Serialize};

use crate::system::files;

/// Clang has no common symbols for WebAssembly, so this flag is kept for the linker.
const COMMON: &str = "-fcommon";
/// The format has no field for the version of C, so that is among the flags too.
const C_STANDARD: &str = "-std=";

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Recipe {
    standard: Standard,
    include_folders: Vec<String>,
    defines: Vec<String>,
    checks: bool,
    extra_flags: Vec<String>,
    /// Of the source and its headers.
    fingerprint: String,
}

fn fingerprint_of(files: &Files) -> String {
    fingerprint(files.iter().flat_map(|(path, content)| [path.as_bytes(), content]))
}

impl Recipe {
    pub(super) fn of(project: &Project) -> Self {
        let Settings { standard, c_standard, include_folders, defines, checks, mut extra_flags, .. } =
            project.settings.clone();
        extra_flags.push(format!("{C_STANDARD}{c_standard}"));
        Self {
            standard,
            include_folders,
            defines,
            checks,
            extra_flags,
            fingerprint: fingerprint_of(&project.files),
        }
    }

    pub(super) fn allow_common_symbols(&mut self) {
        self.extra_flags.push(COMMON.into());
    }

    /// Whether other sources may define the variables that this one does not initialise.
    pub(super) fn has_common_symbols(&self) -> bool {
        self.extra_flags.iter().any(|flag| flag == COMMON)
    }

    /// The project of the files at `paths`. None if one has changed since the build.
    pub(super) fn project(&self, paths: &[String]) -> Option<Project> {
        let mut texts = Files::new();
        for path in paths {
            texts.insert(path.clone(), files::read(path.as_ref()).ok()?);
        }
        encoding::to_unicode(&mut texts, |_| true).ok()?;
        let Self { standard, include_folders, defines, checks, mut extra_flags, fingerprint } = self.clone();
        let c_standard = extra_flags.iter().find_map(|flag| flag.strip_prefix(C_STANDARD)?.parse().ok());
        extra_flags.retain(|flag| flag != COMMON && !flag.starts_with(C_STANDARD));
        let compile_seconds = limits::PROCESSOR_COMPILE_SECONDS;
        let settings = Settings {
            c_standard: c_standard.unwrap_or_default(),
            standard,
            include_folders,
            defines,
            checks,
            extra_flags,
            compile_seconds,
            ..Settings::default()
        };
        let project = Project::new(texts, settings);
        if fingerprint_of(&project.files) == fingerprint { Some(project) } else { None }
    }
}
