//! Hints that the table of mistakes cannot show: none about correct hooks, and those that take several files.

use crate::harness::*;

#[test]
fn a_harness_of_ones_own_may_spell_its_hooks_as_unity_does() {
    let tests = "#define TEST(name) void name(void)\nvoid setUp(void) {}\nvoid tearDown(void) {}\nTEST(test_one) {}\n\
        int run(void (*test)(void));\nint main(void) { return run(test_one); }\n";
    let runner = "void setUp(void);\nvoid tearDown(void);\n\
        int run(void (*test)(void)) { setUp(); test(); tearDown(); return 0; }\n";
    let folder = Folder::new().with("t.c", tests).with("runner.c", runner);
    folder.redgreen(&["run", "."]).exits(0).never_says("warning").never_says("hint");
}

#[test]
fn only_an_unused_method_of_a_fixture_is_a_misspelt_hook() {
    let header = "struct Shared : testing::Test { void setUp() {} };\nTEST(Own, One) {}\n";
    let source = r#"#include <gtest/gtest.h>
#include "shared.h"
struct Device { virtual ~Device() = default; virtual void teardown() = 0; };
struct FakeDevice : Device { void teardown() override {} };
struct Board { void setup() {} };
void tearDown() {}
/* void setUP() is gone. */
struct Pointed : testing::Test { void Teardown() {} void (Pointed::*method)() = &Pointed::Teardown; };
TEST_F(Shared, CallsIt) { setUp(); }
TEST_F(Pointed, CallsIt) { (this->*method)(); }
"#;
    let folder = Folder::new().with("shared.h", header).with("t.cc", source);
    folder.redgreen(&["run", "."]).passes(3).never_says("warning").never_says("hint");
}

#[test]
fn a_test_that_a_runner_in_another_file_leaves_out_gets_a_warning() {
    let tests = "#include \"unity_fixture.h\"\nvoid test_named(void) {}\nvoid test_forgotten(void) {}\n\
        TEST_GROUP(G);\nTEST_SETUP(G) {}\nTEST_TEAR_DOWN(G) {}\nTEST(G, Named) {}\nTEST(G, Forgotten) {}\n";
    let runner = "#include \"unity_fixture.h\"\nvoid test_named(void);\n\
        int main(void) { UNITY_BEGIN(); RUN_TEST(test_named); RUN_TEST_CASE(G, Named); return UNITY_END(); }\n";
    let ran = Folder::new().with("t.c", tests).with("runner.c", runner).redgreen(&["run", "."]).passes(2);
    let ran =
        ran.warns("t.c:3: warning: the test 'test_forgotten' is never run").warns("Add a RUN_TEST_CASE");
    ran.warns("t.c:8: warning: the test case 'G_Forgotten' is never run").never_says("amed' is never");
}

#[test]
fn so_do_a_group_that_nothing_runs_and_a_test_with_the_wrong_name() {
    let group = |name| {
        format!(
            "TEST_GROUP({name}); TEST_SETUP({name}) {{}} TEST_TEAR_DOWN({name}) {{}} TEST({name}, T) {{}}\n\
             TEST_GROUP_RUNNER({name}) {{ RUN_TEST_CASE({name}, T); }}\n"
        )
    };
    let main = "void all(void) { RUN_TEST_GROUP(A); }\nint main(int n, const char** v) { return UnityMain(n, v, all); }";
    let found = "#include \"unity.h\"\nvoid Test_push(void) { TEST_FAIL(); }\nvoid check_test(void) { TEST_ASSERT(1); }\n\
        void test_pop(void) { check_test(); }\n";
    let folder = Folder::new().with("found.c", found);
    let folder =
        folder.with("groups.c", format!("#include \"unity_fixture.h\"\n{}{}{main}", group("A"), group("B")));
    let ran = folder
        .redgreen(&["run", "."])
        .passes(2)
        .warns("groups.c:5: warning: the test group 'B' is never run");
    let ran =
        ran.warns("RUN_TEST_GROUP(B);").warns("found.c:2: warning: the function 'Test_push' is never run");
    assert_eq!(ran.stderr.matches("is never run").count(), 2, "{}", ran.stderr);
}
