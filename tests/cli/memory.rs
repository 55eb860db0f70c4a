//! Memory mistakes fail at their line, and correct programs do not.

use std::fs;

use crate::harness::*;

/// A case marks the line of its one mistake with `// HERE`, or else ends with comments that state its result.
#[test(for_each = names_in("tests/memory/cases"))]
fn a_beginners_mistake_names_its_line(name: &str) {
    let cases = root().join("tests/memory/cases");
    let ran = Ran::of(&mut redgreen_command(&cases, &["run", name])).exits(1).never_says("unknown file");
    let files = walkdir::WalkDir::new(cases.join(name)).into_iter().map(Result::unwrap);
    let files = files.filter(|entry| entry.file_type().is_file());
    let source: String = files.map(|file| fs::read_to_string(file.path()).unwrap()).collect();
    match source.lines().position(|line| line.ends_with("// HERE")) {
        Some(index) => ran.prints(&format!("{name}:{}: Failure", index + 1)).prints(" 1 FAILED TEST\n"),
        None => ran.ends_as_stated_in(&source),
    };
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
