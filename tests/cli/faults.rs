//! Wrong code gets a verdict and an explanation.

use regex_lite::Regex;

use crate::harness::*;

#[test(for_each = names_in("tests/faults"))]
fn each_fault_fails_its_own_test(name: &str) {
    let source = std::fs::read_to_string(root().join("tests/faults").join(name)).unwrap();
    let ran = assert_stops_as_marked(&source, &["--timeout", "2"])
        .ends_as_stated_in(&source)
        .never_says(".sysroot");
    // A failed `assert` prints `__func__`, which in a test is a name of ours.
    for line in ran.stdout.lines().chain(ran.stderr.lines()) {
        assert!(!line.contains("redgreen_") || line.contains("Assertion `"), "an inner name is in: {line}");
    }
}

/// Checks that just those tests fail that a comment `Name stops: words` names, at its line and with its words.
pub(crate) fn assert_stops_as_marked(source: &str, options: &[&str]) -> Ran {
    assert_stops_as_marked_in("faults.cc", source, options)
}

pub(crate) fn assert_stops_as_marked_in(file: &str, source: &str, options: &[&str]) -> Ran {
    let folder = Folder::new().with(file, source);
    let ran = folder.redgreen(&[&["run", file, "--gtest_output=xml:report.xml"], options].concat()).exits(1);
    let xml = folder.read("report.xml");
    let (report, mark) =
        (roxmltree::Document::parse(&xml).unwrap(), Regex::new(r"  // \w+ stops: .*").unwrap());
    let mut count = 0;
    for (line, found) in (1..).zip(source.lines()).filter_map(|(line, text)| Some((line, mark.find(text)?))) {
        let (name, words) = found.as_str().split_once("// ").unwrap().1.split_once(" stops: ").unwrap();
        let test = report.descendants().find(|node| node.attribute("name") == Some(name)).unwrap();
        let message = test
            .descendants()
            .find_map(|node| node.attribute("message"))
            .unwrap_or_else(|| panic!("{name} passed"));
        assert!(
            message.starts_with(&format!("{file}:{line}\n")) && message.contains(words),
            "{name}: {message}"
        );
        count += 1;
    }
    assert!(count > 0, "no line is marked");
    assert_eq!(report.root_element().attribute("failures"), Some(&*count.to_string()));
    ran
}

#[test]
fn faults_outside_tests_fail_the_run() {
    let passing = "#include <gtest/gtest.h>\nTEST(A, Passes) {}\n";
    run_source(&format!("{passing}int n = (abort(), 1);"), &[])
        .exits(1)
        .prints("static initialiser")
        .prints("test.cc:3");
    run_source(&format!("{passing}int n = (exit(0), 1);"), &[])
        .exits(1)
        .prints("[  FAILED  ] A.Passes")
        .never_says("[       OK ]");
    run_source(&format!("{passing}struct S {{ ~S() {{ abort(); }} }} s;"), &[])
        .exits(1)
        .prints("after the last test");
    run_source(&format!("{passing}int main() {{}}"), &[]).exits(1).prints("without calling RUN_ALL_TESTS()");
    let suite = "struct B : testing::Test { static void SetUpTestSuite() { abort(); } };\nTEST_F(B, Never) {}\nTEST(C, Later) {}";
    run_source(&format!("{passing}{suite}"), &[])
        .exits(1)
        .prints("Stopped SetUpTestSuite()")
        .prints("[       OK ] C.Later");
}

#[test]
fn environments_are_set_up_again_after_a_crash() {
    let source = "bool ready; struct E : testing::Environment { void SetUp() override { ready = true; } };\n\
        auto* e = testing::AddGlobalTestEnvironment(new E);\nTEST(A, Crashes) { abort(); }\nTEST(A, Next) { EXPECT_TRUE(ready); }";
    run_source(source, &[]).exits(1).prints("[       OK ] A.Next");
}

#[test]
fn many_hanging_tests_are_bounded() {
    let source = "struct A : testing::TestWithParam<int> {};\nTEST_P(A, Hangs) { for (;;) {} }\n\
        INSTANTIATE_TEST_SUITE_P(, A, testing::Range(0, 1000));";
    run_source(source, &["--timeout", "0.2"])
        .exits(1)
        .prints("Not run: the whole run reached its limit of 10 s; A.Hangs/")
        .prints("1000 FAILED TESTS");
}

#[test]
fn the_limit_on_output_names_the_test_that_printed_most() {
    let source = "void Print(int lines) { while (lines--) puts(std::string(999, 'x').c_str()); }\n\
        struct A : testing::TestWithParam<int> {};\nTEST_P(A, Prints) { Print(GetParam() == 3 ? 1000 : 900); }\n\
        INSTANTIATE_TEST_SUITE_P(, A, testing::Range(0, 30));";
    run_source(source, &[]).exits(1).prints("limit of 16 MiB of output; A.Prints/3 printed the most");
}

#[test]
fn tests_that_fill_the_instance_with_files_fail_no_other() {
    let source = "struct A : testing::TestWithParam<int> {};\n\
        TEST_P(A, Opens) { for (int i = 0; i < 250; ++i) ASSERT_TRUE(fopen(\"f\", \"w\")); }\n\
        TEST_P(A, Writes) { FILE* f = fopen(std::to_string(GetParam()).c_str(), \"w\");\n\
          fseek(f, 15 << 20, SEEK_SET); fputc('x', f); EXPECT_EQ(fclose(f), 0); }\n\
        INSTANTIATE_TEST_SUITE_P(, A, testing::Range(0, 20));";
    run_source(source, &[])
        .passes(40)
        .prints("A.Opens/0 left 250 of its files open")
        .prints("left 15 MiB in files");
}

#[test]
fn a_test_that_has_failed_is_not_run_again_and_is_told_who_has_the_heap() {
    let source =
        "TEST(A, Leaks) { new char[150 << 20]; }\nTEST(A, Next) { ADD_FAILURE(); new char[150 << 20]; }";
    run_source(source, &[]).exits(1).prints("Before it, A.Leaks left 150 MiB").never_says("starts again");
}

#[test]
fn small_blocks_among_many_fit_and_are_checked_in_every_mode() {
    let source = "struct Node { Node* next; };\nNode* kept;\n\
        TEST(A, Keeps) { for (int i = 0; i < 300'000; ++i) kept = new Node{kept}; }\n\
        TEST(A, Leaks) { for (int i = 0; i < 1000; ++i) new char[50]; }\n\
        TEST(A, FreesTwice) { Node* node = new Node; delete node; delete node; }\n\
        TEST(A, Fits) { for (int i = 0; i < 10'000'000; ++i) kept = new Node{kept}; kept = nullptr; }";
    run_source(source, &["--no-checks"]).exits(1).prints("double free").prints("[       OK ] A.Fits");
    run_source(source, &["--leaks", "--gtest_filter=-A.Fits"])
        .exits(1)
        .prints("[       OK ] A.Keeps")
        .prints("[  FAILED  ] A.Leaks");
}

#[test]
fn properties_have_a_limit() {
    run_source(
        "TEST(A, B) { for (int i = 0;; ++i) RecordProperty(std::to_string(i), std::string(999, 'x')); }",
        &[],
    )
    .exits(1)
    .prints("properties are over the limit of 1 MiB");
}

#[test]
fn a_thousand_sections_fit_in_the_time_of_one_test() {
    let source = "#include <catch2/catch.hpp>\nint entered;\n\
        TEST_CASE(\"many\") { for (int i = 0; i < 1000; ++i) SECTION(std::to_string(i)) { CHECK(entered++ == i); } }\n\
        TEST_CASE(\"all ran\") { CHECK(entered == 1000); }";
    run_source(source, &["--timeout", "1"]).passes(2);
}

#[test]
fn checks_can_be_turned_off() {
    let source = "int n = 2147483647;\nTEST(A, Wraps) { EXPECT_LT(n + 1, 0); }";
    run_source(source, &[]).exits(1).prints("overflow");
    run_source(source, &["--no-checks"]).passes(1);
}

#[test]
fn leaks_fail_on_request() {
    let source = "#include <gmock/gmock.h>\n#include <fstream>\n#include <regex>\n\
        TEST(A, Leaks) { new int[25]; }\n\
        TEST(A, Caches) { static std::string kept(99, 'x'); std::ofstream(\"f\") << 1.5; std::regex r(\"a+\"); SCOPED_TRACE(1);\n\
          testing::MockFunction<int()> f; EXPECT_CALL(f, Call); f.Call(); EXPECT_ANY_THROW(std::stoi(\"x\")); }";
    run_source(source, &[]).passes(2);
    run_source(source, &["--leaks"]).exits(1).prints("leaked 100 bytes").prints("[       OK ] A.Caches");
}

#[test]
fn a_huge_request_throws_and_a_replaced_new_is_used() {
    let source = "int calls; void* operator new(size_t n) { ++calls; void* p = malloc(n); if (!p) throw std::bad_alloc(); return p; }\n\
        void operator delete(void* p) noexcept { free(p); }\n\
        TEST(A, B) { int before = calls; std::string(99, 'x'); EXPECT_GT(calls, before); EXPECT_THROW(std::vector<char>(1 << 30), std::bad_alloc); }";
    run_source(source, &[]).passes(1);
}

#[test]
fn the_compiler_refuses_explosions() {
    let template = "template <int N, class T> struct A { A<N - 1, T*> a; A<N - 1, T(*)()> b; };\n\
        template <class T> struct A<0, T> {};\nA<60, int>* p = new A<60, int>;";
    run_source(template, &["--compile-timeout", "15"]).exits(3).warns("the compiler gave up").warns("limit");
    run_source("#include __FILE__\n#include __FILE__\n", &[]).exits(3).warns("nested too deeply");
    run_source("template <int N> int f() { return f<N + 1>(); }\nint n = f<0>();", &[])
        .exits(3)
        .warns("without end");
    run_source("TEST(A, B) {}", &[]).passes(1);
}

#[test]
fn output_that_is_not_utf8_breaks_no_report() {
    let folder =
        Folder::new().with("a.cc", r#"TEST(A, B) { printf("\xff\xc3"); FAIL() << "\xfe\x01]]><&"; }"#);
    for format in ["xml", "json"] {
        folder.redgreen(&["run", "a.cc", &format!("--gtest_output={format}:{format}")]).exits(1);
    }
    assert!(
        roxmltree::Document::parse(&folder.read("xml"))
            .unwrap()
            .descendants()
            .any(|node| node.text().is_some_and(|text| text.contains("<&")))
    );
    assert_eq!(serde_json::from_str::<serde_json::Value>(&folder.read("json")).unwrap()["failures"], 1);
}

#[test]
fn wild_pointers_in_system_calls_are_refused() {
    let source = r#"
        #include <wasi/api.h>
        struct A : testing::TestWithParam<unsigned> {};
        TEST_P(A, Calls) {
          unsigned state = GetParam() * 2654435761u;
          auto next = [&] { state = state * 1664525 + 1013904223; return state % 3 ? state | 0x80000000 : state >> 30; };
          __wasi_fd_write(next(), (__wasi_ciovec_t*)next(), next(), (size_t*)(next() | 0x80000000));
          __wasi_fd_read(0, (__wasi_iovec_t*)next(), next(), (size_t*)(next() | 0x80000000));
          __wasi_poll_oneoff((__wasi_subscription_t*)next(), (__wasi_event_t*)(next() | 0x80000000), next(), (size_t*)-1);
          EXPECT_NE(__wasi_random_get((uint8_t*)(next() | 0x80000000), 9), 0);
        }
        INSTANTIATE_TEST_SUITE_P(, A, testing::Range(0u, 200u));"#;
    run_source(source, &[]).passes(200);
}

#[test]
fn a_fault_is_printed_with_no_default_printer() {
    let source = "TEST(A, Aborts) { abort(); }\nTEST(A, Passes) {}\n\
        int main() { auto& all = testing::UnitTest::GetInstance()->listeners();\n\
          delete all.Release(all.default_result_printer()); return RUN_ALL_TESTS(); }";
    run_source(source, &[]).exits(1).prints("abort").prints("[  FAILED  ] A.Aborts").never_says("A.Passes");
}

#[test]
fn a_flag_that_we_lack_stops_the_program() {
    for flag in ["--gtest_colour=yes", "--gtest_repeat=many", "--gtest_filter"] {
        let source = format!(
            "TEST(A, B) {{}}\nint main() {{ char flag[] = \"{flag}\", *all[] = {{flag, flag}}; int count = 2;\n\
             testing::InitGoogleTest(&count, all); return RUN_ALL_TESTS(); }}"
        );
        run_source(&source, &[])
            .exits(1)
            .prints(&format!("the argument {flag} is not supported"))
            .never_says("[       OK ]");
    }
}
