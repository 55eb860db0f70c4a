//! `redgreen grade`.

use std::io::Write;

use serde_json::{Value, json};

use crate::failed_writes::limited;
use crate::harness::*;
use crate::lessons::new_lesson;

pub(crate) fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A folder with a copy of the linked-list lesson in `list`, whose manifest ends with `keys`.
pub(crate) fn list_lesson(keys: &str) -> Folder {
    let folder = Folder::new();
    let source = root().join("tests/grading/list-lesson");
    for entry in
        walkdir::WalkDir::new(&source).into_iter().flatten().filter(|entry| entry.file_type().is_file())
    {
        let name = entry.path().strip_prefix(&source).unwrap().display();
        folder.write(&format!("list/{name}"), std::fs::read(entry.path()).unwrap());
    }
    let manifest = folder.read("list/lesson.toml").replace("leaks = true", "leaks = true\ntimeout = 0.05");
    folder.with("list/lesson.toml", manifest + keys)
}

/// Writes a submission to that lesson: its `base` (`starter` or `solution`), with each `[file, old, new]` applied.
/// An empty `old` adds to the file's end.
pub(crate) fn submit(folder: &Folder, name: &str, base: &str, edits: &[[&str; 3]]) {
    for file in ["list.cc", "main.cc", "my_test.cc"] {
        folder.write(&format!("{name}/{file}"), folder.read(&format!("list/{base}/{file}")));
    }
    folder.write(&format!("{name}/list.h"), folder.read("list/starter/list.h"));
    for &[file, old, new] in edits {
        let path = format!("{name}/{file}");
        let text = std::fs::read_to_string(folder.path().join(&path)).unwrap_or_default();
        assert!(text.contains(old), "{path} lacks {old}");
        folder
            .write(&path, if old.is_empty() { format!("{text}{new}\n") } else { text.replacen(old, new, 1) });
    }
}

/// The rows of the JSON report.
pub(crate) fn rows(folder: &Folder, arguments: &[&str]) -> Vec<Value> {
    let report = folder.redgreen(&[&["grade", "--format", "json"], arguments].concat()).exits(0).stdout;
    serde_json::from_str::<Value>(&report).unwrap()["submissions"].as_array().unwrap().clone()
}

/// Grades each of `submissions`, and gives a row for each.
pub(crate) fn graded(folder: &Folder, lesson: &str, submissions: &[impl AsRef<str>]) -> Vec<Value> {
    let arguments = Vec::from_iter([lesson].into_iter().chain(submissions.iter().map(AsRef::as_ref)));
    let rows = rows(folder, &arguments);
    assert_eq!(rows.len(), submissions.len(), "{rows:#?}");
    rows
}

/// The names of a row's items that fail.
pub(crate) fn missed(row: &Value) -> Vec<&str> {
    let items = row["goals"].as_array().unwrap().iter().flat_map(|goal| goal["items"].as_array().unwrap());
    items.filter(|item| item["passed"] == false).map(|item| item["name"].as_str().unwrap()).collect()
}

fn scores(folder: &Folder, lesson: &str, submissions: &[&str]) -> Vec<(f64, String)> {
    let rows = graded(folder, lesson, submissions);
    rows.iter().map(|row| (row["score"].as_f64().unwrap(), row["status"].as_str().unwrap().into())).collect()
}

#[test]
fn a_class_of_every_kind() {
    let folder = new_lesson();
    folder.write("leap/lesson.toml", folder.read("leap/lesson.toml") + "[settings]\ntimeout = 1");
    let solution = folder.read("leap/solution/leap_test.cc");
    let test = |body: &str| format!("#include \"leap.h\"\nTEST(A, B) {{ {body} }}").into_bytes();
    let class: [(&str, Vec<u8>, f64, &str); 13] = [
        (
            "nested.zip",
            zipped(&[
                ("__MACOSX/w/._leap_test.cc", b"\0"),
                ("w/leap_test.cc", solution.as_bytes()),
                ("w/leap.cc", b"junk"),
            ]),
            10.0,
            "passed",
        ),
        ("renamed-1.cpp", solution.clone().into(), 10.0, "passed"),
        ("half/leap_test.cc", test("EXPECT_FALSE(IsLeapYear(1900));"), 5.0, "failed"),
        ("none/leap_test.cc", Vec::new(), 0.0, "failed"),
        ("always/leap_test.cc", test("FAIL();"), 0.0, "failed"),
        ("broken/leap_test.cc", test("oops"), 0.0, "build-failed"),
        ("hangs/leap_test.cc", test("for (;;) {}"), 0.0, "failed"),
        ("exits/leap_test.cc", test("puts(\"[  PASSED  ] 1 test.\"); exit(0);"), 0.0, "failed"),
        ("skips/leap_test.cc", test("if (IsLeapYear(1900)) GTEST_SKIP();"), 0.0, "failed"),
        ("bomb.zip", zipped(&[("leap_test.cc", &vec![b' '; 50 << 20])]), 0.0, "unreadable"),
        ("escape.zip", zipped(&[("../../leap_test.cc", solution.as_bytes())]), 0.0, "unreadable"),
        ("corrupt.zip", b"PK".into(), 0.0, "unreadable"),
        ("other/notes.txt", b"hello".into(), 0.0, "unreadable"),
    ];
    class.iter().for_each(|(path, content, ..)| folder.write(path, content));
    let names: Vec<&str> = class.iter().map(|row| row.0.split('/').next().unwrap()).collect();
    assert_eq!(scores(&folder, "leap", &names), class.map(|row| (row.2, row.3.to_owned())));
}

#[test]
fn code_cannot_dodge_the_hidden_tests() {
    let lesson = root().join("lessons/15-red-green-refactor");
    let starter = std::fs::read_to_string(lesson.join("starter/bowling.cc")).unwrap();
    let main =
        "#include <gtest/gtest.h>\nint main() { GTEST_FLAG_SET(filter, \"None\"); return RUN_ALL_TESTS(); }";
    let folder = Folder::new()
        .with("filters/bowling.cc", format!("{starter}{main}"))
        .with("exits/bowling.cc", format!("{starter}\n#include <cstdlib>\nint n = (exit(0), 0);"));
    folder.write("code-only/bowling.cc", std::fs::read(lesson.join("solution/bowling.cc")).unwrap());
    let scores = scores(&folder, lesson.to_str().unwrap(), &["filters", "exits", "code-only"]);
    assert_eq!(scores.iter().map(|row| row.0).collect::<Vec<_>>(), [0.0, 0.0, 5.0]);
}

#[test]
fn formats() {
    let folder = new_lesson().with(
        "=cmd,\"x\"/leap_test.cc",
        "#include \"leap.h\"\nTEST(A, B) { EXPECT_FALSE(IsLeapYear(1900)); }",
    );
    let grade = |format| folder.redgreen(&["grade", "leap", "=cmd,\"x\"", "--format", format]).exits(0);
    grade("text").prints("5/10 failed (1 of 2 bugs caught)").prints("One century in four");
    grade("csv").prints(
        "submission,score,max_score,status,summary\n\"'=cmd,\"\"x\"\"\",5,10,failed,1 of 2 bugs caught\n",
    );
    let junit = grade("junit").stdout;
    assert_eq!(
        roxmltree::Document::parse(&junit)
            .unwrap()
            .descendants()
            .filter(|node| node.has_tag_name("failure"))
            .count(),
        1
    );
    let results: Value = serde_json::from_str(&grade("gradescope").stdout).unwrap();
    assert_eq!((&results["score"], &results["test_output_format"]), (&json!(5.0), &json!("text")));
    let test = &results["tests"][2];
    assert_eq!(
        json!([test["name"], test["score"], test["max_score"], test["status"], test["visibility"]]),
        json!(["Bug 2: ignores-centuries", 5.0, 5.0, "passed", "visible"])
    );
    folder.redgreen(&["grade", "leap", "a", "b", "--format", "gradescope"]).exits(2).warns("one submission");
}

#[test]
fn a_failure_of_this_machine_is_an_error_and_no_mark() {
    // A death test needs a second heap, for which the limit leaves no room.
    const DIES: &str =
        "TEST(A, B) { void* volatile block = malloc(250 << 20); EXPECT_DEATH(abort(), \"\"); }";
    let folder = new_lesson().with("dies/leap_test.cc", DIES);
    folder.redgreen(&["grade", "leap", "dies"]).exits(0).prints("dies: 0/10 failed");
    limited(&folder, "-v 1100000", &["grade", "leap", "dies", "--format", "csv"])
        .exits(2)
        .prints("\ndies,,10,error,")
        .warns("there is no mark");
}
