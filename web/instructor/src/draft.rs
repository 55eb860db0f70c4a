//! A lesson's folder as its author sees it. A file that is not edited keeps its bytes.

use std::collections::BTreeSet;

use redgreen_course::authoring::{is_clutter, lesson_html, standalone_html};
use redgreen_course::{FORMAT, Texts, matches_glob};
use redgreen_engine::diff_lines;
use redgreen_runner::source::{decode, is_legacy_text, is_text};
use redgreen_runner::{FileKind, Files, Scan, Standard};
use serde_json::{Value, json};

use crate::folder::{Folder, MANIFEST};
use crate::manifest;

const TEXT: &str = "lesson.md";
const NEW_TEXT: &str = "Say here what the code should do, and what the learner is to write.\n";

/// The lines of a test file that a learner would start with.
fn without_tests(text: &str) -> String {
    let is_preamble = |line: &&str| {
        ["#include", "using namespace ", "using testing::", "using ::testing::", "#define CATCH_CONFIG"]
            .iter()
            .any(|start| line.starts_with(start))
    };
    let preamble: String = text.lines().filter(is_preamble).map(|line| format!("{line}\n")).collect();
    format!("{preamble}\n// Write your tests here.\n")
}

impl Folder {
    /// A lesson in which the learner writes the tests of a project, or its sources if it has no tests.
    pub(crate) fn of_project(name: &str, project: &Files, std: Standard) -> Result<Self, String> {
        let sources = || project.iter().filter(|(path, _)| FileKind::of(path).is_source());
        if sources().next().is_none() {
            return Err("it has no lesson.toml, and no source file to make a lesson of".into());
        }
        let tests = Vec::from_iter(sources().filter(|(_, bytes)| Scan::of(&decode(bytes)).defines_tests()));
        let editable = if tests.is_empty() { sources().collect() } else { tests.clone() };
        let mut files: Files =
            project.iter().map(|(path, bytes)| (format!("starter/{path}"), bytes.clone())).collect();
        files.extend(editable.iter().map(|&(path, bytes)| (format!("solution/{path}"), bytes.clone())));
        files.extend(
            tests
                .iter()
                .map(|(path, bytes)| (format!("starter/{path}"), without_tests(&decode(bytes)).into())),
        );

        let mut folder = Self { name: name.into(), files };
        folder.write(TEXT, NEW_TEXT);
        folder.write(MANIFEST, &format!("format = {FORMAT}\ntitle = \"A new lesson\"\n"));
        folder.set_key(&["editable"], &json!(Vec::from_iter(editable.iter().map(|(path, _)| path))))?;
        if std != Standard::default() {
            folder.set_key(&["settings", "std"], &json!(std))?;
        }
        Ok(folder)
    }

    /// None for a file that is missing, or is not text.
    pub(crate) fn text(&self, path: &str) -> Option<String> {
        let bytes = self.files.get(path)?;
        // A legacy encoding is guessed from all the files together, which is too slow to do for each.
        let converted = is_legacy_text(bytes).then(|| self.as_read().ok()?.remove(path)).flatten();
        let bytes = converted.as_ref().unwrap_or(bytes);
        is_text(bytes).then(|| decode(bytes))
    }

    /// Writes UTF-8, with the line ends that the file had.
    pub(crate) fn write(&mut self, path: &str, text: &str) {
        let has_returns = self.files.get(path).is_some_and(|old| old.windows(2).any(|pair| pair == b"\r\n"));
        self.files
            .insert(path.into(), if has_returns { text.replace('\n', "\r\n") } else { text.into() }.into());
    }

    pub(crate) fn manifest(&self) -> String {
        self.text(MANIFEST).unwrap_or_default()
    }

    pub(crate) fn set_key(&mut self, keys: &[&str], value: &Value) -> Result<(), String> {
        self.write(MANIFEST, &manifest::set(&self.manifest(), &manifest::path(keys), value)?);
        Ok(())
    }

    /// The paths inside `top`, which ends in `/`.
    pub(crate) fn inside(&self, top: &str) -> Vec<String> {
        let paths = self.files.keys().filter_map(|path| path.strip_prefix(top));
        paths.filter(|path| !path.split('/').any(is_clutter)).map(String::from).collect()
    }

    pub(crate) fn bugs(&self) -> BTreeSet<String> {
        self.inside("bugs/").iter().filter_map(|path| Some(path.split_once('/')?.0.into())).collect()
    }

    /// The `editable` of `lesson.toml`, if it has one.
    pub(crate) fn stated_editable(&self) -> Option<Vec<String>> {
        serde_json::from_value(manifest::to_json(&self.manifest())["editable"].clone()).ok()
    }

    /// Unlike a parsed lesson's, this is known while the draft has mistakes.
    pub(crate) fn editable(&self) -> Vec<String> {
        let stated = self.stated_editable();
        let is_editable = |file: &String| match &stated {
            Some(globs) => globs.iter().any(|glob| matches_glob(glob, file)),
            None => self
                .text(&format!("solution/{file}"))
                .is_some_and(|text| Some(text) != self.text(&format!("starter/{file}"))),
        };
        self.inside("starter/").into_iter().filter(is_editable).collect()
    }

    /// The text that a bug in `file` departs from.
    pub(crate) fn correct(&self, file: &str) -> Option<String> {
        self.text(&format!("solution/{file}")).or_else(|| self.text(&format!("starter/{file}")))
    }

    /// Each line of a bug's file and of the correct one, after its sign.
    pub(crate) fn diff(&self, bug: &str, file: &str) -> Vec<(char, String)> {
        let correct = self.correct(file).unwrap_or_default();
        let faulty = self.text(&format!("bugs/{bug}/{file}")).unwrap_or(correct.clone());
        let lines = diff_lines(&Vec::from_iter(correct.lines()), &Vec::from_iter(faulty.lines()));
        lines.into_iter().map(|(edit, line)| (edit.sign(), line.into())).collect()
    }

    pub(crate) fn preview(&self) -> String {
        let html = lesson_html(&self.text(TEXT).unwrap_or_default(), &self.name);
        standalone_html(&html, &self.name, self.files.clone())
    }

    /// `web/src/author/draft.ts` has its type.
    pub(crate) fn outline(&self) -> Value {
        let bugs = self
            .bugs()
            .into_iter()
            .map(|name| json!({ "files": self.inside(&format!("bugs/{name}/")), "name": name }));
        let mistake =
            self.parse().err().map(|mistake| json!({ "text": mistake.to_string(), "path": mistake.file }));
        json!({
            "name": self.name,
            "paths": Vec::from_iter(self.files.keys()),
            "starter": self.inside("starter/"),
            "editable": self.editable(),
            "hidden": self.inside("hidden/"),
            "bugs": Vec::from_iter(bugs),
            "manifest": manifest::to_json(&self.manifest()),
            "mistake": mistake,
        })
    }
}

/// The playground's project.
#[derive(serde::Deserialize)]
pub(crate) struct Playground {
    pub(crate) files: Texts,
    pub(crate) std: Standard,
}
