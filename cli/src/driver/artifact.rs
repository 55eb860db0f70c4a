//! The file that stands for an object, a library or a program. Each is a list of compiled sources.
//!
//! It starts with a few lines of shell script, which run a program in the emulator. Then come [`MARK`], which has
//! the format's version, and an [`Artifact`] in postcard's encoding, with a seal. That encoding numbers the variants
//! of [`Kind`], so a new one goes last.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use bytes::Bytes;
use redgreen_runner::{HostError, seal};
use serde::{Deserialize, Serialize};

use super::caller::Caller;
use super::recipe::Recipe;
use super::tools;
use crate::system::files;

const MARK: &[u8] = b"\nredgreen artifact 1\n";
/// How those files start that `redgreen make` removes when it ends.
pub(crate) const START_FOR_MAKE: &str = "#!/bin/sh\n# Built by `redgreen make`.\n";

/// One compiled source.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Member {
    pub(super) source: String,
    pub(super) object: Bytes,
    /// The source and its headers, for the messages that quote them.
    pub(super) files: Vec<String>,
    pub(super) recipe: Recipe,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) enum Kind {
    #[default]
    Object,
    /// A program takes only the members that it needs.
    Archive,
    /// A program takes all members, as if it had loaded the library.
    SharedLibrary,
    /// A program as earlier releases wrote it, with the source and build folders of its project.
    PlainProgram(PathBuf, PathBuf),
    Program(Linkage),
}

/// What a program's link command said, besides its objects.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Linkage {
    /// The folder that the program may read.
    pub(super) source: PathBuf,
    /// The folder that it may write too.
    pub(super) build: PathBuf,
    /// The symbols that `--wrap` names.
    pub(super) wrapped: BTreeSet<String>,
    /// Whether a sanitizer would look for leaks.
    pub(crate) finds_leaks: bool,
    /// The journal of the `redgreen make` that linked it.
    pub(crate) journal: Option<PathBuf>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Artifact {
    pub(super) kind: Kind,
    pub(super) members: Vec<Member>,
}

fn foreign(path: &Path) -> String {
    format!("Redgreen did not build {}: it can link only what it compiles from source", path.display())
}

impl Artifact {
    pub(super) fn read(path: &Path) -> Result<Self> {
        Self::read_if_ours(path)?.with_context(|| foreign(path))
    }

    /// None for a file that something else has made, such as a native library.
    pub(super) fn read_if_ours(path: &Path) -> Result<Option<Self>> {
        let bytes = files::read(path)?;
        let Some(start) = bytes.windows(MARK.len()).position(|window| window == MARK) else {
            return Ok(None);
        };
        let payload = bytes.slice(start + MARK.len()..);
        if let Some(payload) = seal::open(&tools::id(), &payload) {
            let (_, artifact): (String, Self) =
                postcard::from_bytes(&payload).ok().with_context(|| foreign(path))?;
            return Ok(Some(artifact));
        }
        if postcard::from_bytes::<String>(&payload).is_ok_and(|id| id != tools::id()) {
            bail!(
                "another version of Redgreen built {}: run `redgreen cmake --print-toolchain`, and build again",
                path.display()
            );
        }
        Err(HostError(format!("{} is damaged: remove it, and build again", path.display())).into())
    }

    pub(super) fn write(&self, path: &Path, caller: &Caller) -> Result<()> {
        let is_program = matches!(self.kind, Kind::Program(_));
        let (start, emulator) = match caller {
            Caller::Cmake => ("#!/bin/sh\n", "emulator"),
            Caller::Make(_) => (START_FOR_MAKE, tools::EMULATOR_FOR_MAKE),
        };
        let command = match is_program {
            true => format!("exec {} \"$0\" \"$@\"", tools::shell_word(&tools::folder()?.join(emulator))),
            false => "exit 1".into(),
        };
        let payload = seal::close(&tools::id(), &postcard::to_stdvec(&(tools::id(), self))?);
        caller.write(path, &[start.as_bytes(), command.as_bytes(), MARK, &payload].concat())?;
        // A build that only tries a flag links to /dev/null.
        if is_program && path.is_file() { tools::make_executable(path) } else { Ok(()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_of_an_earlier_release_is_still_read() {
        let artifact: Artifact = postcard::from_bytes(b"\x03\x02/s\x02/b\x00").unwrap();
        assert!(
            matches!(artifact.kind, Kind::PlainProgram(source, build) if source == *"/s" && build == *"/b")
        );
    }
}
