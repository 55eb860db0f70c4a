//! Runs an example of a lesson's text, or of a documentation page.

use redgreen_runner::{Diagnostic, Host, HostError, Standards, build_programs, run_programs};

use super::markdown::{BUILD_FAILED, FAILED, PASSED};
use crate::lesson::LessonSettings;
use crate::texts::Texts;

/// How the run of an example ended.
pub struct Outcome {
    /// `passed`, `failed` or `build-failed`.
    pub status: &'static str,
    /// What went wrong.
    pub story: String,
}

/// Builds and runs an example of a lesson's text, or of a documentation page.
pub async fn run_example(host: &impl Host, files: &Texts, std: Standards) -> Result<Outcome, HostError> {
    let settings = LessonSettings { std, ..LessonSettings::default() };
    let project = settings.project(files, false);
    let built = build_programs(host, &project, &project.sources).await?;
    if built.programs.is_empty() {
        let story = built.diagnostics.iter().map(Diagnostic::text).collect();
        return Ok(Outcome { status: BUILD_FAILED, story });
    }
    let record = run_programs(host, &built.programs, &settings.open_run_settings(files), drop).await?.record;
    let mut story = String::new();
    for part in record.tests.iter().chain([&record.run]).flat_map(|test| &test.parts) {
        if part.failed() {
            story += &format!("{}: {}\n", part.place(), part.message);
        }
    }
    if let Some(reason) = record.why_empty() {
        story += &format!("{reason}\n");
    }
    Ok(Outcome { status: if record.passed() { PASSED } else { FAILED }, story })
}
