//! The lines of a page, which keep their numbers as indentation and markers are taken off them.

use std::borrow::Cow;

const TAB_STOP: usize = 4;

/// Without a byte order mark, and with `\n` for every kind of line end.
pub(crate) fn normalize(text: &str) -> Cow<'_, str> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}

pub(crate) fn split(text: &str) -> Vec<Line<'_>> {
    text.lines().zip(1..).map(|(text, number)| Line::new(number, text)).collect()
}

/// What is left of a line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    /// From 1.
    pub(crate) number: usize,
    text: &'a str,
    /// Where `text` starts, which decides how wide its tabs are.
    column: usize,
    /// The columns that remain of a tab that was partly taken off.
    spaces: usize,
}

impl<'a> Line<'a> {
    pub(crate) fn new(number: usize, text: &'a str) -> Self {
        Self { number, text, column: 0, spaces: 0 }
    }

    /// Without its indentation.
    pub(crate) fn content(self) -> &'a str {
        self.text.trim_start_matches([' ', '\t'])
    }

    pub(crate) fn is_blank(self) -> bool {
        self.content().is_empty()
    }

    /// In columns.
    pub(crate) fn indent(self) -> usize {
        let mut column = self.column;
        for byte in self.text.bytes() {
            match byte {
                b' ' => column += 1,
                b'\t' => column += TAB_STOP - column % TAB_STOP,
                _ => break,
            }
        }
        self.spaces + column - self.column
    }

    /// With up to `columns` of indentation taken off.
    pub(crate) fn dedent(mut self, mut columns: usize) -> Self {
        loop {
            let taken = self.spaces.min(columns);
            self.spaces -= taken;
            columns -= taken;
            self.spaces += match self.text.as_bytes().first() {
                Some(b' ') if columns > 0 => 1,
                Some(b'\t') if columns > 0 => TAB_STOP - self.column % TAB_STOP,
                _ => return self,
            };
            self.column += self.spaces;
            self.text = &self.text[1..];
        }
    }

    /// What follows the first `length` bytes of its content.
    pub(crate) fn after(self, length: usize) -> Self {
        let column = self.column - self.spaces + self.indent() + length;
        Self { number: self.number, text: &self.content()[length..], column, spaces: 0 }
    }

    /// Its indentation and the first `length` bytes of its content, without the spaces that end them.
    pub(crate) fn up_to(self, length: usize) -> Self {
        let end = self.text.len() - self.content().len() + length;
        Self { text: self.text[..end].trim_end(), ..self }
    }

    pub(crate) fn text(self) -> String {
        " ".repeat(self.spaces) + self.text
    }
}

/// Without the blank lines at either end, and without the indentation that all of them have.
pub(crate) fn trim<'a>(lines: &[Line<'a>]) -> Vec<Line<'a>> {
    let start = lines.iter().position(|line| !line.is_blank()).unwrap_or(0);
    let end = lines.iter().rposition(|line| !line.is_blank()).map_or(0, |last| last + 1);
    let indent = lines.iter().filter(|line| !line.is_blank()).map(|line| line.indent()).min().unwrap_or(0);
    lines[start..end].iter().map(|line| line.dedent(indent)).collect()
}

pub(crate) fn join(lines: &[Line<'_>]) -> String {
    Vec::from_iter(lines.iter().map(|line| line.text())).join("\n")
}
