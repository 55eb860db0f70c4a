//! Whether a variable with no initial value is declared inside a loop. Compiled code tells only the lines that use it.

use std::collections::BTreeSet;
use std::ops::Range;

use super::located::{Token, closing, code, text};
use super::tokens::is_name;

/// The start of a function's body, as far as the variable is used.
pub(crate) struct FunctionText<'a> {
    tokens: Vec<Token<'a>>,
}

impl<'a> FunctionText<'a> {
    pub(crate) fn new(source: &'a str, first_line: u32, last_line: u32) -> Self {
        /// For the rest of a statement that starts on the last line.
        const MORE_LINES: u32 = 20;
        let start_of = |line: u32| -> usize {
            source.split_inclusive('\n').take(line.saturating_sub(1) as usize).map(str::len).sum()
        };
        let mut tokens =
            code(&source[start_of(first_line)..start_of(last_line.max(first_line) + MORE_LINES)]);
        for token in &mut tokens {
            token.line += first_line.saturating_sub(1);
        }
        // A parameter always has a value.
        tokens.drain(..tokens.iter().position(|token| token.text == "{").unwrap_or(0));
        Self { tokens }
    }

    /// Whether the variable that all of `uses` mention is declared after the head of the loop on line `head`.
    ///
    /// Its name is among those that the lines share. The answer is no if any of those might be declared earlier.
    pub(crate) fn declares_in_loop(&self, head: u32, uses: &BTreeSet<u32>) -> bool {
        let Some(body) = self.body_of_loop(head) else { return false };
        let names_at = |&line: &u32| {
            let tokens = &self.tokens[self.statements_on(line)];
            BTreeSet::from_iter(tokens.iter().map(|token| token.text).filter(|text| is_name(text)))
        };
        let shared = uses.iter().map(names_at).reduce(|shared, names| &shared & &names).unwrap_or_default();
        let might_be_outside =
            (0..body).any(|index| shared.contains(self.tokens[index].text) && self.may_declare_bare(index));
        let is_inside = |name: &&str| {
            let first = (body..self.tokens.len()).find(|&index| self.tokens[index].text == *name);
            first.is_some_and(|index| {
                self.may_declare_bare(index) && [";", ","].contains(&text(&self.tokens, index + 1))
            })
        };
        !might_be_outside && shared.iter().any(is_inside)
    }

    /// Of several loops on the line, the last one leaves the most outside.
    fn body_of_loop(&self, line: u32) -> Option<usize> {
        let is_loop = |token: &Token<'_>| token.line == line && ["for", "while", "do"].contains(&token.text);
        let keyword = self.tokens.iter().rposition(is_loop)?;
        if self.tokens[keyword].text == "do" { Some(keyword) } else { closing(&self.tokens, keyword + 1) }
    }

    /// With their parts on other lines, since all of a macro's arguments count as on its first line.
    fn statements_on(&self, line: u32) -> Range<usize> {
        let is_end = |token: &Token<'_>| [";", "{", "}"].contains(&token.text);
        let first = self.tokens.partition_point(|token| token.line < line);
        let last = self.tokens.partition_point(|token| token.line <= line).saturating_sub(1).max(first);
        let start = self.tokens[..first].iter().rposition(is_end).unwrap_or(0);
        start..self.tokens[last..].iter().position(is_end).map_or(self.tokens.len(), |more| last + more)
    }

    /// Whether the name could follow a type, and end a declaration with no value or come before an attribute.
    fn may_declare_bare(&self, index: usize) -> bool {
        let [next, second] = [1, 2].map(|distance| text(&self.tokens, index + distance));
        let previous = text(&self.tokens, index.wrapping_sub(1));
        let is_operand = ["+", "-", "<", "=", "[", ".", "/", "%", "!"].contains(&previous);
        !is_operand && ([";", ",", ")"].contains(&next) || is_name(next) || [next, second] == ["[", "["])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_inside(source: &str, head: u32, uses: &[u32]) -> bool {
        FunctionText::new(&format!("void f(int n) {{ {source} }}"), 1, 9)
            .declares_in_loop(head, &uses.iter().copied().collect())
    }

    #[test]
    fn a_declaration_in_the_body_is_inside() {
        assert!(is_inside(
            "for (int i = 0; i < n; ++i) {\nint x;\nif (i) x = i;\nsum += x * i;\n}",
            1,
            &[3, 4]
        ));
        assert!(is_inside("while (f()) { int y, *x; if (g()) x = 0; h(x); }", 1, &[1]));
    }

    #[test]
    fn a_shared_name_that_may_be_declared_earlier_rules_it_out() {
        assert!(!is_inside(
            "int last;\nwhile (f()) {\nint now;\nassert(now >\nlast);\nlast = now;\n}",
            2,
            &[4, 6]
        ));
        assert!(!is_inside("for (int last, i = 0;;) {\nint now;\nf(now, last);\nlast = now;\n}", 1, &[3, 4]));
    }

    #[test]
    fn what_a_macro_hides_is_not_inside() {
        assert!(!is_inside("STATE;\nwhile (f()) {\nif (g()) sum += last;\nlast = 1;\n}", 2, &[3, 4]));
        assert!(!is_inside("FOREVER {\nint x;\nif (g()) x = 1;\nf(x);\n}", 1, &[3, 4]));
    }
}
