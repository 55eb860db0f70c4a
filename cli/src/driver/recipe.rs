//! How a source was compiled, so that a program can compile it again for the names of its enums.

use redgreen_runner::{Files, Project, Settings, Standard, encoding, fingerprint, limits};
use serde::{Deserialize, Serialize};

use crate::system::files;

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
        let Settings { standard, include_folders, defines, checks, extra_flags, .. } =
            project.settings.clone();
        Self {
            standard,
            include_folders,
            defines,
            checks,
            extra_flags,
            fingerprint: fingerprint_of(&project.files),
        }
    }

    /// The project of the files at `paths`. None if one has changed since the build.
    pub(super) fn project(&self, paths: &[String]) -> Option<Project> {
        let mut texts = Files::new();
        for path in paths {
            texts.insert(path.clone(), files::read(path.as_ref()).ok()?);
        }
        encoding::to_unicode(&mut texts, |_| true).ok()?;
        let Self { standard, include_folders, defines, checks, extra_flags, fingerprint } = self.clone();
        let compile_seconds = limits::PROCESSOR_COMPILE_SECONDS;
        let settings = Settings {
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
