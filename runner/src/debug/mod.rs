//! Stepping through a run, forwards and backwards.
//!
//! A first run only lists the steps. To show one, the program is run again as far as that, which gives the same run
//! since its time and chance are counted. Values are then read from its memory, by the types that DWARF describes.

mod changes;
mod dwarf;
mod heap;
mod info;
mod leaks;
mod ledger;
mod library;
mod memory;
mod motion;
mod plan;
mod programs;
mod reading;
mod replay;
mod scalars;
mod snapshot;
mod state;
mod stepper;
mod survey;
mod text;
mod timeline;
mod trace;
mod types;

pub use motion::{Motion, Request};
pub use programs::{NoTrace, ProgramPieces};
pub use state::{Block, Fate, Frame, State, Target, Value};
pub use stepper::{Stepper, View};
pub use timeline::{Mark, MarkKind, Timeline};
pub use trace::{Subject, Trace, pieces_of, with_debug_information};
