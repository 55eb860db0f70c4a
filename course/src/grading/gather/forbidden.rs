//! Finds the headers and names that the code under test may not use.
//!
//! The preprocessed text shows headers, and names as they are spelt. The linked programs show a qualified name
//! however it was reached, as through `using namespace std`.

use std::collections::BTreeSet;

use redgreen_engine::Location;
use redgreen_runner::compile::{SeenLine, preprocess};
use redgreen_runner::source::normalise;
use redgreen_runner::{FileKind, Host, HostError, Program};

use super::workspace::{FilePart, Workspace};
use crate::grading::evidence::ForbiddenUses;
use crate::marking::Forbidden;

fn bare_name(header: &str) -> &str {
    header.trim_matches(['<', '>', '"'])
}

/// `<stdio.h>` and `<cstdio>` are one header.
fn plain_header(name: &str) -> String {
    let name = bare_name(name);
    match name.strip_suffix(".h") {
        Some(stem) if !stem.contains('/') => format!("c{stem}"),
        _ => name.into(),
    }
}

fn spells(line: &SeenLine, name: &str) -> bool {
    let wanted: Vec<&str> = name.split("::").flat_map(|part| [":", ":", part]).skip(2).collect();
    line.tokens.windows(wanted.len()).any(|tokens| tokens == wanted)
}

/// Whether `symbol` is `name`, or a member or an instance of it.
fn is_of(symbol: &str, name: &str) -> bool {
    symbol.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(['<', ':', '[']))
}

/// The files with code under test. Sources come first, since a header may compile only inside one.
fn files_under_test<'a>(workspace: &'a Workspace<'_>, programs: &[Program]) -> Vec<&'a String> {
    let linked: BTreeSet<&str> = programs.iter().flat_map(Program::sources).collect();
    let is_under_test = |path: &&String| match workspace.part(path) {
        FilePart::Code | FilePart::Main => FileKind::of(path) != FileKind::Data,
        FilePart::Extra => linked.contains(path.as_str()),
        FilePart::Given | FilePart::Tests => false,
    };
    let mut paths: Vec<&String> = workspace.files.keys().filter(is_under_test).collect();
    paths.sort_by_key(|path| !FileKind::of(path).is_source());
    paths
}

/// Whether `line` includes the forbidden `header`. One of the learner's own is free, whatever it is called.
fn includes(workspace: &Workspace<'_>, line: &SeenLine, header: &str) -> bool {
    let Some(name) = &line.include else { return false };
    match &line.included_file {
        Some(path) if workspace.is_learners(path) => false,
        // The lesson's own "math.h" is not `cmath`.
        Some(_) => name == bare_name(header),
        None => plain_header(name) == plain_header(header),
    }
}

fn note_line(uses: &mut ForbiddenUses, workspace: &Workspace<'_>, line: &SeenLine) {
    let forbidden = &workspace.lesson.marking.forbidden;
    for header in &forbidden.headers {
        if includes(workspace, line, header) {
            uses.headers.entry(header.clone()).or_insert_with(|| line.location.clone());
        }
    }
    for name in &forbidden.names {
        if spells(line, name) {
            uses.names.entry(name.clone()).or_insert_with(|| line.location.clone());
        }
    }
}

fn note_reference(uses: &mut ForbiddenUses, forbidden: &Forbidden, symbol: &str, location: &Location) {
    for name in &forbidden.names {
        // The C library's functions have no namespace in a program, though `std::` may be written.
        if is_of(symbol, name) || name.strip_prefix("std::") == Some(symbol) {
            uses.names.entry(name.clone()).or_insert_with(|| location.clone());
        }
    }
}

/// `programs` are those that were built with the learner's code under test.
pub(super) async fn find_uses(
    host: &impl Host,
    workspace: &Workspace<'_>,
    programs: &[Program],
) -> Result<ForbiddenUses, HostError> {
    let forbidden = &workspace.lesson.marking.forbidden;
    let mut uses = ForbiddenUses::default();
    if forbidden.headers.is_empty() && forbidden.names.is_empty() {
        return Ok(uses);
    }
    let mut seen_files = BTreeSet::new();
    for path in files_under_test(workspace, programs) {
        if !seen_files.insert(path.clone()) {
            continue;
        }
        for line in preprocess(host, &workspace.project, path).await?.unwrap_or_default() {
            if workspace.is_learners(&line.location.file) {
                seen_files.insert(line.location.file.clone());
                note_line(&mut uses, workspace, &line);
            }
        }
    }
    for (location, symbol) in programs.iter().flat_map(Program::references) {
        if seen_files.contains(&normalise(&location.file)) {
            note_reference(&mut uses, forbidden, &symbol, &location);
        }
    }
    Ok(uses)
}
