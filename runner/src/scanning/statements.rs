//! The statement that a token is in, as far as the brackets and keywords of a body tell. It need not compile.

use std::ops::Range;

use super::located::{Token, closing};
use super::tokens::is_name;

/// A statement that is nested more deeply counts as a part of the one around it.
const DEPTH_LIMIT: usize = 64;

/// The innermost statement with the token at `target`, in the block that opens at `open`. Another statement can
/// take its place. None if the token is one of the block's own braces.
pub(crate) fn statement_at(tokens: &[Token<'_>], open: usize, target: usize) -> Option<Range<usize>> {
    let mut search = Search { tokens, target, found: None };
    search.block(open, 0);
    search.found
}

struct Search<'t, 'a> {
    tokens: &'t [Token<'a>],
    target: usize,
    found: Option<Range<usize>>,
}

/// Each method reads what starts at `at`, and gives the index after it.
impl Search<'_, '_> {
    fn text(&self, at: usize) -> &str {
        self.tokens.get(at).map_or("}", |token| token.text)
    }

    fn brackets(&self, at: usize) -> usize {
        closing(self.tokens, at).map_or(self.tokens.len(), |close| close + 1)
    }

    fn block(&mut self, mut at: usize, depth: usize) -> usize {
        at += 1;
        while self.text(at) != "}" {
            at = self.statement(at, depth + 1);
        }
        at + 1
    }

    fn statement(&mut self, at: usize, depth: usize) -> usize {
        let start = self.labels(at);
        let end = if depth < DEPTH_LIMIT { self.unlabelled(start, depth) } else { self.simple(start) };
        if self.found.is_none() && (start..end).contains(&self.target) {
            self.found = Some(start..end.min(self.tokens.len()));
        }
        end
    }

    fn labels(&self, mut at: usize) -> usize {
        while self.text(at) == "case" || (is_name(self.text(at)) && self.text(at + 1) == ":") {
            while ![":", "}"].contains(&self.text(at)) {
                at += 1;
            }
            at += usize::from(self.text(at) == ":");
        }
        at
    }

    fn unlabelled(&mut self, at: usize, depth: usize) -> usize {
        match self.text(at) {
            "{" => self.block(at, depth),
            "if" => {
                let condition = at + 1 + usize::from(self.text(at + 1) == "constexpr");
                let end = self.statement(self.brackets(condition), depth + 1);
                if self.text(end) == "else" { self.statement(end + 1, depth + 1) } else { end }
            }
            "for" | "while" | "switch" => self.statement(self.brackets(at + 1), depth + 1),
            "do" => {
                let end = self.statement(at + 1, depth + 1);
                self.simple(end)
            }
            "try" => {
                let mut end = self.block(at + 1, depth);
                while self.text(end) == "catch" {
                    end = self.block(self.brackets(end + 1), depth);
                }
                end
            }
            // A macro with a block, such as Catch2's SECTION.
            _ if self.text(at + 1) == "(" && self.text(self.brackets(at + 1)) == "{" => {
                self.block(self.brackets(at + 1), depth)
            }
            _ => self.simple(at),
        }
    }

    fn simple(&self, mut at: usize) -> usize {
        loop {
            match self.text(at) {
                "}" => return at,
                ";" => return at + 1,
                "(" | "{" | "[" => at = self.brackets(at),
                _ => at += 1,
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scanning::located::{code, spelt};

    const BODY: &str = "{ int a{A}; if (B) C(); else if (x) { D; } else E; switch (n) { case k::j: F(); default: G; } \
        do H; while (I); try { J; } catch (K) { auto f = [] { L; }; } SECTION(\"s\") { M; } for (;;) N; }";

    #[test]
    fn a_token_is_in_the_least_statement_that_another_can_replace() {
        let tokens = code(BODY);
        let around = |name| {
            let target = tokens.iter().position(|token| token.text == name).unwrap();
            spelt(&tokens[statement_at(&tokens, 0, target).unwrap()])
        };
        assert_eq!(
            ["A", "C", "D", "E", "F", "G", "H", "I", "J", "L", "M", "N"].map(around),
            [
                "int a{A};",
                "C();",
                "D;",
                "E;",
                "F();",
                "G;",
                "H;",
                "do H; while (I);",
                "J;",
                "auto f = [] { L; };",
                "M;",
                "N;"
            ]
        );
        assert_eq!(around("B"), "if (B) C(); else if (x) { D; } else E;");
        assert_eq!(statement_at(&tokens, 0, tokens.len() - 1), None);
    }

    #[test]
    fn a_body_with_any_token_missing_has_statements_within_it() {
        let whole = code(BODY);
        for missing in 0..whole.len() {
            let tokens = [&whole[..missing], &whole[missing + 1..]].concat();
            let mut found = (0..tokens.len()).filter_map(|target| statement_at(&tokens, 0, target));
            assert!(
                found.all(|statement| !statement.is_empty() && statement.end <= tokens.len()),
                "{missing}"
            );
        }
    }
}
