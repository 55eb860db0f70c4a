//! Compiling as the learner types, and the diagnostics that are underlined.

use redgreen_protocol::Update;
use redgreen_runner::{Diagnostic, Fix};

#[derive(Clone)]
pub(crate) enum AnalysisMessage {
    TypingPaused,
    ApplyFix(Fix),
}

pub(crate) enum AnalysisEffect {
    Analyse,
    RunAll,
    ApplyFix(Fix),
}

#[derive(Default)]
pub(crate) struct Analysis {
    job: Option<u32>,
    /// Whether the files have changed since the analysis under way, or the last one, started.
    is_due: bool,
    /// From a run or from analysis.
    underlined: Vec<Diagnostic>,
    /// Whether those are of the files as they are now, so that their fixes fit.
    can_fix: bool,
}

impl Analysis {
    pub(crate) fn update(&mut self, message: AnalysisMessage, runs_as_typed: bool) -> Option<AnalysisEffect> {
        match message {
            AnalysisMessage::TypingPaused if runs_as_typed => Some(AnalysisEffect::RunAll),
            AnalysisMessage::TypingPaused => self.start_if_due(),
            AnalysisMessage::ApplyFix(fix) => Some(AnalysisEffect::ApplyFix(fix)),
        }
    }

    pub(crate) fn underlined(&self) -> &[Diagnostic] {
        &self.underlined
    }

    pub(crate) fn can_fix(&self) -> bool {
        self.can_fix
    }

    pub(crate) fn started(&mut self, job: u32) {
        self.job = Some(job);
    }

    pub(crate) fn hear(&mut self, job: u32, update: Update, is_last: bool) -> Option<AnalysisEffect> {
        if self.job != Some(job) {
            return None;
        }
        if is_last {
            self.job = None;
            return self.start_if_due();
        }
        if let Update::Diagnostics(diagnostics) = update
            && !self.is_due
        {
            self.underline(diagnostics);
        }
        None
    }

    /// `diagnostics` are of the files as they are now.
    pub(crate) fn underline(&mut self, diagnostics: Vec<Diagnostic>) {
        self.underlined = diagnostics;
        self.can_fix = true;
    }

    pub(crate) fn clear_underlines(&mut self) {
        self.underlined.clear();
    }

    pub(crate) fn withdraw_fixes(&mut self) {
        self.can_fix = false;
    }

    pub(crate) fn make_due(&mut self) {
        self.is_due = true;
    }

    /// The run will tell of any error, and sooner with the processor to itself.
    pub(crate) fn yield_to_run(&mut self) {
        self.is_due = false;
    }

    pub(crate) fn leave_document(&mut self) {
        self.job = None;
        self.is_due = false;
        self.clear_underlines();
    }

    fn start_if_due(&mut self) -> Option<AnalysisEffect> {
        if self.job.is_some() || !self.is_due {
            return None;
        }
        self.is_due = false;
        Some(AnalysisEffect::Analyse)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pause(analysis: &mut Analysis) -> Option<AnalysisEffect> {
        analysis.update(AnalysisMessage::TypingPaused, false)
    }

    #[test]
    fn an_edit_during_an_analysis_discards_it_and_starts_the_next_after_it() {
        let mut analysis = Analysis::default();
        analysis.started(1);
        analysis.make_due();
        assert!(pause(&mut analysis).is_none());
        analysis.hear(1, Update::Diagnostics(Vec::new()), false);
        assert!(!analysis.can_fix());
        assert!(matches!(analysis.hear(1, Update::Done, true), Some(AnalysisEffect::Analyse)));
        analysis.started(2);
        analysis.hear(2, Update::Diagnostics(Vec::new()), false);
        assert!(analysis.can_fix());
        assert!(analysis.hear(2, Update::Done, true).is_none());
    }

    #[test]
    fn a_run_takes_the_place_of_an_analysis() {
        let mut analysis = Analysis::default();
        analysis.make_due();
        assert!(matches!(analysis.update(AnalysisMessage::TypingPaused, true), Some(AnalysisEffect::RunAll)));
        analysis.yield_to_run();
        assert!(pause(&mut analysis).is_none());
    }

    #[test]
    fn the_analysis_of_an_earlier_document_is_not_heard() {
        let mut analysis = Analysis::default();
        analysis.started(1);
        analysis.leave_document();
        analysis.hear(1, Update::Diagnostics(Vec::new()), false);
        assert!(!analysis.can_fix());
    }
}
