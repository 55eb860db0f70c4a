//! The ways in which projects have doctest: its copies, its switches and their own `main`.

use crate::harness::*;

const WITH_MAIN: &str = "#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN\n";

#[test]
fn a_copy_gives_way_and_a_test_in_a_header_runs_once() {
    let header = "#pragma once\n#include \"../extern/doctest/doctest/doctest.h\"\nint Twice(int n);\n\
        TEST_SUITE(\"header\") { TEST_CASE(\"once\") { CHECK(Twice(1) == 2); } }";
    // Both suites have the same number, and each has its own `Local`.
    let suite = |name: &str, number: u32| {
        format!(
            "#include \"twice.h\"\nTEST_SUITE(\"{name}\") {{\nstruct Local {{ int Get() {{ return {number}; }} }};\n\
             TEST_CASE(\"own\") {{ CHECK(Local().Get() == {number}); }}\n}}\n"
        )
    };
    Folder::new()
        .with("extern/doctest/doctest/doctest.h", "#error the copy")
        .with("extern/doctest/doctest/parts/doctest_fwd.h", "#error the copy")
        .with("extern/doctest/doctest/parts/doctest.cpp", "#error the copy")
        .with("src/twice.h", header)
        .with("src/twice.cc", suite("code", 1) + "int Twice(int n) { return 2 * n; }")
        .with("src/main.cc", format!("{WITH_MAIN}{}", suite("main", 2)))
        .redgreen(&["run", "."])
        .passes(3)
        .never_says("warning");
}

#[test]
fn each_source_with_the_switch_for_main_is_a_program() {
    let source = |name: &str| {
        format!(
            "{WITH_MAIN}#include <doctest.h>\nint clash;\nTEST_CASE(\"{name}\") {{ CHECK(++clash == 1); }}"
        )
    };
    let folder = Folder::new().with("a_test.cc", source("red")).with("b_test.cc", source("green"));
    folder.redgreen(&["run", "."]).passes(2);
    folder.redgreen(&["run", ".", "--gtest_filter=b_test.*"]).passes(1).never_says("red");
    folder.redgreen(&["run", ".", "--select", "R?d,blue", "--gtest_output=xml:.report.xml"]).passes(1);
    assert!(folder.read(".report.xml").contains("<testcase name=\"red\" file=\"a_test.cc\" line=\"4\""));
}

#[test]
fn switches_hold_for_their_own_source() {
    let texts = "#define DOCTEST_CONFIG_TREAT_CHAR_STAR_AS_STRING\n#define DOCTEST_CONFIG_ASSERTS_RETURN_VALUES\n\
        #define DOCTEST_CONFIG_NO_SHORT_MACRO_NAMES\n#define DOCTEST_CONFIG_ASSERTION_PARAMETERS_BY_VALUE\n\
        #include <doctest.h>\nint CHECK(int n);\nstruct Limits { static const int kMost = 3; };\n\
        DOCTEST_TEST_CASE(\"texts\") {\n char own[] = \"a\";\n const char *text = own, *literal = \"a\";\n\
        if (!DOCTEST_CHECK(text == literal) || DOCTEST_WARN_LT(text, \"a\") || !DOCTEST_CHECK_THROWS(throw 1)) abort();\n\
        DOCTEST_CHECK(Limits::kMost == Limits::kMost);\n DOCTEST_CHECK_EQ(Limits::kMost, 3);\n}";
    let pointers = "#define DOCTEST_CONFIG_NO_EXCEPTIONS_BUT_WITH_ALL_ASSERTS\n#include <doctest.h>\n\
        TEST_CASE(\"pointers\" * doctest::expected_failures(2)) {\n char own[] = \"a\";\n\
        const char *text = own, *literal = \"a\";\n REQUIRE(text == literal);\n CHECK_THROWS(abort());\n FAIL(\"goes on\");\n}";
    let disabled = "#define DOCTEST_CONFIG_DISABLE\n#include <doctest.h>\nstruct Box { TEST_CASE_CLASS(\"a\") {} };\n\
        TEST_SUITE(\"s\") { TEST_CASE(\"b\") { SUBCASE(\"c\") { FAIL(\"ran\"); } } }\nTEST_CASE_FIXTURE(Box, \"d\") {}\n\
        TEST_CASE_TEMPLATE(\"e\", T, int) {}\nint main() { CHECK(false); return doctest::Context().run(); }";
    let folder = Folder::new().with("a.cc", texts).with("b.cc", pointers).with("application.cc", disabled);
    folder.redgreen(&["run", ".", "--std", "c++14"]).passes(2).never_says("warning:");
}

#[test]
fn a_main_cannot_pass_what_failed_or_never_ran() {
    let source = "#define DOCTEST_CONFIG_IMPLEMENT\n#include <doctest.h>\nTEST_CASE(\"a\") {}\n\
        int main() {\n doctest::Context context;\n std::string mode;\n std::cin >> mode;\n\
        context.setAsDefaultForAssertsOutOfTestCases();\n\
        if (mode == \"handled\") context.setAssertHandler([](const doctest::AssertData& data) { std::cout << data.m_decomp; });\n\
        context.setOption(\"no-run\", mode == \"idle\");\n\
        CHECK(mode.size() == 4);\n return context.run();\n}";
    let folder = Folder::new().with("a.cc", source);
    let run = |mode: &str| {
        folder.write(".mode", mode);
        folder.redgreen(&["run", "a.cc", "--stdin", ".mode"])
    };
    run("good").passes(1);
    run("handled").passes(1).prints("7 == 4");
    run("unhandled").exits(1).prints("a.cc:11: Failure");
    run("idle").exits(1).prints("Not run");
}

#[test]
fn a_reporter_may_build_on_the_consoles() {
    let source = "#define DOCTEST_CONFIG_IMPLEMENT\n#include <doctest.h>\nusing namespace doctest;\nint code = 2;\n\
        struct Counter : ConsoleReporter {\n using ConsoleReporter::ConsoleReporter;\n\
        void test_run_end(const TestRunStats& run) override {\n ConsoleReporter::test_run_end(run);\n\
        s << run.numAsserts << \" up to \" << tc->m_name;\n code = run.numAsserts < 2;\n }\n};\n\
        REGISTER_REPORTER(\"counter\", 1, Counter);\nREGISTER_REPORTER(\"unused\", 1, ConsoleReporter);\n\
        TEST_CASE(\"a\") { CHECK(true); }\nTEST_CASE(\"b\") { CHECK(true); }\n\
        int main() { Context context; context.addFilter(\"reporters\", \"counter\"); context.run(); return code; }";
    run_source(source, &[]).passes(2).prints("2 up to b");
    run_source(source, &["--gtest_filter=*.a"]).exits(1).prints("1 up to a");
}

#[test]
fn a_chain_of_conditions_is_refused() {
    for chain in ["n && n == 2", "n == 1 || n"] {
        // With no #include, SUBCASE tells which framework is meant.
        let source = format!("TEST_CASE(\"a\") {{ int n = 1; SUBCASE(\"b\") {{ CHECK({chain}); }} }}");
        run_source(&source, &[]).exits(3).warns("hint: Write one assertion for each half");
    }
}
