//! Which marks an import carries, and who is left out of it.

use std::collections::{BTreeMap, BTreeSet};

use super::recipients::Directory;
use crate::class::gradebook::{Gradebook, Participant, number};
use crate::class::listing::listed;
use crate::class::options::Options;
use crate::class::row::Row;

/// Marks that differ by less are the same to two decimals.
const SAME_MARK: f64 = 0.005;

/// A line of the import.
pub(super) struct Mark<'a> {
    pub(super) participant: Participant,
    pub(super) row: &'a Row,
    /// Whether the participant keeps the comment that they have.
    pub(super) keeps_comment: bool,
}

/// Invariant: a row's mark goes to each of its recipients, or a note says why not. Nobody gets a line without a
/// mark, since an empty cell would erase one that the instructor has given by hand.
#[derive(Default)]
pub(in crate::class) struct Plan<'a> {
    pub(super) marks: Vec<Mark<'a>>,
    pub(in crate::class) notes: Vec<String>,
}

impl<'a> Plan<'a> {
    pub(in crate::class) fn of(rows: &'a [Row], options: &Options) -> Self {
        let directory = Directory::of(options.gradebook.as_ref());
        let recipients = Vec::from_iter(rows.iter().map(|row| directory.recipients(&row.identity)));
        // For each participant with a submission, how many marks they would get.
        let mut claims: BTreeMap<&str, usize> = BTreeMap::new();
        for (row, recipients) in rows.iter().zip(&recipients) {
            for participant in recipients.iter().flatten() {
                *claims.entry(&participant.id).or_default() += usize::from(row.is_graded());
            }
        }

        let mut plan = Self::default();
        for (row, recipients) in rows.iter().zip(&recipients) {
            let name = &row.identity.name;
            match (row.error(), recipients) {
                (Some(reason), _) => plan.leave_out(name, reason),
                (None, Err(reason)) => plan.leave_out(name, reason),
                (None, Ok(participants)) if participants.iter().any(|own| claims[own.id.as_str()] > 1) => {
                    plan.leave_out(name, "another submission would go to the same student");
                }
                (None, Ok(participants)) => {
                    for participant in participants {
                        plan.add(participant.clone(), row, options);
                    }
                }
            }
        }
        plan.tell_of_comments(options);
        if let Some(gradebook) = &options.gradebook {
            plan.tell_of_absentees(gradebook, &claims.into_keys().collect());
        }
        plan
    }

    fn leave_out(&mut self, name: &str, reason: &str) {
        self.notes.push(format!("\"{name}\" is left out, for you to mark: {reason}"));
    }

    fn add(&mut self, participant: Participant, row: &'a Row, options: &Options) {
        let name = &participant.name;
        let score = row.grade.score;
        if participant.is_locked {
            return self.leave_out(name, &format!("the grade is locked, so it cannot become {score}"));
        }
        if let Some(mark) = &participant.mark
            && number(mark).is_none_or(|mark| (mark - score).abs() >= SAME_MARK)
        {
            if !options.overwrite {
                let advice = options.controls.overwrite();
                self.notes
                    .push(format!("\"{name}\" keeps the mark {mark}. To replace it with {score}, {advice}."));
                return;
            }
            self.notes.push(format!("The mark of \"{name}\" changes from {mark} to {score}."));
        }
        let keeps_comment = !participant.comment.is_empty() && !options.overwrite;
        self.marks.push(Mark { participant, row, keeps_comment });
    }

    fn tell_of_comments(&mut self, options: &Options) {
        let commented = self.marks.iter().filter(|mark| !mark.participant.comment.is_empty());
        let names = Vec::from_iter(commented.map(|mark| format!("\"{}\"", mark.participant.name)));
        if names.is_empty() {
            return;
        }
        let names = listed(&names);
        self.notes.push(if options.overwrite {
            format!("The feedback replaces the comments of {names}.")
        } else {
            let advice = options.controls.overwrite();
            format!("The comments of {names} are kept. To replace them with the feedback, {advice}.")
        });
    }

    fn tell_of_absentees(&mut self, gradebook: &Gradebook, claimed: &BTreeSet<&str>) {
        let absent = gradebook.participants.iter().filter(|participant| !claimed.contains(&*participant.id));
        let names = Vec::from_iter(absent.map(|participant| format!("\"{}\"", participant.name)));
        if !names.is_empty() {
            self.notes
                .push(format!("No work was found for {}, so the file has no mark for them.", listed(&names)));
        }
    }
}
