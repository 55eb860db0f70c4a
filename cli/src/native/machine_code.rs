//! The toolchain's modules as machine code for this processor, which is made once.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use anyhow::Result;
use wasmtime::{Engine, Module};

use crate::system::{files, stages};

/// The same for all engines that can run each other's machine code.
pub(super) fn compatibility(engine: &Engine) -> String {
    let mut hasher = DefaultHasher::new();
    engine.precompile_compatibility_hash().hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

fn stage_name(engine: &Engine, name: &str) -> String {
    format!("native-{name}-{}", compatibility(engine))
}

pub(super) fn is_made(engine: &Engine, name: &str) -> bool {
    stages::is_built(&stage_name(engine, name))
}

pub(super) fn write(engine: &Engine, module: &[u8], path: &Path) -> Result<()> {
    files::write(path, engine.precompile_module(module)?)
}

/// `make` writes the machine code to the path that it is given, if there is none yet.
pub(super) fn get(engine: &Engine, name: &str, make: impl FnOnce(&Path) -> Result<()>) -> Result<Module> {
    let folder = stages::stage(&stage_name(engine, name), |folder| make(&folder.join("module")))?;
    let path = folder.join("module");
    // SAFETY: wasmtime wrote this file into the user's own cache, and it has just passed its checksum.
    Ok(unsafe {
        // Wine cannot map a file as code, and the one way that can be tested there serves Windows too.
        if cfg!(windows) {
            Module::deserialize(engine, files::map(&path)?)?
        } else {
            Module::deserialize_file(engine, path)?
        }
    })
}
