//! Builds C and C++ projects and runs their tests, on any [`Host`] that can run WebAssembly.
//!
//! [`build`] turns a [`Project`] into a [`Program`], and [`run_tests`] runs it in the [`sandbox`].

mod build;
pub mod compile;
pub mod coverage;
mod diagnostic;
mod hint;
mod host;
pub mod limits;
pub mod link;
mod pack;
mod project;
#[cfg(test)]
mod properties;
mod run;
pub mod sandbox;
mod scan;
pub mod source;

pub use build::{Build, Entry, build};
pub use diagnostic::{Diagnostic, Level, Place};
pub use host::{Frame, Halt, Host, HostError, Machine, Trap};
pub use link::Program;
pub use pack::{pack, unpack};
pub use project::{FileKind, Files, Project, Settings, Standard};
pub use run::{ProgramEnding, ProgramRun, RunSettings, TestRun, run_program, run_tests};
pub use scan::{Include, Scan, Spelling};

/// The SHA-256 of `parts`, in hexadecimal. The boundaries between parts count.
pub fn fingerprint<T: AsRef<[u8]>>(parts: impl IntoIterator<Item = T>) -> String {
    use sha2::Digest;
    let mut hasher = sha2::Sha256::new();
    for part in parts {
        hasher.update((part.as_ref().len() as u64).to_le_bytes());
        hasher.update(part);
    }
    format!("{:x}", hasher.finalize())
}
