//! Which tests run: those of runners, those that are found, and those beside a project's own copy of Unity.

use std::fs;

use super::real::real_unity;
use crate::harness::*;

const CRASHES: &str = r#"#include "unity.h"
#include <stdlib.h>
void test_first(void) { TEST_ASSERT_EQUAL(1, 1); }
void test_crash(void) { int* volatile nothing = NULL; *nothing = 1; }
void test_hang(void) { for (volatile int forever = 1; forever;) {} }
void test_leak(void) { TEST_ASSERT_NOT_NULL(malloc(3)); }
void test_cut_short(void) { void* block = malloc(3); TEST_ASSERT_NULL(block); free(block); }
void test_last(void) { TEST_ASSERT_EQUAL(2, 2); }
"#;
const TESTS: [&str; 6] =
    ["test_first", "test_crash", "test_hang", "test_leak", "test_cut_short", "test_last"];

/// One in another file, which handles each test as Ceedling's do.
fn generated_runner(file: &str, tests: &[&str]) -> String {
    let calls: String =
        tests.iter().map(|test| format!("void {test}(void); run({test}, \"{test}\");\n")).collect();
    format!(
        r#"#include "unity.h"
static void run(UnityTestFunction test, const char* name) {{
  Unity.CurrentTestName = name, Unity.CurrentTestLineNumber = 3;
  if (!UnityTestMatches()) return;
  Unity.NumberOfTests++;
  if (TEST_PROTECT()) {{ setUp(); test(); }}
  if (TEST_PROTECT()) tearDown();
  UnityConcludeTest();
}}
int main(void) {{
#ifdef OPTIONS
  char* words[] = {{"program", OPTIONS}};
  if (UnityParseOptions(sizeof words / sizeof *words, words)) return 1;
#endif
  UnityBegin("{file}");
  {calls}
  return UnityEnd();
}}
"#
    )
}

fn with_runner(kind: &str) -> Folder {
    let folder = Folder::new();
    match kind {
        "none" => folder.with("t.c", CRASHES),
        "own" => {
            let calls: String = TESTS.iter().map(|test| format!("RUN_TEST({test});\n")).collect();
            folder.with(
                "t.c",
                format!("{CRASHES}int main(void) {{ UNITY_BEGIN();\n{calls}return UNITY_END(); }}"),
            )
        }
        _ => folder
            .with("t.c", format!("{CRASHES}void setUp(void) {{}}\nvoid tearDown(void) {{}}\n"))
            .with("t_runner.c", generated_runner("t.c", &TESTS)),
    }
}

#[test(for_each = ["none", "own", "generated"])]
fn a_fault_fails_one_test_with_the_runner(kind: &str) {
    let folder = with_runner(kind);
    let ran = folder
        .redgreen(&["run", ".", "--leaks", "--timeout", "0.2", "--gtest_output=xml:report.xml"])
        .exits(1);
    let ran = ran.prints("[  PASSED  ] 2 tests").prints("[  FAILED  ] 4 tests").never_says("warning");
    let ran = ran.prints("t.c:4: Failure").prints("t.c:5: Failure").prints("t.c:7: Failure\nExpected NULL");
    assert_eq!(ran.stdout.matches("leaked").count(), 1, "{}", ran.stdout);
    let xml = folder.read("report.xml");
    let report = roxmltree::Document::parse(&xml).unwrap();
    let cases = report.descendants().filter(|node| node.has_tag_name("testcase"));
    assert_eq!(Vec::from_iter(cases.map(|case| case.attribute("name").unwrap())), TESTS);
    folder.redgreen(&["run", ".", "--gtest_filter=t.*st"]).passes(2);
}

#[test]
fn a_generated_runner_takes_its_own_options() {
    let folder = with_runner("generated");
    folder.redgreen(&["run", ".", r#"-DOPTIONS="-n","test_last,test_first,test_c""#]).passes(2);
    folder.redgreen(&["run", ".", r#"-DOPTIONS="-f=t.c:test_l","-x","leak""#]).passes(1);
}

const FOUND: &str = r#"#include "unity.h"
static int level;
void suiteSetUp(void) { level = 10; }
int suiteTearDown(int failures) { printf("%d failures in all\n", failures); return failures; }
void setUp(void) { ++level; }
#define DEFINE(name) void test_##name(void)
DEFINE(by_a_macro) { TEST_ASSERT_EQUAL(11, level); }
void testCamel() { TEST_ASSERT_EQUAL(12, level); }
void should_run(void) { TEST_PRINTF("%d%% of %s", 50, "it"); }
void spec_too(void) {}
#if 0
void test_switched_off(void) { TEST_FAIL(); }
#endif
int test_with_a_result(void) { TEST_FAIL(); }
void test_with_a_parameter(int number) { TEST_ASSERT_EQUAL(0, number); }
void other(void) { TEST_FAIL(); }
"#;

#[test(for_each = ["a \"b\"?.c", "found.cc"])]
fn tests_are_found_by_their_symbols_in(name: &str) {
    let ran = Folder::new().with(name, FOUND).redgreen(&["run", "."]).passes(4);
    assert_eq!(ran.stderr.matches("warning").count(), 1, "{}", ran.stderr);
    let ran = ran.warns("the function 'test_with_a_result' is never run");
    ran.prints(":9: 50% of it").prints("0 failures in all");
}

#[test]
fn cases_with_arguments_need_a_runner() {
    let source = "#include \"unity.h\"\nTEST_CASE(1)\nvoid test_sign(int number) { TEST_ASSERT(number); }\n";
    let ran = Folder::new().with("t.c", source).redgreen(&["run", "."]).exits(1);
    ran.prints("t.c:3: Failure\nRedgreen does not read the arguments in TEST_CASE");
}

fn with_own_set_up(name: &str, number: u32) -> String {
    format!(
        "#include \"unity.h\"\nvoid test_prepare(void);\nstatic int own;\nvoid setUp(void) {{ own = {number}; }}\n\
         void tearDown(void) {{}}\nvoid test_{name}(void) {{ test_prepare(); TEST_ASSERT_EQUAL({number}, own); }}\n"
    )
}

#[test]
fn each_test_runs_once_whatever_starts_it() {
    let group = "#include \"unity_fixture.h\"\nTEST_GROUP(G);\nTEST_SETUP(G) {}\nTEST_TEAR_DOWN(G) {}\nTEST(G, One) {}\n";
    let folder = Folder::new()
        .with("test/support.c", "#include \"unity.h\"\nvoid test_prepare(void) { TEST_ASSERT(1); }\n")
        .with("test/a.c", with_own_set_up("a", 1))
        .with("test/b.c", with_own_set_up("b", 2))
        .with("test/c.c", with_own_set_up("c", 3))
        .with("test/d.c", with_own_set_up("d", 4))
        .with("test/runners/c_runner.c", generated_runner("test/c.c", &["test_c"]))
        .with("test/runners/d_runner.c", generated_runner("test/d.c", &["test_d"]))
        .with(
            "test/e.c",
            "#include \"unity.h\"\nstatic void test_e(void) {}\nvoid test_all(void) { RUN_TEST(test_e); }\n",
        )
        .with("test/e_main.c", "void test_all(void);\nint main(void) { test_all(); }\n")
        .with("test/g.c", group)
        .with(
            "test/g_runner.c",
            "#include \"unity_fixture.h\"\nTEST_GROUP_RUNNER(G) { RUN_TEST_CASE(G, One); }\n",
        )
        .with(
            "test/g_main.c",
            "#include \"unity_fixture.h\"\nstatic void all(void) { RUN_TEST_GROUP(G); }\n\
             int main(int argc, char** argv) { return UnityMain(argc, argv, all); }\n",
        )
        .with("test/h.c", group.replace("(G", "(H"))
        .with("test/i.cc", "#include <gtest/gtest.h>\nTEST(I, One) {}\n")
        .with("src/main.c", "int main(void) { return 1; }\n");
    let ran = folder.redgreen(&["run", "."]).passes(8).never_says("e_main.c");
    for test in ["a.test_a", "b.test_b", "c.test_c", "d.test_d", "e.test_e", "G.One", "H.One", "I.One"] {
        assert_eq!(ran.stdout.matches(&format!("[       OK ] {test} ")).count(), 1, "{}", ran.stdout);
    }
    let named = ["test/e.c", "test/e_main.c", "test/h.c"];
    folder.redgreen(&[&["run"], &named[..]].concat()).passes(2);
}

#[test]
fn a_main_may_assert_with_no_tests() {
    let source = |statement: &str| {
        format!(
            "#include \"unity.h\"\nint main(void) {{\nUNITY_BEGIN();\n{statement};\nreturn UNITY_END();\n}}\n"
        )
    };
    let run = |statement| Folder::new().with("t.c", source(statement)).redgreen(&["run", "."]);
    run("TEST_ASSERT_TRUE(1)").exits(0);
    run("TEST_ASSERT_EQUAL(1, 2)").exits(1).prints("t.c:4: Failure\nExpected 1 Was 2");
    run("").exits(1);
}

#[test]
fn its_assertions_work_in_another_frameworks_tests() {
    let source = "#include <gtest/gtest.h>\n#include \"unity.h\"\nTEST(A, One) { TEST_ASSERT_EQUAL(1, 2); }\n\
        TEST(A, Two) { TEST_ASSERT_EQUAL(3, 4); }\nTEST(A, Three) { TEST_ASSERT_EQUAL(5, 5); }\n";
    run_source(source, &[]).exits(1).prints("Expected 3 Was 4").prints("[  FAILED  ] 2 tests");
}

#[test]
fn a_test_can_take_a_failure_back() {
    let source = r#"#include "unity.h"
void test_expects_a_failure(void) {
  if (TEST_PROTECT()) TEST_ASSERT_EQUAL(1, 2);
  Unity.CurrentTestFailed = !Unity.CurrentTestFailed;
}
void test_gets_none(void) {
  if (TEST_PROTECT()) TEST_ASSERT_EQUAL(1, 1);
  Unity.CurrentTestFailed = !Unity.CurrentTestFailed;
}
"#;
    let ran = Folder::new().with("t.c", source).redgreen(&["run", "."]).exits(1);
    ran.prints("[       OK ] t.test_expects_a_failure").prints("[  FAILED  ] t.test_gets_none");
}

#[test(for_each = ["test-framework", "unity/src"])]
fn a_copy_gives_way_in(place: &str) {
    let folder = Folder::new();
    for entry in fs::read_dir(real_unity()).unwrap().flatten() {
        folder.write(&format!("{place}/{}", entry.file_name().display()), fs::read(entry.path()).unwrap());
    }
    // The oracle's release needs no semicolon after an assertion.
    let test = |header: &str, end: &str| {
        format!("#include \"../{place}/{header}\"\nvoid test_it(void) {{ TEST_ASSERT(1){end} }}\n")
    };
    for (name, header) in [("a", "unity.h"), ("b", "unity.c"), ("c", "unity_fixture.h")] {
        folder.write(&format!("test/{name}.c"), test(header, ";"));
    }
    folder.write("test/d.c", "#include <unity.h>\nvoid test_it(void) { TEST_PASS(); }\n");
    folder.redgreen(&["run", "."]).passes(4).never_says("warning");
    folder.write("e.c", test("unity.h", "").replace("../", ""));
    folder.redgreen(&["run", "e.c"]).passes(1);
}

#[test]
fn a_unity_build_is_left_alone() {
    let folder = Folder::new()
        .with("unity.h", "int test_value(void);\n")
        .with("part.c", "int test_value(void) { return 4; }\nvoid test_mode(void) { __builtin_trap(); }\n")
        .with("unity.c", "#include \"unity.h\"\n#include \"part.c\"\n")
        .with(
            "t.cc",
            "extern \"C\" {\n#include \"unity.h\"\n}\nTEST(A, B) { EXPECT_EQ(test_value(), 4); }\n",
        );
    folder.redgreen(&["run", "."]).passes(1);
    folder.redgreen(&["run", "t.cc", "unity.c"]).passes(1);
}
