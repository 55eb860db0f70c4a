//! Our output against that of real GoogleTest, gMock and Catch2. To add a case, put a file in
//! `tests/oracle`.

use std::fmt::Write;
use std::process::Command;

use regex_lite::Regex;

use crate::harness::*;

const SAMPLES: &str = "/usr/src/googletest/googletest/samples";
const FLAGS: &str = "tests/oracle/flags.cc";

/// The files of `tests/oracle`, but for two that other tests compare.
fn cases() -> Vec<String> {
    let mut names = names_in("tests/oracle");
    names.retain(|name| name != "memory_correct.cc" && name != "mock_random.cc");
    names
}

#[test(for_each = cases())]
fn prints_as_natively(name: &str) {
    assert_as_native(&[&format!("tests/oracle/{name}")], &[]);
}

#[test]
fn benchmark_workloads() {
    assert_as_native(&["bench/plain_test.cc"], &[]).exits(1);
    assert_as_native(&["bench/mock_test.cc"], &[]).exits(0);
}

#[test(for_each = (1..=10).map(|number| number.to_string()))]
fn googletest_sample(number: &str) {
    let companion = match number {
        "5" => Some("1"),
        "1" | "2" | "4" => Some(number),
        _ => None,
    };
    let mut sources = vec![format!("{SAMPLES}/sample{number}_unittest.cc")];
    sources.extend(companion.map(|number| format!("{SAMPLES}/sample{number}.cc")));
    let (ours, _) = assert_text_as_native(&Vec::from_iter(sources.iter().map(String::as_str)), &[]);
    // The ninth fails a test on purpose, and its main() hides that from the exit code; we do not.
    ours.exits(i32::from(number == "9"));
}

const FLAG_LINES: [&str; 11] = [
    "--gtest_filter=Alpha.T*:*/Gamma.*-*Three",
    "--gtest_filter=-Alpha.???:Some*",
    "--gtest_list_tests",
    "--gtest_list_tests --gtest_filter=*One",
    "--gtest_repeat=2 --gtest_filter=Beta.*",
    "--gtest_shuffle --gtest_random_seed=7 --gtest_repeat=3",
    "--gtest_also_run_disabled_tests",
    "--gtest_brief=1",
    "--gtest_print_time=0",
    "--gtest_color=yes --gtest_print_time=0",
    "--gtest_fail_fast",
];

#[test(for_each = FLAG_LINES)]
fn flags(line: &str) {
    assert_as_native(&[FLAGS], &Vec::from_iter(line.split(' ')));
}

#[test]
fn catch2_verdicts() {
    let source = "tests/catch2/features.cc";
    let native = Ran::of(Command::new(native_program(&[source])).args(["--reporter", "xml"]));
    let report = roxmltree::Document::parse(&native.stdout).unwrap();
    let (mut verdicts, mut traces) = (String::new(), String::new());
    for case in report.descendants().filter(|node| node.has_tag_name("TestCase")) {
        let result = case.children().find(|node| node.has_tag_name("OverallResult")).unwrap();
        writeln!(verdicts, "{} {}", case.attribute("name").unwrap(), result.attribute("success").unwrap())
            .unwrap();
    }
    let lines = Ran::of(&mut Command::new(native_program(&[source]))).stdout;
    lines
        .lines()
        .filter(|line| line.starts_with("trace"))
        .for_each(|line| writeln!(traces, "{line}").unwrap());

    let ours = redgreen(&["run", source]).exits(1).stdout;
    let verdict = Regex::new(r"(?m)^\[ +(OK|FAILED) +\] \w+\.(.*) \(\d+ ms\)$").unwrap();
    let our_verdicts: String =
        verdict.captures_iter(&ours).map(|line| format!("{} {}\n", &line[2], &line[1] == "OK")).collect();
    assert!(verdicts.lines().count() > 50 && !traces.is_empty());
    assert_same_text(&verdicts, &our_verdicts);
    assert_same_text(
        &traces,
        &ours
            .lines()
            .filter(|line| line.starts_with("trace"))
            .flat_map(|line| [line, "\n"])
            .collect::<String>(),
    );
    assert_snapshot("catch2.txt", &comparable(&ours));
}

#[test]
fn ctest_snapshot() {
    let ours = redgreen(&["run", "tests/snapshots/ctest.cc"])
        .exits(1)
        .never_says("warning")
        .never_says("unreachable");
    assert_snapshot("ctest.txt", &comparable(&ours.stdout));
}

/// 300 tests, each a seeded draw of expectations and calls, which one small C++ program interprets.
#[test]
fn random_expectations() {
    let ours = assert_as_native(&["tests/oracle/mock_random.cc"], &[]);
    let count = |verdict| ours.stdout.matches(verdict).count();
    assert!(count("[       OK ]") > 30 && count("[  FAILED  ]") > 60, "the draws must reach both verdicts");
}
