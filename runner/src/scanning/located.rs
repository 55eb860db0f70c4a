//! Tokens with their places.

use super::tokens::{LineCounter, Tokens};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) text: &'a str,
    pub(crate) offset: usize,
    pub(crate) line: u32,
}

impl Token<'_> {
    pub(crate) fn end(&self) -> usize {
        self.offset + self.text.len()
    }
}

/// The tokens outside directives, and those of each directive. `::` is one token.
pub(crate) fn code_and_directives(text: &str) -> (Vec<Token<'_>>, Vec<Vec<Token<'_>>>) {
    let mut rest = Tokens(text);
    let mut lines = LineCounter::new(text);
    let mut code: Vec<Token<'_>> = Vec::new();
    let mut directives: Vec<Vec<Token<'_>>> = Vec::new();
    let mut is_in_directive = false;
    while let Some(own) = rest.next() {
        let token =
            Token { text: own, offset: text.len() - rest.0.len() - own.len(), line: lines.line_at(&rest) };
        match (own, code.last_mut(), directives.last_mut()) {
            ("\n", ..) => is_in_directive = false,
            (_, _, Some(directive)) if is_in_directive => directive.push(token),
            ("#", ..) => {
                is_in_directive = true;
                directives.push(vec![token]);
            }
            (":", Some(last), _) if last.text == ":" && last.end() == token.offset => last.text = "::",
            _ => code.push(token),
        }
    }
    (code, directives)
}

pub(crate) fn code(text: &str) -> Vec<Token<'_>> {
    code_and_directives(text).0
}

/// That of the token at `index`, which is empty past the end.
pub(crate) fn text<'a>(tokens: &[Token<'a>], index: usize) -> &'a str {
    tokens.get(index).map_or("", |token| token.text)
}

/// The tokens as text on one line, with no comments.
pub(crate) fn spelt(tokens: &[Token<'_>]) -> String {
    let mut text = String::new();
    for (index, token) in tokens.iter().enumerate() {
        if tokens[..index].last().is_some_and(|previous| previous.end() < token.offset) {
            text.push(' ');
        }
        text += token.text;
    }
    text
}

/// The index of the bracket that closes the one at `open`.
pub(crate) fn closing(tokens: &[Token<'_>], open: usize) -> Option<usize> {
    let opener = tokens.get(open)?.text;
    let closer = [("(", ")"), ("{", "}"), ("[", "]"), ("<", ">")].iter().find(|pair| pair.0 == opener)?.1;
    let mut depth = 0;
    (open..tokens.len()).find(|&index| {
        depth += i32::from(tokens[index].text == opener) - i32::from(tokens[index].text == closer);
        depth == 0
    })
}

/// Splits a list at the commas that no bracket encloses.
pub(crate) fn items<'t, 'a>(list: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let mut depth = 0;
    let parts = list.split(|token| {
        depth += i32::from(["(", "{", "[", "<"].contains(&token.text))
            - i32::from([")", "}", "]", ">"].contains(&token.text));
        depth <= 0 && token.text == ","
    });
    parts.filter(|part| !part.is_empty()).collect()
}
