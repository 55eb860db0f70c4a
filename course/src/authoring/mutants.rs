//! The mutants of a lesson's correct code.

use redgreen_runner::mutation::{Campaign, Mutant, Refusal};
use redgreen_runner::{Host, HostError};

use super::mistake::{Mistake, mistake};
use crate::glob;
use crate::lesson::{Bug, Lesson, Overlay};

/// Each is linked and run for every submission.
const MUTANT_LIMIT: usize = 300;

/// The solution's tests, ready for the mutants of the files that the lesson's goal names, or of all its code.
pub async fn solution_campaign<H: Host>(
    host: &H,
    lesson: &Lesson,
) -> Result<Result<Campaign<H::Module>, Refusal>, HostError> {
    let files = lesson.with_work(&lesson.solution);
    let globs = lesson.mutation.as_ref().map_or(&[][..], |goal| &goal.files);
    let is_wanted = |path: &str| {
        let is_named = globs.is_empty() || globs.iter().any(|glob| glob::matches(glob, path));
        is_named && !lesson.interface.tests.contains(path)
    };
    let project = lesson.settings.project(&files, false);
    Campaign::prepare(host, &project, &[], &lesson.settings.run_settings(&files), &is_wanted).await
}

fn as_bug(mutant: &Mutant, lesson: &Lesson) -> Bug {
    let mut files = lesson.reference.files.clone();
    let correct = lesson.solution.get(&mutant.file).unwrap_or(&lesson.starter[&mutant.file]);
    files.insert(mutant.file.clone(), mutant.applied(correct));
    // The text of a file that the learner writes is the solution's, and so a secret.
    let hint = match lesson.editable.contains(&mutant.file) {
        true => {
            format!("Your tests pass on a solution with a slip of the kind \"{}\".", mutant.operator.name())
        }
        false => format!("If {}, your tests would still pass. {}", mutant.supposition(), mutant.nudge()),
    };
    Bug { name: mutant.file.clone(), hint: Some(hint), overlay: Overlay { files, ..Overlay::default() } }
}

/// Gives a lesson with a mutation goal its mutants.
pub(super) async fn plant_mutants(
    host: &impl Host,
    lesson: &mut Lesson,
) -> Result<Result<(), Mistake>, HostError> {
    if lesson.mutation.is_none() {
        return Ok(Ok(()));
    }
    let wrong = |problem: String| Ok(Err(mistake("lesson.toml", format!("mutation: {problem}"))));
    let campaign = match solution_campaign(host, lesson).await? {
        Ok(campaign) => campaign,
        Err(refusal) => return wrong(format!("with the solution, {refusal}")),
    };
    if campaign.mutants().count() > MUTANT_LIMIT {
        return wrong(format!("there are more mutants than the limit of {MUTANT_LIMIT}: name fewer `files`"));
    }
    let mut mutants = Vec::new();
    for (number, mutant) in campaign.mutants().enumerate() {
        mutants.extend(campaign.counts(host, number).await?.then_some(mutant));
    }
    if mutants.is_empty() {
        return wrong("every mutant is silenced, so there is nothing to catch".into());
    }
    for path in mutants.iter().map(|mutant| &mutant.file).filter(|path| lesson.editable.contains(*path)) {
        let correct = lesson.solution.get(path).unwrap_or(&lesson.starter[path]);
        for overlay in lesson.bugs.iter_mut().map(|bug| &mut bug.overlay).chain([&mut lesson.reference]) {
            overlay.files.entry(path.clone()).or_insert_with(|| correct.clone());
        }
    }
    lesson.mutants = mutants.into_iter().map(|mutant| as_bug(mutant, lesson)).collect();
    Ok(Ok(()))
}
