//! One block of an example, with its hidden lines.

use super::chunks::{Chunk, chunks};
use super::kinds::Kind;
use crate::scanning::Scan;
use crate::scanning::located::{code, text};
use crate::scanning::tokens::is_word;

/// The file of the lines that no author wrote.
pub(super) const WRAPPER: &str = "<wrapper>";

/// `text` with spaces for each raw string of several lines, so that no line of one is taken for a comment.
pub fn without_raw_strings(text: &str) -> String {
    let mut result = String::new();
    for token in code(text).iter().filter(|token| token.text.contains('\n')) {
        result += &text[result.len()..token.offset];
        result.extend(token.text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
    }
    let rest = &text[result.len()..];
    result + rest
}

/// Whether `text` ends in a value, and not in the head of a loop or an `if`.
fn may_lack_semicolon(text: &str) -> bool {
    let tokens = code(text);
    let Some(last) = tokens.last() else { return false };
    let mut last_line = tokens.iter().filter(|token| token.line == last.line);
    let is_head = last_line.any(|token| ["if", "else", "for", "while", "do", "switch"].contains(&token.text));
    !is_head && last.text.ends_with(|c| is_word(c) || ")]\"'".contains(c))
}

/// What a block has to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Its own `main`, or tests.
    Complete,
    /// Statements or variables, which need a function around them.
    Statements,
    /// Nothing, as far as its tokens tell.
    Declarations,
}

/// One block. Its parts come from several files if some of its lines are hidden.
#[derive(Debug, Default)]
pub struct Passage {
    pub(super) text: String,
    /// Each part's file, and the line of `text` on which it starts, from 0.
    parts: Vec<(String, usize)>,
    is_kept_whole: bool,
    /// Whether its statements are left out.
    pub(super) is_unrun: bool,
}

impl Passage {
    /// Joins `parts`, which are the names of files and their texts.
    pub fn new<'a>(parts: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let mut passage = Self::default();
        for (file, text) in parts.into_iter().filter(|(_, text)| !text.is_empty()) {
            // Or a `;` that is missing there would be reported in the lines that follow.
            if may_lack_semicolon(&passage.text) {
                passage.parts.push((WRAPPER.into(), passage.text.matches('\n').count()));
                passage.text += "_Static_assert(1, \"\");\n";
            }
            passage.parts.push((file.into(), passage.text.matches('\n').count()));
            passage.text += text;
            if !text.ends_with('\n') {
                passage.text.push('\n');
            }
        }
        passage
    }

    /// The same, as one that gets no function around it, whatever it has.
    pub fn kept_whole(self) -> Self {
        Self { is_kept_whole: true, ..self }
    }

    /// The same, as one of which only the definitions count.
    pub fn unrun(self) -> Self {
        Self { is_unrun: true, ..self }
    }

    /// Its parts together.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What it has to run.
    pub fn form(&self) -> Form {
        let scan = Scan::of(&self.text);
        let runs = |chunk: &Chunk<'_>| matches!(chunk.kind, Kind::Statement | Kind::Variable { .. });
        if self.is_kept_whole || scan.has_main || scan.defines_tests() {
            Form::Complete
        } else if chunks(&self.text).iter().any(runs) {
            Form::Statements
        } else {
            Form::Declarations
        }
    }

    /// Whether it has any code, and not only comments.
    pub fn has_code(&self) -> bool {
        !chunks(&self.text).is_empty()
    }

    /// Whether dots stand in it for code that is left out, as in `{ ... }`.
    pub fn has_omission(&self) -> bool {
        let tokens = code(&self.text);
        let is_omission = |at: usize| {
            let are_dots = (at..at + 3).all(|index| text(&tokens, index) == ".");
            let before = at.checked_sub(1).map_or(";", |index| text(&tokens, index));
            let is_in_call =
                before == "(" && at > 1 && text(&tokens, at - 2) != "catch" && text(&tokens, at + 3) == ")";
            let is_in_list = before == "," && text(&tokens, at + 3) != ")";
            text(&tokens, at) == "…"
                || (are_dots && (["{", "}", ";", "="].contains(&before) || is_in_call || is_in_list))
        };
        (0..tokens.len()).any(is_omission)
    }

    /// The file of a line of `text`, and its number there, from 1.
    pub(super) fn origin(&self, line: usize) -> (&str, usize) {
        match self.parts.iter().rfind(|(_, start)| *start <= line) {
            Some((file, start)) => (file, line - start + 1),
            None => ("", line + 1),
        }
    }
}
