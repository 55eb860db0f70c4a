//! The checks of the C library that need options or several files.

use crate::harness::*;

const FILES: &str = r#"#include <fstream>
FILE* Open() { return fopen("n.txt", "w"); }
FILE* kept;
struct Log { FILE* file = Open(); };
TEST(Files, AreKept) { kept = Open(); static Log* log = new Log; static std::ofstream stream("s.txt"); (void)log; }
TEST(Files, AreClosed) { FILE* first = Open(); std::ofstream stream("s.txt"); fclose(first); }
TEST(Files, AreLost) {
  EXPECT_EQ(fputc('a', Open()), 'a');
  static FILE* later = tmpfile();
  EXPECT_EQ(fputc('b', tmpfile()), 'b');
  EXPECT_NE(later, nullptr);
}
TEST(Files, StillWork) { EXPECT_EQ(fflush(nullptr), 0); EXPECT_EQ(fclose(kept), 0); }
TEST(CutShort, ByAssertion) { FILE* file = Open(); int* n = new int(1); ASSERT_EQ(*n, 2); delete n; fclose(file); }
TEST(CutShort, ByException) { int* n = new int(1); std::stoi("x"); delete n; }
TEST(CutShort, BySkip) { int* n = new int(1); if (*n) GTEST_SKIP(); delete n; }
TEST(Whole, Leaks) { EXPECT_EQ(*new short(1), 2); }"#;

#[test]
fn a_lost_file_is_a_leak_unless_the_test_was_cut_short() {
    let ran = run_source(FILES, &["--leaks"])
        .exits(1)
        .prints("[  PASSED  ] 3 tests")
        .prints("[  SKIPPED ] CutShort.BySkip")
        .prints("test.cc:2: Failure\nThe test never closed 2 files")
        .prints("opened at test.cc:10")
        .prints("leaked 2 bytes");
    assert_eq!((ran.stdout.matches("never closed").count(), ran.stdout.matches("leaked").count()), (1, 1));
}

#[test]
fn a_failed_require_leaks_nothing() {
    let source = "#include <catch2/catch_test_macros.hpp>\n\
        TEST_CASE(\"cut short\") { int* n = new int(1); REQUIRE(*n == 2); delete n; }";
    run_source(source, &["--leaks"]).exits(1).never_says("leaked");
}

const ALLOWED: &str = r#"#include <stdio.h>
#include <string.h>
int main(void) {
  struct { char first[2], second[6]; } pair;
  const char* text = "abc";
  strcpy(pair.first, text);
  memcpy(pair.first + 1, pair.first, 4);
  printf("%.0d", 0.0);
  puts(pair.second);
  FILE* file = fopen("n.txt", "w");
  fclose(file);
  fopen("n.txt", "w");
  return fputc('a', file) != EOF || fclose(file) != EOF;
}"#;

#[test]
fn each_kind_can_be_allowed() {
    let mut arguments = vec!["run", "main.c", "--leaks"];
    for kind in ["member-overflow", "overlapping-copy", "format-mismatch", "closed-file", "unclosed-file"] {
        arguments.extend(["--allow", kind]);
    }
    Folder::new().with("main.c", ALLOWED).redgreen(&arguments).exits(0).prints("bc\n");
}

const EXTENDED: &str = r#"#include <stdlib.h>
#include "name.h"
int main(void) {
  struct { int length; char letters[4]; }* text = malloc(sizeof *text + 20);
  for (int i = 0; i < 20; ++i) text->letters[i] = 'a';
  free(text);
  struct { int id; struct { char letters[4]; } inner; }* nested = malloc(sizeof *nested + 20);
  strcpy(nested->inner.letters, "Alexandra");
  struct Person person;
  Rename(&person, "Alexandra");
}"#;

#[test]
fn a_last_member_may_be_extended_and_a_header_is_checked() {
    let header = "#pragma once\n#include <string.h>\nstruct Person { char name[8]; int age; };\n\
        static void Rename(struct Person* person, const char* name) { int unused; strcpy(person->name, name); }";
    let folder = Folder::new().with("main.c", EXTENDED).with("name.h", header);
    for options in [&[][..], &["--coverage"]] {
        folder
            .redgreen(&[&["run", "."], options].concat())
            .exits(1)
            .prints("name.h:4: Failure\nThis call of strcpy writes past the end of 'person->name'")
            .warns("int unused; strcpy(person->name, name); }")
            .never_says("REDGREEN");
    }
}

#[test]
fn the_marks_last_through_the_edits_of_a_large_source() {
    let source = |number: usize| {
        let padding = "EXPECT_EQ(1 + 1, 2);\n".repeat(120);
        format!(
            "struct Person {{ char name[4]; int age; }};\nconst char* name = \"Alexandra\";\n\
             TEST(Large, Edited) {{ {padding} EXPECT_GT({number}, 0); }}\n\
             TEST(Large, Copies) {{ {padding} Person person[2]; strcpy(person[0].name, name); }}\n\
             TEST(Large, Prints) {{ printf(\"%d\", 2.5); }}"
        )
    };
    let folder = Folder::new();
    for number in [1, 2] {
        folder.write("test.cc", source(number));
        let ran = folder.redgreen(&["run", "test.cc"]).exits(1).prints("[       OK ] Large.Edited");
        ran.prints("past the end of 'person[0].name'").prints("'2.5' has the type double");
    }
}

#[test]
fn the_hint_for_a_format_follows_its_cause() {
    let source = "double x; int n = 5000;\n\
        TEST(Format, Scanned) { sscanf(\"1\", \"%f\", &x); }\n\
        TEST(Format, Printed) { printf(\"%s\", sizeof x); }\n\
        TEST(Format, OfADesktop) { printf(\"%lu %ld\", uint64_t{1}, int64_t{1}); }\n\
        TEST(Format, NoAddress) { sscanf(\"1\", \"%d\", n); }";
    run_source(source, &[])
        .exits(1)
        .warns("hint: Write %lf for")
        .warns("hint: Write %lu for")
        .warns("write &n.")
        .warns("PRIu64")
        .warns("PRId64");
}

const OWN_FUNCTIONS: &str = r#"#include <assert.h>
#include <stdio.h>
#include <string.h>
int calls;
char* strcpy(char* target, const char* source) { ++calls; *target = *source; return target; }
int __real_fclose(FILE* file);
int __wrap_fclose(FILE* file) { ++calls; return __real_fclose(file); }
int main(void) {
  struct { char name[8]; int age; } pair[2], empty[2] = {0};
  strcpy(pair[0].name, "a");
  memcpy(pair, empty, sizeof pair);
  fclose(tmpfile());
  assert(calls == 2);
}"#;

#[test]
fn a_program_may_replace_or_wrap_a_checked_function() {
    Folder::new().with("main.c", OWN_FUNCTIONS).redgreen(&["run", "main.c"]).exits(0);
}

#[test]
fn a_marked_call_counts_once_in_the_coverage() {
    let code = "#include <string.h>\nstruct Person { char name[8]; int age; } person;\nint Rename(void) {\n\
        strcpy(person.name, \"Ann\");\nreturn strlen(person.name);\n}";
    let test = "extern \"C\" int Rename();\nTEST(Person, IsRenamed) { EXPECT_EQ(Rename(), 3); }";
    let folder = Folder::new().with("person.c", code).with("person_test.cc", test);
    folder.redgreen(&["run", ".", "--coverage"]).passes(1);
    let lcov = folder.read("lcov.info");
    assert!(lcov.contains("DA:4,1\nDA:5,1\n"), "{lcov}");
}
