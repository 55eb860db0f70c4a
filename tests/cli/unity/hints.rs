//! Correct code gets no hint about its hooks. The table of mistakes has the wrong code.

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
