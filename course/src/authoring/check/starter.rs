//! Checks that the starter builds and leaves work to do, and tells what it earns untouched.

use redgreen_runner::Diagnostic;
use redgreen_runner::layout::Role;

use crate::authoring::findings::Findings;
use crate::grading::{Grade, rounded};
use crate::lesson::Lesson;
use crate::marking::GoalKind;
use crate::shortlist::shortlist;

/// How many of the items that earn points are named.
const NAMED_ITEMS: usize = 8;

impl Findings {
    /// `grade` is that of work with no change.
    pub(super) fn check_starter(&mut self, lesson: &Lesson, grade: &Grade) {
        if grade.build_failed() {
            self.problems += "  The starter does not build: mend starter/.\n";
            self.problems.extend(grade.diagnostics.iter().map(Diagnostic::text));
        } else if grade.passed() {
            self.problems += "  The starter already gets full marks: leave the learner something to do.\n";
            return;
        }
        if grade.score > 0.0 {
            let (score, total) = (rounded(grade.score), rounded(grade.max_score));
            let items = earning_items(grade);
            self.warn(&format!("the untouched starter earns {score} of {total} points, for {items}."));
        }
        if has_tests_that_nobody_can_fail(lesson, grade) {
            self.warn(
                "learners edit only tests, so nobody can fail your own tests of the code. Remove those, or give \
                 them 0 points.",
            );
        }
    }
}

fn earning_items(grade: &Grade) -> String {
    let earning = grade.goals.iter().flat_map(|goal| &goal.items).filter(|item| item.score > 0.0);
    let names = Vec::from_iter(earning.map(|item| format!("{} ({})", item.name, rounded(item.score))));
    shortlist(&names, NAMED_ITEMS)
}

fn has_tests_that_nobody_can_fail(lesson: &Lesson, grade: &Grade) -> bool {
    let edits_only_tests = lesson.editable.iter().all(|path| lesson.role_of(path) == Some(Role::Tests));
    let of_code = grade.goals.iter().filter(|goal| matches!(goal.kind, GoalKind::Code | GoalKind::Program));
    let mut with_points = of_code.flat_map(|goal| &goal.items).filter(|item| item.max_score > 0.0).peekable();
    edits_only_tests && with_points.peek().is_some() && with_points.all(|item| item.passed)
}
