//! Makes a first draft of a lesson from a project.

use redgreen_course::FORMAT;
use redgreen_runner::source::decode;
use redgreen_runner::{FileKind, Files, Scan, Standards};
use serde_json::json;

use crate::draft::TEXT;
use crate::folder::{Folder, MANIFEST};

const NEW_TEXT: &str = "Say here what the code should do, and what the learner is to write.\n";
/// How the lines of a test file start that a learner is given.
const PREAMBLE: [&str; 5] =
    ["#include", "using namespace ", "using testing::", "using ::testing::", "#define CATCH_CONFIG"];

/// A lesson in which the learner writes the tests of a project, or its sources if it has no tests.
pub(crate) fn from_project(name: &str, project: &Files, std: Standards) -> Result<Folder, String> {
    let sources: Vec<&String> = project.keys().filter(|path| FileKind::of(path).is_source()).collect();
    if sources.is_empty() {
        return Err("it has no lesson.toml, and no source file to make a lesson of".into());
    }
    let mut tests = sources.clone();
    tests.retain(|path| Scan::of(&decode(&project[*path])).defines_tests());
    let editable = if tests.is_empty() { &sources } else { &tests };

    let mut files = Files::new();
    for (path, bytes) in project {
        let for_learner =
            if tests.contains(&path) { without_tests(&decode(bytes)).into() } else { bytes.clone() };
        files.insert(format!("starter/{path}"), for_learner);
        if editable.contains(&path) {
            files.insert(format!("solution/{path}"), bytes.clone());
        }
    }

    let mut folder = Folder { name: name.into(), files };
    folder.write(TEXT, NEW_TEXT);
    folder.write(MANIFEST, &format!("format = {FORMAT}\ntitle = \"A new lesson\"\n"));
    folder.set_key(&["editable"], &json!(editable))?;
    if std != Standards::default() {
        folder.set_key(&["settings", "std"], &json!(std))?;
    }
    Ok(folder)
}

/// The lines of a test file that a learner would start with.
fn without_tests(text: &str) -> String {
    let mut preamble = String::new();
    for line in text.lines() {
        if PREAMBLE.iter().any(|start| line.starts_with(start)) {
            preamble += &format!("{line}\n");
        }
    }
    format!("{preamble}\n// Write your tests here.\n")
}
