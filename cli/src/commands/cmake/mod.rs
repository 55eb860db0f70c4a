//! `redgreen cmake`: configures, builds and tests a project with CMake and CTest.
//!
//! They run the project's scripts outside the sandbox, so no other command may start them.

mod command;
mod ctest;
mod found_tests;

pub(super) use command::{Arguments, run};
