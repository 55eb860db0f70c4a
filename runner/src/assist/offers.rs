//! What can be written for the class or the function on a line, and where it goes.

use super::mock::mock_of;
use super::test::test_of;
use crate::compiler::{Edit, Fix, Place};
use crate::files::FileKind;
use crate::files::paths::split_path;
use crate::frameworks::Framework;
use crate::project::Project;
use crate::scanning::Scan;
use crate::scanning::skeleton::{Class, Function, Skeleton, has_word};

/// The file that gets the new code.
struct Target<'a> {
    path: &'a str,
    text: String,
    project: &'a Project,
}

/// The mock or the test for what is declared at `place`. It goes into a file that `is_editable`.
pub fn offers(project: &Project, place: &Place, is_editable: impl Fn(&str) -> bool) -> Vec<Fix> {
    let Some((path, content)) = project.find(&place.file) else { return Vec::new() };
    let skeleton = Skeleton::of(&String::from_utf8_lossy(content));
    let class =
        skeleton.classes.iter().find(|class| *class.lines.start() == place.line && !class.is_template);
    let function = skeleton
        .functions
        .iter()
        .find(|function| *function.lines.start() == place.line && can_be_tested(function, path));
    if class.is_none() && function.is_none() {
        return Vec::new();
    }
    let stem = split_path(path).1.split('.').next().unwrap_or_default();
    let sources =
        project.code_with("").filter(|(other, _)| FileKind::of(other) == FileKind::Cpp && is_editable(other));
    let best = sources
        .max_by_key(|(other, text)| (Scan::of(text).defines_tests(), other == path, other.contains(stem)));
    let Some(target) = best.map(|(path, text)| Target { path, text: text.into_owned(), project }) else {
        return Vec::new();
    };
    let mock = class.and_then(|class| target.mock(class, path));
    mock.into_iter().chain(function.map(|function| target.test(function, path))).collect()
}

fn can_be_tested(function: &Function, path: &str) -> bool {
    let result = function.head.trim_end_matches(&format!("{}::", function.owner));
    let is_special = result.is_empty()
        || result.ends_with('~')
        || function.name == function.owner
        || function.name.starts_with("operator");
    let is_hidden =
        has_word(&function.head, "static") && !function.is_in_class && FileKind::of(path).is_source();
    let is_pure = function.tail.replace(' ', "").ends_with("=0");
    function.is_public
        && !function.is_template
        && function.name != "main"
        && !is_special
        && !is_hidden
        && !is_pure
}

impl Target<'_> {
    /// Includes the header at `path`, unless that is reached already.
    fn include(&self, path: &str) -> Option<Edit> {
        let name = path.strip_prefix(split_path(self.path).0).unwrap_or(split_path(path).1);
        let is_reached = self.project.reached_from(self.path).contains(&path);
        (!is_reached && FileKind::of(path) == FileKind::Header)
            .then(|| Edit::include(self.path, &self.text, &format!("\"{name}\"")))
    }

    fn insert(&self, at: usize, text: String) -> Edit {
        Edit::new(self.path, &self.text, at..at, text)
    }

    fn mock(&self, class: &Class, path: &str) -> Option<Fix> {
        let mock = mock_of(class, self.project)
            .filter(|_| path == self.path || FileKind::of(path) == FileKind::Header)?;
        if self.text.contains(&format!("class Mock{}", class.name)) {
            return None;
        }
        let earliest = if path == self.path { *class.lines.end() } else { 0 };
        let own = Skeleton::of(&self.text);
        let starts = own
            .functions
            .iter()
            .filter(|function| !function.is_in_class)
            .map(|function| *function.lines.start());
        let line = starts
            .chain(own.classes.iter().map(|class| *class.lines.start()))
            .filter(|&line| line > earliest)
            .min();
        let place = Place { file: self.path.into(), line: line.unwrap_or(u32::MAX), column: 1 };
        let spacing = if line.is_some() { format!("{mock}\n") } else { format!("\n{mock}") };
        let lacks_gmock = !self.text.contains("gmock/gmock.h");
        let gmock = lacks_gmock.then(|| Edit::include(self.path, &self.text, "<gmock/gmock.h>"));
        let edits = gmock
            .into_iter()
            .chain(self.include(path))
            .chain([self.insert(place.offset_in(&self.text), spacing)]);
        Some(Fix { title: format!("Generate a mock of {}", class.name), edits: edits.collect() })
    }

    fn test(&self, function: &Function, path: &str) -> Fix {
        let is_it = |other: &Function| other.name == function.name && other.owner == function.owner;
        let mut headers = self
            .project
            .code_with(&function.name)
            .filter(|(other, _)| FileKind::of(other) == FileKind::Header);
        let header = headers
            .find(|(_, text)| Skeleton::of(text).functions.iter().any(is_it))
            .map(|(header, _)| header);
        let mut text = if self.text.ends_with('\n') { "\n" } else { "\n\n" }.to_owned();
        if header.is_none() && path != self.path && function.owner.is_empty() && function.namespace.is_empty()
        {
            let linkage = if FileKind::of(path) == FileKind::C { "extern \"C\" " } else { "" };
            text += &format!(
                "{linkage}{} {}({});\n\n",
                function.head,
                function.name,
                function.parameters.join(", ")
            );
        }
        let frameworks = self.project.frameworks(self.path);
        let has_cases = frameworks.contains(&Framework::Catch2) || frameworks.contains(&Framework::Doctest);
        text += &test_of(function, has_cases, &self.text);
        let edits = header
            .and_then(|header| self.include(header))
            .into_iter()
            .chain([self.insert(self.text.len(), text)]);
        Fix { title: format!("Add a test for {}", function.name), edits: edits.collect() }
    }
}
