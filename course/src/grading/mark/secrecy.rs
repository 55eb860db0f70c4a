//! Reasons for failing a hidden test that tell a student something, and give none of its text away.

use std::collections::{BTreeMap, BTreeSet};

use redgreen_engine::{Difference, Location, Part, PartKind, PlatformNote};
use redgreen_runner::check_kind::CheckKind;
use redgreen_runner::{Diagnostic, general_hint};

use super::wording::gave_up;
use crate::grading::evidence::{BuildError, Evidence};
use crate::lesson::Lesson;
use crate::texts::Texts;

/// Words that give nothing away, even if only a hidden file has them.
const COMMON: &str = "std const int char bool void long unsigned double float size_t string vector operator";
/// Clang's sentences that go on with text from the source, after these words.
const FREE_TEXT: [&str; 3] = ["static assertion failed", "call to deleted", "is unavailable"];

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn words_of_files(files: &Texts) -> impl Iterator<Item = &str> {
    files.iter().flat_map(|(path, text)| words(path).chain(words(text)))
}

pub(super) struct Censor<'a> {
    starter: &'a Texts,
    /// The number of lines in each of the learner's files.
    learner_files: &'a BTreeMap<String, usize>,
    /// The words of the hidden files that neither the starter nor the solution has.
    secrets: BTreeSet<&'a str>,
}

impl<'a> Censor<'a> {
    pub(super) fn new(lesson: &'a Lesson, evidence: &'a Evidence) -> Self {
        let mut secrets: BTreeSet<&str> = words_of_files(&lesson.hidden).collect();
        for word in
            words_of_files(&lesson.starter).chain(words_of_files(&lesson.solution)).chain(words(COMMON))
        {
            secrets.remove(word);
        }
        Self { starter: &lesson.starter, learner_files: &evidence.learner_files, secrets }
    }

    /// Clang's sentence, unless what it quotes or counts comes from a hidden file.
    fn sentence<'m>(&self, message: &'m str) -> Option<&'m str> {
        let end = FREE_TEXT.iter().filter_map(|start| Some(message.find(start)? + start.len())).min();
        let message = &message[..end.unwrap_or(message.len())];
        let quoted = message.split(['\'', '"']).skip(1).step_by(2).flat_map(words);
        let numbers =
            words(message).filter(|word| word.starts_with(|c: char| c.is_ascii_digit()) && word.len() > 1);
        if quoted.chain(numbers).any(|word| self.secrets.contains(word)) {
            return None;
        }
        Some(message)
    }

    /// How a student is told of the source at `path`.
    pub(super) fn source_name<'p>(&self, path: &'p str) -> &'p str {
        if self.learner_files.contains_key(path) || self.starter.contains_key(path) {
            path
        } else {
            "a hidden file"
        }
    }

    /// Why the hidden tests were not built.
    pub(super) fn build_error(&self, error: &BuildError) -> String {
        match error {
            BuildError::Rejected(diagnostic) => self.rejection(diagnostic),
            BuildError::GaveUp { path, limit, .. } => gave_up(self.source_name(path), *limit),
        }
    }

    fn rejection(&self, error: &Diagnostic) -> String {
        let place = match &error.place {
            Some(place) if self.learner_files.contains_key(&place.file) => {
                format!("{}:{}: ", place.file, place.line)
            }
            _ => String::new(),
        };
        let reason = match self.sentence(&error.message) {
            Some(sentence) => as_learners_mistake(sentence),
            None => "check your names and types against those that the assignment gives".into(),
        };
        format!("The tests do not build with your code: {place}{reason}.")
    }

    /// A `#line` can claim any number, and so carry a test's value out.
    fn is_learners_line(&self, location: &Location) -> bool {
        self.learner_files.get(&location.file).is_some_and(|&lines| location.line as usize <= lines)
    }

    /// What kind of thing went wrong, and at which line of the learner's. The message itself can hold the
    /// test's values, or whatever the learner's code chose to put there.
    pub(super) fn failure(&self, part: &Part) -> String {
        let mut lines = part.location.iter().chain(part.notes.iter().map(|note| &note.location));
        let place = match lines.find(|line| self.is_learners_line(line)) {
            Some(line) => format!(" at {line}"),
            None => String::new(),
        };
        let check = part.mistake.as_ref().and_then(|id| id.parse::<CheckKind>().ok());
        match (part.kind, check) {
            (PartKind::Leak | PartKind::Crash, Some(CheckKind::UnclosedFile)) => {
                return format!("A file that was opened{place} was never closed.");
            }
            (PartKind::Crash, Some(check)) => {
                let hint = general_hint(check).map(|hint| format!(" {hint}")).unwrap_or_default();
                return format!("Your code has undefined behaviour{place}, of the kind \"{check}\".{hint}");
            }
            (PartKind::Crash, None) if part.mistake.as_deref() == Some(Difference::LongWidth.id()) => {
                return format!("Your code{place} {}.", Difference::LongWidth.gist());
            }
            _ => {}
        }
        match part.kind {
            PartKind::Assertion => "Your code gave a wrong result.".into(),
            PartKind::Exception => format!("An exception was thrown{place}, and nothing caught it."),
            PartKind::Leak => format!("Memory that was allocated{place} was never freed."),
            PartKind::Memory => format!("Your code made a memory mistake{place}."),
            PartKind::Timeout => format!("Your code ran out of time{place}."),
            PartKind::Crash => format!("Your code crashed or stopped the program{place}."),
            PartKind::Undefined => {
                self.sentence(&part.message).unwrap_or("Something that it needs is not defined.").into()
            }
        }
    }

    /// A sentence for each note on a line of the learner's, to follow a [`failure`](Self::failure). A note's own
    /// text has the test's values and files, and one on any other line tells what the test does.
    pub(super) fn platform_notes<'n>(&self, notes: impl IntoIterator<Item = &'n PlatformNote>) -> String {
        let mut text = String::new();
        let mut told = Vec::new();
        for note in notes {
            if let Some(line) = &note.location
                && self.is_learners_line(line)
                && !told.contains(&note.difference)
            {
                told.push(note.difference);
                text += &format!(
                    " If it works on your machine, this may be why: {line} {}.",
                    note.difference.gist()
                );
            }
        }
        text
    }
}

/// Clang's sentence about a line of a test, turned to what the learner's code lacks.
fn as_learners_mistake(sentence: &str) -> String {
    let pieces: Vec<&str> = sentence.split('\'').collect();
    match pieces[..] {
        ["no member named ", member, " in ", class, ..] => format!("your {class} has no member {member}"),
        ["use of undeclared identifier " | "unknown type name ", name, ..] => {
            format!("your code does not declare {name}")
        }
        _ => sentence.into(),
    }
}
