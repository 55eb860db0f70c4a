//! `ar`, as CMake calls it.

use std::path::Path;

use anyhow::{Result, bail};

use super::artifact::{Artifact, Kind};
use super::flags::expand_response_files;

/// Adds objects to an archive. Each replaces an earlier one from the same source.
pub(crate) fn archive(arguments: &[String]) -> Result<()> {
    let arguments = expand_response_files(arguments)?;
    let (path, objects) = match &arguments[..] {
        [action, path, objects @ ..] if action.contains(['q', 'r']) && !action.starts_with("--") => {
            (Path::new(path), objects)
        }
        _ => bail!("Redgreen's ar only adds to an archive, as in: ar qc ARCHIVE OBJECT…"),
    };
    let mut members = if path.exists() { Artifact::read(path)?.members } else { Vec::new() };
    for object in objects {
        for member in Artifact::read(object.as_ref())?.members {
            members.retain(|old| old.source != member.source);
            members.push(member);
        }
    }
    Artifact { kind: Kind::Archive, members }.write(path)
}
