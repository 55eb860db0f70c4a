//! Test files that each have a `main` are a program each, for every command and however they are given.

use serde_json::Value;

use crate::harness::*;

const MAIN: &str =
    "int main(int argc, char** argv) { testing::InitGoogleTest(&argc, argv); return RUN_ALL_TESTS(); }\n";
const TWICE: &str = "int Twice(int n) {\n  return n * 2;\n}\n";

fn test_file(suite: &str, input: u8, expected: u8) -> String {
    format!(
        "#include <gtest/gtest.h>\nint Twice(int);\nTEST({suite}, Works) {{\n  EXPECT_EQ(Twice({input}), {expected});\n}}\n{MAIN}"
    )
}

/// The second test passes only if `expected` is 6.
fn project(expected: u8) -> Folder {
    Folder::new()
        .with("twice.cc", TWICE)
        .with("a_test.cc", test_file("A", 0, 0))
        .with("b_test.cc", test_file("B", 3, expected))
}

const WAYS: [&[&str]; 2] = [&["."], &["a_test.cc", "b_test.cc", "twice.cc"]];

#[test]
fn run_runs_both() {
    for paths in WAYS {
        let ran = project(7).redgreen(&[&["run"], paths].concat());
        ran.exits(1).prints("OK ] A.Works").prints("FAILED  ] B.Works");
        project(6).redgreen(&[&["run"], paths].concat()).passes(2);
    }
}

#[test]
fn trace_shows_both_and_fails_with_the_second() {
    for paths in WAYS {
        project(7)
            .redgreen(&[&["trace"], paths].concat())
            .exits(1)
            .prints("[The program of a_test.cc]")
            .prints("a_test.cc:4: EXPECT_EQ(Twice(0), 0);")
            .prints("b_test.cc:4: EXPECT_EQ(Twice(3), 7);")
            .prints("fails: Expected equality");
    }
    let only_first = project(7).redgreen(&["trace", ".", "--gtest_filter=A.*"]);
    only_first.exits(0).prints("a_test.cc:4").never_says("b_test.cc");
    project(7).redgreen(&["trace", ".", "--gtest_filter=C.*"]).exits(1).warns("no test matches");
}

#[test]
fn a_trace_as_json_says_where_each_program_starts() {
    let ran = project(7).redgreen(&["trace", ".", "--format", "json"]).exits(1);
    let report: Value = serde_json::from_str(&ran.stdout).unwrap();
    let [first, second] = &report["programs"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!((&first["passed"], &second["passed"]), (&true.into(), &false.into()));
    let start = second["first_step"].as_u64().unwrap() as usize;
    assert_eq!(report["steps"][start - 1]["file"], "a_test.cc");
    assert_eq!(report["steps"][start]["file"], "b_test.cc");
}

#[test]
fn a_mutant_that_only_the_second_catches_is_caught() {
    for paths in WAYS {
        project(6).redgreen(&[&["mutate"], paths].concat()).exits(0).prints("4 of 4 mutants caught");
    }
}

#[test]
fn a_main_that_never_runs_its_tests_fails_the_run() {
    let idle = test_file("B", 3, 7).replace("return RUN_ALL_TESTS();", "");
    let folder = project(7).with("b_test.cc", idle);
    folder.redgreen(&["run", "."]).exits(1).warns("main() never runs the tests");
    let reason = "failed: main() ended without calling RUN_ALL_TESTS()";
    folder.redgreen(&["trace", "."]).exits(1).warns(&format!("the run of b_test.cc {reason}"));
    folder.redgreen(&["mutate", "."]).exits(1).warns(reason);
}

#[test]
fn an_export_has_the_programs_that_clang_saw() {
    let catch2 = |name: &str| {
        format!("#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\nTEST_CASE(\"{name}\") {{}}\n")
    };
    let folder = Folder::new()
        .with("p/twice.cc", format!("{TWICE}#ifdef DEMO\nint main() {{}}\n#endif\n"))
        .with("p/a_test.cc", test_file("A", 0, 0))
        .with("p/b_test.cc", test_file("B", 3, 6))
        .with("p/c_test.cc", catch2("c"))
        .with("p/d_test.cc", catch2("d"));
    folder.redgreen(&["export", "p", "-o", "out"]).exits(0);
    let lists = folder.read("out/CMakeLists.txt");
    let targets = Vec::from_iter(lists.lines().filter(|line| line.starts_with("add_")));
    let expected = [
        "add_library(code OBJECT twice.cc)",
        "add_executable(unit_tests a_test.cc)",
        "add_executable(unit_tests2 b_test.cc)",
        "add_executable(catch_tests c_test.cc)",
        "add_executable(catch_tests2 d_test.cc)",
    ];
    assert_eq!(targets, expected);
    folder.redgreen(&["cmake", "out", "-B", "build"]).exits(0).prints("0 tests failed out of 4");
}

#[test]
fn a_file_with_an_error_keeps_its_program_in_an_export_and_is_named() {
    let folder = project(6).with("b_test.cc", test_file("B", 3, 6).replacen("}\n", "", 1));
    folder.redgreen(&["export", ".", "-o", "out"]).exits(0).warns("b_test.cc did not compile");
    assert!(folder.read("out/CMakeLists.txt").contains("add_executable(unit_tests2 b_test.cc)"));
    assert!(folder.read("out/README.md").contains("b_test.cc did not compile"));
}

fn score(folder: &Folder) -> f64 {
    let ran = folder.redgreen(&["grade", "lesson", "work", "--format", "json"]).exits(0);
    serde_json::from_str::<Value>(&ran.stdout).unwrap()["submissions"][0]["score"].as_f64().unwrap()
}

#[test]
fn an_instructors_tests_may_each_have_a_main() {
    let folder = Folder::new()
        .with("lesson/lesson.toml", "format = 1\ntitle = \"Twice\"\npoints = 10\neditable = [\"twice.cc\"]\n")
        .with("lesson/lesson.md", "Write it.")
        .with("lesson/starter/twice.cc", "int Twice(int) { return 0; }\n")
        .with("lesson/starter/a_test.cc", test_file("A", 0, 0))
        .with("lesson/hidden/b_test.cc", test_file("B", 3, 6))
        .with("lesson/solution/twice.cc", TWICE);
    assert_eq!(score(&folder.with("work/twice.cc", "int Twice(int n) { return n; }\n")), 5.0);
}

#[test]
fn a_learners_tests_may_each_have_a_main() {
    let folder = Folder::new()
        .with("lesson/lesson.toml", "format = 1\ntitle = \"Twice\"\npoints = 10\n[mutation]\nscore = 100\n")
        .with("lesson/lesson.md", "Test it.")
        .with("lesson/starter/twice.cc", TWICE)
        .with("lesson/starter/a_test.cc", "#include <gtest/gtest.h>\n")
        .with("lesson/starter/b_test.cc", "#include <gtest/gtest.h>\n")
        .with("lesson/solution/a_test.cc", test_file("A", 0, 0))
        .with("lesson/solution/b_test.cc", test_file("B", 3, 6))
        .with("work/a_test.cc", test_file("A", 0, 0));
    folder.write("work/b_test.cc", test_file("B", 3, 6));
    assert_eq!(score(&folder), 10.0);
    folder.write("work/b_test.cc", test_file("B", 3, 7));
    assert_eq!(score(&folder), 0.0);
}
