//! Divides a source into its tests and their *context*, which is all the rest.

use std::ops::{Range, RangeInclusive};

use super::macros::{Macros, scannable};
use crate::frameworks::test_macros_named;
use crate::scanning::located::{Token, closing, code_and_directives};

/// Lines that no other stretch shares.
pub(crate) struct Stretch<'a> {
    /// From the start of its first line to the end of its last token.
    pub(crate) text: &'a str,
    pub(crate) lines: RangeInclusive<u32>,
    /// Whether it has to be compiled again when it moves to other lines.
    pub(super) is_pinned: bool,
}

/// A test whose body has no effect on the code after it.
pub(crate) struct Test<'a> {
    pub(crate) stretch: Stretch<'a>,
    /// The bytes of the source between its braces.
    body: Range<usize>,
    /// How many stretches of context come before it.
    pub(super) context_before: usize,
    /// Whether it is inside an `#if`.
    pub(crate) is_conditional: bool,
}

impl Test<'_> {
    pub(crate) fn size(&self) -> usize {
        self.body.len()
    }
}

pub(crate) struct Division<'a> {
    pub(crate) text: &'a str,
    pub(crate) context: Vec<Stretch<'a>>,
    pub(crate) tests: Vec<Test<'a>>,
    preamble_length: Option<usize>,
    /// Whether a declaration after the preamble may change what the templates in it say.
    pub(crate) extends_preamble: bool,
}

impl<'a> Division<'a> {
    /// None if Clang may read other tokens than the scan does.
    pub(crate) fn of(text: &'a str, macros: &Macros) -> Option<Self> {
        let scanned = scannable(text)?;
        let (code, directives) = code_and_directives(&scanned);
        let conditions = Conditions::of(&directives);
        let preamble_length = preamble_length(&directives, code.first()?.offset, &conditions);
        let mut tokens = Vec::from_iter(code.into_iter().map(|token| (token, Part::Code)));
        tokens.extend(directives.into_iter().flatten().map(|token| (token, Part::Directive)));
        tokens.sort_by_key(|(token, _)| token.offset);
        let (tokens, parts): (Vec<Token<'_>>, Vec<Part>) = tokens.into_iter().unzip();
        let stretch = |tokens: &[Token<'_>]| {
            let (first, last) = (tokens.first()?, tokens.last()?);
            let start = text[..first.offset].rfind('\n').map_or(0, |end| end + 1);
            Some(Stretch {
                text: &text[start..last.end()],
                lines: first.line..=last.line,
                is_pinned: tokens.iter().any(|token| macros.pins(token.text)),
            })
        };

        let candidates = Candidate::all(&tokens, &parts, macros);
        let after_preamble = tokens.partition_point(|token| token.offset < preamble_length.unwrap_or(0));
        let early_tests = count_before_late_declaration(&candidates, after_preamble, &tokens, &parts, macros);
        let extends_preamble = early_tests.is_some();
        let mut division =
            Self { text, context: Vec::new(), tests: Vec::new(), preamble_length, extends_preamble };
        let mut context_start = 0;
        for found in &candidates[early_tests.unwrap_or(0)..] {
            division.context.extend(stretch(&tokens[context_start..found.tokens.start]));
            division.tests.push(Test {
                stretch: stretch(&tokens[found.tokens.clone()])?,
                is_conditional: conditions.enclose(found.body.start),
                body: found.body.clone(),
                context_before: division.context.len(),
            });
            context_start = found.tokens.end;
        }
        division.context.extend(stretch(&tokens[context_start..]));
        Some(division)
    }

    /// The directives that the source starts with, as far as they include something.
    pub(crate) fn preamble(&self) -> Option<&'a str> {
        Some(&self.text[..self.preamble_length?])
    }

    /// The source with nothing but line breaks in the bodies of `tests`, which are in order.
    pub(crate) fn without(&self, tests: &[&Test<'_>]) -> String {
        let mut text = String::new();
        let mut copied = 0;
        for test in tests {
            text += &self.text[copied..test.body.start];
            text.extend(self.text[test.body.clone()].matches('\n'));
            copied = test.body.end;
        }
        text + &self.text[copied..]
    }

    /// The index of the test that has `line`.
    pub(crate) fn test_at(&self, line: u32) -> Option<usize> {
        let index = self.tests.partition_point(|test| *test.stretch.lines.end() < line);
        if self.tests.get(index)?.stretch.lines.contains(&line) { Some(index) } else { None }
    }
}

/// After each directive, its end and the count of `#if`s that are open.
struct Conditions(Vec<(usize, usize)>);

impl Conditions {
    fn of(directives: &[Vec<Token<'_>>]) -> Self {
        let mut depth = 0_usize;
        let mut depths = Vec::new();
        for directive in directives {
            match word_of(directive) {
                "if" | "ifdef" | "ifndef" => depth += 1,
                "endif" => depth = depth.saturating_sub(1),
                _ => {}
            }
            depths.extend(directive.last().map(|last| (last.end(), depth)));
        }
        Self(depths)
    }

    fn enclose(&self, offset: usize) -> bool {
        let passed = &self.0[..self.0.partition_point(|&(end, _)| end <= offset)];
        passed.last().is_some_and(|&(_, depth)| depth > 0)
    }
}

fn word_of<'a>(directive: &[Token<'a>]) -> &'a str {
    directive.get(1).map_or("", |word| word.text)
}

fn preamble_length(
    directives: &[Vec<Token<'_>>],
    first_code: usize,
    conditions: &Conditions,
) -> Option<usize> {
    const PLAIN: [&str; 9] = ["include", "define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif"];
    let mut length = None;
    let mut has_new_include = false;
    for directive in directives.iter().take_while(|directive| PLAIN.contains(&word_of(directive))) {
        let end = directive.last()?.end();
        has_new_include |= word_of(directive) == "include";
        if end < first_code && has_new_include && !conditions.enclose(end) {
            length = Some(end);
            has_new_include = false;
        }
    }
    length
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Code,
    Directive,
}

/// Tokens in the form `TEST(…) {…}`.
struct Candidate {
    body: Range<usize>,
    /// The indices of its tokens.
    tokens: Range<usize>,
    /// Whether it has its lines to itself.
    is_alone: bool,
}

impl Candidate {
    /// Those whose text does not reach the code after them.
    fn all(tokens: &[Token<'_>], parts: &[Part], macros: &Macros) -> Vec<Self> {
        let mut all = Vec::new();
        let (mut index, mut parentheses) = (0, 0);
        while index < tokens.len() {
            let is_at_top = parentheses == 0 && parts[index] == Part::Code;
            if is_at_top && let Some(found) = Self::at(tokens, index, macros) {
                index = found.tokens.end;
                let leaks = tokens[found.tokens.clone()].iter().any(|token| macros.leaks(token.text));
                if found.is_alone && !leaks && !parts[found.tokens.clone()].contains(&Part::Directive) {
                    all.push(found);
                }
                continue;
            }
            if parts[index] == Part::Code {
                parentheses += i32::from(tokens[index].text == "(") - i32::from(tokens[index].text == ")");
            }
            index += 1;
        }
        all
    }

    fn at(tokens: &[Token<'_>], index: usize, macros: &Macros) -> Option<Self> {
        let is = |index: usize, text: &str| tokens.get(index).is_some_and(|token| token.text == text);
        let name = tokens[index];
        if !is(index + 1, "(") || test_macros_named(name.text).next().is_none() || macros.defines(name.text) {
            return None;
        }
        // Where a bracket is never closed, the rest of the source is context.
        let unclosed = || Some(Self { body: 0..0, tokens: index..tokens.len(), is_alone: false });
        let Some(open) = closing(tokens, index + 1).map(|close| close + 1) else { return unclosed() };
        if !is(open, "{") {
            return Some(Self { body: 0..0, tokens: index..open, is_alone: false });
        }
        let Some(close) = closing(tokens, open) else { return unclosed() };
        let end = close + 1 + usize::from(is(close + 1, ";"));
        let is_alone = tokens[..index].last().is_none_or(|before| before.line < name.line)
            && tokens.get(end).is_none_or(|after| after.line > tokens[end - 1].line);
        Some(Self { body: tokens[open].end()..tokens[close].offset, tokens: index..end, is_alone })
    }
}

/// How many tests come before the last declaration that may change what earlier templates say. None if there is no such
/// declaration from the token at `first` on.
fn count_before_late_declaration(
    tests: &[Candidate],
    first: usize,
    tokens: &[Token<'_>],
    parts: &[Part],
    macros: &Macros,
) -> Option<usize> {
    let starts = [first].into_iter().chain(tests.iter().map(|test| test.tokens.end));
    let ends = tests.iter().map(|test| test.tokens.start).chain([tokens.len()]);
    let mut names = macros.open_in_headers.clone();
    let mut count = None;
    for (tests_before, (start, end)) in starts.zip(ends).enumerate() {
        let code = Vec::from_iter((start..end).filter(|&at| parts[at] == Part::Code).map(|at| tokens[at]));
        let includes = (start..end).any(|at| parts[at] == Part::Directive && is_own_include(&tokens[at..]));
        if includes || names.may_be_extended_by(&code, |name| macros.defines(name)) {
            count = Some(tests_before);
        }
        names.add(&code);
    }
    count
}

/// Whether `tokens` start with an `include` of anything but a C++ standard header, which brings its own types.
fn is_own_include(tokens: &[Token<'_>]) -> bool {
    match tokens {
        [_, open, _, close, ..] if open.text == "<" && close.text == ">" => false,
        _ => tokens.first().is_some_and(|word| word.text == "include"),
    }
}
