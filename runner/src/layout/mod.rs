//! A project's layout: the part that each file and function plays, and the programs that there are.
//!
//! It is decided here and nowhere else, from what Clang saw. Only for a source that does not compile do its
//! tokens stand in.

mod beside;
mod conventions;
mod coverage;
mod declarations;
mod definitions;
mod facts;
mod file_roles;
mod idle;
mod mains;
mod omissions;
mod padding;
mod pool;
mod programs;
mod role;
mod roles;
#[cfg(test)]
mod tests;
mod trees;
mod unity;
mod usage;
mod whole;
mod without_compiler;

pub use conventions::{has_test_programs_name, has_test_word};
pub use coverage::{Assignment, CoverageScope};
pub use facts::SourceFacts;
pub(crate) use programs::Member;
pub use programs::ProgramPlan;
pub use role::{Role, StatedRole, StatedRoles};
pub use roles::Roles;
pub use whole::Layout;
pub use without_compiler::{is_under_test, role_of_text};
