//! A lesson's folder as its author sees it. A file that is not edited keeps its bytes.

use std::collections::BTreeSet;

use redgreen_course::authoring::{lesson_html, standalone_html};
use redgreen_course::matches_glob;
use redgreen_engine::diff_lines;
use redgreen_runner::source::{decode, is_legacy_text, is_text};
use serde::Serialize;
use serde_json::Value;

use crate::folder::{Folder, MANIFEST, is_in_clutter};
use crate::manifest;

pub(crate) const TEXT: &str = "lesson.md";

/// All that a draft has, but for the content of its files.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Outline {
    name: String,
    paths: Vec<String>,
    starter: Vec<String>,
    editable: Vec<String>,
    hidden: Vec<String>,
    bugs: Vec<BugOutline>,
    /// Null if `lesson.toml` is not TOML.
    manifest: Value,
    mistake: Option<MistakeOutline>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct BugOutline {
    name: String,
    files: Vec<String>,
}

/// What keeps the lesson from being read.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct MistakeOutline {
    text: String,
    path: String,
}

impl Folder {
    /// None for a file that is missing, or is not text.
    pub(crate) fn text(&self, path: &str) -> Option<String> {
        let mut bytes = self.files.get(path)?.clone();
        // A legacy encoding is guessed from all the files together, which is too slow to do for each.
        if is_legacy_text(&bytes)
            && let Ok(in_unicode) = self.as_read()
            && let Some(converted) = in_unicode.get(path)
        {
            bytes = converted.clone();
        }
        if is_text(&bytes) { Some(decode(&bytes)) } else { None }
    }

    /// Writes UTF-8, with the line ends that the file had.
    pub(crate) fn write(&mut self, path: &str, text: &str) {
        let has_returns = self.files.get(path).is_some_and(|old| old.windows(2).any(|pair| pair == b"\r\n"));
        let text = if has_returns { text.replace('\n', "\r\n") } else { text.to_owned() };
        self.files.insert(path.into(), text.into());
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
        paths.filter(|path| !is_in_clutter(path)).map(String::from).collect()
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
        let mut files = self.inside("starter/");
        match self.stated_editable() {
            Some(globs) => files.retain(|file| globs.iter().any(|glob| matches_glob(glob, file))),
            None => files.retain(|file| self.is_changed_by_solution(file)),
        }
        files
    }

    fn is_changed_by_solution(&self, file: &str) -> bool {
        let finished = self.text(&format!("solution/{file}"));
        finished.is_some() && finished != self.text(&format!("starter/{file}"))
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

    pub(crate) fn outline(&self) -> Outline {
        let mut bugs = Vec::new();
        for name in self.bugs() {
            bugs.push(BugOutline { files: self.inside(&format!("bugs/{name}/")), name });
        }
        let mistake = self
            .parse()
            .err()
            .map(|mistake| MistakeOutline { text: mistake.to_string(), path: mistake.file });
        Outline {
            name: self.name.clone(),
            paths: self.files.keys().cloned().collect(),
            starter: self.inside("starter/"),
            editable: self.editable(),
            hidden: self.inside("hidden/"),
            bugs,
            manifest: manifest::to_json(&self.manifest()),
            mistake,
        }
    }
}
