//! Checks that what a learner's page checks gets the mark that the whole lesson gives.

use redgreen_runner::layout::Role;
use redgreen_runner::{Host, HostError};

use crate::authoring::findings::Findings;
use crate::authoring::publish::{exposure_warnings, publish};
use crate::grading::{Grade, Item, grade, rounded};
use crate::lesson::Lesson;
use crate::texts::Texts;

/// Some work, with what the whole lesson gives it.
pub(super) struct Trial {
    /// What the author knows it as.
    name: &'static str,
    work: Texts,
    pub(super) grade: Grade,
}

impl Trial {
    pub(super) async fn of(
        host: &impl Host,
        lesson: &Lesson,
        name: &'static str,
        work: Texts,
    ) -> Result<Self, HostError> {
        let grade = grade(host, lesson, &work).await?;
        Ok(Self { name, work, grade })
    }

    /// Finished tests beside code that is not the solution's, as every learner has. None if `trials` has such work.
    async fn of_tests_alone(
        host: &impl Host,
        lesson: &Lesson,
        trials: &[Self],
    ) -> Result<Option<Self>, HostError> {
        let mut tests = lesson.solution.clone();
        tests.retain(|path, _| lesson.role_of(path) == Some(Role::Tests));
        if trials.iter().any(|trial| lesson.with_work(&trial.work) == lesson.with_work(&tests)) {
            return Ok(None);
        }
        Ok(Some(Self::of(host, lesson, "the solution's tests with the starter's code", tests).await?))
    }
}

impl Findings {
    pub(super) async fn check_published(
        &mut self,
        host: &impl Host,
        lesson: &Lesson,
        trials: &[Trial],
    ) -> Result<(), HostError> {
        let public = publish(host, lesson).await?;
        for warning in exposure_warnings(lesson, &public) {
            self.warn(&warning);
        }
        if let Some(withheld) = public.withheld_points {
            self.notes += &format!(
                "  note: the learner's page checks {} of the {} points, and only your grading gives the rest.\n",
                rounded(public.checked_points()),
                rounded(public.checked_points() + withheld)
            );
        }
        let tests_alone = Trial::of_tests_alone(host, lesson, trials).await?;
        for trial in trials.iter().chain(&tests_alone) {
            let differences = differences(&trial.grade, &grade(host, &public, &trial.work).await?);
            if !differences.is_empty() {
                self.problems += &format!(
                    "  The learner's page and your grading disagree on {}:\n{differences}",
                    trial.name
                );
            }
        }
        Ok(())
    }
}

/// Some lines for each item that the page marks, and marks otherwise than the whole lesson.
fn differences(whole: &Grade, page: &Grade) -> String {
    let mut lines = String::new();
    for goal in &page.goals {
        let Some(whole_goal) = whole.goals.iter().find(|other| other.kind == goal.kind) else { continue };
        // The page may pass over a goal, but not one that the work meets.
        if !page.is_checked(goal.kind) && !whole_goal.passed() {
            continue;
        }
        for item in &goal.items {
            if !whole_goal.items.iter().any(|other| has_same_mark(item, other)) {
                let verdict = if item.passed { "passes" } else { "fails" };
                let score = rounded(item.score);
                lines += &format!("  - {}: it {verdict} in the page, with {score} points\n", item.name);
                lines.extend(item.detail.lines().map(|line| format!("      {line}\n")));
            }
        }
    }
    lines
}

fn has_same_mark(in_page: &Item, in_whole: &Item) -> bool {
    let has_same_score = in_page.max_score == 0.0 || rounded(in_page.score) == rounded(in_whole.score);
    in_page.name == in_whole.name && in_page.passed == in_whole.passed && has_same_score
}

#[cfg(test)]
mod tests {
    use serde_json::{from_value, json};

    use super::*;
    use crate::grading::{Goal, Unchecked};
    use crate::marking::GoalKind;

    fn grade_with(passed: bool, score: f64, max_score: f64) -> Grade {
        let item = json!({
            "name": "A.b", "passed": passed, "detail": "", "hidden": false, "max_score": max_score,
            "score": score, "visibility": "visible", "disguise": null,
        });
        let goal =
            Goal { kind: GoalKind::Tests, summary: String::new(), items: vec![from_value(item).unwrap()] };
        Grade { goals: vec![goal], ..Grade::default() }
    }

    #[test]
    fn another_verdict_or_other_points_are_a_difference() {
        let whole = grade_with(true, 5.0, 5.0);
        assert_eq!(differences(&whole, &whole), "");
        assert_eq!(differences(&whole, &grade_with(true, 0.0, 0.0)), "");
        assert_eq!(
            differences(&whole, &grade_with(true, 10.0, 10.0)),
            "  - A.b: it passes in the page, with 10 points\n"
        );
        assert!(differences(&whole, &grade_with(false, 0.0, 5.0)).contains("it fails in the page"));
    }

    #[test]
    fn the_page_may_pass_over_only_a_goal_that_is_not_met() {
        let unchecked = vec![Unchecked::Goal { kind: GoalKind::Tests, points: 5.0 }];
        let page = Grade { unchecked, ..grade_with(false, 0.0, 0.0) };
        assert_eq!(differences(&grade_with(false, 2.0, 5.0), &page), "");
        assert_ne!(differences(&grade_with(true, 5.0, 5.0), &page), "");
    }
}
