//! Rewrites the toolchain's largest files, mainly into forms that compress well, for the page to download.
//!
//! This is a crate of its own so that the page has it optimised for speed, and not for size.

mod bitstream;
mod bytes;
mod module;

pub use bitstream::hide_records;

/// This crate's code, for the names of the stages that it makes.
pub const SOURCES: [&str; 12] = [
    include_str!("lib.rs"),
    include_str!("bitstream/bits.rs"),
    include_str!("bitstream/columns.rs"),
    include_str!("bitstream/forecast.rs"),
    include_str!("bitstream/hiding.rs"),
    include_str!("bitstream/mod.rs"),
    include_str!("bitstream/walk.rs"),
    include_str!("bitstream/offsets.rs"),
    include_str!("bytes.rs"),
    include_str!("module/code.rs"),
    include_str!("module/data.rs"),
    include_str!("module/mod.rs"),
];

/// A precompiled header or Clang's module, rearranged for the compressor.
/// Gives nothing for other content, or if it would not come back the same.
pub fn pack(content: &[u8]) -> Option<Vec<u8>> {
    let packed = bitstream::to_columns(content).or_else(|| module::pack(content))?;
    if unpack(&packed)? == content { Some(packed) } else { None }
}

/// Undoes [`pack`]. Gives nothing for other content.
pub fn unpack(packed: &[u8]) -> Option<Vec<u8>> {
    bitstream::from_columns(packed).or_else(|| module::unpack(packed))
}
