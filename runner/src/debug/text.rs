//! What the text of the user's lines tells about their steps.

use std::collections::HashMap;

use crate::frameworks::is_assertion_macro;
use crate::project::Project;
use crate::scanning::located::code;

const ALLOCATIONS: [&str; 5] = ["new", "malloc", "calloc", "realloc", "strdup"];

/// The tokens of one line.
#[derive(Default)]
pub(super) struct Line(Vec<String>);

impl Line {
    pub(super) fn has(&self, wanted: &str) -> bool {
        self.0.iter().any(|token| token == wanted)
    }

    pub(super) fn only_closes(&self) -> bool {
        self.has("}") && self.0.iter().all(|token| ["}", ")", ";", "else", "{"].contains(&token.as_str()))
    }

    /// Unless its function is known to have a result, a `return` within the line may be a lambda's.
    pub(super) fn returns_value(&self, has_result: bool) -> bool {
        let mut pairs = self.0.windows(2).take(if has_result { usize::MAX } else { 1 });
        pairs.any(|pair| pair[0] == "return" && pair[1] != ";")
    }

    pub(super) fn has_macro(&self) -> bool {
        let is_capitals = |name: &str| {
            name.len() > 1 && name.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_')
        };
        self.0.windows(2).any(|pair| is_capitals(&pair[0]) && pair[1] == "(")
    }

    pub(super) fn loops(&self) -> bool {
        self.has("for") || self.has("while")
    }

    pub(super) fn asserts(&self) -> bool {
        let calls_assertion =
            matches!(&self.0[..], [name, next, ..] if is_assertion_macro(name) && next == "(");
        calls_assertion && !self.has("EXPECT_CALL")
    }

    pub(super) fn mocks(&self) -> bool {
        self.0.iter().any(|token| token.starts_with("MOCK_") && token.contains("METHOD"))
    }

    pub(super) fn allocates(&self) -> bool {
        ALLOCATIONS.iter().any(|word| self.has(word))
    }

    /// The name after `new` or in `sizeof`, which is likely the type of what the line allocates.
    pub(super) fn allocated_type(&self) -> Option<&str> {
        let after = self.0.iter().skip_while(|token| !["new", "sizeof"].contains(&token.as_str())).skip(1);
        after.map(String::as_str).find(|token| !["(", "struct"].contains(token))
    }
}

/// The lines of the files that may be shown.
#[derive(Default)]
pub(super) struct Texts {
    files: HashMap<String, HashMap<u32, Line>>,
    empty: Line,
}

impl Texts {
    /// Reads `file` if that has not been done, and tells whether it is one of the project's.
    pub(super) fn load(&mut self, file: &str, project: &Project, hidden: &[String]) -> bool {
        if !self.files.contains_key(file) {
            let found = project.find(file).filter(|(path, _)| !hidden.iter().any(|name| name == *path));
            let Some((_, bytes)) = found else { return false };
            let lines = self.files.entry(file.into()).or_default();
            for token in code(&String::from_utf8_lossy(bytes)) {
                lines.entry(token.line).or_default().0.push(token.text.into());
            }
        }
        true
    }

    pub(super) fn is_shown(&self, file: &str) -> bool {
        self.files.contains_key(file)
    }

    /// The last line of the handler that starts on `line`, if one does. Clang gives its variable a wider scope.
    pub(super) fn handler_end(&self, file: &str, line: u32) -> Option<u32> {
        let start = self.line(file, line).0.iter().position(|token| token == "catch")?;
        let last = *self.files.get(file)?.keys().max()?;
        let tokens =
            (line..=last).flat_map(|own| self.line(file, own).0.iter().map(move |token| (own, token)));
        let mut depth = 0;
        let end = tokens.skip(start).find(|(_, token)| {
            depth += i32::from(*token == "{") - i32::from(*token == "}");
            *token == "}" && depth == 0
        });
        end.map(|(own, _)| own)
    }

    pub(super) fn line(&self, file: &str, line: u32) -> &Line {
        self.files.get(file).and_then(|lines| lines.get(&line)).unwrap_or(&self.empty)
    }
}
