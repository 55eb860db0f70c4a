//! The compiler's own text, at the learner's line, with one sentence of advice.

use crate::harness::*;

fn assert_hints(source: &str, code: i32, texts: &[&str]) {
    let mut ran = run_source(&format!("#include <gmock/gmock.h>\n{source}"), &[]).exits(code);
    for text in texts {
        assert!(!source.contains(text), "the compiler quotes the source, so {text:?} would prove nothing");
        ran = ran.warns(text);
    }
    ran.never_says(".sysroot");
}

/// Each is a name, a source that follows one `#include`, an exit code, and what stderr must have.
macro_rules! hints {
    ($($name:ident: $source:expr => $code:literal, $($text:literal),+;)*) => {$(
        #[test]
        fn $name() {
            assert_hints($source, $code, &[$($text),+]);
        }
    )*};
}

hints! {
    assert_in_a_function_with_a_result: "int F() { ASSERT_EQ(1, 1); return 1; }" => 3, "test.cc:2:", "hint: ASSERT_* leaves";
    assert_in_a_constructor: "struct S { S() { ASSERT_TRUE(1); } };" => 3, "hint: ASSERT_* leaves";
    c_strings: "TEST(A, B) { char a[] = \"x\"; EXPECT_EQ(a, \"x\"); }" => 1, "use EXPECT_STREQ";
    rounding: "TEST(A, B) { EXPECT_EQ(0.1 + 0.2, 0.3); }" => 1, "differ only by rounding";
    comma: "TEST(A, B) { EXPECT_EQ(std::vector<int>{1, 2}, std::vector<int>()); }" => 3, "hint: A comma";
    private_member: "class F : public testing::Test { int n; };\nTEST_F(F, B) { EXPECT_EQ(n, 0); }" => 3, "test.cc:3:", "protected:";
    no_fixture: "TEST_F(Missing, B) {}" => 3, "hint: TEST_F needs a fixture";
    misspelt_suite_set_up: "struct F : testing::Test { static void SetupTestSuite() {} };\nTEST_F(F, B) {}" => 0, "spelt exactly SetUpTestSuite";
    misspelt_set_up: "struct F : testing::Test { void Setup() {} };" => 3, "capital U";
    no_equality: "struct P { int x; };\nTEST(A, B) { EXPECT_EQ(P{1}, P{1}); }" => 3, "test.cc:3:", "no operator==";
    no_equality_inside_a_vector: "struct P {};\nTEST(A, B) { std::vector<P> v; EXPECT_EQ(v, v); }" => 3, "test.cc:3:", "no operator==";
    missing_brace_after_a_badly_indented_test: "TEST(A, B) {\n  int n = 1;\nEXPECT_EQ(n, 1);\n}\nTEST(A, C) {\n  SUCCEED();\n" => 3, "test.cc:6:", "end after line 7";
    missing_brace_between_a_badly_indented_test_and_another: "TEST(A, B) {\n  int n = 1;\nEXPECT_EQ(n, 1);\n}\nTEST(A, C) {\n  SUCCEED();\nTEST(A, D) {}\n" => 3, "test.cc:6:", "end after line 7";
    missing_brace_after_a_badly_indented_loop: "TEST(A, B) {\n  for (;;) {\n  break;\n}\n}\nTEST(A, C) {\n  for (;;) {\n    break;\n  SUCCEED();\n}\n" => 3, "test.cc:8:", "end after line 9";
    missing_brace_of_a_class_with_a_label_in_line: "class F : public testing::Test {\nprotected:\n  int n;\nTEST_F(F, B) {\n  SUCCEED();\n}\n" => 3, "test.cc:2:", "end after line 4";
    missing_brace_in_a_namespace: "namespace {\nTEST(A, B) {\n  SUCCEED();\nTEST(A, C) {\n  SUCCEED();\n}\n}\n" => 3, "test.cc:3:", "end after line 4";
    missing_brace_of_an_inner_block: "TEST(A, B) {\n  if (true) {\n    SUCCEED();\n  SUCCEED();\n}\nTEST(A, C) {}\n" => 3, "test.cc:3:", "end after line 4";
    null_for_nullptr: "TEST(A, B) { int* p = nullptr; EXPECT_NE(p, NULL); }" => 3, "write nullptr";
    never_defined: "int F(int);\nTEST(A, B) { F(1); }" => 3, "test.cc:3: error: undefined reference to 'F(int)'", "never defined";
    unmatched_call: "TEST(A, B) { testing::MockFunction<void(int)> f; EXPECT_CALL(f, Call(1)); f.Call(2); }" => 1, "matched no EXPECT_CALL";
    thread: "#include <thread>\nTEST(A, B) { std::thread([] {}).join(); }" => 1, "no std::thread";
    fork: "#include <unistd.h>\nTEST(A, B) { fork(); }" => 1, "hint: The sandbox";
    popen: "TEST(A, B) { popen(\"ls\", \"r\"); }" => 1, "hint: The sandbox";
    system: "TEST(A, B) { system(\"ls\"); }" => 1, "hint: The sandbox";
    third_party_header: "#include <boost/optional.hpp>" => 3, "hint: This is a header of Boost, a third-party library";
    header_above: "#include \"./../include/list.h\"" => 3, "hint: A path with .. starts at the folder of this file";
    another_framework: "#include <cmocka.h>" => 3, "hint: This is a header of cmocka, another test framework";
    long_overflow: "TEST(A, B) { long n = 100000; EXPECT_GT(n * n, 0); }" => 1, "long has 32 bits";
    warnings_on_success: "TEST(A, B) { int unused; }" => 0, "test.cc:2:18: warning: unused variable";
    curly_quotes: "auto s = “x”;" => 3, "curly quotes";
    non_breaking_space: "int\u{a0}n;\nTEST(A, B) {}" => 0, "non-breaking space";
    mock_argument_count: "struct M { MOCK_METHOD(int, F); };" => 3, "test.cc:2:", "MOCK_METHOD takes 3 or 4 arguments";
    old_mock_argument_count: "struct M { MOCK_METHOD1(F, int(int, int)); };" => 3, "test.cc:2:", "does not take 1 parameters";
    wrong_return: "TEST(A, B) { testing::MockFunction<int()> f;\nEXPECT_CALL(f, Call).WillOnce(testing::Return(\"x\")); }" => 3, "test.cc:3:", "wrong type";
    catch2_chain: "#include <catch2/catch.hpp>\nTEST_CASE(\"a\") { CHECK(1 == 1 && 2 == 2); }" => 3, "test.cc:3:", "cannot take apart &&";
}

#[test]
fn missing_extern_c() {
    let folder =
        Folder::new().with("f.c", "int f(void) { return 1; }").with("t.cc", "int f();\nTEST(A, B) { f(); }");
    folder.redgreen(&["run", "."]).exits(3).warns("extern \"C\"");
}

#[test]
fn a_definition_in_a_header() {
    let folder = Folder::new()
        .with("f.h", "int f() { return 1; }")
        .with("a.cc", "#include \"f.h\"")
        .with("b.cc", "#include \"f.h\"");
    folder.redgreen(&["run", "."]).exits(3).warns("multiple definition of 'f()', in a.cc and in b.cc");
}

#[test]
fn a_missing_type_comes_before_its_variable_and_none_of_our_names_is_suggested() {
    run_source("TEST(A, B) {\n  std::regex pattern;\n}\n", &[]).exits(3).warns("add #include <regex>");
    run_source("TEST(A, B) {\n  pattern x;\n}\n", &[])
        .exits(3)
        .warns("undeclared identifier 'pattern'")
        .never_says("did you mean");
}
