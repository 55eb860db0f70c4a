//! Marks each goal of a lesson, and adds up.

use super::allocation::{Allocation, TOLERANCE};
use super::secrecy::Censor;
use super::{compiler_remarks, given_tests, own_tests, penalties, planted, program_tests, unchecked};
use crate::grading::evidence::{Evidence, GoalEvidence};
use crate::grading::verdict::{Grade, rounded};
use crate::lesson::Lesson;

pub(crate) fn mark(lesson: &Lesson, evidence: &Evidence) -> Grade {
    let censor = Censor::new(lesson, evidence);
    let allocation = Allocation::of(lesson);
    let mut grade = Grade { max_score: allocation.total, ..Grade::default() };
    let mut leaks = Vec::new();
    for goal in &evidence.goals {
        let checklist = match goal {
            GoalEvidence::PassingTests(tests) => own_tests::passing(lesson, tests),
            GoalEvidence::Bugs(bugs) => planted::bugs(lesson, bugs),
            GoalEvidence::Code(programs) => given_tests::checklist(lesson, programs, &censor, &mut leaks),
            GoalEvidence::Coverage(tests) => {
                grade.coverage = Some(tests.coverage.clone());
                own_tests::coverage(lesson, tests)
            }
            GoalEvidence::Program(runs) => program_tests::checklist(lesson, runs, &censor, &mut leaks),
            GoalEvidence::Mutants(mutants) => planted::mutants(lesson, mutants),
        };
        grade.goals.push(checklist.award(&lesson.marking, &allocation));
    }
    unchecked::set_apart(&mut grade, lesson, &evidence.goals);
    grade.penalties = penalties::incurred(lesson, &leaks, &evidence.forbidden, &censor);
    grade.score = score(&grade);
    compiler_remarks::add(&mut grade, lesson, evidence, &censor);
    grade
}

/// What the items earn less the penalties, to two decimals.
fn score(grade: &Grade) -> f64 {
    let earned: f64 = grade.goals.iter().flat_map(|goal| &goal.items).map(|item| item.score).sum();
    let lost: f64 = grade.penalties.iter().map(|penalty| penalty.points).sum();
    if earned <= lost {
        return 0.0;
    }
    let score = rounded(earned - lost);
    // Full marks can have more decimals, and rounding must not go past them.
    if score > grade.max_score + TOLERANCE { grade.max_score } else { score }
}
