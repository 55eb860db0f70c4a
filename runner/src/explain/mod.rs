//! From facts to words: the compiler's output, link errors and faults, each with its advice.

mod checks;
mod compiler;
mod declarations;
mod entry;
mod enums;
mod evidence;
mod failure;
mod fault;
mod finding;
mod fixes;
mod linker;
mod lints;
mod manual;
mod memory;
mod misuse;
mod own_names;
mod pattern;
mod platform;
mod structure;
mod table;
mod things;
mod windows_includes;

pub(crate) use checks::standard_headers;
pub(crate) use compiler::compilation;
pub use compiler::compiler_timeout;
pub use entry::Mistake;
pub(crate) use enums::add_enum_names;
pub(crate) use failure::adviser;
pub(crate) use fault::fault;
pub(crate) use linker::{idle_main, link_error, several_mains};
pub(crate) use lints::tests_never_run;
pub use manual::mistakes;
pub use misuse::MISUSE_HEADERS;
pub(crate) use own_names::plainer;
pub use platform::PLATFORM_HEADERS;
pub use structure::unpaired_brace;
