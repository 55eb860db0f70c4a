//! End-to-end tests of the `redgreen` command, with real Clang on real wasmtime.

mod catalogue;
mod classes;
mod cmake;
mod course;
mod export;
mod fairness;
mod faults;
mod generated;
mod grading;
mod harness;
mod hints;
mod layouts;
mod lessons;
mod library;
mod marking;
mod memory;
mod mistakes;
mod mutation;
mod oracle;
mod projects;
mod stepping;
