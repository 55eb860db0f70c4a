//! End-to-end tests of the `redgreen` command, with real Clang on real wasmtime.
//!
//! A function that is marked `#[test]` is a test, as usual. One that is marked
//! `#[test(for_each = names_in("tests/FOLDER"))]` takes a name, and is a test for each.

#![allow(unexpected_cfgs, reason = "the macro of `inventory` names systems that Rust 1.95 does not know")]

#[macro_use]
extern crate test_attribute;

mod assignments;
mod catalogue;
mod classes;
mod cmake;
mod course;
mod damaged_cache;
mod declared_library;
mod doctest;
mod documentation;
mod downloads;
mod enums;
mod export;
mod failed_writes;
mod fairness;
mod faults;
mod generated;
mod grading;
mod harness;
mod hints;
mod implementations;
mod large_programs;
mod layouts;
mod lessons;
mod library;
mod long_functions;
mod machine_limits;
mod make;
mod marking;
mod memory;
mod mistakes;
mod mutation;
mod mutation_diffs;
mod mutation_gaps;
mod oracle;
mod padding;
mod platform;
mod programs;
mod projects;
mod publishing;
mod reports;
mod roles;
mod several_programs;
mod stepping;
mod suite;
mod trace_text;
mod undefined;
mod unfinished;
mod unity;
mod warm_cache;

fn main() -> std::process::ExitCode {
    suite::run()
}

#[test]
fn every_file_here_is_a_module() {
    for file in harness::names_in("tests/cli") {
        let line = format!("\nmod {};\n", file.trim_end_matches(".rs"));
        assert!(
            file == "main.rs" || include_str!("main.rs").contains(&line),
            "the tests of {file} never run"
        );
    }
}
