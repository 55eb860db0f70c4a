//! Clang's messages, rearranged to lead with the user's own line.

use serde::{Deserialize, Serialize};

use super::place::{Edit, Fix, Place};
use crate::files::sysroot::{is_in_sysroot, shown_path};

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
    /// A sentence of advice for a learner, which is added when the diagnostic is explained.
    pub hint: Option<String>,
    /// The ID of the mistake that the hint is about.
    #[serde(default)]
    pub mistake: Option<String>,
    /// The changes that may mend it.
    #[serde(default)]
    pub fixes: Vec<Fix>,
    /// Whether it merely follows from an earlier one.
    #[serde(default)]
    pub follows: bool,
    /// All that the compiler said of it, unchanged. It is empty if the compiler is not who found it.
    #[serde(default)]
    pub original: String,
}

impl Diagnostic {
    /// A note that is about no one place.
    pub fn note(message: impl Into<String>) -> Self {
        Self::new(Level::Note, None, message)
    }

    pub(crate) fn new(level: Level, place: Option<Place>, message: impl Into<String>) -> Self {
        Self {
            level,
            place,
            message: message.into(),
            detail: String::new(),
            folded: String::new(),
            hint: None,
            mistake: None,
            fixes: Vec::new(),
            follows: false,
            original: String::new(),
        }
    }

    pub(crate) fn error(message: impl Into<String>) -> Self {
        Self::new(Level::Error, None, message)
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
    edits: Vec<Edit>,
    /// As Clang printed it.
    original: String,
}

impl Entry {
    fn new(head: Diagnostic, line: &str) -> Self {
        Self { head, excerpt: String::new(), edits: Vec::new(), original: format!("{line}\n") }
    }

    fn fix(&self) -> Option<Fix> {
        let title = match &self.edits[..] {
            _ if self.head.level == Level::Note => self.head.message.clone(),
            [edit] if edit.start == edit.end => format!("insert {}", edit.text.trim()),
            [edit] if !edit.text.is_empty() => format!("change to {}", edit.text.trim()),
            _ => "do as the compiler suggests".into(),
        };
        let mut letters = title.chars();
        let title = letters.next()?.to_uppercase().chain(letters).collect();
        let is_users =
            !self.edits.is_empty() && self.edits.iter().all(|edit| !is_in_sysroot(&edit.start.file));
        is_users.then(|| Fix { title, edits: self.edits.clone() })
    }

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
        let column = parts.next()?.parse().ok()?;
        let line = parts.next()?.parse().ok()?;
        Some(Place { file: shown_path(parts.next()?).into(), line, column })
    };
    Some(Diagnostic::new(level, place(), message))
}

/// Reads `FILE":{1:2-1:5}:"TEXT"`. Text with an escape in it is left alone, but for a quote or a line end.
fn parse_fix_it(fix_it: &str) -> Option<Edit> {
    let (file, rest) = fix_it.split_once("\":{")?;
    let (range, text) = rest.strip_suffix('"')?.split_once("}:\"")?;
    let place = |numbers: &str| {
        let (line, column) = numbers.split_once(':')?;
        Some(Place { file: shown_path(file).into(), line: line.parse().ok()?, column: column.parse().ok()? })
    };
    let (start, end) = range.split_once('-')?;
    let text = Some(text.replace("\\\"", "\"").replace("\\n", "\n")).filter(|text| !text.contains('\\'))?;
    // Clang leaves the space out of the type that it offers for a function with none.
    let text = if text == "int" && start == end { "int ".into() } else { text };
    Some(Edit { start: place(start)?, end: place(end)?, text })
}

fn is_excerpt(line: &str) -> bool {
    line.starts_with(' ') || line.split_once(" | ").is_some_and(|(number, _)| number.parse::<u32>().is_ok())
}

/// Each line with a level in what Clang printed, on its own: an error, and then each of its notes.
pub(crate) fn heads(output: &str) -> impl Iterator<Item = Diagnostic> {
    output.lines().filter(|line| !is_excerpt(line)).filter_map(parse_head)
}

/// Parses what Clang printed.
pub(crate) fn parse(output: &str) -> Vec<Diagnostic> {
    let mut groups: Vec<Vec<Entry>> = Vec::new();
    for line in output.lines() {
        if let Some(fix_it) = line.strip_prefix("fix-it:\"") {
            let entry = groups.last_mut().and_then(|group| group.last_mut());
            entry.into_iter().for_each(|entry| entry.edits.extend(parse_fix_it(fix_it)));
            continue;
        }
        let cut = line.floor_char_boundary(LINE_LIMIT);
        let line = &format!("{}{}", &line[..cut], if cut < line.len() { "…" } else { "" });
        match (parse_head(line).filter(|_| !is_excerpt(line)), groups.last_mut()) {
            (Some(head), Some(group)) if head.level == Level::Note => group.push(Entry::new(head, line)),
            (Some(head), _) => groups.push(vec![Entry::new(head, line)]),
            (None, Some(group)) if is_excerpt(line) => {
                if let Some(entry) = group.last_mut() {
                    entry.excerpt.extend([line, "\n"]);
                    entry.original.extend([line, "\n"]);
                }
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
    diagnostic.place = group[lead].head.place.clone();
    diagnostic.detail = group[lead].excerpt.clone();
    diagnostic.fixes = group.iter().filter_map(Entry::fix).collect();
    diagnostic.original = group.iter().map(|entry| entry.original.as_str()).collect();
    for (_, entry) in group.iter().enumerate().filter(|&(index, _)| index != lead) {
        let notes = if entry.is_users() { &mut diagnostic.detail } else { &mut diagnostic.folded };
        *notes += &entry.text();
    }
    diagnostic
}
