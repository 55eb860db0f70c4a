//! Builds C and C++ projects and runs their tests, on any [`Host`] that can run WebAssembly.
//!
//! [`build`] turns a [`Project`] into a [`Program`], and [`run_tests`] runs it in the [`sandbox`].
//!
//! Each module uses only those that are listed in an earlier group. Below `explain` there are only facts.

pub mod check_kind;
mod error;
mod fingerprint;
pub mod limits;
mod memory_cache;
pub mod recipe;
mod wasm;

mod files;
mod give_up;
pub mod seal;

pub mod frameworks;

mod scanning;

pub mod encoding;

mod project;

mod instrument;
pub mod sandbox;

pub mod link;

mod host;

mod compiler;
mod run;

mod as_desktop;
mod enums;

mod explain;

mod allowances;
pub mod assist;
mod enum_hints;
mod execute;
pub mod snippet;
mod width_hints;

mod sources;

mod build;
mod joint_run;
mod partial;

pub mod layout;

mod programs;

pub mod debug;
pub mod mutation;
#[cfg(test)]
mod properties;
pub mod retrial;

/// Compiles one source of a project, or completes a name in it.
pub mod compile {
    pub use crate::compiler::{
        CompileOutcome, Completion, GiveUp, Job, JobResult, Limit, Overload, PRECOMPILED_PATH, SeenLine,
        TANGLED_EXIT_CODE, ToolRun, complete, flags, overloads, prepare, preprocess, run_tool,
    };
    pub use crate::explain::{compiler_timeout, unpaired_brace};
    pub use crate::host::Precompiled;
    pub use crate::partial::{Leeway, Leeways, LeftOut, PartlyCompiled, compile_in_part};
    pub use crate::recipe::OBJECTS as RECIPE;
    pub use crate::sources::{Compiled, CompiledProject, Source, compile, compile_project, expand};
}

/// The text and the paths of sources.
pub mod source {
    pub use crate::encoding::unicode::{decode, is_legacy_text, is_text};
    pub use crate::files::library_headers::{is_library_header, library_headers};
    pub use crate::files::paths::{common_folder, name_problem, normalise, split_path};
    pub use crate::files::windows_names::portable_name;
    pub use crate::scanning::tokens::{CodeLine, code_lines, names_in};
}

pub use build::{Build, Entry, Piece, assemble, build};
pub use compiler::{Diagnostic, Edit, Fix, Level, Place};
pub use enum_hints::name_enums;
pub use error::HostError;
pub use execute::{run_main, run_program, run_tests};
pub use explain::{MISUSE_HEADERS, Mistake, PLATFORM_HEADERS, general_hint, mistakes};
pub use files::{FileKind, Files, pack, unpack};
pub use fingerprint::fingerprint;
pub use frameworks::{Framework, Framework as Spelling};
pub use host::Host;
pub use joint_run::run_programs;
pub use layout::Layout;
pub use link::Program;
pub use memory_cache::MemoryCache;
pub use programs::{Programs, Remainder, build_programs, compile_programs};
pub use project::{CEdition, CStandard, Project, Settings, Standard, StandardChoice, Standards};
pub use run::{ProgramEnding, ProgramRun, RunSettings, TestRun, coverage, too_slow};
pub use sandbox::{Frame, Halt, Machine, Repeatable, Trap};
pub use scanning::{Include, Scan, TestLine};
