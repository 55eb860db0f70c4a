//! Memory mistakes fail at their line, and correct programs do not.

use std::fs;

use crate::faults::assert_stops_as_marked;
use crate::harness::*;

#[test]
fn each_kind_of_mistake_fails_its_own_test() {
    let source = fs::read_to_string(root().join("tests/faults/memory.cc")).unwrap();
    assert_stops_as_marked(&source, &[])
        .prints("[  PASSED  ] 0 tests.")
        .never_says(".sysroot")
        .never_says("redgreen_");
}

#[test]
fn the_mistakes_that_beginners_report_name_their_line() {
    let cases = root().join("tests/memory/cases");
    for entry in fs::read_dir(&cases).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let mut ran =
            Ran::of(&mut redgreen_command(&cases, &["run", &name])).exits(1).never_says("unknown file");
        let source = fs::read_to_string(cases.join(&name)).unwrap_or_default();
        if let Some(index) = source.lines().position(|line| line.ends_with("// HERE")) {
            ran = ran.prints(&format!("{name}:{}", index + 1));
        }
        match name.as_str() {
            "at_exception.cc" => ran.prints("at_exception.cc:5: Failure").prints("std::out_of_range"),
            "scanf_mistakes.cc" => ran.prints("cc:4: Failure").prints("cc:5: Failure"),
            "uninit_buffer" => ran.prints("'seen'").prints("2 FAILED TESTS"),
            "uninit_depends_on_order.cc" => ran.prints("[       OK ] List.Churn").prints("2 FAILED TESTS"),
            _ => ran.prints("1 FAILED TEST"),
        };
    }
}

#[test]
fn a_message_has_the_lines_that_matter_and_the_users_own_calls() {
    let list = "#include \"list.h\"\nvoid List::PushFront() {\n  head = new Node{1, head};\n}\n\
        List::~List() {\n  for (Node* n = head; n; n = n->next)\n    delete n;\n}\n";
    let folder = Folder::new()
        .with("list.h", "struct Node { int value; Node* next; };\nstruct List { Node* head = nullptr; void PushFront(); ~List(); };")
        .with("list.cc", list)
        .with("list_test.cc", "#include \"list.h\"\nTEST(List_Test, Empties) {\n  std::make_unique<List>()->PushFront();\n}");
    folder.redgreen(&["run", "."]).exits(1).prints(
        "list.cc:6: Failure\nThis reads memory that has been deleted: 4 bytes into a block of 8 bytes.\n  \
         allocated at list.cc:3, in List::PushFront\n  deleted at list.cc:7, in List::~List\n  \
         called from list_test.cc:3, in List_Test.Empties\n\n[  FAILED  ]",
    );
}

#[test]
fn correct_programs_pass_with_the_checks_and_without() {
    let source = "tests/oracle/memory_correct.cc";
    assert_as_native(&[source], &["--gtest_brief=1"]).exits(0);
    redgreen(&["run", source, "--no-checks", "--gtest_filter=-*DeathTest.*"]).exits(0);
}

#[test]
fn c_may_fall_off_a_function_whose_result_nobody_uses() {
    let folder = Folder::new().with("f.c", "int used(void) {}\nint unused(void) {}");
    folder.write("t.cc", "extern \"C\" int used(), unused();\nTEST(A, Ignores) { unused(); }\nTEST(A, Uses) { EXPECT_EQ(used(), 0); }");
    folder.redgreen(&["run", "."]).exits(1).prints("[       OK ] A.Ignores").prints("f.c:1: Failure");
}

#[test]
fn without_the_checks_only_the_heaps_own_marks_are_left() {
    let source = "TEST(A, Unset) { int* p = new int; int n = *p + 1; delete p; EXPECT_NE(*p, n); }\n\
        TEST(A, Twice) { auto* p = new std::string[2]; delete[] p; delete[] p; }\n\
        TEST(A, Overrun) { char* p = new char[2]; p[2] = 1; delete[] p; }";
    run_source(source, &["--no-checks"])
        .exits(1)
        .prints("[       OK ] A.Unset")
        .prints("double free")
        .prints("past the end");
}

#[test]
fn a_leak_and_an_exception_name_the_users_line() {
    let source = "int* Make() {\n  return new int[5];\n}\nvoid Fail() {\n  throw 7;\n}\nTEST(A, Leaks) { Make(); }\nTEST(A, Throws) { Fail(); }";
    for options in [&["--leaks"][..], &["--leaks", "--no-checks"]] {
        run_source(source, options)
            .exits(1)
            .prints("  20 bytes allocated at test.cc:2, in Make\n")
            .prints("test.cc:5: Failure\nUnknown C++ exception thrown in the test body.\n  int thrown at test.cc:5, in Fail\n");
    }
}

#[test]
fn an_endless_loop_stops_at_the_same_step_on_every_run() {
    let source = "TEST(A, Counts) { std::string s; for (int i = 0;; ++i) { s = std::to_string(i); if (i % 64 == 0) puts(s.c_str()); } }";
    let [first, second] = [(); 2].map(|()| {
        run_source(source, &["--timeout", "0.02"]).exits(1).prints("timed out after 0.02 s").stdout
    });
    assert!(first.lines().count() > 100);
    assert_same_text(&first, &second);
}

#[test]
fn work_inside_the_library_counts_too() {
    let source = "std::string big(1 << 20, 'x');\nTEST(A, Fills) { for (;;) memset(big.data(), 1, big.size()); }\n\
        TEST(A, Cycles) { struct B : std::streambuf { char c = ' '; int underflow() { setg(&c, &c, &c + 1); return c; } } b; int n; std::istream(&b) >> n; }";
    run_source(source, &["--timeout", "0.05"])
        .exits(1)
        .prints("test.cc:2: Failure\nStopped the test: it timed out")
        .prints("2 FAILED TESTS");
}
