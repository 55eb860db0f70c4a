//! Keeps out of a score what a published lesson cannot check.

use crate::grading::evidence::{GoalEvidence, OwnOutcome};
use crate::grading::verdict::{Goal, Grade, Unchecked};
use crate::lesson::Lesson;

/// `evidence` has an entry for each goal of `grade`, in order.
pub(super) fn set_apart(grade: &mut Grade, lesson: &Lesson, evidence: &[GoalEvidence]) {
    if lesson.is_partly_withheld() && lesson.withheld_points.is_none() {
        for goal in &mut grade.goals {
            take_points(goal);
        }
        grade.max_score = 0.0;
        grade.unchecked.push(Unchecked::WholeScore);
        return;
    }
    if let Some(points) = lesson.withheld_points {
        grade.unchecked.push(Unchecked::Withheld { points });
    }
    if lesson.has_all_solutions_code() {
        return;
    }
    for (goal, evidence) in grade.goals.iter_mut().zip(evidence) {
        if !goal.passed() && depends_on_solution(evidence) {
            let points = take_points(goal);
            goal.summary = "Not checked here until all your tests pass on the correct code".into();
            grade.max_score = (grade.max_score - points).max(0.0);
            grade.unchecked.push(Unchecked::Goal { kind: goal.kind, points });
        }
    }
}

/// Leaves the verdicts, and gives what the goal was worth.
fn take_points(goal: &mut Goal) -> f64 {
    let mut points = 0.0;
    for item in &mut goal.items {
        points += item.max_score;
        item.max_score = 0.0;
        item.score = 0.0;
    }
    points
}

/// Whether the whole lesson would try the learner's tests again on other code, and so might give another mark.
fn depends_on_solution(evidence: &GoalEvidence) -> bool {
    let (GoalEvidence::Bugs(planted) | GoalEvidence::Mutants(planted)) = evidence else { return false };
    let is_settled = matches!(planted.on_correct_code, OwnOutcome::Passed | OwnOutcome::NoTestRan);
    !is_settled || !planted.skipped.is_empty() || !planted.left_out.is_empty()
}
