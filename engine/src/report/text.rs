//! GoogleTest's console text.

use serde::{Deserialize, Serialize};

use crate::event::{Event, PlanKind, Selection, Severity};
use crate::plural::counted;
use crate::record::{Record, Status};
use crate::run_failure::{Activity, FailureKind, RunFailure};

/// The longest parameter that `--gtest_list_tests` prints whole.
const LISTED_PARAMETER_LENGTH: usize = 250;

/// The colour of a piece of text.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Colour {
    Plain,
    Green,
    Red,
    Yellow,
}

/// A piece of text in one colour.
pub type Span = (Colour, String);

/// The text for `event`, which `record` has already taken in.
pub fn render(event: &Event, record: &Record) -> Vec<Span> {
    let mut printer = Printer { record, spans: Vec::new() };
    match event {
        Event::Forwarded(event) => printer.event(event, false),
        _ => printer.event(event, record.silenced),
    }
    printer.spans
}

struct Printer<'a> {
    record: &'a Record,
    spans: Vec<Span>,
}

impl Printer<'_> {
    fn print(&mut self, colour: Colour, text: impl Into<String>) {
        self.spans.push((colour, text.into()));
    }

    fn line(&mut self, colour: Colour, tag: &str, text: &str) {
        self.print(colour, format!("[{tag}] "));
        self.print(Colour::Plain, format!("{text}\n"));
    }

    fn event(&mut self, event: &Event, is_silenced: bool) {
        let record = self.record;
        let is_growing = record.plan.kind == PlanKind::StartedByMain;
        match event {
            Event::Output(_, text) => self.print(Colour::Plain, text),
            Event::Log(text) => self.line(Colour::Yellow, "   LOG    ", text),
            Event::RunFailed(failure) => self.run_failure(failure),
            Event::Planned(_) if record.plan.options.list_tests && !is_growing => self.list(),
            Event::Finished if record.plan.options.list_tests && is_growing => self.list(),
            _ if is_silenced => {}
            Event::Reported(part) if part.severity != Severity::Success => {
                let word = if part.failed() { "Failure" } else { "Skipped" };
                self.print(Colour::Plain, format!("{}: {word}\n{}\n\n", part.place(), part.message));
            }
            Event::TestEnded(_) => self.verdict(record.just_ended),
            Event::IterationEnded(_) => self.summary(),
            _ if record.plan.options.brief => {}
            Event::IterationStarted(index, ..) => self.banner(*index),
            Event::EnvironmentSetUp => {
                self.line(Colour::Green, "----------", "Global test environment set-up.")
            }
            Event::EnvironmentTearDown => {
                for skip in record.run.parts.iter().filter(|part| part.severity == Severity::Skip) {
                    self.print(Colour::Plain, format!("{}\n", skip.message));
                }
                self.line(Colour::Green, "----------", "Global test environment tear-down");
            }
            Event::SuiteStarted(..) | Event::SuiteEnded(_) if record.plan.kind.is_sequence() => {}
            Event::SuiteStarted(suite, _) => {
                let param = record.plan.suites[*suite].type_param.as_ref();
                let param = param.map(|name| format!(", where TypeParam = {name}")).unwrap_or_default();
                self.line(Colour::Green, "----------", &(self.suite_title(*suite) + &param));
            }
            Event::SuiteEnded(_) if record.plan.options.print_time => {
                let (title, time) =
                    (self.suite_title(record.just_ended), record.suites[record.just_ended].elapsed);
                self.line(Colour::Green, "----------", &format!("{title}{}\n", self.time(time, " total")));
            }
            Event::TestDisabled(test) => self.line(Colour::Yellow, " DISABLED ", &record.full_name(*test)),
            Event::TestStarted(test, _) => self.line(Colour::Green, " RUN      ", &record.full_name(*test)),
            _ => {}
        }
    }

    fn run_failure(&mut self, failure: &RunFailure) {
        match failure.kind {
            // GoogleTest's own text reports these, in place and in its summary.
            FailureKind::Assertion(activity)
                if !matches!(activity, Activity::ShutDown | Activity::BetweenTests) => {}
            _ => self.line(Colour::Red, "  FAILED  ", &format!("The run failed: {failure}.")),
        }
    }

    fn suite_title(&self, suite: usize) -> String {
        let count = self.record.selected_in(suite).count();
        format!("{} from {}", counted(count, "test"), self.record.plan.suites[suite].name)
    }

    fn time(&self, elapsed: Option<u64>, suffix: &str) -> String {
        match elapsed {
            Some(elapsed) if self.record.plan.options.print_time => format!(" ({elapsed} ms{suffix})"),
            _ => String::new(),
        }
    }

    /// So many tests, or programs.
    fn counted(&self, count: usize) -> String {
        counted(count, self.record.plan.kind.noun())
    }

    fn totals(&self) -> String {
        let record = self.record;
        if record.plan.kind == PlanKind::Programs {
            return self.counted(record.selected().count());
        }
        let suites = (0..record.suites.len()).filter(|&suite| record.selected_in(suite).next().is_some());
        format!(
            "{} from {}",
            counted(record.selected().count(), "test"),
            counted(suites.count(), "test suite")
        )
    }

    fn name_with_parameters(&self, test: usize) -> String {
        let info = &self.record.plan.tests[test];
        let type_param =
            self.record.plan.suites[info.suite].type_param.iter().map(|name| format!("TypeParam = {name}"));
        let params: Vec<_> =
            type_param.chain(info.value_param.iter().map(|value| format!("GetParam() = {value}"))).collect();
        let name = self.record.full_name(test);
        if params.is_empty() { name } else { format!("{name}, where {}", params.join(" and ")) }
    }

    fn banner(&mut self, iteration: u32) {
        let options = &self.record.plan.options;
        if options.repeat != 1 {
            self.print(
                Colour::Plain,
                format!("\nRepeating all tests (iteration {}) . . .\n\n", iteration + 1),
            );
        }
        if options.filter != "*" {
            self.print(Colour::Yellow, format!("Note: Google Test filter = {}\n", options.filter));
        }
        if let Some(shard) = options.shard {
            self.print(
                Colour::Yellow,
                format!("Note: This is test shard {} of {}.\n", shard.index + 1, shard.total),
            );
        }
        if options.shuffle {
            self.print(
                Colour::Yellow,
                format!("Note: Randomizing tests' orders with a seed of {} .\n", self.record.seed),
            );
        }
        let is_growing = self.record.plan.kind == PlanKind::StartedByMain;
        let tests = if is_growing { "the tests that main() starts".into() } else { self.totals() };
        self.line(Colour::Green, "==========", &format!("Running {tests}."));
    }

    fn verdict(&mut self, test: usize) {
        let outcome = &self.record.tests[test];
        let (colour, tag, name) = match outcome.status() {
            Status::Failed => (Colour::Red, "  FAILED  ", self.name_with_parameters(test)),
            _ if self.record.plan.options.brief => return,
            Status::Skipped => (Colour::Green, "  SKIPPED ", self.record.full_name(test)),
            _ => (Colour::Green, "       OK ", self.record.full_name(test)),
        };
        self.line(colour, tag, &(name + &self.time(outcome.elapsed, "")));
    }

    fn summary(&mut self) {
        let (record, brief) = (self.record, self.record.plan.options.brief);
        let with = |status| {
            record.reportable().filter(|&test| record.tests[test].status() == status).collect::<Vec<_>>()
        };
        let (skipped, failed) = (with(Status::Skipped), with(Status::Failed));
        let ran = format!("{} ran.{}", self.totals(), self.time(record.run.elapsed, " total"));
        self.line(Colour::Green, "==========", &ran);
        let passed = with(Status::Passed).len();
        if passed > 0 || record.plan.kind != PlanKind::Programs {
            self.line(Colour::Green, "  PASSED  ", &format!("{}.", self.counted(passed)));
        }
        if !skipped.is_empty() {
            let ending = if brief { "." } else { ", listed below:" };
            self.line(Colour::Green, "  SKIPPED ", &(self.counted(skipped.len()) + ending));
        }
        if !brief {
            skipped.iter().for_each(|&test| self.line(Colour::Green, "  SKIPPED ", &record.full_name(test)));
            self.failures(&failed);
        }
        let disabled = record
            .reportable()
            .map(|test| &record.plan.tests[test])
            .filter(|test| test.selection == Selection::Disabled && !test.is_in_another_shard)
            .count();
        if disabled > 0 {
            let gap = if record.any_failure() { "" } else { "\n" };
            self.print(
                Colour::Yellow,
                format!("{gap}  YOU HAVE {}\n\n", counted(disabled, "disabled test").to_uppercase()),
            );
        }
    }

    fn failures(&mut self, failed: &[usize]) {
        let record = self.record;
        let total = |count: usize, noun: &str| {
            format!("\n{}{}\n", if count < 10 { " " } else { "" }, counted(count, noun).to_uppercase())
        };
        if record.any_failure() {
            self.line(Colour::Red, "  FAILED  ", &format!("{}, listed below:", self.counted(failed.len())));
            failed
                .iter()
                .for_each(|&test| self.line(Colour::Red, "  FAILED  ", &self.name_with_parameters(test)));
            self.print(Colour::Plain, total(failed.len(), &format!("failed {}", record.plan.kind.noun())));
        }
        let suites: Vec<usize> =
            record.suite_order().into_iter().filter(|&suite| record.suites[suite].failed()).collect();
        for &suite in &suites {
            let text = format!("{}: SetUpTestSuite or TearDownTestSuite", record.plan.suites[suite].name);
            self.line(Colour::Red, "  FAILED  ", &text);
        }
        if !suites.is_empty() {
            self.print(Colour::Plain, total(suites.len(), "failed test suite"));
        }
    }

    fn list(&mut self) {
        let record = self.record;
        if record.plan.kind == PlanKind::Programs {
            for test in record.reportable() {
                self.print(Colour::Plain, format!("{}\n", record.full_name(test)));
            }
            return;
        }
        let comment = |label: &str, param: &Option<String>| match param {
            Some(param) => {
                let param = param.replace('\n', "\\n");
                let cut = param.floor_char_boundary(LISTED_PARAMETER_LENGTH);
                format!("  # {label} = {}{}", &param[..cut], if cut < param.len() { "..." } else { "" })
            }
            None => String::new(),
        };
        for suite in record.suite_order() {
            let info = &record.plan.suites[suite];
            for (position, test) in
                record.reportable_in(suite).map(|test| &record.plan.tests[test]).enumerate()
            {
                if position == 0 {
                    self.print(
                        Colour::Plain,
                        format!("{}.{}\n", info.name, comment("TypeParam", &info.type_param)),
                    );
                }
                self.print(
                    Colour::Plain,
                    format!("  {}{}\n", test.name, comment("GetParam()", &test.value_param)),
                );
            }
        }
    }
}
