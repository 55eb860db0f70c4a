//! A machine that runs out of time or memory gives no mark.

use serde_json::Value;

use crate::failed_writes::limited;
use crate::grading::graded;
use crate::harness::*;
use crate::lessons::new_lesson;

/// Valid code, which takes the compiler far longer than any of the limits here.
const SLOW: &str = "template <int N, class T> struct A { A<N - 1, T*> a; A<N - 1, T(*)()> b; };\n\
    template <class T> struct A<0, T> {};\nstatic_assert(sizeof(A<22, int>) > 0);\n";

fn hand_in(folder: &Folder, name: &str, addition: &str) {
    folder.write(&format!("{name}/leap_test.cc"), folder.read("leap/solution/leap_test.cc") + addition);
}

#[test]
fn a_compile_that_runs_out_of_time_is_an_error_row() {
    let folder = new_lesson();
    hand_in(&folder, "ann", "");
    hand_in(&folder, "bob", SLOW);
    // This also fills the cache, so that only the slow source meets the limit.
    assert_eq!(graded(&folder, "leap", &["ann"])[0]["score"], 10.0);
    let ran = folder
        .redgreen(&["grade", "leap", "ann", "bob", "--format", "json", "--compile-timeout", "2"])
        .exits(2)
        .warns("--compile-timeout");
    let rows = &serde_json::from_str::<Value>(&ran.stdout).unwrap()["submissions"];
    assert_eq!((&rows[0]["score"], &rows[1]["score"]), (&10.0.into(), &Value::Null));
    assert_eq!(rows[1]["status"], "error");
    ran.prints("gave up on leap_test.cc: it took longer than the limit of 2 s");
}

#[test]
fn a_bug_that_runs_out_of_time_grades_nobody() {
    let folder = new_lesson();
    assert_eq!(graded(&folder, "leap", &["leap/solution"])[0]["score"], 10.0);
    let bug = "leap/bugs/ignores-centuries/leap.cc";
    folder.write(bug, folder.read(bug) + SLOW);
    folder
        .redgreen(&["grade", "leap", "leap/solution", "--compile-timeout", "2"])
        .exits(2)
        .warns("gave up on one of the lesson's files")
        .never_says("full marks");
}

#[test]
fn a_source_that_no_machine_compiles_gets_its_mark() {
    let folder = new_lesson();
    hand_in(&folder, "ann", &format!("int n = {}1;\n", "- ".repeat(200_000)));
    let row = &graded(&folder, "leap", &["ann"])[0];
    assert_eq!((&row["status"], &row["score"]), (&"build-failed".into(), &0.0.into()));
    assert!(row.to_string().contains("nested too deeply"), "{row:#}");
}

#[test]
fn a_test_that_is_refused_memory_within_its_limit_has_no_verdict() {
    let source = "TEST(A, B) { void* volatile block = malloc(1 << 28); ASSERT_NE(block, nullptr);\n\
        for (int i = 0; i < 5; ++i) block = malloc(1 << 28); }";
    let folder = Folder::new().with("t.cc", source);
    let arguments = ["run", "t.cc", "--no-checks", "--memory", "2000"];
    folder.redgreen(&arguments).passes(1);
    limited(&folder, "-d 1000000", &arguments)
        .exits(2)
        .warns("error: this machine ran out of memory")
        .never_says("FAILED");
}

const TWO_GIGABYTES: &str = "-v 2000000";

#[test]
fn an_address_space_of_two_gigabytes_gives_the_same_results() {
    let source = "TEST(A, Dies) { std::vector<char> large(100 << 20); EXPECT_DEATH(abort(), \"\"); }\n\
        TEST(A, Throws) { for (int i = 0; i < 50000; ++i) EXPECT_THROW(throw i, int); }\n\
        TEST(A, Strays) { *reinterpret_cast<volatile int*>(0xf0000000) = 1; }\n\
        TEST(A, FillsTheHeap) { for (std::vector<std::vector<char>> all;;) all.emplace_back(1 << 20); }";
    let folder = Folder::new().with("p/a.cc", source);
    folder.write("p/b.cc", "int table[6000][6000];\nTEST(B, Large) { EXPECT_EQ(table[5999][5999], 0); }");
    for arguments in [&["run", "p"][..], &["run", "p", "--no-checks"]] {
        let limited = limited(&folder, TWO_GIGABYTES, arguments).exits(1).prints("[  PASSED  ] 3 tests");
        assert_same_text(&comparable(&folder.redgreen(arguments).stdout), &comparable(&limited.stdout));
    }
}

#[test]
fn an_address_space_of_two_gigabytes_grades_and_mutates() {
    let folder = new_lesson();
    hand_in(&folder, "ann", "");
    hand_in(&folder, "bob", "TEST(A, B) { EXPECT_DEATH(abort(), \"\"); }");
    let mutate = ["mutate", "leap/starter/leap.cc", "leap/starter/leap.h", "leap/solution"];
    for arguments in [["grade", "leap", "ann", "bob"], mutate] {
        let limited = limited(&folder, TWO_GIGABYTES, &arguments).exits(0);
        assert_same_text(&folder.redgreen(&arguments).stdout, &limited.stdout);
    }
}

#[test]
fn too_small_an_address_space_is_named() {
    let folder = Folder::new().with("t.cc", "TEST(A, B) { void* volatile block = malloc(1900 << 20); }");
    limited(&folder, "-v 512000", &["run", "t.cc"]).exits(2).warns("the 500 MiB that `ulimit -v` allows");
    limited(&folder, TWO_GIGABYTES, &["run", "t.cc", "--memory", "2000"])
        .exits(2)
        .warns("the 1953 MiB that `ulimit -v` allows")
        .never_says("FAILED");
}
