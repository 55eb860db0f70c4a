//! The lines that a page takes from another file.

use std::path::PathBuf;

use crate::block::Code;
use crate::label::Label;
use crate::line::{self, Line};

pub(crate) struct Excerpt {
    pub(crate) path: PathBuf,
    /// Each with its number in the file.
    lines: Vec<(usize, String)>,
}

impl Excerpt {
    pub(crate) fn whole(path: PathBuf, text: &str) -> Self {
        Self { path, lines: (1..).zip(text.lines().map(String::from)).collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.lines.len()
    }

    pub(crate) fn lines(&self) -> Vec<Line<'_>> {
        self.lines.iter().map(|(number, text)| Line::new(*number, text)).collect()
    }

    /// The index of the first line that `is_it`. `what` is for the message.
    pub(crate) fn find(&self, what: &str, is_it: impl Fn(&str) -> bool) -> Result<usize, String> {
        let index = self.lines.iter().position(|(_, text)| is_it(text));
        index.ok_or_else(|| format!("cannot find `{what}` in {}", self.path.display()))
    }

    pub(crate) fn skip(&mut self, count: usize) {
        self.lines.drain(..count.min(self.lines.len()));
    }

    pub(crate) fn truncate(&mut self, count: usize) {
        self.lines.truncate(count);
    }

    pub(crate) fn remove(&mut self, is_marker: impl Fn(&str) -> bool) {
        self.lines.retain(|(_, text)| !is_marker(text));
    }

    /// Keeps these ranges of lines. They count from 1, and include both ends.
    pub(crate) fn select(&mut self, ranges: &[(usize, usize)]) -> Result<(), String> {
        let mut selected = Vec::new();
        for &(first, last) in ranges {
            let range = first.saturating_sub(1)..last.min(self.len());
            selected.extend_from_slice(self.lines.get(range).unwrap_or_default());
            if selected.len() > 2 * self.len() {
                return Err(format!("the same lines of {} are included too often", self.path.display()));
            }
        }
        if selected.is_empty() {
            return Err(format!("{} does not have the lines that the page includes", self.path.display()));
        }
        self.lines = selected;
        Ok(())
    }

    pub(crate) fn into_code(self, label: &Label) -> Code {
        let mut lines: Vec<Line<'_>> = Vec::new();
        let mut furthest = self.lines.first().map_or(0, |(number, _)| *number);
        for line in self.lines() {
            // Blank lines stand for those left out, so that a compiler's message has the right line.
            if !label.is_output() && !lines.last().is_some_and(|last| last.content().ends_with('\\')) {
                lines.extend((furthest + 1..line.number).map(|number| Line::new(number, "")));
            }
            furthest = furthest.max(line.number);
            lines.push(line);
        }
        let first_line = lines.first().map_or(1, |line| line.number);
        Code { name: None, text: line::join(&lines), path: self.path.clone(), first_line }
    }
}
