//! Finds the headers and names that the code under test may not use.
//!
//! The preprocessed text shows headers, and names as they are spelt. The linked programs show a qualified name
//! however it was reached, as through `using namespace std`.

use std::collections::{BTreeMap, BTreeSet};

use redgreen_engine::Location;
use redgreen_runner::compile::{SeenLine, preprocess};
use redgreen_runner::source::normalise;
use redgreen_runner::{FileKind, Host, HostError, Program};

use super::workspace::{Role, Workspace};

/// `<stdio.h>` and `<cstdio>` are one header.
fn plain_header(name: &str) -> String {
    let name = name.trim_matches(['<', '>', '"']);
    name.strip_suffix(".h").filter(|stem| !stem.contains('/')).map_or(name.into(), |stem| format!("c{stem}"))
}

fn spells(line: &SeenLine, name: &str) -> bool {
    let wanted: Vec<&str> = name.split("::").flat_map(|part| [":", ":", part]).skip(2).collect();
    line.tokens.windows(wanted.len()).any(|tokens| tokens == wanted)
}

/// Whether `symbol` is `name`, or a member or an instance of it.
fn is_of(symbol: &str, name: &str) -> bool {
    symbol.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(['<', ':', '[']))
}

/// The first use of each forbidden thing, a line each. `linked` has the sources that the goals were built from.
pub(super) async fn uses(
    host: &impl Host,
    workspace: &Workspace<'_>,
    programs: &[&Program],
    linked: &BTreeSet<String>,
) -> Result<Vec<String>, HostError> {
    let forbidden = &workspace.lesson.marking.forbidden;
    if forbidden.headers.is_empty() && forbidden.names.is_empty() {
        return Ok(Vec::new());
    }
    let is_under_test = |path: &&String| match workspace.role(path) {
        Role::Code | Role::Main => FileKind::of(path) != FileKind::Data,
        Role::Helper => linked.contains(*path),
        Role::Given | Role::Tests => false,
    };
    let mut roots: Vec<&String> = workspace.files.keys().filter(is_under_test).collect();
    roots.sort_by_key(|path| !FileKind::of(path).is_source());
    let mut seen_files = BTreeSet::new();
    let mut found: BTreeMap<String, Location> = BTreeMap::new();
    for path in roots {
        if !seen_files.insert(path.clone()) {
            continue;
        }
        let lines = preprocess(host, &workspace.project, path).await?.unwrap_or_default();
        for line in lines.iter().filter(|line| workspace.is_learners(&line.location.file)) {
            seen_files.insert(line.location.file.clone());
            let included = line.include.as_deref().map(plain_header);
            let headers = forbidden.headers.iter().filter(|header| included == Some(plain_header(header)));
            let headers = headers.map(|header| format!("the header {header}"));
            for what in headers.chain(forbidden.names.iter().filter(|name| spells(line, name)).cloned()) {
                found.entry(what).or_insert_with(|| line.location.clone());
            }
        }
    }
    let references = programs.iter().flat_map(|program| program.references());
    for (location, symbol) in
        references.filter(|(location, _)| seen_files.contains(&normalise(&location.file)))
    {
        // The C library's functions have no namespace in a program, though `std::` may be written.
        let is_used = |name: &&String| is_of(&symbol, name) || name.strip_prefix("std::") == Some(&symbol);
        for name in forbidden.names.iter().filter(is_used) {
            found.entry(name.clone()).or_insert_with(|| location.clone());
        }
    }
    Ok(found.into_iter().map(|(what, location)| format!("{location}: {what} is not allowed here.")).collect())
}
