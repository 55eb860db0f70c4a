//! Compiled sources, kept by their content and that of every file that the compiler looked for.
//!
//! One entry lists the paths that were looked at; a second, keyed by their contents, has the result.

use std::collections::BTreeSet;

use super::Compiled;
use crate::{Host, Project, fingerprint};

fn result_key(key: &str, paths: &[String], project: &Project) -> String {
    let contents = paths.iter().map(|path| project.find(path).map(|(_, content)| &content[..]));
    let parts = contents
        .flat_map(|content| [if content.is_some() { &b"+"[..] } else { b"-" }, content.unwrap_or_default()]);
    fingerprint([key.as_bytes()].into_iter().chain(paths.iter().map(String::as_bytes)).chain(parts))
}

pub(super) fn fetch(host: &impl Host, key: &str, project: &Project) -> Option<Compiled> {
    let paths: Vec<String> = postcard::from_bytes(&host.fetch(key)?).ok()?;
    postcard::from_bytes(&host.fetch(&result_key(key, &paths, project))?).ok()
}

pub(super) fn store(
    host: &impl Host,
    key: &str,
    lookups: BTreeSet<String>,
    project: &Project,
    compiled: &Compiled,
) {
    let paths: Vec<String> = lookups.into_iter().filter(|path| !super::is_in_sysroot(path)).collect();
    if let (Ok(list), Ok(result)) = (postcard::to_stdvec(&paths), postcard::to_stdvec(compiled)) {
        host.store(&result_key(key, &paths, project), result.into());
        host.store(key, list.into());
    }
}
