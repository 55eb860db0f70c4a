//! `redgreen grade`.

use std::io::Write;

use serde_json::{Value, json};

use crate::harness::*;
use crate::lessons::new_lesson;

fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn scores(folder: &Folder, lesson: &str, submissions: &[&str]) -> Vec<(f64, String)> {
    let report: Value = serde_json::from_str(
        &folder.redgreen(&[&["grade", lesson, "--format", "json"], submissions].concat()).exits(0).stdout,
    )
    .unwrap();
    let rows = report["submissions"].as_array().unwrap().iter();
    rows.map(|row| (row["score"].as_f64().unwrap(), row["status"].as_str().unwrap().into())).collect()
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
    folder.redgreen(&["grade", "leap", "a", "b", "--format", "gradescope"]).exits(2);
}
