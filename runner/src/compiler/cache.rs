//! Clang's output, kept by the source's content and that of every file that Clang looked for.
//!
//! One entry lists the paths that were looked at; a second, keyed by their contents, has the output.

use std::collections::BTreeSet;

use super::output::Output;
use crate::files::paths::normalise;
use crate::files::sysroot::is_in_sysroot;
use crate::fingerprint::fingerprint;
use crate::host::Host;
use crate::project::{Project, Unit};
use crate::recipe;

/// Names one way of compiling one source.
pub(super) struct Key(String);

impl Key {
    pub(super) fn new(host: &impl Host, project: &Project, unit: &Unit<'_>, flags: &[String]) -> Self {
        let source = project.files.get(unit.path).map_or(&[][..], |content| content);
        let mut parts = vec![host.toolchain_id().as_bytes(), recipe::OBJECTS.as_bytes(), source];
        if !project.settings.use_precompiled_header {
            parts.push(b"no precompiled header");
        }
        parts.extend(flags.iter().map(String::as_bytes));
        // The headers that the scan found decide whether the precompiled header is used.
        parts.extend(unit.scans.keys().chain(unit.ambiguous.values().flatten()).map(|path| path.as_bytes()));
        Self(fingerprint(parts))
    }

    fn with_contents(&self, paths: &[String], project: &Project) -> String {
        let mut parts = vec![self.0.as_bytes()];
        let files = Vec::from_iter(project.files.keys().map(|path| normalise(path)));
        let folders: BTreeSet<&str> =
            files.iter().flat_map(|path| path.match_indices('/').map(|(end, _)| &path[..end])).collect();
        for path in paths {
            match project.find(path) {
                Some((_, content)) => parts.extend([path.as_bytes(), b"found", content]),
                // Clang never looks into a missing folder, so what appears there is not among the paths.
                None if folders.contains(path.as_str()) => parts.extend([path.as_bytes(), b"folder"]),
                None => parts.extend([path.as_bytes(), b"missing"]),
            }
        }
        fingerprint(parts)
    }

    /// The paths that Clang looked at when it last compiled the source.
    pub(super) fn lookups(&self, host: &impl Host) -> Option<Vec<String>> {
        postcard::from_bytes(&host.fetch(&self.0)?).ok()
    }

    pub(super) fn fetch(&self, host: &impl Host, project: &Project) -> Option<Output> {
        let paths = self.lookups(host)?;
        postcard::from_bytes(&host.fetch(&self.with_contents(&paths, project))?).ok()
    }

    pub(super) fn store(
        &self,
        host: &impl Host,
        project: &Project,
        lookups: BTreeSet<String>,
        output: &Output,
    ) {
        let paths: Vec<String> = lookups.into_iter().filter(|path| !is_in_sysroot(path)).collect();
        if let (Ok(list), Ok(output)) = (postcard::to_stdvec(&paths), postcard::to_stdvec(output)) {
            host.store(&self.with_contents(&paths, project), output.into());
            host.store(&self.0, list.into());
        }
    }
}
