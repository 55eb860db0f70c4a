//! What CMake needs besides the driver: a toolchain file, and a build folder. Nothing here starts CMake.

pub(crate) mod cached_build;
mod scripts;
pub(crate) mod toolchain;

pub(crate) use crate::driver::trouble;
