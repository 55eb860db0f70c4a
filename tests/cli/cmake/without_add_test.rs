//! Projects in whose top folder CTest would find no tests.

use super::projects::*;
use crate::harness::*;

const READS_INPUT: &str = "#include <stdio.h>\nint main(void) { return getchar() != 'q'; }";
const WANTS_AN_ARGUMENT: &str = "int main(int count, char** words) { return count != 2; }";

fn lists(lines: &str) -> String {
    format!("cmake_minimum_required(VERSION 3.16)\nproject(p C CXX)\n{lines}\n")
}

fn assert_verdicts(ran: &Ran, expected: &[(&str, &str)]) {
    let actual = verdicts(ran);
    let actual = Vec::from_iter(actual.iter().map(|(name, verdict)| (name.as_str(), verdict.as_str())));
    assert_eq!(actual, expected, "{}", ran.stderr);
}

/// One folder serves for all, so that CMake examines the compilers once.
#[test]
fn the_programs_that_are_tests_are_run() {
    let folder = Folder::at_fixed_path()
        .with("suite.cc", GOOGLETEST)
        .with("menu.c", READS_INPUT)
        .with("menu.cc", "#include <iostream>\nint main() { return std::cin.get(); }")
        .with("demo.c", "int main(void) { return 0; }")
        .with("tests/fails.c", "int main(void) { return 1; }");
    let run = |lines: &str| {
        folder.write("CMakeLists.txt", lists(lines));
        folder.redgreen(&["cmake", "-B", "a $ build"])
    };
    let menus = "add_executable(menu menu.c)\nadd_executable(shell menu.cc)";

    let ran = run(&format!(
        "{menus}\nadd_executable(demo demo.c)\nadd_executable(suite suite.cc)\nadd_executable(fails tests/fails.c)\n\
         add_executable(test demo.c)\nadd_executable(spare_test EXCLUDE_FROM_ALL demo.c)"
    ));
    assert_verdicts(&ran, &[("fails", "Failed"), ("suite", "Passed"), ("test", "Passed")]);
    ran.exits(1)
        .warns("each runs as one test: fails, suite, test\n")
        .warns("demo is not run: it is not named as a test")
        .warns("spare_test is not run: it is not built");

    let ran = run("add_executable(demo demo.c)").exits(1).warns("tests/fails.c was not built");
    assert_verdicts(&ran, &[]);

    std::fs::remove_dir_all(folder.path().join("tests")).unwrap();
    let ran = run(&format!("enable_testing()\n{menus}\nadd_executable(demo demo.c)"));
    assert_verdicts(&ran, &[("demo", "Passed")]);
    ran.exits(0).warns("menu is not run: it reads standard input").warns("shell is not run: it reads");

    run(&format!("option(WITH_TESTS \"\" OFF)\n{menus}")).exits(1).warns("try -DWITH_TESTS=ON\n");
}

#[test]
fn add_test_counts_without_enable_testing_at_the_top() {
    let added = "add_executable(check ../check.c)\nadd_test(NAME given COMMAND check one)";
    let folder = Folder::at_fixed_path().with("check.c", WANTS_AN_ARGUMENT).with("suite.cc", GOOGLETEST);
    let run = |top: &str, below: &str| {
        folder.write("CMakeLists.txt", lists(&format!("add_subdirectory(below)\n{top}")));
        folder.write("below/CMakeLists.txt", below);
        folder.redgreen(&["cmake", "-B", "build"]).exits(0)
    };

    let ran = run("add_test(NAME top COMMAND check two)\nadd_executable(suite suite.cc)", added);
    assert_verdicts(&ran, &[("given", "Passed"), ("suite", "Passed"), ("top", "Passed")]);
    ran.warns("has no enable_testing()");

    let ran = run("add_executable(test check.c)", &format!("enable_testing()\n{added}"));
    assert_verdicts(&ran, &[("given", "Passed")]);
    ran.warns("test is not run: no add_test runs it");

    assert_verdicts(&run("enable_testing()", added), &[("given", "Passed")]);

    let ran = run("enable_testing()\nadd_executable(suite suite.cc)", &format!("enable_testing()\n{added}"));
    assert_verdicts(&ran, &[("given", "Passed")]);
    ran.never_says("note:");
}
