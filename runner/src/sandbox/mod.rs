//! The sandbox: everything that a module can reach, behind one call.
//!
//! A host forwards each imported function to [`Process::call`], and gives a module nothing else.

mod abi;
mod call;
mod clock;
mod descriptors;
mod ending;
mod fs;
mod mishaps;
mod misuse;
mod observation;
mod outside;
mod paths;
mod process;
mod shadow;
mod wasi;

pub(crate) use call::Call;
pub use call::Import;
pub(crate) use clock::Clock;
pub use clock::Repeatable;
pub(crate) use ending::{Allowance, Cause, Ending, Fault};
pub use ending::{Frame, Halt, Trap};
pub use fs::FileSystem;
pub(crate) use mishaps::Mishaps;
pub(crate) use misuse::Misuse;
pub(crate) use observation::{CPP_HEADER as CAUSES_HEADER, LocaleAnswer, RandomSource, read_observation};
pub use outside::{Entry, Outside};
pub(crate) use process::{Footprint, NOT_IMPLEMENTED, Supervisor, World};
pub use process::{Layout, Machine, Process, short_of_memory};
pub(crate) use shadow::MemoryFault;
pub(crate) use wasi::Wasi;
