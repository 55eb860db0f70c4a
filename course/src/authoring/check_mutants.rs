//! The part of a lesson's check that tries its mutants.

use redgreen_runner::layout::Role;
use redgreen_runner::mutation::{Gap, Refusal};
use redgreen_runner::{Host, HostError};

use super::findings::Findings;
use super::mutants::solution_campaign;
use crate::lesson::Lesson;

impl Findings {
    /// Tells what the solution's tests miss, in a lesson where the learner writes tests.
    pub(super) async fn check_mutants(&mut self, host: &impl Host, lesson: &Lesson) -> Result<(), HostError> {
        let asks_for_tests = lesson.editable.iter().any(|path| lesson.role_of(path) == Some(Role::Tests));
        if !asks_for_tests && !lesson.check_mutants {
            return Ok(());
        }
        let campaign = match solution_campaign(host, lesson).await? {
            Ok(campaign) => campaign,
            Err(refusal) => {
                if lesson.check_mutants {
                    self.problems += &format!("  No mutant can be tried: {refusal}.\n");
                } else if let Refusal::NothingToMutate(gaps) = &refusal {
                    self.note_gaps(gaps);
                }
                return Ok(());
            }
        };
        let mut outcomes = Vec::new();
        for number in 0..campaign.mutants().count() {
            outcomes.push(campaign.judge(host, number).await?);
        }
        let report = campaign.report(outcomes);
        for verdict in report.verdicts.iter().filter(|verdict| verdict.fate.is_missed()) {
            let change = format!("in {}, {}", verdict.mutant.file, verdict.mutant.supposition());
            if lesson.check_mutants {
                self.problems += &format!("  The solution's tests would pass if, {change}\n");
            } else {
                self.notes += &format!("  note: the solution's tests would pass if, {change}\n");
            }
        }
        self.note_gaps(&report.gaps);
        Ok(())
    }

    fn note_gaps(&mut self, gaps: &[Gap]) {
        for gap in gaps {
            self.notes += &format!("  note: left out of the mutants: {gap}\n");
        }
    }
}
