//! `redgreen cmake`, with the real CMake and CTest.

mod building;
mod discovery;
mod own_copies;
mod projects;
mod without_add_test;
