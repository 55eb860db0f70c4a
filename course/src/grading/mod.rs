//! The grader. Each goal is built and run on its own, from only the files that it needs.

mod code;
mod concealment;
mod forbidden;
mod grader;
mod own_tests;
mod planted;
mod points;
mod programs;
mod secrecy;
mod shield;
mod trial;
mod variants;
mod verdict;
mod workspace;

#[cfg(feature = "authoring")]
pub(crate) use code::discover;
pub use grader::grade;
#[cfg(feature = "authoring")]
pub(crate) use points::Allocation;
#[cfg(feature = "classes")]
pub(crate) use secrecy::UNBUILT;
pub use verdict::{Goal, Grade, Item, Penalty, Wording};
