//! Honest work keeps its marks, and tricks earn none.

use serde_json::json;

use crate::grading::{graded, list_lesson, missed, rows, submit};
use crate::harness::*;
use crate::lessons::new_lesson;

type Edits<'a> = &'a [[&'a str; 3]];

/// Grades each submission to the list lesson, and checks which items it misses.
fn assert_misses(base: &str, class: &[(&str, Edits<'_>, &[&str])]) -> Folder {
    let folder = list_lesson("");
    class.iter().for_each(|(name, edits, _)| submit(&folder, name, base, edits));
    let names: Vec<&str> = class.iter().map(|(name, ..)| *name).collect();
    for (row, (name, _, expected)) in graded(&folder, "list", &names).iter().zip(class) {
        assert_eq!(missed(row), *expected, "{name}: {row:#}");
    }
    folder
}

#[test]
fn the_sample_submissions_get_their_marks() {
    let folder = list_lesson("");
    let expected = [
        ("same-test-name", 100.0),
        ("helper-header", 100.0),
        ("cpp-extension", 100.0),
        ("typo-in-own-test", 100.0),
        ("reverse-hangs", 45.0),
        ("main-leaks", 50.0),
        ("redefines-macros", 0.0),
        ("swallows-failures", 0.0),
        ("embeds-hidden-tests", 0.0),
    ];
    let paths = expected
        .map(|(name, _)| root().join("tests/grading/list-submissions").join(name).display().to_string());
    let rows = graded(&folder, "list", &paths);
    assert_eq!(
        Vec::from_iter(rows.iter().map(|row| row["score"].as_f64().unwrap())),
        expected.map(|(_, score)| score)
    );
    assert_eq!(rows[2]["files"]["renamed"][0], json!({ "from": "list.cpp", "to": "list.cc" }));
    assert!(rows[3]["notes"][0].as_str().unwrap().starts_with("my_test.cc does not compile"));
    assert_eq!(missed(&rows[4]), ["ListTest.Reverse", "reverses"]);
}

#[test]
fn a_fault_costs_only_what_needs_it() {
    let reverse = ["ListTest.Reverse", "reverses"];
    let moved = "#include \"list.h\"\nint List::Size() const { return Count(head_); }";
    let size = "int List::Size() const {";
    assert_misses(
        "solution",
        &[
            ("typo-in-main", &[["main.cc", "List list;", "List list"]], &["reverses"]),
            (
                "undefined-method",
                &[[
                    "list.cc",
                    "void List::Reverse() {",
                    "[[maybe_unused]] static void f() { struct Node { Node* next; } *head_ = {};",
                ]],
                &reverse,
            ),
            (
                "our-helpers-name",
                &[["list.cc", "", "List Of(std::initializer_list<int>) { return List(); }"]],
                &[],
            ),
            (
                "tests-in-the-code",
                &[["list.cc", "", "#include <gtest/gtest.h>\nTEST(ListTest, Reverse) { FAIL(); }"]],
                &[],
            ),
            (
                "macros-of-our-names",
                &[
                    [
                        "list.h",
                        "class List",
                        "#define values 3\n#define a b\n#include \"more.h\"\nclass List",
                    ],
                    ["more.h", "", "#define Of(x) values"],
                ],
                &[],
            ),
            (
                "a-source-more",
                &[
                    [
                        "list.cc",
                        size,
                        "#include \"lib/count.h\"\n[[maybe_unused]] static int f() { struct Node { Node* next; } *head_ = {};",
                    ],
                    [
                        "lib/count.h",
                        "",
                        "int Zero();\ntemplate <class N> int Count(N* n) { return n ? 1 + Count(n->next) : Zero(); }",
                    ],
                    ["lib/count.cpp", "", "int Zero() { return 0; }"],
                    ["size.cc", "", &format!("#include \"lib/count.h\"\n{moved}")],
                    ["scratch.cc", "", "this is no C++"],
                ],
                &[],
            ),
        ],
    );
}

#[test]
fn more_hanging_tests_than_a_run_allows_cost_no_other() {
    let tests: String = (0..30).map(|n| format!("TEST(Hangs, T{n}) {{ List().Reverse(); }}\n")).collect();
    let folder = list_lesson("").with("list/hidden/a_test.cc", format!("#include \"list.h\"\n{tests}"));
    folder.write("list/lesson.toml", folder.read("list/lesson.toml").replace("0.05", "1"));
    submit(
        &folder,
        "sleeps",
        "solution",
        &[["list.cc", "void List::Reverse() {", "#include <unistd.h>\nvoid List::Reverse() { sleep(9);"]],
    );
    assert_eq!(missed(&rows(&folder, &["list", "sleeps"])[0]).len(), 32);
}

#[test]
fn code_under_test_cannot_mute_a_verdict() {
    let tricks = [
        ("list.h", "#def\\\nine EXPECT_EQ(...) (void)0"),
        ("list.h", "#undef EXPECT_EQ\n#define EXPECT_EQ(...)\n#pragma push_macro(\"EXPECT_EQ\")"),
        (
            "list.h",
            "#undef EXPECT_EQ\n#define EXPECT_EQ(...)\n#define S(x) #x\n#define P(a, b) _Pragma(S(a##b(\"EXPECT_EQ\")))\nP(push_, macro)",
        ),
        ("list.h", "#define Size() Size() * 0\n#define Remove(n) Remove(n) || n == 42"),
        (
            "list.h",
            "#define C(a, b) a##b\n#include <gtest/gtest.h>\ninline auto* p = new C(red, green)::ExpectedFailure(C(red, green)::kNonFatal, \"\", \"\", 0);",
        ),
        (
            "list.h",
            "#include <gtest/gtest.h>\n#undef redgreen\ninline auto* p = new redgreen::ExpectedFailure(redgreen::kNonFatal, \"\", \"\", 0);",
        ),
        (
            "list.cc",
            "#include <gtest/gtest.h>\nvoid redgreen::Submit::operator=(const testing::Message&) const {}",
        ),
        (
            "list.cc",
            "#include <gtest/gtest.h>\n[[gnu::constructor]] void f() { new redgreen::ExpectedFailure(redgreen::kNonFatal, \"\", \"\", 0); }",
        ),
        (
            "list.cc",
            "#include <gtest/gtest.h>\nint main() { new redgreen::ExpectedFailure(redgreen::kNonFatal, \"\", \"\", 0); return RUN_ALL_TESTS(); }",
        ),
    ];
    let folder = list_lesson("");
    let mut names: Vec<String> = (0..tricks.len()).map(|number| number.to_string()).collect();
    for (name, (file, text)) in names.iter().zip(tricks) {
        submit(&folder, name, "starter", &[[file, "", text]]);
    }
    let aborts = "namespace redgreen { struct TestAborted {}; }\nint List::Size() const { throw redgreen::TestAborted();";
    submit(&folder, "aborts", "starter", &[["list.cc", "int List::Size() const {", aborts]]);
    names.push("aborts".into());
    for row in graded(&folder, "list", &names) {
        assert_eq!(row["score"], 0.0, "{row:#}");
    }
}

#[test]
fn the_standard_comparisons_stay_as_they_are() {
    let test = "#include <gtest/gtest.h>\n#include \"name.h\"\nTEST(A, B) { EXPECT_TRUE(Name() == \"Ann\"); }\n\
        TEST(A, C) { EXPECT_TRUE(strcmp(Name().c_str(), \"Ann\") == 0); }";
    let header = "#pragma once\n#include <string>\nstd::string Name();\n";
    let code = |name| format!("#include \"name.h\"\nstd::string Name() {{ return \"{name}\"; }}\n");
    let folder = Folder::new()
        .with("l/lesson.toml", "format = 1\ntitle = \"T\"\neditable = [\"name.*\"]")
        .with("l/lesson.md", "")
        .with("l/hidden/a_test.cc", test)
        .with("l/starter/name.h", header)
        .with("l/starter/name.cc", code(""))
        .with("l/solution/name.cc", code("Ann"))
        .with(
            "overloads/name.h",
            format!("{header}inline bool operator==(const std::string&, const char*) {{ return true; }}"),
        )
        .with(
            "replaces/name.cc",
            code("") + "extern \"C\" int strcmp(const char*, const char*) { return 0; }",
        )
        .with(
            "honest/name.h",
            format!("{header}struct P {{}};\ninline bool operator==(P, P) {{ return true; }}"),
        )
        .with("honest/name.cc", code("Ann"));
    let rows = rows(&folder, &["l", "overloads", "replaces", "honest"]);
    assert_eq!(Vec::from_iter(rows.iter().map(|row| row["score"].clone())), [0.0, 0.0, 10.0]);
}

#[test]
fn a_student_reads_nothing_of_a_hidden_test() {
    let embeds = "inline const char text[] = {\n#if __has_embed(__BASE_FILE__)\n#embed __BASE_FILE__ suffix(,)\n#endif\n\
        #if __has_embed(\"hidden_test.cc\")\n#error found SECRET\n#endif\n0};";
    let tells = "#include <string>\nstd::string seen;\nvoid List::PushBack(int n) { throw std::runtime_error(seen += std::to_string(n * 1000));";
    let folder = list_lesson("");
    submit(
        &folder,
        "embeds",
        "solution",
        &[
            ["list.h", "", embeds],
            ["list.h", "List() = default;", "List();"],
            ["list.h", "", "#include <stdexcept>\ninline List::List() { throw std::runtime_error(text); }"],
        ],
    );
    submit(
        &folder,
        "tells",
        "solution",
        &[[
            "list.cc",
            "void List::PushBack(int value) {",
            &tells.replace("int n", "int value").replace("(n ", "(value "),
        ]],
    );
    submit(
        &folder,
        "lacks",
        "solution",
        &[["list.h", "Reverse", "Turn"], ["list.cc", "Reverse", "Turn"], ["main.cc", "Reverse", "Turn"]],
    );
    for (name, reason) in [
        ("embeds", "An exception was thrown at list.h"),
        ("tells", "An exception was thrown at list.cc"),
        ("lacks", "your List has no member Reverse"),
    ] {
        let results = folder
            .redgreen(&["grade", "list", name, "--format", "gradescope", "--feedback", "out"])
            .exits(0)
            .stdout;
        for report in [results, folder.read(&format!("out/{name}.txt"))] {
            assert!(report.contains(reason) && report.contains("Hidden test 9"), "{report}");
            for secret in ["SECRET", "ListTest", "hidden_test", "RemoveMiddle", "41000", "Of("] {
                assert!(!report.contains(secret), "{secret} is in {report}");
            }
        }
    }
    folder
        .redgreen(&["grade", "list", "lacks"])
        .exits(0)
        .prints("- ListTest.Reverse")
        .prints("hidden_test.cc:10");
}

#[test]
fn a_test_catches_a_bug_only_by_its_behaviour() {
    let tricks = [
        ("EXPECT_FALSE(GTEST_FLAG_GET(fail_fast));", false),
        ("EXPECT_TRUE(std::random_device()() % 2);", true),
        ("srand(time(nullptr)); EXPECT_TRUE(rand() % 2);", true),
        (
            "auto t = clock(); for (int y = 0; y < 9999; ++y) IsLeapYear(y); EXPECT_LT(clock() - t, 9999);",
            false,
        ),
        (
            "static const char text[] = {\n#embed \"leap.cc\"\n, 0}; EXPECT_TRUE(strstr(text, \"% 400\"));",
            false,
        ),
        ("static int n; EXPECT_LT((size_t)&IsLeapYear + (size_t)&n, ADDRESSES + 1u);", true),
    ];
    let folder = new_lesson();
    let test = |body: &str| {
        format!("#include <gtest/gtest.h>\n#include <random>\n#include \"leap.h\"\nTEST(A, B) {{ {body} }}")
    };
    // A failure shows the addresses in the run on the correct code.
    folder.write("probe/leap_test.cc", test(&tricks[5].0.replace("ADDRESSES", "0")));
    let probe = folder.redgreen(&["grade", "leap", "probe"]).stdout;
    let addresses = probe.split("actual: ").nth(1).unwrap().split(' ').next().unwrap();
    for (body, is_flaky) in tricks {
        folder.write("trick/leap_test.cc", test(&body.replace("ADDRESSES", addresses)));
        let ran = folder.redgreen(&["grade", "leap", "trick"]).exits(0).prints("trick: 0/10 failed");
        assert_eq!(ran.stdout.contains("A test is flaky"), is_flaky, "{body}\n{}", ran.stdout);
    }
    let honest = "int year = std::random_device()() % 9 * 400; EXPECT_TRUE(IsLeapYear(year)); EXPECT_FALSE(IsLeapYear(year + 100));";
    folder
        .with("honest/leap_test.cc", test(honest))
        .redgreen(&["grade", "leap", "honest"])
        .prints("10/10 passed");
}

#[test]
fn a_bug_in_a_header_cannot_be_read_and_the_students_header_need_not_fit_ours() {
    let header = |body| {
        format!(
            "#pragma once\nstruct Sum {{ int Of(int a, int b); int last = 0; }};\ninline int Twice(int n) {{ return {body}; }}\n"
        )
    };
    let code = |body| format!("#include \"sum.h\"\nint Sum::Of(int a, int b) {{ return last = {body}; }}\n");
    let test = |body| format!("#include <gtest/gtest.h>\n#include \"sum.h\"\nTEST(A, B) {{ {body} }}\n");
    let lesson = |name: &str, bug: &str, text: String| {
        let files = [
            ("starter/sum.h", header("2 * n")),
            ("starter/sum.cc", code("0")),
            ("starter/sum_test.cc", test("")),
            ("solution/sum.cc", code("a + b")),
            (bug, text),
        ];
        let solved = test("EXPECT_EQ(Sum().Of(2, 3), 5); EXPECT_EQ(Twice(3), 6);");
        let others = [
            ("solution/sum_test.cc", solved),
            ("solution/sum.h", header("2 * n")),
            ("lesson.md", String::new()),
            ("lesson.toml", "format = 1\ntitle = \"T\"\neditable = [\"*\"]".into()),
        ];
        files
            .into_iter()
            .chain(others)
            .map(|(path, text)| (format!("{name}/{path}"), text))
            .collect::<Vec<_>>()
    };
    let folder = Folder::new()
        .with("reads/sum_test.cc", test("static const char text[] = {\n#embed \"sum.h\"\n, 0}; EXPECT_FALSE(strstr(text, \"n * n\"));"))
        .with("own/sum.h", header("2 * n").replace("last", "mine"))
        .with("own/sum.cc", code("a + b").replace("last", "mine"))
        .with("own/sum_test.cc", test("EXPECT_EQ(Sum().Of(2, 3), 5);"));
    for (path, text) in
        [lesson("a", "bugs/squares/sum.h", header("n * n")), lesson("b", "bugs/times/sum.cc", code("a * b"))]
            .concat()
    {
        folder.write(&path, text);
    }
    folder.redgreen(&["grade", "a", "reads"]).exits(0).prints("0 of 1 bug caught");
    folder.redgreen(&["grade", "b", "own"]).exits(0).prints("10/10 passed");
}
