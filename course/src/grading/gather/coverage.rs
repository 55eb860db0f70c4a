//! Measures what the learner's tests run of the code under test.

use std::collections::BTreeSet;

use redgreen_engine::{PartKind, Record, Severity};
use redgreen_runner::Scan;
use redgreen_runner::frameworks::is_assertion_macro;
use redgreen_runner::layout::{Assignment, CoverageScope};
use redgreen_runner::source::names_in;
use redgreen_runner::{FileKind, Host, HostError, Layout, run_programs};

use super::own_tests::OwnTestRun;
use super::variants::{Code, Variant};
use super::workspace::Workspace;
use crate::grading::evidence::OwnTests;
use crate::lesson::Lesson;

/// In the name of an assertion: the word that makes it end its test, and the one with which the test goes on.
const FATAL_WORDS: [(&str, &str); 2] = [("ASSERT", "EXPECT"), ("REQUIRE", "CHECK")];
const OPERATOR_SIGNS: &str = "+-*/%^&|~!=<>[],";

pub(super) async fn measure(host: &impl Host, workspace: &Workspace<'_>) -> Result<OwnTests, HostError> {
    let lesson = workspace.lesson;
    let mut tests = OwnTestRun::on(host, workspace, Code::Own).await?;
    if tests.run.record.tests.is_empty() && tests.run.coverage.0.is_empty() {
        return Ok(tests.into_evidence(lesson));
    }
    let mut coverage = std::mem::take(&mut tests.run.coverage);
    // An assertion that finds the learner's own bug must not cost the lines after it.
    if lesson.asks_for_code() && was_cut_short(&tests.run.record) {
        let variant = Variant::build(host, &without_fatal_assertions(workspace), Code::Own).await?;
        if !variant.build.programs.is_empty() {
            coverage
                .add(run_programs(host, &variant.build.programs, &variant.settings, drop).await?.coverage);
        }
    }
    let mut scope = scope(host, workspace).await?;
    let mut coverage = scope.apply(coverage);
    // No test can run a function that does not fit its declaration, so it counts as a missing one does.
    for piece in tests.variant.build.report.left_out.iter().filter(|piece| piece.undeclared.is_some()) {
        if let Some(file) = coverage.0.get_mut(&piece.file) {
            file.lines.retain(|line, _| !piece.lines.contains(line));
            file.branches.retain(|line, _| !piece.lines.contains(line));
            let place = format!("{}:{}", piece.file, piece.start.line);
            scope
                .notes
                .push(format!("the function at {place} is not counted, as it does not fit its declaration"));
        }
    }
    Ok(OwnTests { coverage, coverage_notes: scope.notes, ..tests.into_evidence(lesson) })
}

fn was_cut_short(record: &Record) -> bool {
    let mut parts = record.tests.iter().chain(&record.suites).flat_map(|outcome| &outcome.parts);
    parts.any(|part| part.kind == PartKind::Assertion && part.severity == Severity::Fatal)
}

fn without_fatal_assertions<'a>(workspace: &Workspace<'a>) -> Workspace<'a> {
    let mut changed = workspace.clone();
    for (path, text) in &mut changed.files {
        if workspace.is_learners(path)
            && !workspace.is_learners_code(path)
            && FileKind::of(path) != FileKind::Data
        {
            *text = with_assertions_going_on(text);
        }
    }
    changed
}

fn with_assertions_going_on(text: &str) -> String {
    // Unity has no assertions that go on, so our headers have a switch.
    if Scan::of(text).includes_unity() {
        return format!("#define REDGREEN_UNITY_GOES_ON\n#line 1\n{text}");
    }
    let mut changed = String::new();
    let mut copied = 0;
    for name in names_in(text).filter(|name| is_assertion_macro(name)) {
        let start = name.as_ptr().addr() - text.as_ptr().addr();
        changed += &text[copied..start];
        changed +=
            &FATAL_WORDS.iter().fold(name.to_owned(), |name, (fatal, other)| name.replacen(fatal, other, 1));
        copied = start + name.len();
    }
    changed + &text[copied..]
}

async fn scope(host: &impl Host, workspace: &Workspace<'_>) -> Result<CoverageScope, HostError> {
    let Workspace { lesson, project, files, .. } = workspace;
    let learners = files.keys().filter(|path| workspace.is_learners(path));
    let assignment = Assignment { files: learners.cloned().collect(), names: names_given(lesson) };
    let layout = Layout::of(host, project).await?.with_test_mains(|path| lesson.main_is_test(path));
    CoverageScope::of_work(host, project, &layout, &lesson.stated_roles(files), &assignment).await
}

/// Every word of the lesson's text and its starter, comments too. A learner knows of no other function to write, and
/// a published lesson has the same words.
fn names_given(lesson: &Lesson) -> BTreeSet<String> {
    let text = lesson.html.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&");
    let mut names = BTreeSet::new();
    for text in lesson.starter.values().chain([&text]) {
        names.extend(text.split(|c: char| !c.is_alphanumeric() && c != '_').map(String::from));
        for after in text.split("operator").skip(1) {
            let signs = after.trim_start().split(|c| !OPERATOR_SIGNS.contains(c)).next().unwrap_or_default();
            // In the lesson's text, a closing tag may follow at once.
            names.insert(format!("operator{}", signs.strip_suffix("</").unwrap_or(signs)));
        }
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_names_of_assertions_change() {
        assert_eq!(
            with_assertions_going_on(
                "ASSERT_EQ(a, \"ASSERT_EQ\"); REQUIRE_FALSE(REQUIRED); CTEST_ASSERT_EQ(1, 1);"
            ),
            "EXPECT_EQ(a, \"ASSERT_EQ\"); CHECK_FALSE(REQUIRED); CTEST_EXPECT_EQ(1, 1);"
        );
    }

    #[test]
    fn the_text_and_the_starter_name_functions_and_operators() {
        let lesson = Lesson {
            html: "<p>Add <code>Push</code> and <code>operator&lt;&lt;</code>.</p>".into(),
            starter: [("a.h".into(), "bool operator ==(A); // Then Pop().".into())].into(),
            ..Lesson::default()
        };
        let names = names_given(&lesson);
        assert!(
            ["Push", "Pop", "operator<<", "operator=="].iter().all(|&name| names.contains(name)),
            "{names:?}"
        );
    }
}
