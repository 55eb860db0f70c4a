//! Compiles one source of a project, or completes a name in it.

mod cache;
mod completion;
pub mod flags;
mod precompiled;
mod tool;
mod unit;

use bytes::Bytes;
use serde::{Deserialize, Serialize};

use crate::sandbox::FileSystem;
use crate::{
    Diagnostic, FileKind, Host, HostError, Level, Place, Project, diagnostic, fingerprint, hint, limits,
};
pub use completion::Completion;
pub(crate) use flags::{is_in_sysroot, shown_path};
pub use precompiled::{PRECOMPILED_PATH, Precompiled};
pub use tool::{ToolRun, run_tool};
use unit::Unit;

/// Counts the changes to what is cached or precompiled that the flags and sources do not show.
pub const RECIPE: &str = "1";

/// The result of compiling one source.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Compiled {
    /// Its object file, unless there were errors.
    pub object: Option<Bytes>,
    /// Its errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// Compiles the source at `path`, or finds it in the host's cache.
pub async fn compile(host: &impl Host, project: &Project, path: &str) -> Result<Compiled, HostError> {
    let unit = Unit::new(project, path);
    // Clang writes a file in thousands of small pieces, and stdout in one.
    let flags = arguments(&unit, project, vec!["-emit-obj".into(), "-o".into(), "-".into()]);
    // The headers that the scan found are part of the key, since Clang never looks into a missing folder.
    let reached = unit.scans.keys().chain(unit.ambiguous.values().flatten()).map(|path| path.as_bytes());
    let source = project.files.get(path).map_or(&[][..], |content| content);
    let key = fingerprint(
        [host.toolchain_id().as_bytes(), source]
            .into_iter()
            .chain(flags.iter().map(String::as_bytes))
            .chain(reached),
    );
    if let Some(compiled) = cache::fetch(host, &key, project) {
        return Ok(compiled);
    }
    let (run, diagnostics) = diagnose(host, project, &unit, flags).await?;
    let compiled = Compiled { object: run.succeeded.then_some(run.stdout), diagnostics };
    // A time limit depends on the machine's load, so it is no result to keep.
    if run.refusal.is_none() {
        cache::store(host, &key, run.files.lookups, project, &compiled);
    }
    Ok(compiled)
}

/// What may be typed at `place`.
pub async fn complete(
    host: &impl Host,
    project: &Project,
    place: &Place,
) -> Result<Vec<Completion>, HostError> {
    let unit = Unit::new(project, &place.file);
    let at =
        format!("-code-completion-at={}:{}:{}", flags::as_argument(&place.file), place.line, place.column);
    let flags = arguments(&unit, project, vec!["-fsyntax-only".into(), "-w".into(), at]);
    let header = header_for(host, project, &unit).await?;
    Ok(completion::parse(&String::from_utf8_lossy(&invoke(host, project, flags, header).await?.stdout)))
}

/// Compiles the precompiled header that `project` needs, so that parallel compilations share it.
pub async fn prepare(host: &impl Host, project: &Project) -> Result<(), HostError> {
    match project.sources.iter().any(|path| precompiled::is_worthwhile(&Unit::new(project, path), project)) {
        true => Precompiled::get(host, &project.settings).await.map(drop),
        false => Ok(()),
    }
}

fn arguments(unit: &Unit<'_>, project: &Project, action: Vec<String>) -> Vec<String> {
    let language = match unit.kind {
        FileKind::C => "c",
        FileKind::Cpp => "c++",
        FileKind::Header | FileKind::Data => "c++-header",
    };
    let (mut flags, path) =
        (flags::source_flags(unit.kind, &project.settings), flags::as_argument(unit.path));
    flags.extend(unit.header_flags(project).into_iter().chain(action));
    flags.extend(["-main-file-name".into(), path.clone(), "-x".into(), language.into(), path]);
    flags
}

async fn header_for(
    host: &impl Host,
    project: &Project,
    unit: &Unit<'_>,
) -> Result<Option<Bytes>, HostError> {
    if !precompiled::is_worthwhile(unit, project) {
        return Ok(None);
    }
    let precompiled = Precompiled::get(host, &project.settings).await?;
    Ok(precompiled.suits(unit, project).then_some(precompiled.header))
}

async fn invoke(
    host: &impl Host,
    project: &Project,
    mut flags: Vec<String>,
    header: Option<Bytes>,
) -> Result<ToolRun, HostError> {
    let mut files = FileSystem::new(host.sysroot().await?, &project.files);
    if let Some(header) = header {
        files.insert(PRECOMPILED_PATH, header);
        flags.extend(["-include-pch", PRECOMPILED_PATH, "-fno-validate-pch"].map(String::from));
    }
    run_tool(host, flags, files, limits::COMPILE_SECONDS).await
}

async fn diagnose(
    host: &impl Host,
    project: &Project,
    unit: &Unit<'_>,
    flags: Vec<String>,
) -> Result<(ToolRun, Vec<Diagnostic>), HostError> {
    let header = header_for(host, project, unit).await?;
    let (has_header, has_framework) = (header.is_some(), !unit.frameworks(project).is_empty());
    let mut run = invoke(host, project, flags.clone(), header).await?;
    let mut diagnostics = diagnostic::parse(&run.stderr);
    let first_error = diagnostics.iter().find(|diagnostic| diagnostic.level == Level::Error);
    if has_header
        && run.refusal.is_none()
        && first_error.is_some_and(|error| precompiled::may_have_caused(error, has_framework))
    {
        run = invoke(host, project, flags, None).await?;
        diagnostics = diagnostic::parse(&run.stderr);
    }
    diagnostics.truncate(100);
    for diagnostic in &mut diagnostics {
        hint::advise(diagnostic, project);
        let missing =
            unit.ambiguous.iter().find(|(name, _)| diagnostic.message == format!("'{name}' file not found"));
        if let Some((_, paths)) = missing {
            diagnostic.hint = Some(format!(
                "Several files have this name ({}): choose a folder with -I.",
                paths.join(", ")
            ));
        }
    }
    diagnostics.extend(unit.warnings(project));
    if let Some(refusal) = &run.refusal {
        let message = format!("the compiler gave up on {}: {refusal}", unit.path);
        let hint =
            "Look for a template, a macro or an #include that expands without end, or for a huge array.";
        let last_words =
            run.stderr.lines().rfind(|line| line.starts_with("Assertion") || line.starts_with("LLVM ERROR"));
        let detail = last_words.map(|line| format!("{line}\n")).unwrap_or_default();
        diagnostics
            .push(Diagnostic { detail, ..Diagnostic::new(Level::Error, None, message).with_hint(hint) });
    } else if !run.succeeded && diagnostics.iter().all(|diagnostic| diagnostic.level != Level::Error) {
        let last = run.stderr.lines().next_back().unwrap_or_default();
        diagnostics.push(Diagnostic::new(
            Level::Error,
            None,
            format!("cannot compile {}: {last}", unit.path),
        ));
    }
    Ok((run, diagnostics))
}
