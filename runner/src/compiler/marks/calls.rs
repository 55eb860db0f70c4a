//! The calls in a text, with their arguments.

use crate::scanning::located::{Token, text};
use crate::scanning::tokens::is_name;

/// Words that may come before an expression. After any other, a name and a parenthesis start a declaration.
const BEFORE_EXPRESSIONS: [&str; 4] = ["return", "else", "do", "co_return"];

pub(super) struct Call<'t, 'a> {
    pub(super) name: &'a str,
    pub(super) arguments: Vec<&'t [Token<'a>]>,
    /// The offset of the closing parenthesis.
    pub(super) end: usize,
    /// Whether it is called as a function of the library is: through no object, class or other namespace.
    pub(super) is_plain: bool,
    /// The names of the calls that have it in an argument.
    pub(super) callers: Vec<&'a str>,
}

/// A bracket that is not closed yet.
struct Open {
    index: usize,
    commas: Vec<usize>,
}

/// Those of which `is_wanted` accepts the name. Each comes before any that has it in an argument.
pub(super) fn calls_in<'t, 'a>(
    tokens: &'t [Token<'a>],
    is_wanted: impl Fn(&str) -> bool,
) -> Vec<Call<'t, 'a>> {
    let name_before = |open: &Open| match tokens[..=open.index] {
        [.., name, Token { text: "(", .. }] if is_name(name.text) => Some(name.text),
        _ => None,
    };
    let (mut calls, mut opens) = (Vec::new(), Vec::<Open>::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "(" | "[" | "{" => opens.push(Open { index, commas: Vec::new() }),
            "," => opens.last_mut().into_iter().for_each(|open| open.commas.push(index)),
            ")" | "]" | "}" => {
                let Some(open) = opens.pop() else { continue };
                let Some(name) = name_before(&open).filter(|name| is_wanted(name)) else { continue };
                let starts = [open.index].into_iter().chain(open.commas.iter().copied());
                let ends = open.commas.iter().copied().chain([index]);
                calls.push(Call {
                    name,
                    arguments: starts.zip(ends).map(|(start, end)| &tokens[start + 1..end]).collect(),
                    end: token.offset,
                    is_plain: is_plain_after(&tokens[..open.index - 1]),
                    callers: opens.iter().filter_map(name_before).collect(),
                });
            }
            _ => {}
        }
    }
    calls
}

fn is_plain_after(before: &[Token<'_>]) -> bool {
    let back = |count: usize| before.len().checked_sub(count).map_or("", |index| text(before, index));
    let is_declaring = |word: &str| is_name(word) && !BEFORE_EXPRESSIONS.contains(&word);
    match (back(2), back(1)) {
        (_, ".") | ("-", ">") => false,
        (scope, "::") => scope == "std" || !is_declaring(scope),
        (_, word) => !is_declaring(word),
    }
}

/// The index of the bracket that opens the one that `tokens` end with.
pub(super) fn last_opening(tokens: &[Token<'_>]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().rposition(|token| {
        depth += i32::from([")", "]", "}"].contains(&token.text))
            - i32::from(["(", "[", "{"].contains(&token.text));
        depth == 0
    })
}
