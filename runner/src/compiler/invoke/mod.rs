//! Compiles one source: from the cache, with the precompiled header, or without it.

mod opt_outs;
mod second_try;

use bytes::Bytes;
pub(super) use opt_outs::may_have_opt_outs;
use opt_outs::{EMIT_IR, unchecked_functions};
use second_try::Assumption;

use super::cache::Key;
use super::flags::source_flags;
use super::header_fit::{Fit, is_worthwhile};
use super::header_index::Index;
use super::marks::{self, Marks};
use super::output::Output;
use super::precompiled::PRECOMPILED_PATH;
use super::tool::{ToolRun, run_for_source};
use super::unity::flag_with_found_tests;
use crate::error::HostError;
use crate::host::{Host, Precompiled};
use crate::link::with_unchecked;
use crate::project::{Project, Unit};
use crate::sandbox::FileSystem;

/// Clang writes a file in thousands of small pieces, and stdout in one.
pub(super) const EMIT_OBJECT: [&str; 3] = ["-emit-obj", "-o", "-"];

pub(crate) async fn compile_unit(
    host: &impl Host,
    project: &Project,
    unit: &Unit<'_>,
) -> Result<Output, HostError> {
    let output = process_unit(host, project, unit, &EMIT_OBJECT).await?;
    match flag_with_found_tests(&output, unit, project) {
        Some(flag) => process_unit(host, project, unit, &[&[flag.as_str()], &EMIT_OBJECT[..]].concat()).await,
        None => Ok(output),
    }
}

/// `action` must write its result to stdout.
pub(super) async fn process_unit(
    host: &impl Host,
    project: &Project,
    unit: &Unit<'_>,
    action: &[&str],
) -> Result<Output, HostError> {
    let flags = source_flags(unit, project, action);
    let key = Key::new(host, project, unit, &flags);
    if let Some(output) = key.fetch(host, project)
        && output.fits(host.compile_seconds(unit.path, project.settings.compile_seconds))
    {
        return Ok(output);
    }
    let mut run = invoke_quickest(host, project, unit, flags).await?;
    if run.succeeded && action == EMIT_OBJECT && may_have_opt_outs(unit, project) {
        let ir = invoke_quickest(host, project, unit, source_flags(unit, project, &EMIT_IR)).await?;
        if ir.succeeded {
            let ir = String::from_utf8_lossy(&ir.stdout);
            run.stdout = with_unchecked(&run.stdout, &unchecked_functions(&ir)).into();
        } else {
            run = ir;
        }
    }
    let output = Output::from(&run);
    // A run that was stopped is never kept: its time depends on the machine's load.
    if output.outcome.limit().is_none() {
        key.store(host, project, run.files.lookups, &output);
    }
    Ok(output)
}

/// Compiles the precompiled header that `project` needs, so that parallel compilations share it.
pub async fn prepare(host: &impl Host, project: &Project) -> Result<(), HostError> {
    if project.sources.iter().any(|path| is_worthwhile(&Unit::new(project, path), project)) {
        Precompiled::get(host, &project.settings).await?;
    }
    Ok(())
}

/// Runs Clang with the precompiled header, unless that could change the result.
pub(super) async fn invoke_quickest(
    host: &impl Host,
    project: &Project,
    unit: &Unit<'_>,
    flags: Vec<String>,
) -> Result<ToolRun, HostError> {
    if is_worthwhile(unit, project) {
        let Precompiled { header, names } = Precompiled::get(host, &project.settings).await?;
        if let Some(fit) = Index::read(&names).and_then(|index| Fit::of(&index, unit, project)) {
            let run = invoke(host, project, unit, flags.clone(), Some(header)).await?;
            if run.stopped_by.is_some() || !fit.may_have_changed(&run) {
                return Ok(run);
            }
        }
    }
    invoke(host, project, unit, flags, None).await
}

pub(super) async fn invoke(
    host: &impl Host,
    project: &Project,
    unit: &Unit<'_>,
    mut flags: Vec<String>,
    header: Option<Bytes>,
) -> Result<ToolRun, HostError> {
    let has_preamble = flags.iter().any(|flag| flag == "-include-pch");
    let mut files = FileSystem::new(host.sysroot().await?, &project.files);
    if let Some(header) = header {
        files.insert(PRECOMPILED_PATH, header);
        flags.extend(["-include-pch", PRECOMPILED_PATH, "-fno-validate-pch"].map(String::from));
    }
    let compile = async |marks: &Marks| {
        let flags = [flags.clone(), marks.flags()].concat();
        run_with_second_tries(host, project, unit, flags, marks.applied_to(&files, project)).await
    };
    if !flags.iter().any(|flag| flag == EMIT_OBJECT[0]) {
        return compile(&Marks::default()).await;
    }
    let mut marks = marks::for_arrays(unit, project, has_preamble);
    let mut run = compile(&marks).await?;
    let mut lacks_marks = false;
    if run.stopped_by.is_none() && marks.show_in(&run) {
        lacks_marks = !run.succeeded;
        marks.leave_errors(&run.stderr, project);
        // What Clang says must be about the text that the user wrote.
        run = with_object_of(compile(&marks.without_changes()).await?, run);
    }
    if run.succeeded && (marks.add_formats(&run.stderr, unit, project) || lacks_marks) {
        run = with_object_of(run, compile(&marks).await?);
    }
    Ok(run)
}

/// The messages of `plain`, with the object of `marked` if both have one.
fn with_object_of(mut plain: ToolRun, mut marked: ToolRun) -> ToolRun {
    if marked.stopped_by.is_some() {
        return marked;
    }
    if plain.succeeded && marked.succeeded {
        plain.stdout = marked.stdout;
    }
    plain.files.lookups.append(&mut marked.files.lookups);
    plain
}

async fn run_with_second_tries(
    host: &impl Host,
    project: &Project,
    unit: &Unit<'_>,
    flags: Vec<String>,
    files: FileSystem,
) -> Result<ToolRun, HostError> {
    let seconds = project.settings.compile_seconds;
    let mut run = run_for_source(host, unit.path, flags.clone(), files.clone(), seconds).await?;
    for assumption in Assumption::behind(&run, unit, project) {
        let flags = [flags.clone(), assumption.flags()].concat();
        let mut second = run_for_source(host, unit.path, flags, files.clone(), seconds).await?;
        if assumption.is_borne_out(&run, &second) {
            std::mem::swap(&mut run, &mut second);
        }
        // The result depends on all that either run looked for.
        run.files.lookups.append(&mut second.files.lookups);
        if run.succeeded {
            break;
        }
    }
    Ok(run)
}
