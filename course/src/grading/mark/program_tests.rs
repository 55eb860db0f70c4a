//! The goal of a program that passes its program tests.

use redgreen_engine::{Part, PartKind};
use redgreen_runner::{ProgramEnding, ProgramRun};

use super::checklist::{Check, Checklist, Shortfall, tally};
use super::penalties::leak_fails_test;
use super::secrecy::Censor;
use super::wording;
use crate::grading::evidence::{BuildReport, ProgramRuns};
use crate::lesson::Lesson;
use crate::marking::{Disclosure, GoalKind};
use crate::program_test::ProgramTest;

/// Adds to `leaks` those in runs that are otherwise right, which are left to a penalty.
pub(super) fn checklist<'a>(
    lesson: &Lesson,
    evidence: &'a ProgramRuns,
    censor: &Censor<'_>,
    leaks: &mut Vec<&'a Part>,
) -> Checklist {
    let kind = GoalKind::Program;
    let mut checks = Vec::new();
    for (index, test) in lesson.program_tests.iter().enumerate() {
        let shortfall = match evidence.runs.get(index) {
            Some(run) if !needed_a_missing_source(run, &evidence.build) => {
                shortfall(lesson, test, run, censor, leaks)
            }
            _ => Some(Shortfall::plain(wording::unbuilt(evidence.build.likeliest_error().as_ref(), None))),
        };
        let disclosure =
            Disclosure::new(test.hidden, test.visibility.or(lesson.marking.goal(kind).visibility));
        checks.push(Check::new(&test.name, shortfall, disclosure));
    }
    Checklist { kind, summary: tally(&checks, "program test", "passed"), gate: None, checks }
}

fn needed_a_missing_source(run: &ProgramRun, build: &BuildReport) -> bool {
    match &run.ending {
        ProgramEnding::Faulted(part) => part.kind == PartKind::Undefined && build.lacks_a_source(),
        ProgramEnding::Exited(_) => false,
    }
}

/// Why `run` fails `test`, if it does.
fn shortfall<'a>(
    lesson: &Lesson,
    test: &ProgramTest,
    run: &'a ProgramRun,
    censor: &Censor<'_>,
    leaks: &mut Vec<&'a Part>,
) -> Option<Shortfall> {
    let of_part = |part: &Part| {
        let gist = censor.failure(part) + &censor.platform_notes(&part.platform_notes);
        Shortfall::censored(wording::failures([part]), gist)
    };
    let mut shortfall = match &run.ending {
        ProgramEnding::Faulted(part) => of_part(part),
        ProgramEnding::Exited(code) => match (test.objection(*code, run), &run.leak) {
            (Some(objection), leak) => {
                let credit = if leak.is_some() && leak_fails_test(lesson) { 0.0 } else { objection.credit };
                let text = run
                    .platform_notes
                    .iter()
                    .fold(objection.text, |text, note| format!("{}\n{note}", text.trim_end()));
                let gist = objection.gist.to_owned() + &censor.platform_notes(&run.platform_notes);
                Shortfall { credit, ..Shortfall::censored(text, gist) }
            }
            (None, Some(leak)) if leak_fails_test(lesson) => of_part(leak),
            (None, Some(leak)) => {
                leaks.push(leak);
                return None;
            }
            (None, None) => return None,
        },
    };
    shortfall.detail +=
        &format!("\nArguments: {:?}\nInput: {:?}\nOutput:\n{}", test.args, test.stdin, run.output);
    Some(shortfall)
}
