//! The tokens of C and C++, as far as a scan needs them.

pub(crate) fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub(crate) fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| is_word(c) && !c.is_ascii_digit()) && token.chars().all(is_word)
}

/// The names in C or C++ code, but for those in its comments and literals.
pub fn names_in(text: &str) -> impl Iterator<Item = &str> {
    Tokens(text).filter(|token| is_name(token))
}

/// A line of C or C++ that has more than comments and white space.
pub struct CodeLine {
    /// Its place among all the lines, from 0.
    pub index: usize,
    /// The tokens that end on it, each followed by a space.
    pub code: String,
}

/// The lines of `text` that have code.
pub fn code_lines(text: &str) -> Vec<CodeLine> {
    let mut lines: Vec<CodeLine> = Vec::new();
    let mut tokens = Tokens(text);
    let mut counter = LineCounter::new(text);
    while let Some(token) = tokens.next() {
        if token == "\n" {
            continue;
        }
        let index = counter.line_at(&tokens) as usize - 1;
        match lines.last_mut() {
            Some(line) if line.index == index => line.code.extend([token, " "]),
            _ => lines.push(CodeLine { index, code: format!("{token} ") }),
        }
    }
    lines
}

/// Names, literals, line ends and single punctuation marks, without comments.
#[derive(Clone)]
pub(crate) struct Tokens<'a>(pub(crate) &'a str);

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        loop {
            let text = self.0.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
            let first = text.chars().next()?;
            let past = |from: usize, end: &str| {
                text[from..].find(end).map_or(text.len(), |at| from + at + end.len())
            };
            let (length, kept) = match first {
                '\\' if text.starts_with("\\\n") => (2, false),
                '/' if text.starts_with("//") => (text.find('\n').unwrap_or(text.len()), false),
                '/' if text.starts_with("/*") => (past(2, "*/"), false),
                '"' | '\'' => (quoted_length(text, first), true),
                '0'..='9' => (text.find(|c| !is_word(c) && c != '\'').unwrap_or(text.len()), true),
                _ if is_word(first) => {
                    let length = text.find(|c| !is_word(c)).unwrap_or(text.len());
                    let raw = ["R", "LR", "uR", "UR", "u8R"].contains(&&text[..length]);
                    let opening = text[length..].strip_prefix('"').filter(|_| raw);
                    match opening.and_then(|rest| rest.split_once('(')) {
                        Some((delimiter, _)) => (past(length, &format!("){delimiter}\"")), true),
                        None => (length, true),
                    }
                }
                _ => (first.len_utf8(), true),
            };
            self.0 = &text[length..];
            if kept {
                return Some(&text[..length]);
            }
        }
    }
}

/// A literal that is never closed ends with its line.
fn quoted_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' => _ = characters.next(),
            '\n' => return at,
            _ if c == quote => return at + 1,
            _ => {}
        }
    }
    text.len()
}

/// Tells the line that [`Tokens`] have reached. Each byte is counted once, however often it is asked.
pub(crate) struct LineCounter<'a> {
    uncounted: &'a str,
    line: u32,
}

impl<'a> LineCounter<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { uncounted: text, line: 1 }
    }

    pub(crate) fn line_at(&mut self, tokens: &Tokens<'a>) -> u32 {
        let passed = &self.uncounted[..self.uncounted.len() - tokens.0.len()];
        self.line += passed.matches('\n').count() as u32;
        self.uncounted = tokens.0;
        self.line
    }
}
