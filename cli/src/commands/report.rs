//! Shows a run in the terminal, and as annotations in GitHub Actions.

use redgreen_engine::{Event, Part, PlatformNote, Record, Stream, report};
use redgreen_runner::coverage::{Coverage, Tally};
use redgreen_runner::{Diagnostic, Level};

use super::annotation::{Severity, annotate};
use crate::system::terminal;

/// Prints GoogleTest's report as its events come, with our hints on stderr.
pub(super) struct Printer {
    is_coloured: bool,
    record: Record,
    last_hint: Option<String>,
    test_name: String,
}

impl Printer {
    pub(super) fn new(is_coloured: bool) -> Self {
        Self { is_coloured, record: Record::default(), last_hint: None, test_name: String::new() }
    }

    pub(super) fn show(&mut self, event: &Event) {
        self.record.apply(event);
        if let Event::Output(Stream::Stderr, text) = event {
            return terminal::print_aside(text);
        }
        let spans = report::render(event, &self.record);
        terminal::print(
            &spans
                .iter()
                .map(|(colour, text)| terminal::paint(*colour, text, self.is_coloured))
                .collect::<String>(),
        );
        match event {
            Event::TestStarted(test, _) => self.test_name = self.record.full_name(*test),
            Event::Reported(part) => {
                if part.hint.is_some() && part.hint != self.last_hint {
                    show_hint(part);
                    self.last_hint.clone_from(&part.hint);
                }
                show_platform_notes(&part.platform_notes);
                if part.failed() {
                    annotate(
                        Severity::Error,
                        part.location.as_ref().map(|place| (&place.file[..], place.line)),
                        &self.test_name,
                        &part.message_with_platform_notes(),
                    );
                }
            }
            Event::TestEnded(_) => {
                self.last_hint = None;
                self.test_name.clear();
            }
            _ => {}
        }
    }
}

pub(super) fn show_hint(part: &Part) {
    if let Some(hint) = &part.hint {
        terminal::tell(&format!("hint: {hint}"));
        terminal::tell_why(part.mistake.as_ref());
    }
}

pub(super) fn show_platform_notes(notes: &[PlatformNote]) {
    for note in notes {
        terminal::tell(&note.to_string());
        terminal::tell_why(Some(&note.difference.id().into()));
    }
}

pub(super) fn show_diagnostics(diagnostics: &[Diagnostic]) {
    terminal::show_diagnostics(diagnostics);
    for error in
        diagnostics.iter().filter(|diagnostic| diagnostic.level == Level::Error && !diagnostic.follows)
    {
        annotate(
            Severity::Error,
            error.place.as_ref().map(|place| (&place.file[..], place.line)),
            "",
            &error.message,
        );
    }
}

pub(super) fn coverage_table(coverage: &Coverage) -> String {
    if coverage.0.is_empty() {
        return "\nNo coverage: the project has no code under test.\n".into();
    }
    let cell = |tally: Tally| format!("{}/{} {:>3}%", tally.covered, tally.total, tally.percent());
    let width = coverage.0.keys().map(|name| name.chars().count()).max().unwrap_or(0).max(5);
    let row = |name: &str, lines: &str, branches: &str, missed: &str| {
        format!("{name:width$}  {lines:>14}  {branches:>14}  {missed}").trim_end().to_owned() + "\n"
    };
    let mut table = "\n".to_owned() + &row("File", "Lines", "Branches", "Lines not run");
    for ((name, alone), file) in coverage.by_file().zip(coverage.0.values()) {
        let missed: Vec<String> =
            file.lines.iter().filter(|(_, count)| **count == 0).map(|(line, _)| line.to_string()).collect();
        table += &row(name, &cell(alone.lines()), &cell(alone.branches()), &missed.join(" "));
    }
    table + &row("Total", &cell(coverage.lines()), &cell(coverage.branches()), "")
}
