//! What only the page's editor shows, tried here with the same Clang.

use pollster::block_on;
use redgreen_runner::assist::meaning;
use redgreen_runner::compile::{complete, overloads};
use redgreen_runner::{Diagnostic, Entry, Files, Mistake, Place, Project, Settings, build, mistakes};

use super::host::NativeHost;

const SHAPE: &str = "#include <regex>\n#include <string>\n#define SIDES 4\nstruct Box {\n  int Area(int scale) const;\n  std::string name;\n};";
const SOURCE: &str = "#include \"box.h\"\nint Box::Area(int scale) const { return scale; }";
const TEST: &str = "#include \"box.h\"\nTEST(A, B) {\n  Box box;\n  auto count = box.name.size();\n  EXPECT_EQ(box.Area(SIDES), count);\n}";

/// A project, and the place just after the first `before` in its test.
fn project_at(before: &str) -> (Project, Place) {
    let files =
        [("box.h", SHAPE), ("box.cc", SOURCE), ("a.cc", TEST)].map(|(name, text)| (name.into(), text.into()));
    let (line, text) = (1..).zip(TEST.lines()).find(|(_, text)| text.contains(before)).unwrap();
    let column = (text.find(before).unwrap() + before.len() + 1) as u32;
    (Project::new(files.into(), Settings::default()), Place { file: "a.cc".into(), line, column })
}

#[test]
fn a_name_has_its_type_and_its_definition() {
    let host = NativeHost::new().unwrap();
    for (before, declaration, definition) in [
        ("  Bo", "struct Box", "box.h:4"),
        ("= bo", "Box box", "a.cc:3"),
        ("box.na", "std::string name", "box.h:6"),
        ("name.si", "unsigned long size(…)", ""),
        ("box.Ar", "int Area(int scale) const", "box.cc:2"),
        ("(SID", "#define SIDES 4", "box.h:3"),
        ("), cou", "unsigned long count", "a.cc:4"),
    ] {
        let (project, place) = project_at(before);
        let found = block_on(meaning(&host, &project, &place)).unwrap().expect(before);
        let place =
            found.definition.map(|place| format!("{}:{}", place.file, place.line)).unwrap_or_default();
        assert_eq!((&found.declaration[..], &place[..]), (declaration, definition));
    }
}

#[test]
fn a_call_inside_a_macro_has_its_parameters_and_members() {
    let host = NativeHost::new().unwrap();
    let (project, place) = project_at("box.Area(");
    assert_eq!(block_on(overloads(&host, &project, &place)).unwrap()[0].parameters, ["int scale"]);
    let (project, place) = project_at("box.name.");
    assert!(
        block_on(complete(&host, &project, &place)).unwrap().iter().any(|member| member.name == "substr")
    );
}

#[test]
fn a_fix_takes_its_mistake_away() {
    let host = NativeHost::new().unwrap();
    let mut fixed = 0;
    for mistake in mistakes() {
        let found = |files: &Files| -> Option<Diagnostic> {
            let project = Project::new(files.clone(), Settings::default());
            let diagnostics = block_on(build(&host, &project, Entry::Tests)).unwrap().diagnostics;
            diagnostics.into_iter().find(|diagnostic| diagnostic.mistake.as_ref() == Some(&mistake.id))
        };
        let mut files = Mistake::files_of(&mistake.wrong);
        let Some(fix) = found(&files).and_then(|diagnostic| diagnostic.fixes.into_iter().next()) else {
            continue;
        };
        for (name, text) in &mut files {
            *text = fix.applied(name, &String::from_utf8_lossy(text)).into();
        }
        assert_eq!(found(&files), None, "{}: {files:?}", fix.title);
        fixed += 1;
    }
    assert!(fixed >= 30, "{fixed}");
}
