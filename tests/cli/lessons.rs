//! The instructor's tools: `new`, `check` and `build`.

use crate::harness::*;

pub(crate) fn new_lesson() -> Folder {
    let folder = Folder::new();
    folder.redgreen(&["new", "leap"]).exits(0);
    folder
}

/// The examples of the reference are run in `catalogue.rs`, and those of the mistakes in `mistakes.rs`.
#[test]
fn the_examples_in_the_manual_check_out() {
    redgreen(&["check", "README.md", "docs", "examples"])
        .exits(0)
        .prints("ok     README.md")
        .prints("ok     examples/mdbook")
        .prints("ok     examples/mkdocs")
        .prints("ok     examples/html");
}

#[test]
fn check_finds_what_is_unsound() {
    for (file, content, complaint) in [
        ("starter/leap_test.cc", "oops", "The starter does not build"),
        ("bugs/ignores-centuries/leap.cc", "oops", "bugs/ignores-centuries is not caught"),
        ("bugs/harmless/leap.h", "bool IsLeapYear(int);", "bugs/harmless is not caught"),
        ("solution/leap_test.cc", "TEST(A, B) { FAIL(); }", "The solution gets 0 of 10"),
    ] {
        let folder = new_lesson().with(&format!("leap/{file}"), content);
        folder.redgreen(&["check", "leap"]).exits(1).prints(complaint);
    }
    let folder = new_lesson();
    folder.redgreen(&["check", "leap"]).exits(0).prints("1 ok, 0 failed");
    folder.redgreen(&["new", "leap"]).exits(2).warns("not empty");
    folder.write("leap/starter/leap_test.cc", folder.read("leap/solution/leap_test.cc") + "\n");
    folder.redgreen(&["check", "leap"]).exits(1).prints("already gets full marks");
}

#[test]
fn mistakes_have_a_line_and_a_remedy() {
    for (manifest, complaint) in [
        ("title = \"t\"", "lesson.toml:1: start the file with the line `format = 1`"),
        ("\nformat = 2\nnovel = 1", "lesson.toml:2: this Redgreen reads format 1"),
        ("format = 1\ntitle = \"t\"\nhint = []", "lesson.toml:3: unknown key `hint`, expected one of"),
        ("format = 1\ntitle = \"t\"\n[settings]\nstd = \"98\"", "lesson.toml:4: unknown standard"),
        ("format = 1\ntitle = \"t\"\n[coverage]\nlines = 101", "lesson.toml:4: lines: give a percentage"),
        (
            "format = 1\ntitle = \"t\"\n[bugs.typo]\nhint = \"h\"",
            "lesson.toml:3: there is no folder bugs/typo",
        ),
        (
            "format = 1\ntitle = \"t\"\n[[program_tests]]\nname = \"n\"\npass_regex = \"a{2}\"",
            "lesson.toml:5: pass_regex: CTest's",
        ),
    ] {
        new_lesson()
            .with("leap/lesson.toml", manifest)
            .redgreen(&["check", "leap"])
            .exits(2)
            .warns(complaint);
    }
}

#[test]
fn lesson_files_read_alike_in_any_encoding() {
    let folder = new_lesson();
    let manifest = folder.read("leap/lesson.toml").replace("Leap years", "Années").replace('\n', "\r\n");
    let utf16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    folder.write("leap/solution/leap_test.cc", utf16(&folder.read("leap/solution/leap_test.cc")));
    for bytes in [
        utf16(&manifest),
        format!("\u{feff}{manifest}").into_bytes(),
        manifest.chars().map(|c| c as u8).collect(),
    ] {
        folder.write("leap/lesson.toml", bytes);
        folder
            .redgreen(&["grade", "leap", "leap/solution", "--format", "junit"])
            .exits(0)
            .prints("\"Années\"")
            .prints("failures=\"0\"");
    }
}

#[test]
fn a_site_keeps_secrets_and_scripts_out() {
    let folder = new_lesson().with(
        "leap/lesson.md",
        "Hello <script>alert(1)</script> [x](javascript:alert(1)) <img src=a.png onerror=alert(1)>",
    );
    folder.write("leap/hidden/secret_test.cc", "TEST(Secret, Sauce) {}");
    folder.redgreen(&["build", "leap", "-o", "site"]).exits(0);
    let lesson = folder.read("site/lessons/leap/lesson.json");
    let sources =
        ["lesson.md", "solution/leap_test.cc", "hidden/secret_test.cc", "bugs/ignores-centuries/leap.cc"];
    for (secret, source) in ["alert", "SkipsMostCenturies", "Sauce", "year % 4 == 0;"].iter().zip(sources) {
        assert!(folder.read(&format!("leap/{source}")).contains(secret), "{source} lacks {secret}");
        assert!(!lesson.contains(secret), "{secret} is in the site");
    }
    assert!(lesson.contains("lessons/leap/a.png") && lesson.contains("\"withheld_tests\":1"));
    folder.write(
        "leap/lesson.toml",
        folder.read("leap/lesson.toml") + "[settings]\npublish_solution = true\npublish_hidden = true",
    );
    folder.redgreen(&["build", "leap", "-o", "site"]).exits(0);
    assert!(
        ["SkipsMostCenturies", "Sauce"]
            .iter()
            .all(|text| folder.read("site/lessons/leap/lesson.json").contains(text))
    );
    folder.redgreen(&["build", "leap", "-o", "leap"]).exits(2).warns("not empty");
}

#[test]
fn pages_cannot_rot() {
    let page = |attribute| {
        format!(
            "<p>x</p>\n<redgreen-playground {attribute}><pre>TEST(A, B) {{ EXPECT_LT(2, 1); }}</pre></redgreen-playground>"
        )
    };
    Folder::new().with("a.html", page("")).redgreen(&["check", "a.html"]).exits(1).prints("FAILED a.html:2");
    Folder::new()
        .with("a.html", page("expect=failed"))
        .redgreen(&["check", "."])
        .exits(0)
        .prints("1 ok, 0 failed");
    Folder::new()
        .with("a.md", "```cpp\nTEST(A, B) { oops(); }\n```")
        .redgreen(&["check", "a.md"])
        .exits(1)
        .prints("build-failed");
    Folder::new().with("a.md", "No code.").redgreen(&["check", "a.md"]).exits(1).warns("found no");
}

#[test]
fn a_site_has_a_lessons_source_only_if_its_course_asks() {
    let course = "format = 1\ntitle = \"A\"\nlessons = [\"leap\"]\n";
    let folder = new_lesson();
    for (key, is_there) in [("publish_source = true", true), ("", false)] {
        folder.write("course.toml", format!("{course}{key}"));
        folder.redgreen(&["build", ".", "-o", "site"]).exits(0);
        assert_eq!(folder.path().join("site/lessons/leap/source.zip").exists(), is_there);
    }
}
