//! Sorting a download by student, and finding each one's work, with no compiler.
#![cfg(feature = "classes")]

use redgreen_course::Lesson;
use redgreen_course::class::{Class, DownloadKind, Identity, Submission, Upload, feedback_name};

fn uploads(files: &[(&str, &str)]) -> Vec<Upload> {
    files.iter().map(|&(path, text)| Upload::of(path, text)).collect()
}

/// Each student as "NAME|ID|LATE|FILES".
fn class(paths: &[&str]) -> (DownloadKind, Vec<String>) {
    let files = paths.iter().map(|path| Upload::of(path, "Name: Ann Lee (a_lee)\n")).collect();
    let class = Class::of(files, &["list.cc".into()]).unwrap();
    let students = class.students.into_iter().map(|student| {
        let files: Vec<String> = student.uploads.into_iter().map(|file| file.path).collect();
        let identity = student.identity;
        format!(
            "{}|{}|{}|{}",
            identity.name,
            identity.id.unwrap_or_default(),
            identity.late == Some(true),
            files.join(" ")
        )
    });
    (class.layout, students.collect())
}

#[test]
fn canvas() {
    let (layout, students) = class(&[
        "submissions/leeann_LATE_11_901_list_2_3_b.cc",
        "submissions/de_la_cruz_12_902_list.cc",
        "submissions/kimbo_13_text.html",
        "submissions/LATE_anon_x7Kq2_903_list.cc",
        "submissions/.DS_Store",
    ]);
    assert_eq!(layout, DownloadKind::Canvas);
    let expected = [
        "anon_x7Kq2|anon_x7Kq2|true|list.cc",
        "de_la_cruz|12|false|list.cc",
        "kimbo|13|false|",
        "leeann|11|true|list_2_3_b.cc",
    ];
    assert_eq!(students, expected);
}

#[test]
fn moodle_with_folders_and_without() {
    let paths = [
        "Ann Lee_7_assignsubmission_file_/src/list.cc",
        "Ann Lee_8_assignsubmission_file_my_list.cc",
        "Ann Lee_8_assignsubmission_onlinetext/onlinetext.html",
    ];
    let expected = ["Ann Lee|7|false|src/list.cc", "Ann Lee|8|false|my_list.cc onlinetext.html"];
    assert_eq!(class(&paths), (DownloadKind::Moodle, expected.map(String::from).into()));
}

#[test]
fn blackboard_takes_the_last_attempt() {
    let paths = [
        "Lab_3_a_lee_attempt_2026-01-02-10-00-00_old.cc",
        "Lab_3_a_lee_attempt_2026-01-03-09-00-00_list.cc",
        "Lab_3_a_lee_attempt_2026-01-03-09-00-00.txt",
    ];
    assert_eq!(class(&paths), (DownloadKind::Blackboard, vec!["Ann Lee|a_lee|false|list.cc".into()]));
}

#[test]
fn github_classroom_and_plain_folders() {
    let paths = [
        "lab-3-submissions/lab-3-ann-lee/list.cc",
        "lab-3-submissions/lab-3-bo/src/list.cc",
        "lab-3-submissions/lab-3-bo/.github/a",
    ];
    let expected = ["ann-lee|ann-lee|false|list.cc", "bo|bo|false|src/list.cc"];
    assert_eq!(class(&paths), (DownloadKind::GitHubClassroom, expected.map(String::from).into()));
    assert_eq!(
        class(&["ann/list.cc", "bo.zip", "notes.txt"]),
        (DownloadKind::Plain, vec!["ann||false|list.cc".into(), "bo||false|bo.zip".into()])
    );
    assert_eq!(class(&["ann/src/list.cc"]).1, ["ann||false|src/list.cc"]);
}

fn find(files: Vec<Upload>) -> Result<Vec<(String, String)>, String> {
    let starter = [("list.cc", "start"), ("list.h", "start"), ("given.h", "ours"), ("list_test.cc", "start")];
    let mut lesson = Lesson {
        starter: starter.map(|(path, text)| (path.into(), text.into())).into(),
        editable: ["list.cc", "list.h", "list_test.cc"].map(String::from).into(),
        editable_patterns: vec!["extra/*.cc".into()],
        ..Lesson::default()
    };
    lesson.interface.tests.insert("list_test.cc".into());
    Submission::find(&lesson, files).map(|submission| submission.work.into_iter().collect())
}

#[track_caller]
fn assert_finds(files: &[(&str, &str)], expected: &[(&str, &str)]) {
    assert_eq!(
        find(uploads(files)).unwrap(),
        Vec::from_iter(expected.iter().map(|&(path, text)| (path.into(), text.into())))
    );
}

#[test]
fn edited_work_wins_over_the_starter_and_a_build_folder() {
    assert_finds(
        &[("list.cc", "start\r\n"), ("build/list.cc", "old"), ("a/b/List (1).CPP", "mine")],
        &[("list.cc", "mine")],
    );
    assert_finds(
        &[("list.cc", "mine"), ("old/list.cc", "old"), ("given.h", "theirs")],
        &[("list.cc", "mine")],
    );
    let resubmitted =
        vec![Upload::of("list.cc", "old"), Upload { order: 2, ..Upload::of("list-1.cc", "mine") }];
    assert_eq!(find(resubmitted).unwrap(), [("list.cc".into(), "mine".into())]);
    assert_eq!(
        find(uploads(&[("a/list.cc", "1"), ("b/list.cc", "2")])).unwrap_err(),
        "it has list.cc twice, as a/list.cc and as b/list.cc"
    );
}

#[test]
fn a_file_of_another_name_is_known_by_its_part_or_a_pattern() {
    let files = [("hw/mine.cpp", "int n;"), ("hw/tests.cpp", "TEST(A, B) {}"), ("hw/extra/more.cc", "more")];
    assert_finds(
        &files,
        &[("extra/more.cc", "more"), ("list.cc", "int n;"), ("list_test.cc", "TEST(A, B) {}")],
    );
}

#[test]
fn includes_follow_the_files_that_they_mean() {
    let files = [
        ("src/list.cpp", "#include \"../include/List.hpp\"\n#include <vector>\n#include \"Given.h\""),
        ("include/List.hpp", "#include \"detail/node.h\""),
        ("include/detail/node.h", "node"),
        ("include/unused.h", ""),
    ];
    let expected = [
        ("list.cc", "#include \"list.h\"\n#include <vector>\n#include \"given.h\""),
        ("list.h", "#include \"node.h\""),
        ("node.h", "node"),
    ];
    assert_finds(&files, &expected);
}

fn taken(files: Vec<Upload>) -> Vec<String> {
    let starter = [
        ("list.cc", "int Size() { return 0; }"),
        ("list.h", ""),
        ("list_test.cc", "TEST(L, Given) {}"),
        ("given_test.cc", "TEST(G, One) {}"),
    ];
    let lesson = Lesson {
        starter: starter.map(|(path, text)| (path.into(), text.into())).into(),
        editable: ["list.cc", "list.h", "list_test.cc"].map(String::from).into(),
        editable_patterns: vec!["*_test*.cc".into(), "*_spec.cc".into()],
        ..Lesson::default()
    };
    let work = Submission::find(&lesson, files).unwrap().work;
    work.into_iter().map(|(path, text)| format!("{path}: {text}")).collect()
}

/// In the order in which Canvas got them.
fn from_canvas(files: &[(&str, &str)]) -> Vec<Upload> {
    uploads(files).into_iter().zip(1..).map(|(file, order)| Upload { order, ..file }).collect()
}

#[test]
fn a_numbered_file_with_other_tests_is_a_second_file() {
    let [a, b, c] = ["TEST(L, A) {}", "TEST(L, B) {}", "TEST_CASE(\"c\") {}"];
    for second in ["list_test_2.cc", "list_test-2.cc", "list_test 2.cc", "given_test_2.cc"] {
        let mut expected = [format!("list_test.cc: {a}"), format!("{second}: {b}")];
        expected.sort();
        assert_eq!(taken(uploads(&[("list_test.cc", a), (second, b)])), expected);
    }
    assert_eq!(
        taken(uploads(&[("list_test_1.cc", a), ("list_test_2.cc", b), ("list_test_3.cc", c)])).len(),
        3
    );
    assert_eq!(
        taken(from_canvas(&[("list_test-1.cc", a), ("list_test_2-1.cc", b), ("more_spec-3.cc", c)])),
        [format!("list_test.cc: {a}"), format!("list_test_2-1.cc: {b}"), format!("more_spec.cc: {c}")]
    );
}

#[test]
fn a_numbered_copy_is_no_second_file() {
    let [old, new, other] = ["TEST(L, A) {}", "TEST(L, A) {} TEST(L, B) {}", "TEST(L, C) {}"];
    let only = |text: &str| [format!("list_test.cc: {text}")];
    assert_eq!(taken(uploads(&[("list_test.cc", new), ("list_test_2.cc", old)])), only(new));
    assert_eq!(taken(uploads(&[("list_test.cc", new), ("list_test (2).cc", other)])), only(new));
    assert_eq!(taken(uploads(&[("list_test.cc", new), ("old/list_test_2.cc", other)])), only(new));
    assert_eq!(taken(from_canvas(&[("list_test.cc", other), ("list_test-1.cc", new)])), only(new));
    let extended = "TEST(L, Given) {} TEST(L, A) {}";
    assert_eq!(
        taken(uploads(&[("list_test.cc", "TEST(L, Given) {}"), ("list_test_2.cc", extended)])),
        only(extended)
    );
    assert_eq!(
        taken(uploads(&[("list_test.cc", other), ("list_test_2.cc", old), ("list_test_3.cc", new)])),
        [format!("list_test.cc: {other}"), format!("list_test_3.cc: {new}")]
    );
}

#[test]
fn numbered_sources_and_headers_are_told_apart_too() {
    let [size, push] = ["int List::Size() const { if (a) {} }", "void List::Push(int) { if (a) {} }"];
    assert_eq!(taken(uploads(&[("list.cc", size), ("list_2.cc", push)])).len(), 2);
    assert_eq!(taken(uploads(&[("list.cc", size), ("list_2.cc", size)])).len(), 1);
    assert_eq!(
        taken(uploads(&[("list.h", "#include \"list_2.h\""), ("list_2.h", "node")])),
        ["list.h: #include \"list_2.h\"", "list_2.h: node"]
    );
}

#[test]
fn work_past_a_limit_is_refused_and_never_cut() {
    let with = |count: usize, path: fn(usize) -> String, text: &str| {
        let mut files = uploads(&[("list.cc", "mine"), ("list_test.cc", "mine")]);
        files.extend((0..count).map(|index| Upload::of(&path(index), text)));
        find(files).map(|work| work.len())
    };
    assert_eq!(with(500, |index| format!("part{index}.cc"), ""), Ok(502));
    assert!(with(501, |index| format!("part{index}.cc"), "").unwrap_err().ends_with("limit of 500"));
    assert!(
        with(500, |index| format!("{index}/list.cc"), "").unwrap_err().contains("more copies of list.cc")
    );
    let large = " ".repeat(1 << 20);
    assert!(with(33, |index| format!("part{index}.cc"), &large).unwrap_err().ends_with("limit of 32 MiB"));
}

#[test]
fn no_feedback_file_is_a_device_on_windows() {
    let file = |name: &str| {
        feedback_name(&Identity { name: name.into(), ..Identity::default() }, DownloadKind::Canvas)
    };
    assert_eq!(
        ["Con", "com1", "Connie", "Com"].map(file),
        ["Con_.txt", "com1_.txt", "Connie.txt", "Com.txt"]
    );
}
