//! Builds and runs a learner's work. Each goal is built on its own, from only the files that it needs.

mod baseline;
mod building;
mod concealment;
mod coverage;
mod forbidden;
mod given_tests;
mod own_tests;
mod planted;
mod program_tests;
mod shield;
mod variants;
mod work;
mod workspace;

#[cfg(feature = "authoring")]
pub(crate) use given_tests::discover;
pub(super) use work::gather;
