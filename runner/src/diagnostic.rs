//! Clang's messages, rearranged to lead with the user's own line.

use serde::{Deserialize, Serialize};

use crate::compile::{is_in_sysroot, shown_path};

/// The longest line that is shown whole. Those about templates can run to megabytes.
const LINE_LIMIT: usize = 600;

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    /// The build fails.
    Error,
    /// The code is suspect.
    Warning,
    /// The build made a choice that the user should know of.
    Note,
}

/// A place in a source, counted from 1. The column is in bytes, and 0 if it is not known.
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub file: String,
    pub line: u32,
    pub column: u32,
}

/// An error or a warning from the compiler or the linker.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnostic {
    /// How much it matters.
    pub level: Level,
    /// The line of the user's that led to it.
    pub place: Option<Place>,
    /// The compiler's own sentence.
    pub message: String,
    /// The source excerpt, and the notes about the user's files.
    pub detail: String,
    /// The notes from inside the library's and our headers.
    pub folded: String,
    /// A sentence of advice for a learner.
    pub hint: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(level: Level, place: Option<Place>, message: impl Into<String>) -> Self {
        Self {
            level,
            place,
            message: message.into(),
            detail: String::new(),
            folded: String::new(),
            hint: None,
        }
    }

    pub(crate) fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Its first line, in the compiler's format.
    pub fn headline(&self) -> String {
        let level = match self.level {
            Level::Error => "error",
            Level::Warning => "warning",
            Level::Note => "note",
        };
        match &self.place {
            Some(Place { file, line, column: 0 }) => format!("{file}:{line}: {level}: {}", self.message),
            Some(Place { file, line, column }) => {
                format!("{file}:{line}:{column}: {level}: {}", self.message)
            }
            None => format!("{level}: {}", self.message),
        }
    }

    /// All of it but the folded notes, as lines of text.
    pub fn text(&self) -> String {
        let hint = self.hint.as_ref().map(|hint| format!("hint: {hint}\n")).unwrap_or_default();
        format!("{}\n{}{hint}", self.headline(), self.detail)
    }
}

/// One of Clang's lines with a level, and the excerpt under it.
struct Entry {
    head: Diagnostic,
    excerpt: String,
}

impl Entry {
    fn is_users(&self) -> bool {
        self.head
            .place
            .as_ref()
            .is_some_and(|place| !is_in_sysroot(&place.file) && !place.file.starts_with('<'))
    }

    fn text(&self) -> String {
        format!("{}\n{}", self.head.headline(), self.excerpt)
    }
}

fn parse_head(line: &str) -> Option<Diagnostic> {
    let levels = [
        ("fatal error: ", Level::Error),
        ("error: ", Level::Error),
        ("warning: ", Level::Warning),
        ("note: ", Level::Note),
    ];
    let found = levels.iter().filter_map(|&(word, level)| {
        let at = if line.starts_with(word) { 0 } else { line.find(&format!(": {word}"))? + 2 };
        Some((at, level, &line[at + word.len()..]))
    });
    let (at, level, message) = found.min_by_key(|&(at, ..)| at)?;
    let place = || {
        let mut parts = line[..at].strip_suffix(": ")?.rsplitn(3, ':');
        let (column, line) = (parts.next()?.parse().ok()?, parts.next()?.parse().ok()?);
        Some(Place { file: shown_path(parts.next()?).into(), line, column })
    };
    Some(Diagnostic::new(level, place(), message))
}

fn is_excerpt(line: &str) -> bool {
    line.starts_with(' ') || line.split_once(" | ").is_some_and(|(number, _)| number.parse::<u32>().is_ok())
}

/// Parses what Clang printed.
pub(crate) fn parse(output: &str) -> Vec<Diagnostic> {
    let mut groups: Vec<Vec<Entry>> = Vec::new();
    for line in output.lines() {
        let cut = line.floor_char_boundary(LINE_LIMIT);
        let line = &format!("{}{}", &line[..cut], if cut < line.len() { "…" } else { "" });
        match (parse_head(line).filter(|_| !is_excerpt(line)), groups.last_mut()) {
            (Some(head), Some(group)) if head.level == Level::Note => {
                group.push(Entry { head, excerpt: String::new() })
            }
            (Some(head), _) => groups.push(vec![Entry { head, excerpt: String::new() }]),
            (None, Some(group)) if is_excerpt(line) => {
                group.iter_mut().rev().take(1).for_each(|entry| entry.excerpt.extend([line, "\n"]));
            }
            _ => {}
        }
    }
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
    for diagnostic in groups.iter().map(|group| fold(group)) {
        // A macro that uses an argument twice repeats each complaint about it.
        if !diagnostics.iter().rev().take(20).any(|known| known.headline() == diagnostic.headline()) {
            diagnostics.push(diagnostic);
        }
    }
    diagnostics
}

fn fold(group: &[Entry]) -> Diagnostic {
    let lead = group.iter().position(Entry::is_users).unwrap_or(0);
    let mut diagnostic = group[0].head.clone();
    (diagnostic.place, diagnostic.detail) = (group[lead].head.place.clone(), group[lead].excerpt.clone());
    for (_, entry) in group.iter().enumerate().filter(|&(index, _)| index != lead) {
        *(if entry.is_users() { &mut diagnostic.detail } else { &mut diagnostic.folded }) += &entry.text();
    }
    diagnostic
}
