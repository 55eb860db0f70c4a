//! What a grade says of the builds, besides their points. A student reads all of it.

use redgreen_runner::Diagnostic;
use redgreen_runner::link::Owner;

use super::secrecy::Censor;
use super::wording::{self, gave_up};
use crate::grading::evidence::{BugOutcome, BuildError, BuildReport, Evidence, GoalEvidence, Need, TestSet};
use crate::grading::verdict::Grade;
use crate::lesson::Lesson;

/// Fills in the diagnostics, the notes and the sources of `grade`.
pub(super) fn add(grade: &mut Grade, lesson: &Lesson, evidence: &Evidence, censor: &Censor<'_>) {
    let mut remarks = Remarks { grade, censor };
    for source in &evidence.sources {
        for diagnostic in &source.diagnostics {
            remarks.add_diagnostic(diagnostic);
        }
        match &source.error {
            Some(BuildError::Rejected(error)) => {
                remarks.add_note(format!("{} does not compile: {}", source.path, error.headline()));
            }
            Some(error) => remarks.note_giving_up(error),
            None => {}
        }
    }
    let has_reference = lesson.reference.paths().next().is_some();
    for goal in &evidence.goals {
        match goal {
            GoalEvidence::PassingTests(tests) | GoalEvidence::Coverage(tests) => {
                remarks.add_open_build(&tests.build);
                if matches!(goal, GoalEvidence::Coverage(_)) && lesson.asks_for_code() && tests.some_ran {
                    remarks.add_notes(wording::failure_at_no_cost(&tests.outcome));
                }
                for note in &tests.coverage_notes {
                    remarks.add_diagnostic(&Diagnostic::note(note));
                    remarks.add_note(note.clone());
                }
            }
            GoalEvidence::Program(runs) => remarks.add_open_build(&runs.build),
            GoalEvidence::Code(programs) => {
                for program in programs {
                    match program.set {
                        TestSet::Open => remarks.add_open_build(&program.build),
                        TestSet::Hidden => remarks.add_secret_build(&program.build),
                    }
                }
            }
            GoalEvidence::Bugs(planted) | GoalEvidence::Mutants(planted) => {
                if has_reference {
                    remarks.add_secret_build(&planted.build);
                } else {
                    remarks.add_open_build(&planted.build);
                }
                remarks.add_notes(wording::skipped(&planted.skipped));
                remarks.add_notes(wording::left_out(&planted.left_out));
                for outcome in &planted.outcomes {
                    if let BugOutcome::Unbuilt(Some(error)) = outcome {
                        remarks.note_giving_up(error);
                    }
                }
            }
        }
    }
}

struct Remarks<'a> {
    grade: &'a mut Grade,
    censor: &'a Censor<'a>,
}

impl Remarks<'_> {
    /// For a build with a file that the learner may not read, which a diagnostic could quote.
    fn add_secret_build(&mut self, build: &BuildReport) {
        self.grade.sources.extend(build.sources.iter().cloned());
        for (_, failure) in build.required_failures() {
            self.note_giving_up(&failure.error);
        }
    }

    /// For a build of nothing that the learner may not read.
    fn add_open_build(&mut self, build: &BuildReport) {
        self.add_secret_build(build);
        for failure in build.failures.values() {
            let may_define_what_is_missing = failure.owner == Owner::Learner && !build.link_errors.is_empty();
            if failure.need == Need::Required || may_define_what_is_missing {
                self.add_diagnostic(failure.error.diagnostic());
                self.note_giving_up(&failure.error);
            }
        }
        for piece in &build.left_out {
            self.add_diagnostic(&piece.error);
        }
        // After an error in a source, all that it defines is missing too.
        if !build.lacks_a_source() {
            for error in &build.link_errors {
                self.add_diagnostic(error);
            }
        }
    }

    fn note_giving_up(&mut self, error: &BuildError) {
        if let BuildError::GaveUp { path, limit, .. } = error {
            self.add_note(gave_up(self.censor.source_name(path), *limit));
        }
    }

    fn add_notes(&mut self, notes: impl IntoIterator<Item = String>) {
        notes.into_iter().for_each(|note| self.add_note(note));
    }

    fn add_note(&mut self, note: String) {
        if !self.grade.notes.contains(&note) {
            self.grade.notes.push(note);
        }
    }

    /// Several builds can report the same thing, each with its own excerpt.
    fn add_diagnostic(&mut self, new: &Diagnostic) {
        let is_same = |known: &Diagnostic| {
            known.level == new.level && known.place == new.place && known.message == new.message
        };
        if !self.grade.diagnostics.iter().any(is_same) {
            self.grade.diagnostics.push(new.clone());
        }
    }
}
