//! Reasons for failing a hidden test that tell a student something, and give none of its text away.

use std::collections::BTreeSet;

use redgreen_engine::{Location, Part, PartKind};
use redgreen_runner::Diagnostic;

use super::workspace::Workspace;

/// How the reason starts, if the hidden tests do not build.
pub(crate) const UNBUILT: &str = "The tests do not build with your code";

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

pub(super) struct Censor<'a> {
    workspace: &'a Workspace<'a>,
    /// The words of the hidden files that neither the starter nor the solution has.
    secrets: BTreeSet<&'a str>,
}

impl<'a> Censor<'a> {
    pub(super) fn new(workspace: &'a Workspace<'a>) -> Self {
        const COMMON: &str =
            "std const int char bool void long unsigned double float size_t string vector operator";
        let lesson = workspace.lesson;
        let mut secrets: BTreeSet<&str> =
            lesson.hidden.iter().flat_map(|(path, text)| words(path).chain(words(text))).collect();
        let known = lesson
            .starter
            .iter()
            .chain(&lesson.solution)
            .flat_map(|(path, text)| words(path).chain(words(text)));
        for word in known.chain(words(COMMON)) {
            secrets.remove(word);
        }
        Self { workspace, secrets }
    }

    /// Clang's sentence, unless what it quotes or counts comes from a hidden file.
    fn sentence<'m>(&self, message: &'m str) -> Option<&'m str> {
        const FREE_TEXT: [&str; 3] = ["static assertion failed", "call to deleted", "is unavailable"];
        let end = FREE_TEXT.iter().filter_map(|start| Some(message.find(start)? + start.len())).min();
        let message = &message[..end.unwrap_or(message.len())];
        let quoted = message.split(['\'', '"']).skip(1).step_by(2).flat_map(words);
        let numbers =
            words(message).filter(|word| word.starts_with(|c: char| c.is_ascii_digit()) && word.len() > 1);
        (!quoted.chain(numbers).any(|word| self.secrets.contains(word))).then_some(message)
    }

    /// Why the hidden tests do not build.
    pub(super) fn build_error(&self, error: &Diagnostic) -> String {
        let place = error.place.as_ref().filter(|place| self.workspace.is_learners(&place.file));
        let place = place.map(|place| format!("{}:{}: ", place.file, place.line)).unwrap_or_default();
        let reason = match self
            .sentence(&error.message)
            .map(|sentence| (sentence, Vec::from_iter(sentence.split('\''))))
        {
            Some((_, parts)) if let ["no member named ", member, " in ", class, ..] = parts[..] => {
                format!("your {class} has no member {member}")
            }
            Some((_, parts))
                if let ["use of undeclared identifier " | "unknown type name ", name, ..] = parts[..] =>
            {
                format!("your code does not declare {name}")
            }
            Some((sentence, _)) => sentence.into(),
            None => "check your names and types against those that the assignment gives".into(),
        };
        format!("{UNBUILT}: {place}{reason}.")
    }

    /// What kind of thing went wrong, and at which line of the learner's. The message itself can hold the
    /// test's values, or whatever the learner's code chose to put there.
    pub(super) fn failure(&self, part: &Part) -> String {
        let lines = part.location.iter().chain(part.notes.iter().map(|note| &note.location));
        let is_real = |line: &&Location| {
            self.workspace.is_learners(&line.file)
                && line.line as usize <= self.workspace.files[&line.file].lines().count()
        };
        let place = lines.into_iter().find(is_real).map(|line| format!(" at {line}")).unwrap_or_default();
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
}
