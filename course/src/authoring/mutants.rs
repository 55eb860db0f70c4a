//! The mutants of a lesson's correct code.

use redgreen_runner::mutation::{Campaign, Gap, GapReason, Mutant, Outcome, Refusal, Selection};
use redgreen_runner::{Host, HostError};

use super::mistake::{Mistake, PreparationError};
use crate::glob;
use crate::lesson::{Bug, Lesson, Overlay};

/// Each is linked and run for every submission.
const MUTANT_LIMIT: usize = 1000;

/// The solution's tests, ready for the mutants of the files that the lesson's goal names, or of all its code.
pub async fn solution_campaign<H: Host>(
    host: &H,
    lesson: &Lesson,
) -> Result<Result<Campaign<H::Module>, Refusal>, HostError> {
    let files = lesson.with_work(&lesson.solution);
    let globs: &[String] = match &lesson.mutation {
        Some(goal) => &goal.files,
        None => &[],
    };
    let is_wanted = |path: &str| globs.is_empty() || globs.iter().any(|glob| glob::matches(glob, path));
    let project = lesson.settings.project(&files, false);
    let settings = lesson.settings.run_settings(&files);
    let selection = Selection { is_wanted: &is_wanted, lines: None };
    Campaign::prepare(host, &project, &[], &settings, selection, &lesson.stated_roles(&files)).await
}

/// Gives a lesson with a mutation goal its mutants.
pub(super) async fn plant_mutants(host: &impl Host, lesson: &mut Lesson) -> Result<(), PreparationError> {
    if lesson.mutation.is_none() {
        return Ok(());
    }
    let campaign = match solution_campaign(host, lesson).await? {
        Ok(campaign) => campaign,
        Err(refusal) => return refuse(&format!("with the solution, {refusal}")),
    };
    if campaign.mutants().count() > MUTANT_LIMIT {
        return refuse(&format!(
            "there are more mutants than the limit of {MUTANT_LIMIT}: name fewer `files`"
        ));
    }
    let mut mutants = Vec::new();
    let mut unbuilt = Vec::new();
    for (number, mutant) in campaign.mutants().enumerate() {
        match campaign.planted(host, number).await? {
            Some(Ok(text)) => mutants.push((mutant, text)),
            // Which mutants a lesson has must not depend on the machine's load.
            Some(Err(gap)) if matches!(gap.reason, GapReason::CompilerGaveUp(..)) => {
                return refuse(&gap.to_string());
            }
            Some(Err(gap)) => unbuilt.push(Outcome::LeftOut(gap)),
            None => {}
        }
    }
    if mutants.is_empty() {
        return refuse("every mutant is silenced or cannot be built, so there is nothing to catch");
    }
    for (mutant, _) in &mutants {
        if lesson.editable.contains(&mutant.file) {
            add_to_reference(lesson, &mutant.file);
        }
    }
    lesson.mutants = mutants.into_iter().map(|(mutant, text)| as_bug(mutant, text, lesson)).collect();
    lesson.mutation_gaps =
        campaign.report(unbuilt).gaps.iter().map(|gap| for_learners(gap, lesson)).collect();
    Ok(())
}

/// In a file that the learner writes, a line of the solution's would mean nothing.
fn for_learners(gap: &Gap, lesson: &Lesson) -> String {
    let line = if lesson.editable.contains(&gap.file) { String::new() } else { format!(":{}", gap.line) };
    format!("{}{line} ({})", gap.file, gap.reason.kind_in_words())
}

fn refuse(problem: &str) -> Result<(), PreparationError> {
    Err(Mistake::new("lesson.toml", format!("mutation: {problem}")).into())
}

fn correct_text<'a>(lesson: &'a Lesson, path: &str) -> &'a str {
    lesson.solution.get(path).unwrap_or(&lesson.starter[path])
}

/// Has the correct version and every bug use the solution's file at `path`, and not the learner's.
fn add_to_reference(lesson: &mut Lesson, path: &str) {
    let correct = correct_text(lesson, path).to_owned();
    let of_bugs = lesson.bugs.iter_mut().map(|bug| &mut bug.overlay);
    for overlay in of_bugs.chain([&mut lesson.reference]) {
        overlay.files.entry(path.into()).or_insert_with(|| correct.clone());
    }
}

fn as_bug(mutant: &Mutant, text: String, lesson: &Lesson) -> Bug {
    let mut files = lesson.reference.files.clone();
    files.insert(mutant.file.clone(), text);
    // The text of a file that the learner writes is the solution's, and so a secret.
    let hint = if lesson.editable.contains(&mutant.file) {
        format!("Your tests pass on a solution with a slip of the kind \"{}\".", mutant.operator.name())
    } else {
        format!("If {}, your tests would still pass. {}", mutant.supposition(), mutant.nudge())
    };
    Bug { name: mutant.file.clone(), hint: Some(hint), overlay: Overlay { files, ..Overlay::default() } }
}
