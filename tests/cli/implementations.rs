//! Each lesson of the course against other implementations of its contract, from `tests/implementations`.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::harness::*;

#[derive(Clone, Copy, PartialEq)]
enum Label {
    Right,
    Wrong,
}

/// A file that stands in for a lesson's code under test.
struct Implementation {
    /// From the top of the repository.
    path: String,
    label: Label,
    text: String,
}

fn implementations_of(id: &str) -> Vec<Implementation> {
    let top = format!("tests/implementations/{id}");
    assert_eq!(names_in(&top), ["right", "wrong"], "{top} needs both kinds of implementation, and no more");
    let mut all = Vec::new();
    for (label, folder) in [(Label::Right, "right"), (Label::Wrong, "wrong")] {
        let names = names_in(&format!("{top}/{folder}"));
        assert!(!names.is_empty(), "{top}/{folder} is empty");
        for name in names {
            let path = format!("{top}/{folder}/{name}");
            let text = fs::read_to_string(root().join(&path)).unwrap();
            all.push(Implementation { path, label, text });
        }
    }
    all
}

struct Lesson {
    id: String,
    /// The name of the one source that is under test.
    source: String,
}

impl Lesson {
    fn named(id: &str) -> Self {
        let mut sources = names_in(&format!("lessons/{id}/starter"));
        sources.retain(|name| !is_test(name) && Path::new(name).extension().is_some_and(|end| end != "h"));
        assert_eq!(sources.len(), 1, "an implementation replaces one source, and {id} has {sources:?}");
        Self { id: id.to_owned(), source: sources.remove(0) }
    }

    fn path(&self) -> PathBuf {
        root().join("lessons").join(&self.id)
    }

    fn names_in(&self, part: &str) -> Vec<String> {
        names_in(&format!("lessons/{}/{part}", self.id))
    }

    fn has_solution_tests(&self) -> bool {
        self.names_in("solution").iter().any(|name| is_test(name))
    }

    fn has_the_learner_write_code(&self) -> bool {
        self.names_in("solution").contains(&self.source)
    }

    /// Runs the solution's tests on `implementation`.
    fn solution_accepts(&self, implementation: &Implementation) -> bool {
        let folder = Folder::new();
        for part in ["starter", "solution"] {
            for name in self.names_in(part) {
                folder.write(&name, fs::read(self.path().join(part).join(&name)).unwrap());
            }
        }
        folder.write(&self.source, &implementation.text);
        let manifest = fs::read_to_string(self.path().join("lesson.toml")).unwrap();
        let mut arguments = vec!["run", "."];
        if manifest.lines().any(|line| line == "leaks = true") {
            arguments.push("--leaks");
        }
        let ran = folder.redgreen(&arguments);
        // A failed build exits with 3. A run with no test exits with 1, but would refuse the right ones too.
        assert!(matches!(ran.code, 0 | 1), "{} did not run:\n{}", implementation.path, ran.stderr);
        ran.code == 0
    }

    /// Hands `implementation` in as a learner's code, for the hidden tests or the program tests.
    fn checks_accept(&self, implementation: &Implementation) -> bool {
        let folder = Folder::new().with(&self.source, &implementation.text);
        let ran = folder.redgreen(&["grade", self.path().to_str().unwrap(), ".", "--format", "json"]);
        let report: Value = serde_json::from_str(&ran.exits(0).stdout).unwrap();
        let goals = report["submissions"][0]["goals"].as_array().unwrap();
        let goal = goals.iter().find(|goal| goal["kind"] == "code" || goal["kind"] == "program").unwrap();
        let passes_some = goal["items"].as_array().unwrap().iter().any(|item| item["passed"] == true);
        assert!(passes_some, "{} passes no check, so it may not build:\n{goal:#}", implementation.path);
        goal["passed"] == true
    }
}

fn is_test(name: &str) -> bool {
    name.ends_with("_test.cc") || name.ends_with("_test.c")
}

#[test(for_each = lessons())]
fn the_right_ones_pass_and_the_wrong_ones_fail(id: &str) {
    let lesson = Lesson::named(id);
    assert!(lesson.has_solution_tests() || lesson.has_the_learner_write_code(), "nothing judges the code");
    let mut misjudged = Vec::new();
    for implementation in implementations_of(id) {
        let is_right = implementation.label == Label::Right;
        if lesson.has_solution_tests() && lesson.solution_accepts(&implementation) != is_right {
            misjudged.push(format!("the solution's tests misjudge {}", implementation.path));
        }
        if lesson.has_the_learner_write_code() && lesson.checks_accept(&implementation) != is_right {
            misjudged.push(format!("the lesson's checks misjudge {}", implementation.path));
        }
    }
    assert!(misjudged.is_empty(), "{}", misjudged.join("\n"));
}

/// Without the marks of comments and of Markdown, and with single spaces.
fn plain_words(text: &str) -> String {
    let text = text.replace("//", " ").replace(['`', '*'], "");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// So a label cannot outlive the promise that it rests on.
#[test]
fn each_wrong_one_quotes_a_promise_that_its_lesson_makes() {
    let quote = regex_lite::Regex::new(r#"Breaks: "(.+?)" Shown by: \S"#).unwrap();
    for id in lessons() {
        let text = plain_words(&fs::read_to_string(Lesson::named(&id).path().join("lesson.md")).unwrap());
        for wrong in implementations_of(&id).iter().filter(|one| one.label == Label::Wrong) {
            let words = plain_words(&wrong.text);
            let promise = quote.captures(&words).unwrap_or_else(|| panic!("{} quotes nothing", wrong.path));
            assert!(text.contains(&promise[1]), "{}: the lesson does not say {:?}", wrong.path, &promise[1]);
        }
    }
}
