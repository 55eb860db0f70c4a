//! A project as a CMake project that builds with the real test frameworks.

mod catch2;
mod cmake;
mod data;
mod doctest;
mod linking;
mod output;
mod portability;
mod program_tests;
mod project;
mod targets;
mod test_programs;
mod unity;

pub use portability::problem_in_ctest;
pub use project::{export, export_with_layout, warnings};
