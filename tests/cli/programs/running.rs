//! `redgreen run` and `trace`.

use crate::harness::*;

const PASSES: &str = "#include <assert.h>\nint main(void) { int two = 2; assert(1 + 1 == two); return 0; }";
const FAILS: &str = "int main(void) { return 1; }";

fn folder_of(files: &[(&str, &str)]) -> Folder {
    files.iter().fold(Folder::new(), |folder, (name, text)| folder.with(name, text))
}

#[test]
fn one_that_exits_with_0_passes() {
    let source = "#include <stdio.h>\nint main(void) { puts(\"1 check passed\"); }";
    let ran = Folder::new().with("check.c", source).redgreen(&["run", "."]).exits(0);
    let expected = "[==========] Running 1 program.\n[ RUN      ] check.c\n1 check passed\n[       OK ] check.c (TIME)\n\
        [==========] 1 program ran. (TIME)\n[  PASSED  ] 1 program.\n";
    assert_same_text(expected, &comparable(&ran.stdout));
}

#[test]
fn every_other_ending_fails_one_program_at_its_line() {
    let cases = [
        (
            "asserts.c",
            "#include <assert.h>\nint main(void) {\n  assert(1 > 2);\n}",
            3,
            "assert(1 > 2) failed",
        ),
        ("exits.c", "#include <stdlib.h>\nint main(void) {\n  exit(4);\n}", 3, "The program called exit(4)."),
        ("hangs.c", "int main(void) {\n  for (;;) {}\n}", 2, "it timed out"),
        ("leaks.c", "#include <stdlib.h>\nint main(void) {\n  return !malloc(9);\n}", 3, "9 bytes"),
        (
            "overflows.c",
            "int f(int k) {\n  return k * 50000;\n}\nint main(void) { return !f(70000); }",
            2,
            "in main",
        ),
        ("returns.c", "\nint main(void) { return -1; }", 2, "main() returned -1."),
        ("throws.cc", "int main() {\n  throw 1;\n}", 2, "uncaught exception of type int"),
        ("wraps.c", "int main(void) { return 256; }", 1, "A shell would see 0"),
    ];
    let folder = folder_of(&cases.map(|(name, text, ..)| (name, text)))
        .with("quits.c", "#include <stdlib.h>\nint main(void) { exit(0); }");
    let ran = folder.redgreen(&["run", ".", "--leaks", "--timeout", "0.01", "--gtest_output=xml:report.xml"]);
    let ran = ran.exits(1).prints("[  PASSED  ] 1 program.").prints("8 FAILED PROGRAMS").never_says(" tests");
    for (name, _, line, text) in cases {
        let start = ran.stdout.find(&format!("{name}:{line}: Failure\n")).expect(&ran.stdout);
        let failure = ran.stdout[start..].split("[  FAILED  ]").next().unwrap();
        assert!(failure.contains(text), "{failure}");
    }
    let report = folder.read("report.xml");
    let report = roxmltree::Document::parse(&report).unwrap();
    let [suite] = Vec::from_iter(report.descendants().filter(|node| node.has_tag_name("testsuite")))[..]
    else {
        panic!("the programs share one suite");
    };
    let stated = ["name", "tests", "failures"].map(|key| suite.attribute(key).unwrap());
    assert_eq!(stated, ["Programs", "9", "8"]);
    assert_eq!(suite.first_element_child().unwrap().attribute("name"), Some("asserts.c"));
}

#[test]
fn a_failing_one_is_not_summed_up_as_tests() {
    Folder::new()
        .with("t.c", FAILS)
        .redgreen(&["run", "t.c"])
        .exits(1)
        .never_says("PASSED")
        .never_says("TEST");
}

#[test]
fn each_has_the_shared_code_and_its_own_names() {
    let test = |number: u8| {
        format!(
            "#include <assert.h>\nint twice(int);\nint n = {number};\nint main(void) {{ assert(twice(n) == 2 * {number}); }}"
        )
    };
    let folder = Folder::new().with("a_test.c", test(1)).with("b_test.c", test(2));
    let folder = folder.with("twice.c", "int twice(int n) { return 2 * n; }");
    for paths in [&["."][..], &["a_test.c", "b_test.c", "twice.c"]] {
        folder.redgreen(&[&["run"], paths].concat()).exits(0).prints("[  PASSED  ] 2 programs.");
    }
    folder.redgreen(&["run", ".", "--gtest_filter=b_*"]).exits(0).never_says("a_test.c");
    folder.redgreen(&["run", ".", "--gtest_filter=c_*"]).exits(1).warns("no test matches the filter");
    assert_eq!(folder.redgreen(&["run", ".", "--gtest_list_tests"]).exits(0).stdout, "a_test.c\nb_test.c\n");
    let repeated = folder.redgreen(&["run", ".", "--gtest_repeat=3"]).exits(0);
    assert_eq!(repeated.stdout.matches("[       OK ] b_test.c").count(), 3);
    folder.redgreen(&["trace", ".", "--gtest_filter=b_*"]).exits(0).prints("twice.c").never_says("a_test.c");
}

#[test]
fn one_programs_fakes_stay_out_of_the_others() {
    let folder = folder_of(&[
        ("die.c", "#include <stdlib.h>\nint sides(void);\nint roll(void) { return abs(rand()) % sides(); }"),
        ("sides.c", "int sides(void) { return 1 << 30; }"),
        (
            "fake_test.c",
            "int roll(void);\nint rand(void) { return 7; }\nint sides(void) { return 6; }\nint main(void) { return roll() != 1; }",
        ),
        ("real_test.c", "int roll(void);\nint main(void) { return roll() == roll(); }"),
    ]);
    folder.redgreen(&["run", "."]).exits(0).prints("[  PASSED  ] 2 programs.");
}

#[test]
fn a_header_that_defines_a_function_gives_each_test_file_a_program() {
    let test = |suite| {
        format!(
            "#include <gtest/gtest.h>\n#include \"util.h\"\nTEST({suite}, T) {{ EXPECT_EQ(twice(2), 4); }}"
        )
    };
    let folder = Folder::new().with("util.h", "int twice(int n) { return 2 * n; }");
    let folder = folder.with("a_test.cc", test("A")).with("b_test.cc", test("B"));
    folder.redgreen(&["run", "."]).passes(2);
    folder.redgreen(&["run", "a_test.cc", "b_test.cc"]).passes(2);
}

#[test]
fn an_application_is_left_out_only_on_evidence() {
    let asks = "#include <stdio.h>\nint main(void) { return getchar(); }";
    let folder = folder_of(&[
        ("list_test.c", PASSES),
        ("list.c", FAILS),
        ("main.c", "#include <curses.h>\nint main(void) {}"),
        ("shell.c", asks),
        ("menu.cc", "#include <iostream>\nint main() { return std::cin.get(); }"),
        ("examples/hello.c", FAILS),
        ("tests/bench.c", FAILS),
    ]);
    let ran = folder
        .redgreen(&["run", "."])
        .exits(0)
        .prints("[  PASSED  ] 1 program.")
        .warns("main.c does not compile");
    let applications = ["list.c", "shell.c", "menu.cc", "examples/hello.c", "tests/bench.c"];
    applications
        .into_iter()
        .fold(ran, |ran, path| ran.warns(&format!("the main() in {path} is taken for an application's")));

    folder.write("tests/sample_mean.c", PASSES);
    folder.write("overflow.c", FAILS);
    folder
        .redgreen(&["run", "."])
        .exits(1)
        .prints("[  FAILED  ] overflow.c")
        .prints("OK ] tests/sample_mean.c");
    folder.redgreen(&["run", "list.c"]).exits(1).prints("[  FAILED  ] list.c");
}

#[test]
fn examples_are_tests_only_where_nothing_else_is() {
    let folder = folder_of(&[("example2.c", FAILS), ("benchmark.c", FAILS)]);
    folder.redgreen(&["run", "."]).exits(1).prints("2 FAILED PROGRAMS");
    folder
        .with("all.c", PASSES)
        .redgreen(&["run", "."])
        .exits(0)
        .warns("example2.c is taken for an application's");
}

#[test]
fn the_programs_that_build_run_beside_those_that_do_not() {
    let folder = folder_of(&[
        ("a.c", "int helper(void) { return 0; }\nint a(void) { return helper(); }"),
        ("b.c", "int helper(void) { return 1; }\nint b(void) { return helper(); }"),
        ("a_test.c", "int a(void);\nint main(void) { return a(); }"),
        ("b_test.c", "int main(void) { oops }"),
        ("c_test.c", "int c(void);\nint main(void) { return c(); }"),
    ]);
    let ran = folder.redgreen(&["run", ".", "--gtest_output=xml:report.xml"]).exits(3);
    ran.prints("[       OK ] a_test.c").warns("their tests did not run: b_test.c, c_test.c.");
    assert!(!folder.path().join("report.xml").exists());
    folder.redgreen(&["mutate", "."]).exits(3);
}

#[test]
fn other_files_warnings_do_not_bury_an_error() {
    let folder = folder_of(&[
        ("a.c", "void f(void) { int a, b, c, d, e, g; }"),
        ("a_test.c", "int main(void) { oops; }"),
    ]);
    folder
        .redgreen(&["run", "."])
        .exits(3)
        .warns("other files have 6 warnings")
        .never_says("unused variable");
    folder.with("a_test.c", PASSES).redgreen(&["run", "."]).exits(0).warns("unused variable");
}

#[test]
fn a_test_that_does_not_build_is_never_left_out() {
    let harness = "extern int failures;\nstruct Test { Test(bool holds) { failures += !holds; } };";
    let folder = folder_of(&[
        ("harness.h", harness),
        ("all_tests.cc", "int failures;\nint main() { return failures; }"),
    ]);
    let with_test = |text: &str| {
        folder.write("tests/sum.cc", format!("#include \"../harness.h\"\n{text}"));
        folder.redgreen(&["run", "."])
    };
    with_test("static Test test(1 + 1 == 2);").exits(0);
    with_test("static Test test(1 + 1 == 3);").exits(1);
    with_test("static Test test(sum(1, 1) == 2);").exits(3).warns("sum");
    with_test("int sum(int, int);\nstatic Test test(sum(1, 1) == 2);").exits(3).warns("sum");
    folder_of(&[("a_test.c", PASSES), ("b_test.c", "int main(void) { oops }")])
        .redgreen(&["run", "."])
        .exits(3);
}

#[test]
fn a_folder_above_the_project_makes_no_test() {
    let folder =
        folder_of(&[("tests/project/a_test.c", PASSES), ("tests/project/board.c", "#include <stm32.h>")]);
    folder.redgreen(&["run", "tests/project"]).exits(0).warns("no test needs it");
}

#[test]
fn beside_a_framework_a_program_runs_if_it_asserts_and_has_a_tests_name() {
    let folder = folder_of(&[
        ("sum_test.cc", "TEST(Sum, Adds) { EXPECT_EQ(1 + 1, 2); }"),
        ("test_old.c", &PASSES.replace("two = 2", "two = 3")),
        ("test_data_maker.c", FAILS),
    ]);
    let ran =
        folder.redgreen(&["run", "."]).exits(1).prints("OK ] Sum.Adds").prints("[  FAILED  ] test_old.c");
    ran.warns("the main() in test_data_maker.c runs no tests");
    folder.redgreen(&["trace", ".", "--gtest_filter=test_old.c"]).exits(1).prints("two = 3");
    let folder = folder.with("test_old.c", PASSES).with("sum_test.cc", "#include <gtest/gtest.h>");
    folder.redgreen(&["run", "test_old.c", "sum_test.cc"]).exits(1).warns("no tests were found");
}

#[test(for_each = ["gtest/gtest.h", "catch2/catch_test_macros.hpp"])]
fn a_framework_with_no_tests_still_fails(header: &str) {
    run_source(&format!("#include <{header}>\nint main() {{}}"), &[]).exits(1).warns("no tests were found");
}

#[test]
fn a_failed_run_suggests_the_projects_build_system() {
    let folder =
        folder_of(&[("my work/t.c", FAILS), ("my work/Makefile", "test := 1\nall check: t\n\t./t\n")]);
    folder.redgreen(&["run", "my work"]).exits(1).warns("use `redgreen make -C 'my work' check`");
    Ran::of(&mut redgreen_command(&folder.path().join("my work"), &["run", "t.c"]))
        .warns("use `redgreen make check`");
    folder.write("Unity/CMakeLists.txt", "");
    folder.redgreen(&["run", "."]).warns("use `redgreen make -C 'my work' check`").never_says("cmake");
    folder.write("CMakeLists.txt", "");
    folder.redgreen(&["run", "my work"]).exits(1).warns("use `redgreen cmake .`");
    folder.write("my work/t.c", PASSES);
    folder.redgreen(&["run", "my work"]).exits(0).never_says("use `redgreen");
}
