//! Our verdicts, lines and messages against those of real Unity. To add a case, put a source in
//! `tests/unity/oracle`.

use std::process::Command;

use regex_lite::Regex;

use super::real::native_unity_program;
use crate::harness::*;

const WITH_DOUBLES: &str = "-DUNITY_INCLUDE_DOUBLE";
const FIXTURE: &str = "tests/unity/oracle/fixture.c";

fn cases() -> Vec<String> {
    let mut names = names_in("tests/unity/oracle");
    names.retain(|name| name.ends_with(".c") && !FIXTURE.ends_with(name));
    names
}

fn traces(output: &str) -> String {
    output.lines().filter(|line| line.starts_with("trace ")).flat_map(|line| [line, "\n"]).collect()
}

/// A line for each test: `NAME PASS`, or `NAME FAIL` or `NAME IGNORE` with the place and the message.
fn our_results(output: &str) -> String {
    let test = Regex::new(r"(?s)\[ RUN      \] \w+\.(\w+)\n(.*?)\[ +(OK|FAILED|SKIPPED) +\]").unwrap();
    let part = Regex::new(r"(?m)^(\S+:\d+): (?:Failure|Skipped)\n(.*)$").unwrap();
    let mut results = String::new();
    for found in test.captures_iter(output) {
        let verdict = match &found[3] {
            "OK" => "PASS",
            "FAILED" => "FAIL",
            _ => "IGNORE",
        };
        let parts = part.captures_iter(&found[2]).map(|part| format!(" {} {}", &part[1], &part[2]));
        results += format!("{} {verdict}{}", &found[1], String::from_iter(parts)).trim_end();
        results.push('\n');
    }
    results
}

fn native_results(output: &str) -> String {
    let result = Regex::new(r"(?m)^(\S+:\d+):(\w+):(PASS|FAIL|IGNORE):? ?(.*)$").unwrap();
    let line = |found: regex_lite::Captures<'_>| match &found[3] {
        "PASS" => format!("{} PASS\n", &found[2]),
        verdict => {
            format!("{} {verdict} {} {}", &found[2], &found[1], &found[4]).trim_end().to_owned() + "\n"
        }
    };
    // After a mock's details it has one space too many.
    String::from_iter(result.captures_iter(output).map(line)).replace(".  ", ". ")
}

#[test(for_each = cases())]
fn ends_as_natively(name: &str) {
    let source = format!("tests/unity/oracle/{name}");
    let native = Ran::of(&mut Command::new(native_unity_program(&source, &[WITH_DOUBLES], &["unity.c"])));
    let ours = redgreen(&["run", &source, WITH_DOUBLES]).exits(1).never_says("warning");
    let expected = native_results(&native.stdout);
    assert!(expected.contains(" PASS") && expected.contains(" FAIL"), "{native:?}");
    assert_same_text(&expected, &our_results(&ours.stdout));
    assert_same_text(&traces(&native.stdout), &traces(&ours.stdout));
}

#[test(for_each = ["", "-g Mem", "-n Real -r 3"])]
fn fixtures_end_as_natively(options: &str) {
    let words: String = options.split_whitespace().map(|word| format!("\"{word}\",")).collect();
    let define = format!("-DOPTIONS={words}");
    let parts = ["unity.c", "unity_fixture.c", "unity_memory.c"];
    let native = Ran::of(&mut Command::new(native_unity_program(FIXTURE, &[&define], &parts)));
    let ours = redgreen(&["run", FIXTURE, &define]).exits(native.code.min(1));
    let results = our_results(&ours.stdout);
    assert_same_text(&traces(&native.stdout), &traces(&ours.stdout));

    let failure = Regex::new(r"(\S+:\d+):TEST\(\w+, (\w+)\):FAIL: (.*)").unwrap();
    let place = |text: &str| text.trim_start_matches(['.', '!']).to_owned();
    let failures = failure.captures_iter(&native.stdout);
    let expected: String =
        failures.map(|found| format!("{} FAIL {} {}\n", &found[2], place(&found[1]), &found[3])).collect();
    let failed = results.lines().filter(|line| line.contains(" FAIL "));
    assert_same_text(&expected, &String::from_iter(failed.flat_map(|line| [line, "\n"])));

    let totals = Regex::new(r"(\d+) Tests \d+ Failures (\d+) Ignored").unwrap();
    let total = |field: usize| -> usize {
        totals.captures_iter(&native.stdout).map(|found| found[field].parse::<usize>().unwrap()).sum()
    };
    assert_eq!((ours.test_count(), results.matches(" IGNORE").count()), (total(1), total(2)));
}

#[test]
fn newer_assertions() {
    let ours = redgreen(&["run", "tests/unity/newer.c", WITH_DOUBLES]).exits(1);
    assert_snapshot("unity-newer.txt", &our_results(&ours.stdout));
}
