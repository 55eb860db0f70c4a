//! Runs Clang on one source of a project. What comes back is what Clang said, with no advice.

mod cache;
mod completion;
mod diagnostic;
mod dump;
pub mod flags;
mod header_fit;
mod header_index;
mod invoke;
mod left_out;
mod marks;
mod output;
mod place;
mod precompiled;
mod preprocessed;
mod reuse;
pub(crate) mod syntax_tree;
mod tool;
mod unity;

pub use completion::{Completion, Overload, complete, overloads};
pub use diagnostic::{Diagnostic, Level};
pub(crate) use diagnostic::{heads, parse};
pub(crate) use dump::syntax_tree;
pub(crate) use invoke::compile_unit;
pub use invoke::prepare;
pub(crate) use left_out::{is_left_out, left_out_body};
pub(crate) use marks::Mismatch;
pub use output::CompileOutcome;
pub(crate) use output::Output;
pub use place::{Edit, Fix, Place};
pub use precompiled::PRECOMPILED_PATH;
pub(crate) use preprocessed::expand_unit;
pub use preprocessed::{SeenLine, preprocess};
pub use reuse::{Job, JobResult};
pub(crate) use reuse::{compile_changes, without_test_bodies};
pub use tool::{TANGLED_EXIT_CODE, ToolRun, run_tool};

pub use crate::give_up::{GiveUp, Limit};
