//! What CMake needs besides the driver: a toolchain file and a build folder, and what it tells of a project.
//! Nothing here starts CMake.

pub(crate) mod cached_build;
pub(crate) mod codemodel;
pub(crate) mod programs;
mod scripts;
pub(crate) mod toolchain;
pub(crate) mod variables;
