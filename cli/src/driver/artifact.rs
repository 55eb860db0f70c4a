//! The file that stands for an object, a library or a program. Each is a list of compiled sources.
//!
//! It starts with two lines of shell script, which run a program in the emulator. Then come [`MARK`], which has
//! the format's version, and an [`Artifact`] in postcard's encoding, with a seal.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use bytes::Bytes;
use redgreen_runner::{HostError, seal};
use serde::{Deserialize, Serialize};

use super::recipe::Recipe;
use super::tools;
use crate::system::files;

const MARK: &[u8] = b"\nredgreen artifact 1\n";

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
    /// With the source and build folders of its project.
    Program(PathBuf, PathBuf),
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Artifact {
    pub(super) kind: Kind,
    pub(super) members: Vec<Member>,
}

impl Artifact {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let bytes = files::read(path)?;
        let foreign = || {
            format!(
                "Redgreen did not build {}: it can link only what it compiles from source",
                path.display()
            )
        };
        let start = bytes.windows(MARK.len()).position(|window| window == MARK).with_context(foreign)?;
        let payload = bytes.slice(start + MARK.len()..);
        if let Some(payload) = seal::open(&tools::id(), &payload) {
            let (_, artifact): (String, Self) = postcard::from_bytes(&payload).ok().with_context(foreign)?;
            return Ok(artifact);
        }
        if postcard::from_bytes::<String>(&payload).is_ok_and(|id| id != tools::id()) {
            bail!(
                "another version of Redgreen built {}: run `redgreen cmake --print-toolchain`, and build again",
                path.display()
            );
        }
        Err(HostError(format!("{} is damaged: remove it, and build again", path.display())).into())
    }

    pub(super) fn write(&self, path: &Path) -> Result<()> {
        let is_program = matches!(self.kind, Kind::Program(..));
        let command = match is_program {
            true => format!("exec {} \"$0\" \"$@\"", tools::shell_word(&tools::folder()?.join("emulator"))),
            false => "exit 1".into(),
        };
        let payload = seal::close(&tools::id(), &postcard::to_stdvec(&(tools::id(), self))?);
        files::write(path, [b"#!/bin/sh\n", command.as_bytes(), MARK, &payload].concat())?;
        if is_program { tools::make_executable(path) } else { Ok(()) }
    }
}
