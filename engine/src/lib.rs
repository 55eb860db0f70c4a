//! The test engine: it schedules and judges a C++ test program (the *guest*) from outside.
//!
//! The guest sends [`protocol`] requests, the [`Engine`] answers them and emits [`Event`]s, and the
//! [`report`] modules render those. There is no I/O here, so every host shares this code.

mod advice;
mod assertion;
mod console;
mod diff;
mod engine;
mod enum_log;
mod enums;
mod event;
mod journal;
mod location;
mod merge;
mod mock;
mod options;
mod platform;
mod plural;
mod properties;
pub mod protocol;
mod queries;
mod record;
mod registry;
pub mod report;
mod rules;
mod run_failure;
mod schedule;
mod scope;
mod sequence;

pub use advice::{Adviser, Circumstances};
pub use diff::{Edit, diff_lines};
pub use engine::{Engine, Recovery};
pub use enums::{EnumText, EnumType, EnumValue, PrintedEnums};
pub use event::{
    Comparison, ComparisonKind, Event, Note, Part, PartKind, Plan, PlanKind, Selection, Severity, Stream,
    SuiteInfo, TestInfo,
};
pub use location::Location;
pub use merge::merge;
pub use options::{Options, Shard};
pub use platform::{CPP_HEADER as DIFFERENCES_HEADER, Difference, Observation, PlatformNote};
pub use plural::counted;
pub use record::{Outcome, Record, Status};
pub use rules::Rules;
pub use run_failure::{Activity, FailureKind, FailureScope, RunFailure};
pub use scope::Scope;
