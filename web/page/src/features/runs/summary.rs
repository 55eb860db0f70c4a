//! One sentence on how things stand.

use redgreen_course::Grade;
use redgreen_engine::{Status, counted};
use redgreen_runner::{Diagnostic, Level};

use super::results::{Ending, Results};

/// The colour of a summary.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tone {
    Neutral,
    Busy,
    Good,
    Bad,
}

pub(crate) fn summary(results: &Results) -> (Tone, String) {
    if let Some(activity) = results.activity() {
        return (Tone::Busy, format!("{activity}…"));
    }
    let Some(ending) = results.ending() else { return (Tone::Neutral, "Ready".into()) };
    match ending {
        Ending::Ran | Ending::Exited(Ok(0)) if results.output_diff().is_some() => {
            (Tone::Bad, "The output is not what the example states".into())
        }
        Ending::Ran => of_tests(results),
        Ending::Compiled => (Tone::Good, "It compiles".into()),
        Ending::Exited(Ok(code)) => {
            // Outside an example, no exit code is the right one.
            let tone = match (results.expected(), code) {
                (None, _) => Tone::Neutral,
                (Some(_), 0) => Tone::Good,
                (Some(_), _) => Tone::Bad,
            };
            (tone, format!("The program exited with code {code}"))
        }
        Ending::Exited(Err(_)) => (Tone::Bad, "The program crashed".into()),
        Ending::BuildFailed => {
            let is_own_error =
                |diagnostic: &&Diagnostic| diagnostic.level == Level::Error && !diagnostic.follows;
            let errors = results.diagnostics().iter().filter(is_own_error).count();
            (Tone::Bad, format!("Build failed, with {}", counted(errors, "error")))
        }
        Ending::Graded(grade) => of_grade(grade),
        Ending::Mutated { summary, all_caught: true, .. } => (Tone::Good, summary.clone()),
        Ending::Mutated { summary, all_caught: false, .. } => (Tone::Neutral, summary.clone()),
        Ending::Stopped => (Tone::Neutral, "Stopped".into()),
        Ending::Failed(_) => (Tone::Bad, "Could not run".into()),
    }
}

fn of_tests(results: &Results) -> (Tone, String) {
    let [passed, failed, skipped] =
        [Status::Passed, Status::Failed, Status::Skipped].map(|status| results.with_status(status).count());
    let noun = results.record().plan.kind.noun();
    let skips = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
    if results.record().passed() {
        (Tone::Good, format!("{} passed{skips}", counted(passed, noun)))
    } else if failed > 0 {
        (Tone::Bad, format!("{} failed, {passed} passed{skips}", counted(failed, noun)))
    } else if results.record().any_failure() {
        (Tone::Bad, "The run failed outside its tests".into())
    } else {
        (Tone::Bad, "No test ran".into())
    }
}

fn of_grade(grade: &Grade) -> (Tone, String) {
    let score = grade.score_in_words();
    if grade.passed() {
        (Tone::Good, format!("All goals met: {score}"))
    } else if grade.meets_all_that_was_checked() {
        (Tone::Neutral, format!("Nothing failed: {score}"))
    } else if grade.goals.is_empty() && grade.penalties.is_empty() && !grade.build_failed() {
        (Tone::Neutral, format!("Your work builds: {score}"))
    } else {
        (Tone::Bad, format!("Not there yet: {score}"))
    }
}
