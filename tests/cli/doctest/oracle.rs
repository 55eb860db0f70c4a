//! Our verdicts and events against those of real doctest and Catch2.

use std::fmt::Write;
use std::process::Command;

use regex_lite::Regex;

use crate::harness::*;

const FEATURES: &str = "tests/doctest/features.cc";
const OPTIONS: &str = "tests/doctest/options.cc";

fn traces(output: &str) -> String {
    let lines = output.lines().filter(|line| line.starts_with("trace"));
    let traces: String = lines.flat_map(|line| [line, "\n"]).collect();
    assert!(!traces.is_empty(), "nothing was traced in:\n{output}");
    traces
}

/// The groups of each match of `pattern`, on a line.
fn found(pattern: &str, text: &str) -> String {
    let mut lines = String::new();
    for groups in Regex::new(pattern).unwrap().captures_iter(text) {
        let groups = Vec::from_iter(groups.iter().skip(1).flatten().map(|group| group.as_str()));
        writeln!(lines, "{}", groups.join(" ")).unwrap();
    }
    lines
}

#[test]
fn verdicts_lines_and_subcases() {
    let native = Ran::of(&mut Command::new(native_program(&[FEATURES]))).exits(1).stdout;
    let ours = redgreen(&["run", FEATURES]).exits(1).never_says("warning:").stdout;
    assert_same_text(&traces(&native), &traces(&ours));

    // The engine's verdicts are those that doctest's listener heard.
    let heard = found(r"(?m)^trace ends (\d)", &native).replace('1', "OK").replace('0', "FAILED");
    assert!(heard.lines().count() > 40);
    assert_same_text(&heard, &found(r"(?m)^\[ +(OK|FAILED) +\] .* \(\d+ ms\)$", &ours));

    // An exception that leaves a test is at its `throw` here, and at the test's first line there.
    let native_lines = found(r"(?m)^\S+:(\d+): (?:FATAL )?ERROR: (?:CHECK|REQUIRE)", &native);
    let our_lines = found(r"(?m)\.cc:(\d+): (?:Failure|Allowed failure)\n(?:CHECK|REQUIRE)", &ours);
    assert_same_text(&native_lines, &our_lines);
    let reports = ours.lines().filter(|line| !line.starts_with("trace")).flat_map(|line| [line, "\n"]);
    assert_snapshot("doctest.txt", &comparable(&String::from_iter(reports)));
}

const OPTION_LINES: [&str; 16] = [
    "--unknown",
    "-tc=ALPHA*,gamma\\,*",
    "-tc=ALPHA*,beta|--case-sensitive=on",
    "--test-case=beta|--dt-test-case-exclude=alpha*",
    "-tc=beta|-tc=alpha??ne",
    "-ts=first|-tse=second",
    "-sf=*options.cc|-sfe=*other*",
    "-sc=a,a2",
    "-sce=a2|-scfl=1",
    "-sce=a1,b",
    "--no-skip",
    "--no-throw",
    "--first=2|--last=3|--order-by=name",
    "--order-by=name",
    "--order-by=suite",
    "--abort-after=2",
];

/// The program reads its options from a file, so that one build serves all of them.
#[test]
fn options_choose_the_same_cases() {
    let folder = Folder::new().with("options.cc", std::fs::read(root().join(OPTIONS)).unwrap());
    let program = native_program(&[OPTIONS]);
    for line in OPTION_LINES {
        folder.write("options.txt", line.replace('|', "\n"));
        let native = folder.run(program.to_str().unwrap(), &[]);
        let ours = folder.redgreen(&["run", "."]).exits(native.code);
        assert_eq!(traces(&native.stdout), traces(&ours.stdout), "{line}");
    }
    for line in ["-ltc|-tce=beta", "--list-test-suites", "--count|--no-skip"] {
        folder.write("options.txt", line.replace('|', "\n"));
        // What doctest_discover_tests reads, and the count.
        let listed = |ran: Ran| {
            found(
                r"(?m)^([^=\[\n].*)$|\] unskipped test cases passing the current filters: (\d+)",
                &ran.stdout,
            )
        };
        let native = listed(folder.run(program.to_str().unwrap(), &[]).exits(0));
        // `run` itself fails when no test has run.
        assert_eq!(native, listed(folder.redgreen(&["run", "."]).exits(1)), "{line}");
    }
    folder.write("options.txt", "--reporters=xml");
    folder.redgreen(&["run", "."]).exits(1).prints("--reporters=junit --out=FILE");
}

#[test]
fn a_catch2_listener_hears_the_same() {
    let source = "tests/catch2/listener.cc";
    let native = Ran::of(&mut Command::new(native_program(&[source]))).stdout;
    assert_same_text(&traces(&native), &traces(&redgreen(&["run", source]).exits(1).stdout));
}
