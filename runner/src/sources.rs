//! Compiles a project's sources, with what Clang said put into words.

use std::collections::{BTreeSet, VecDeque};

use bytes::Bytes;
use serde::{Deserialize, Serialize};

use crate::compiler::{
    CompileOutcome, Diagnostic, Limit, Output, compile_changes, compile_unit, expand_unit,
};
use crate::error::HostError;
use crate::explain;
use crate::files::FileKind;
use crate::files::paths::normalise;
use crate::frameworks::Framework;
use crate::host::Host;
use crate::project::{Project, Unit};
use crate::width_hints::add_width_hints;

/// The result of compiling one source.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Compiled {
    /// Its object file, unless there were errors.
    pub object: Option<Bytes>,
    /// Its errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    stopped_by: Option<Limit>,
}

impl Compiled {
    fn of(output: &Output, unit: &Unit<'_>, project: &Project) -> Self {
        Self {
            diagnostics: explain::compilation(output, unit, project),
            object: output.outcome.object().cloned(),
            stopped_by: output.outcome.limit(),
        }
    }

    /// Whether it was built, rejected, or given up.
    pub fn outcome(&self) -> CompileOutcome {
        match (&self.object, self.stopped_by) {
            (Some(object), _) => CompileOutcome::Built(object.clone()),
            (None, Some(limit)) => CompileOutcome::GaveUp(limit),
            (None, None) => CompileOutcome::Rejected,
        }
    }
}

/// Compiles the source at `path`, or finds it in the host's cache.
pub async fn compile(host: &impl Host, project: &Project, path: &str) -> Result<Compiled, HostError> {
    let unit = Unit::new(project, path);
    let mut compiled = Compiled::of(&compile_unit(host, project, &unit).await?, &unit, project);
    add_width_hints(host, project, path, &mut compiled.diagnostics).await;
    Ok(compiled)
}

/// Only preprocesses the source at `path`, so the result's `object` is text. `options` are such as `-P` and `-dM`.
pub async fn expand(
    host: &impl Host,
    project: &Project,
    path: &str,
    options: &[&str],
) -> Result<Compiled, HostError> {
    let unit = Unit::new(project, path);
    Ok(Compiled::of(&expand_unit(host, project, &unit, options).await?, &unit, project))
}

/// A source that was compiled on its own.
pub struct Source {
    /// Its path.
    pub path: String,
    /// Its object file, unless there were errors.
    pub object: Option<Bytes>,
    pub(crate) outcome: CompileOutcome,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// The project's files that Clang read, by their normal paths.
    pub(crate) files_read: BTreeSet<String>,
    /// Those whose headers it read.
    pub(crate) frameworks: BTreeSet<Framework>,
}

/// The result of compiling a whole project.
#[derive(Default)]
pub struct CompiledProject {
    /// In order.
    pub sources: Vec<Source>,
    /// Their errors and warnings. One in a header that several include is given once.
    pub diagnostics: Vec<Diagnostic>,
}

/// Compiles the sources of `project`, and then those that they only seem to `#include`: the directive is
/// inside an `#if` that is off.
pub async fn compile_project(host: &impl Host, project: &Project) -> Result<CompiledProject, HostError> {
    let mut compiled = CompiledProject::default();
    let mut queue: VecDeque<&str> = project.sources.iter().map(String::as_str).collect();
    let mut named_in_includes = BTreeSet::new();
    let mut files_read = BTreeSet::new();
    while let Some(path) = queue.pop_front() {
        let unit = Unit::new(project, path);
        let output = compile_changes(host, project, &unit).await?;
        let mut diagnostics = explain::compilation(&output, &unit, project);
        add_width_hints(host, project, path, &mut diagnostics).await;
        let new =
            Vec::from_iter(diagnostics.iter().filter(|new| !compiled.diagnostics.contains(new)).cloned());
        compiled.diagnostics.extend(new);
        // After an error Clang may not have come as far as an #include.
        if output.outcome.object().is_some() {
            named_in_includes.extend(unit.scans.into_keys().filter(|path| FileKind::of(path).is_source()));
        }
        files_read.extend(output.files_read.iter().cloned().chain([normalise(path)]));
        compiled.sources.push(Source {
            path: path.into(),
            object: output.outcome.object().cloned(),
            outcome: output.outcome,
            diagnostics,
            files_read: output.files_read,
            frameworks: output.frameworks,
        });
        if queue.is_empty() {
            queue.extend(named_in_includes.iter().find(|path| !files_read.contains(&normalise(path))));
        }
    }
    Ok(compiled)
}
