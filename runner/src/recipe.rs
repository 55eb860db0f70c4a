//! Fingerprints of this crate's own sources, so that what it caches is keyed by the code that made it.
//! `build.rs` lists the sources behind each.

/// Of the code that precompiles the header.
pub const HEADER: &str = env!("RECIPE_HEADER");
/// Of the code that compiles a source and caches its object.
pub const OBJECTS: &str = env!("RECIPE_OBJECTS");
/// Of the code that prepares the runtime module and links programs to it.
pub const RUNTIME: &str = env!("RECIPE_RUNTIME");
/// Of the code that prepares Clang's module.
pub const COMPILER: &str = env!("RECIPE_COMPILER");
