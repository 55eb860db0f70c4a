//! A draft, through the edits that the page sends.

use redgreen_course::class::Upload;
use redgreen_runner::Standard;
use serde_json::{Value, json};

use crate::folder::{Folder, MANIFEST};
use crate::new_lesson;
use crate::open_draft::OpenDraft;

const HAND_WRITTEN: &str = r#"# By hand.
format = 1
title   = 'Sums'   # short
hints = [
  "One",   # easy
  # hard
  'Two',
  "Three",
]

# The goal.
[coverage]
lines = 90 # for now

# A classic.
[bugs.minus]
hint = "Look."
"#;

fn folder(files: &[(&str, &str)]) -> Result<Folder, String> {
    Folder::of("sums.zip", files.iter().map(|&(path, text)| Upload::of(path, text)).collect())
}

fn lesson() -> Folder {
    let files = [
        (MANIFEST, HAND_WRITTEN),
        ("lesson.md", "Add.\r\n"),
        ("starter/sum.cc", "a + b\n"),
        ("starter/sum_test.cc", ""),
        ("solution/sum_test.cc", "TEST(A, B) {}\n"),
        ("bugs/minus/sum.cc", "a - b\n"),
    ];
    folder(&files).unwrap()
}

fn after(edits: &[Value]) -> Result<Folder, String> {
    edits
        .iter()
        .try_fold(lesson(), |folder, edit| folder.edited(serde_json::from_value(edit.clone()).unwrap()))
}

fn set(path: Value, value: Value) -> Value {
    json!({ "SetKey": { "path": path, "value": value } })
}

#[test]
fn a_changed_key_leaves_the_rest_as_it_was_written() {
    for (edit, old, new) in [
        (set(json!(["title"]), json!("Adding")), "'Sums'", "\"Adding\""),
        (set(json!(["coverage", "lines"]), json!(100)), "90", "100"),
        (set(json!(["hints"]), json!(["1", "Two", "Three"])), "\"One\"", "\"1\""),
        (set(json!(["hints"]), json!(["One", "Two"])), "  \"Three\",\n", ""),
        (set(json!(["bugs", "minus", "points"]), json!(2.5)), "\"Look.\"\n", "\"Look.\"\npoints = 2.5\n"),
        (
            set(json!(["coverage", "lines"]), Value::Null),
            "\n# The goal.\n[coverage]\nlines = 90 # for now\n",
            "",
        ),
        (set(json!(["goals", "code", "points"]), Value::Null), "", ""),
        (json!({ "RenameBug": { "from": "minus", "to": "a b" } }), "bugs.minus", "bugs.\"a b\""),
    ] {
        assert_eq!(after(&[edit]).unwrap().manifest(), HAND_WRITTEN.replacen(old, new, 1));
    }
}

#[test]
fn a_field_that_is_emptied_and_filled_keeps_its_comments() {
    let mut draft = OpenDraft::from(lesson());
    for value in [json!(9), Value::Null, json!(8), json!(80)] {
        draft.apply(serde_json::from_value(set(json!(["coverage", "lines"]), value)).unwrap()).unwrap();
    }
    assert_eq!(draft.text(MANIFEST).unwrap(), HAND_WRITTEN.replace("90", "80"));
}

#[test]
fn program_tests_are_added_changed_and_removed() {
    let add = |name| set(json!(["program_tests", 0]), json!({ "name": name }));
    let edits = [
        add("first"),
        add("second"),
        set(json!(["program_tests", 1, "stdin"]), json!("\"1\"\n\\2\n")),
        set(json!(["program_tests", 0]), Value::Null),
    ];
    let tests = after(&edits).unwrap().parse().unwrap().program_tests;
    assert_eq!(
        Vec::from_iter(tests.iter().map(|test| (&test.name[..], &test.stdin[..]))),
        [("second", "\"1\"\n\\2\n")]
    );
}

#[test]
fn a_starters_file_takes_its_copies_along() {
    let editable = json!({ "SetEditable": { "file": "sum.cc", "editable": true } });
    let rename = json!({ "Rename": { "from": "starter/sum.cc", "to": "starter/src/add.cc" } });
    let renamed = after(&[editable.clone(), rename]).unwrap().parse().unwrap();
    assert_eq!(Vec::from_iter(renamed.editable), ["src/add.cc", "sum_test.cc"]);
    assert_eq!(
        [&renamed.solution["src/add.cc"], &renamed.bugs[0].overlay.files["src/add.cc"]],
        ["a + b\n", "a - b\n"]
    );
    let removed =
        after(&[editable, json!({ "Remove": { "path": "starter/sum.cc" } })]).unwrap().parse().unwrap();
    assert_eq!((removed.bugs.len(), Vec::from_iter(removed.editable)), (0, vec!["sum_test.cc".into()]));
}

#[test]
fn a_name_that_some_system_cannot_hold_is_refused() {
    for path in
        ["starter/SUM.cc", "starter/sum.cc/a.h", "starter", "starter/../a.cc", "hidden/a:b.cc", "hidden/"]
    {
        assert!(after(&[json!({ "Create": { "path": path } })]).is_err(), "{path}");
    }
    for name in ["Minus", "a/b", ""] {
        assert!(after(&[json!({ "AddBug": { "name": name, "file": "sum.cc" } })]).is_err(), "{name}");
    }
}

#[test]
fn a_bug_starts_as_the_correct_code_and_a_file_keeps_its_line_ends() {
    let text = json!({ "Write": { "path": "lesson.md", "text": "Add\nup.\n" } });
    let draft = after(&[json!({ "AddBug": { "name": "new", "file": "sum.cc" } }), text]).unwrap();
    assert_eq!(draft.diff("new", "sum.cc"), [(' ', "a + b".into())]);
    assert_eq!(draft.diff("minus", "sum.cc"), [('-', "a + b".into()), ('+', "a - b".into())]);
    assert_eq!(draft.files["lesson.md"], "Add\r\nup.\r\n");
    assert_eq!(draft.manifest(), HAND_WRITTEN);
}

#[test]
fn the_lesson_is_found_in_a_zip_with_its_hidden_files() {
    let found =
        folder(&[("a/b/lesson.toml", ""), ("a/b/.clang-format", ""), ("__MACOSX/a/b/lesson.toml", "")])
            .unwrap();
    assert_eq!(
        (&found.name[..], Vec::from_iter(found.files.into_keys())),
        ("b", vec![".clang-format".into(), MANIFEST.into()])
    );
    assert!(folder(&[("a/lesson.toml", ""), ("b/lesson.toml", "")]).unwrap_err().contains("several"));
    assert!(folder(&[(MANIFEST, ""), ("../a.cc", "")]).unwrap_err().contains("outside"));
}

#[test]
fn a_project_becomes_a_lesson_in_which_the_tests_are_to_be_written() {
    let tests = "#include \"a.h\"\nTEST(A, B) {}\n";
    let project = folder(&[("p/a.h", ""), ("p/a_test.cc", tests)]).unwrap();
    let lesson = new_lesson::from_project(&project.name, &project.files, Standard::Cpp17.into())
        .unwrap()
        .parse()
        .unwrap();
    assert_eq!(lesson.starter["a_test.cc"], "#include \"a.h\"\n\n// Write your tests here.\n");
    assert_eq!(
        (&lesson.id[..], &lesson.solution["a_test.cc"][..], lesson.settings.std.cpp),
        ("p", tests, Standard::Cpp17)
    );
}
