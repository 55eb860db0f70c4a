//! Takes in what a guest reports and prints.

use super::state::Engine;
use crate::event::{Event, Part, Stream};
use crate::properties;
use crate::protocol::RequestError;
use crate::run_failure::{Activity, FailureKind, FailureScope, RunFailure};

impl Engine {
    fn trace_text(&self) -> String {
        let mut text = String::new();
        if !self.instance.traces.is_empty() {
            text += "\nGoogle Test trace:";
        }
        for trace in self.instance.traces.iter().rev() {
            text += trace;
        }
        text
    }

    /// Gives a result the advice, the traces and the enums that hold where the guest now is.
    pub(super) fn add_surroundings(&mut self, part: &mut Part) {
        let record = &self.journal.record;
        if part.failed() {
            let texts = &mut part.enums.texts;
            texts.extend(self.instance.enums.surroundings(record.current_test).cloned());
            texts.retain(|text| self.enum_budget.admits(text));
        }
        if let Some(test) = record.current_test
            && !part.enums.texts.is_empty()
        {
            part.enums.test_file = Some(record.plan.tests[test].location.file.clone());
        }
        self.advice.give(part, record.scope(), None);
        part.message += &self.trace_text();
    }

    pub(super) fn report(&mut self, mut part: Part) {
        self.add_surroundings(&mut part);
        if let Some(intercepted) = self.instance.intercepted.last_mut() {
            intercepted.push(part);
        } else if !self.is_replaying() {
            let fails_outside_tests =
                part.failed() && !matches!(self.activity(), Activity::Test | Activity::Program);
            self.instance.unheard.push_back(part.clone());
            self.journal.emit(Event::Reported(part));
            if fails_outside_tests {
                self.fail_run(FailureKind::Assertion(self.activity()));
            }
        }
    }

    pub(super) fn record_property(&mut self, key: String, value: String) -> Result<(), RequestError> {
        let record = &self.journal.record;
        self.effort += record.current().properties.len();
        properties::check_size(record, &key, &value)?;
        match properties::reserved_key(record, &key) {
            Some(failure) => self.report(failure),
            None => self.journal.emit(Event::Property(key, value)),
        }
        Ok(())
    }

    pub(super) fn fail_run(&mut self, kind: FailureKind) {
        let record = &self.journal.record;
        let scope = match (kind.activity(), record.current_suite) {
            (Some(Activity::SuiteSetUp | Activity::SuiteTearDown), Some(suite)) => {
                FailureScope::Suite(record.plan.suites[suite].tests.clone())
            }
            _ => FailureScope::Run,
        };
        let failure = RunFailure { scope, kind };
        // A loop can fail an assertion any number of times, and each has its own part.
        let is_repeat =
            matches!(failure.kind, FailureKind::Assertion(_)) && record.run_failures.contains(&failure);
        if !is_repeat {
            self.journal.emit(Event::RunFailed(failure));
        }
    }

    /// Takes what the guest printed.
    pub fn output(&mut self, stream: Stream, bytes: &[u8]) {
        let text = self.instance.channels[stream as usize].write(bytes);
        if !text.is_empty() && !self.is_replaying() {
            self.journal.emit(Event::Output(stream, text));
        }
    }

    pub(super) fn flush(&mut self) {
        for stream in [Stream::Stdout, Stream::Stderr] {
            let text = self.instance.channels[stream as usize].flush();
            if !text.is_empty() {
                self.journal.emit(Event::Output(stream, text));
            }
        }
    }
}
