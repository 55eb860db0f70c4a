//! Reading a lesson's files, with no compiler.
#![cfg(feature = "authoring")]

use redgreen_course::Lesson;
use redgreen_course::authoring::{read_course, read_lesson};

const FILES: [(&str, &str); 5] = [
    ("lesson.md", "Hello <script>alert(1)</script>"),
    ("starter/f.cc", "right"),
    ("starter/f_test.cc", "few"),
    ("solution/f_test.cc", "many"),
    ("bugs/off-by-one/f.cc", "wrong"),
];

/// The lesson of [`FILES`] and `more`, whose manifest ends with `keys`.
fn read(keys: &str, more: &[(&str, &str)]) -> Result<Lesson, String> {
    let manifest = format!("format = 1\ntitle = \"T\"\n{keys}");
    let files = FILES.iter().chain(more).copied().chain([("lesson.toml", &manifest[..])]);
    let files = files.map(|(path, text)| (path.into(), text.to_owned().into())).collect();
    read_lesson("id", &files).map_err(|mistake| mistake.to_string())
}

#[test]
fn the_files_say_what_the_manifest_leaves_out() {
    let lesson = read("", &[]).unwrap();
    assert_eq!(Vec::from_iter(&lesson.editable), ["f_test.cc"]);
    assert_eq!((lesson.points, lesson.settings.timeout), (10.0, 5.0));
    assert_eq!(
        (&lesson.bugs[0].name[..], &lesson.bugs[0].overlay.files["f.cc"][..]),
        ("off-by-one", "wrong")
    );
    assert!(lesson.html.contains("Hello") && !lesson.html.contains("script"));
}

#[test]
fn work_changes_only_the_editable_files() {
    let work = [("f.cc", "mine"), ("f_test.cc", "mine"), ("g.cc", "mine")]
        .map(|(path, text)| (path.into(), text.into()));
    let files = read("", &[]).unwrap().with_work(&work.into());
    assert_eq!(Vec::from_iter(files.into_values()), ["right", "mine"]);
}

#[test]
fn a_bug_in_editable_code_is_tried_against_the_solutions_code() {
    let lesson = read("", &[("solution/f.cc", "finished")]).unwrap();
    assert_eq!(lesson.reference.files["f.cc"], "finished");
}

#[test]
fn a_mistake_has_a_place_and_a_remedy() {
    let mistake = |keys, more| read(keys, more).unwrap_err();
    assert_eq!(mistake("points = 0", &[]), "lesson.toml:3: points: give a number above 0");
    assert_eq!(
        mistake("editable = [\"g.cc\"]", &[]),
        "lesson.toml:3: starter/ has no g.cc: correct the name"
    );
    assert_eq!(
        mistake("", &[("bugs/f.cc", "")]),
        "bugs/f.cc: each bug is a folder: move this into bugs/NAME/"
    );
}

#[test]
fn a_course_lists_each_lesson_once() {
    let course = |list: &str| {
        read_course(&format!("format = 1\ntitle = \"C\"\nlessons = [{list}]"), |name| name != "z")
    };
    assert_eq!(Vec::from_iter(course("'b', 'a'").unwrap().lessons()), ["b", "a"]);
    for list in ["", "'a', 'a'", "'z'", "'../a'"] {
        assert_eq!(course(list).err().unwrap().line, Some(3), "{list}");
    }
}
