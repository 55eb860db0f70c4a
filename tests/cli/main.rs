//! End-to-end tests of the `redgreen` command, with real Clang on real wasmtime.

mod catalogue;
mod export;
mod faults;
mod grading;
mod harness;
mod hints;
mod lessons;
mod oracle;
mod projects;
