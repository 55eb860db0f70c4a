//! A quick look at a source without the compiler: its includes, its names and its tests.
//!
//! It evaluates no `#if`, so it serves only for choices that are safe when it sees too much.

use std::collections::BTreeSet;

/// A family of test macros.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spelling {
    GoogleTest,
    GoogleMock,
    Ctest,
    Catch2,
}

impl Spelling {
    /// The header that provides it.
    pub fn header(self) -> &'static str {
        match self {
            Self::GoogleTest => "gtest/gtest.h",
            Self::GoogleMock => "gmock/gmock.h",
            Self::Ctest => "ctest.h",
            Self::Catch2 => "catch2/catch.hpp",
        }
    }

    /// The family that an `#include` of `name` provides.
    pub fn of_header(name: &str) -> Option<Self> {
        let file = crate::source::split_path(name).1;
        match name.split('/').next()? {
            "gtest" if file != "gtest_prod.h" => Some(Self::GoogleTest),
            "gmock" => Some(Self::GoogleMock),
            "ctest.h" => Some(Self::Ctest),
            "catch2" => Some(Self::Catch2),
            _ => crate::Project::is_copy_of_catch2(name).then_some(Self::Catch2),
        }
    }

    fn of_macro(name: &str) -> Option<Self> {
        match name {
            "TEST" | "TEST_F" | "TEST_P" | "TYPED_TEST" | "TYPED_TEST_P" => Some(Self::GoogleTest),
            "MOCK_METHOD" | "EXPECT_CALL" | "EXPECT_THAT" | "ASSERT_THAT" => Some(Self::GoogleMock),
            "CTEST" | "CMOCK_METHOD" => Some(Self::Ctest),
            "TEST_CASE" | "TEST_CASE_METHOD" | "TEMPLATE_TEST_CASE" | "SCENARIO" | "SCENARIO_METHOD" => {
                Some(Self::Catch2)
            }
            _ => name.starts_with("CTEST_").then_some(Self::Ctest),
        }
    }
}

/// An `#include`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Include {
    /// What stands between the delimiters.
    pub name: String,
    /// Whether those are quotes.
    pub quoted: bool,
}

/// What a file says, as far as its tokens tell.
#[derive(Debug, Default)]
pub struct Scan {
    /// In order.
    pub includes: Vec<Include>,
    /// The test macros that it calls, and their families.
    pub test_macros: BTreeSet<(String, Spelling)>,
    /// The functions that it declares outside classes.
    pub functions: BTreeSet<String>,
    /// The macros that it defines.
    pub defines: BTreeSet<String>,
    /// The names that it tests with `#if` and its kin, or undefines.
    pub conditions: BTreeSet<String>,
    /// Whether it defines `main`.
    pub has_main: bool,
}

impl Scan {
    /// Whether it has a test, and not just mocks or assertions.
    pub fn defines_tests(&self) -> bool {
        let others = ["MOCK", "EXPECT", "ASSERT", "LOG"];
        self.test_macros.iter().any(|(name, _)| !others.iter().any(|word| name.contains(word)))
    }

    /// Scans `text`.
    pub fn of(text: &str) -> Self {
        let mut scan = Self::default();
        let mut tokens = Tokens(text);
        // Each open brace, as whether it belongs to a namespace.
        let (mut braces, mut parentheses) = (Vec::new(), 0_usize);
        let (mut before_last, mut last, mut opens_namespace) = ("", "", false);
        while let Some(token) = tokens.next() {
            match token {
                "\n" => continue,
                "#" => {
                    scan.directive(&mut tokens);
                    continue;
                }
                "namespace" | "extern" => opens_namespace = true,
                ";" => opens_namespace = false,
                "{" => braces.push(std::mem::take(&mut opens_namespace)),
                "}" => _ = braces.pop(),
                ")" => parentheses = parentheses.saturating_sub(1),
                "(" => {
                    let outside = parentheses == 0 && !braces.contains(&false);
                    let typed = is_name(before_last) || ["*", "&", ">"].contains(&before_last);
                    if outside && typed && is_name(last) {
                        scan.has_main |= last == "main" && braces.is_empty();
                        scan.functions.insert(last.into());
                    } else if let Some(family) = Spelling::of_macro(last) {
                        scan.test_macros.insert((last.into(), family));
                    }
                    (parentheses, opens_namespace) = (parentheses + 1, false);
                }
                _ => {}
            }
            (before_last, last) = (last, token);
        }
        scan
    }

    fn directive(&mut self, tokens: &mut Tokens<'_>) {
        let keyword = tokens.next().unwrap_or("\n");
        if keyword == "include" {
            let line = tokens.0.lines().next().unwrap_or_default().trim_start();
            let name = |open, close| Some(line.strip_prefix(open)?.split_once(close)?.0.to_owned());
            self.includes.extend(name('"', '"').map(|name| Include { name, quoted: true }));
            self.includes.extend(name('<', '>').map(|name| Include { name, quoted: false }));
        } else if keyword == "\n" {
            return;
        }
        let rest = tokens.take_while(|&token| token != "\n").filter(|&token| is_name(token));
        let mut names = rest.map(String::from).collect::<Vec<_>>().into_iter();
        match keyword {
            "define" => self.defines.extend(names.next()),
            "if" | "ifdef" | "ifndef" | "elif" | "elifdef" | "elifndef" | "undef" => {
                self.conditions.extend(names)
            }
            _ => {}
        }
    }
}

fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_name(token: &str) -> bool {
    token.starts_with(|c: char| is_word(c) && !c.is_ascii_digit()) && token.chars().all(is_word)
}

/// Names, literals, line ends and single punctuation marks, without comments.
struct Tokens<'a>(&'a str);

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
