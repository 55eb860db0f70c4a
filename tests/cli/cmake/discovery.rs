//! `catch_discover_tests` and `doctest_discover_tests`.

use super::projects::*;
use crate::harness::*;

#[test]
fn each_option_works_with_a_generator_of_several_configurations() {
    let source = root().join("tests/cmake/discovery");
    let folder = Folder::at_fixed_path();
    let run = |options: &[&str]| {
        let start = ["cmake", source.to_str().unwrap(), "-G", "Ninja Multi-Config", "-B", "build", "--"];
        folder.redgreen(&[&start, options].concat())
    };
    let ran = run(&[]).exits(1).warns("REPORTER tap has no effect");
    let lines = Vec::from_iter(verdicts(&ran).iter().map(|(name, verdict)| format!("{name} {verdict}")));
    assert_eq!(
        lines,
        [
            r"doctest:fails, [and; \ more Failed",
            "doctest:sums Passed",
            r"extra:adds, [and; \ more Failed",
            "junit:sums Passed",
            r"report:adds, [and; \ more! Passed",
            "strict:skips Failed",
            r"tags:adds, [and; \ more Passed",
            "tags:fails Failed",
            "tags:skips Skipped",
        ]
    );
    for name in ["catch-adds_____and_____more.xml", "junit:sums.xml"] {
        assert!(
            folder.read(&format!("build/reports/{name}")).contains("tests=\"1\" failures=\"0\""),
            "{name}"
        );
    }

    let ctest = |options: &[&str]| folder.run("ctest", &[&["--test-dir", "build"], options].concat());
    for (label, count) in [("^fast$", 2), ("^two words$", 1), ("^every$", 3)] {
        ctest(&["-C", "debug", "-N", "-L", label]).prints(&format!("Total Tests: {count}\n"));
    }
    ctest(&[]).exits(8).warns("Missing \"-C <config>\"");
    run(&["-C", "Release", "-L", "fast"]).exits(0).prints(" 0 tests failed out of 2\n");
    run(&["-C", "Fastest"]).exits(2).warns("use one of Debug, Release, RelWithDebInfo");
}
