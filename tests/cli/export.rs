//! Exports, built with real CMake and g++, give our verdicts.

use std::collections::BTreeSet;
use std::process::Command;

use regex_lite::Regex;

use crate::harness::*;

/// Exports `path`, builds it and runs `ctest`.
fn ctest(path: &std::path::Path, options: &[&str]) -> Ran {
    let folder = Folder::new();
    folder.redgreen(&["export", path.to_str().unwrap(), "-o", "my project"]).exits(0);
    let run = |program, arguments: &[&str]| {
        Ran::of(Command::new(program).args(arguments).current_dir(folder.path().join("my project")))
    };
    run("cmake", &[&["-S", ".", "-B", "build"], options].concat()).exits(0);
    run("cmake", &["--build", "build"]).exits(0);
    run("ctest", &["--test-dir", "build", "--no-tests=error", "--output-on-failure"])
}

#[test]
fn every_lesson_passes_natively() {
    let lessons: Vec<_> = std::fs::read_dir(root().join("lessons"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_dir())
        .collect();
    assert!(lessons.len() >= 14);
    for lesson in lessons {
        ctest(&lesson, &[]).exits(0).prints("100% tests passed");
    }
}

#[test]
fn ctest_macros_give_our_verdicts() {
    let source = root().join("tests/snapshots/ctest.cc");
    let failures = |pattern, text: &str| {
        Regex::new(pattern)
            .unwrap()
            .captures_iter(text)
            .map(|found| found[1].to_owned())
            .collect::<BTreeSet<_>>()
    };
    let ours = failures(r"\[  FAILED  \] \S+\.(\w+)", &redgreen(&["run", source.to_str().unwrap()]).stdout);
    let native = ctest(&source, &[]).never_says("unreachable").stdout;
    assert!(ours.len() > 20);
    assert_eq!(failures(r"\d+ - \S+\.(\w+).* \(Failed\)", &native), ours);
}

#[test]
fn catch2_and_coverage() {
    ctest(&root().join("examples/playground/catch2"), &["-DCOVERAGE=ON"])
        .exits(0)
        .prints("a vector can change size");
}

#[test]
fn a_vendored_catch2_gives_way() {
    for (copy, include) in
        [("test/catch.hpp", "\"test/catch.hpp\""), ("lib/catch2/catch.hpp", "<catch2/catch.hpp>")]
    {
        let source = format!(
            "#define CATCH_CONFIG_MAIN\n#include {include}\nTEST_CASE(\"one\") {{ CHECK(1 == Approx(1)); }}"
        );
        let folder = Folder::new().with(copy, "junk").with("a_test.cpp", source);
        folder.redgreen(&["run", ".", "-I", copy.split('/').next().unwrap()]).exits(0);
        ctest(folder.path(), &[]).exits(0);
    }
}

#[test]
fn failing_program_tests_fail_natively() {
    let folder = Folder::new();
    for file in ["lesson.toml", "lesson.md", "starter/total.cc"] {
        folder.write(file, std::fs::read(root().join("lessons/16-command-line").join(file)).unwrap());
    }
    folder.write("solution/total.cc", folder.read("starter/total.cc") + "\n");
    folder.redgreen(&["check", "."]).exits(1).prints("gets 2 of 10 points");
    ctest(folder.path(), &[]).prints("4 tests failed out of 5");
}
