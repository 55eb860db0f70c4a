//! A test that passes at home and fails here is told why, and no other failure gets such a note.

use regex_lite::Regex;

use crate::harness::*;

const WHY: &str = "  why? redgreen explain ";

/// Each failed test's name, with the notes that the JSON report has for it.
fn notes_by_test(report: &str) -> Vec<(String, Vec<String>)> {
    let report: serde_json::Value = serde_json::from_str(report).unwrap();
    let tests = report["testsuites"]
        .as_array()
        .unwrap()
        .iter()
        .flat_map(|suite| suite["testsuite"].as_array().unwrap());
    let notes = |test: &serde_json::Value| {
        let lines = test["failures"]
            .as_array()?
            .iter()
            .flat_map(|failure| failure["failure"].as_str().unwrap().lines());
        let name = format!("{}.{}", test["classname"].as_str()?, test["name"].as_str()?);
        Some((name, lines.filter(|line| line.starts_with("note: ")).map(String::from).collect()))
    };
    tests.filter_map(notes).collect()
}

#[test]
fn just_the_marked_tests_get_a_note() {
    let project = root().join("tests/my-machine");
    let source = std::fs::read_to_string(project.join("notes_test.cc")).unwrap();
    let folder = Folder::new();
    let output = format!("--gtest_output=json:{}", folder.path().join("report.json").display());
    let ran = Ran::of(&mut redgreen_command(&project, &["run", ".", &output])).exits(1);
    let failed = notes_by_test(&folder.read("report.json"));

    let marks = Regex::new(r"// (\S+) gets (\S+): (.*)").unwrap();
    let marks = Vec::from_iter(marks.captures_iter(&source).map(|mark| mark.extract().1));
    for [name, id, words] in &marks {
        let (_, notes) =
            failed.iter().find(|(own, _)| own == name).unwrap_or_else(|| panic!("{name} passes"));
        assert!(matches!(&notes[..], [note] if note.contains(words)), "{name}: {notes:?}");
        assert!(ran.stderr.contains(&format!("{}\n{WHY}{id}\n", notes[0])), "{name}: {}", ran.stderr);
    }
    let unrelated = Vec::from_iter(failed.iter().filter(|(name, _)| name.starts_with("Unrelated.")));
    assert!(unrelated.iter().all(|(_, notes)| notes.is_empty()), "{unrelated:#?}");
    assert_eq!(unrelated.len(), source.matches("TEST(Unrelated,").count());
    assert_eq!(failed.len(), marks.len() + unrelated.len(), "{ran:#?}");
}

#[test]
fn a_section_gets_no_note_for_what_another_did() {
    let source = r#"#include <catch2/catch_test_macros.hpp>
TEST_CASE("rooms") {
  const std::unordered_set<int> rooms = {1, 2, 3};
  SECTION("listed") { CHECK(std::vector<int>(rooms.begin(), rooms.end()) == std::vector<int>{1, 2, 3}); }
  SECTION("swapped") { CHECK(std::vector<int>{2, 1} == std::vector<int>{1, 2}); }
}"#;
    let ran = run_source(source, &[]).exits(1).warns(":4: This goes through an unordered container");
    assert_eq!(ran.stderr.matches("note: ").count(), 1, "{ran:#?}");
}

#[test]
fn a_program_that_is_a_test_gets_a_note_beside_its_hint() {
    let source =
        "#include <assert.h>\n#include <stdlib.h>\nint main(void) {\n  assert(rand() % 100 == 83);\n}\n";
    let ran = Folder::new().with("dice_test.c", source).redgreen(&["run", "."]);
    ran.exits(1).warns("note: dice_test.c:4: rand() gives different numbers");
}

#[test]
fn an_include_that_suits_only_windows_builds_with_a_warning() {
    let test = r#"#include <GTest\gtest.h>
#include <Vector>
#include "..\src\tally.h"
#ifdef _WIN32
#include "..\src\console.h"
#endif
TEST(Tally, Adds) { EXPECT_EQ(Tally({2, 3}), 5); }"#;
    let folder = Folder::new()
        .with(
            "src/Tally.h",
            "#pragma once\ninline int Tally(std::vector<int> two) { return two[0] + two[1]; }",
        )
        .with("src/Console.h", "#error only for Windows")
        .with("tests/tally_test.cc", test);
    folder
        .redgreen(&["run", "."])
        .passes(1)
        .warns(r"tests/tally_test.cc:3:11: warning: '..\src\tally.h' leads to src/Tally.h only on Windows")
        .warns(r#"3 | #include "..\src\tally.h""#)
        .warns("Write ../src/Tally.h")
        .warns("'Vector' leads to <vector> only on Windows and macOS")
        .warns("Write gtest/gtest.h")
        .never_says("onsole.h");
    folder
        .write("src/alone_test.cc", "#include <vector>\n#include \"TALLY.h\"\nTEST(A, B) { Tally({2, 3}); }");
    folder.redgreen(&["run", "src/alone_test.cc"]).passes(1).warns("Write Tally.h");
}

#[test]
fn an_include_that_is_right_as_it_stands_is_left_alone() {
    let test = "#include \"string.h\"\n#include \"shape.h\"\nTEST(A, B) { EXPECT_EQ(strlen(kName), 5u); }";
    Folder::new()
        .with("String.h", "#error not the library's")
        .with("Shape.h", "#error not the one that is named")
        .with("include/shape.h", "const char* const kName = \"lower\";")
        .with("a_test.cc", test)
        .redgreen(&["run", "."])
        .passes(1)
        .never_says("warning");
}

#[test]
fn a_students_feedback_has_the_note_and_nothing_of_a_hidden_test() {
    let manifest = r#"format = 1
title = "Spices"
[[program_tests]]
name = "stops"
hidden = true
stdin = "saffron\r\nEND\r\nsumac\r\n"
stdout = "saffron \n""#;
    let header = "#include <iostream>\n#include <string>\nstd::string list(std::istream& in);";
    let code = r#"#include "list.h"
#include <set>
#include <unordered_set>
std::string list(std::istream& in) {
  std::unordered_set<std::string> names;
  for (std::string line; getline(in, line) && line != "END";) names.insert(line);
  std::string text;
  for (const std::string& name : names) text += name + " ";
  return text;
}"#;
    let hidden = r#"#include "list.h"
TEST(Hidden, Lists) { std::istringstream in("mace\nsaffron"); EXPECT_EQ(list(in), "mace saffron "); }"#;
    let folder = Folder::new()
        .with("lesson/lesson.toml", manifest)
        .with("lesson/lesson.md", "Write `list`.")
        .with("lesson/starter/list.h", header)
        .with("lesson/starter/list.cc", "#include \"list.h\"\nstd::string list(std::istream&) { return {}; }")
        .with(
            "lesson/starter/main.cc",
            "#include \"list.h\"\nint main() { std::cout << list(std::cin) << std::endl; }",
        )
        .with(
            "lesson/solution/list.cc",
            code.replace("unordered_set<", "set<").replace("getline(in, line)", "in >> line"),
        )
        .with("lesson/hidden/hidden_test.cc", hidden)
        .with("ann/list.cc", code.replace("list.h", "List.h"));
    folder.redgreen(&["grade", "lesson", "ann", "--feedback", "out"]).exits(0);
    let feedback = folder.read("out/ann.txt");
    assert!(feedback.contains("this may be why: list.cc:6 reads text with Windows line ends"), "{feedback}");
    assert!(
        feedback.contains("this may be why: list.cc:8 goes through an unordered container"),
        "{feedback}"
    );
    assert!(!feedback.contains("mace") && !feedback.contains("saffron"), "{feedback}");
}
