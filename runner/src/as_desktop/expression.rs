//! Where an expression starts and ends among tokens, in which each punctuation mark stands alone.

use crate::scanning::located::{Token, text};
use crate::scanning::tokens::is_name;

/// Those that may stand before a parenthesis or `::`, and are no part of what follows.
const KEYWORDS: &str = "if while for switch return case else do throw catch new delete sizeof alignof alignas \
    decltype typeid noexcept requires constexpr static_assert co_return co_yield co_await and or not const \
    operator typename using void bool char short int long unsigned signed float double __attribute__";

/// Whether it can name a variable, a function or a class.
pub(super) fn is_identifier(word: &str) -> bool {
    is_name(word) && !KEYWORDS.split(' ').any(|keyword| keyword == word)
}

/// The text of the token that is `distance` before the one at `index`.
pub(super) fn before<'a>(tokens: &[Token<'a>], index: usize, distance: usize) -> &'a str {
    index.checked_sub(distance).map_or("", |index| text(tokens, index))
}

/// Whether the two tokens from `index` on are the two marks of `operator`, with no space between them.
pub(super) fn spells(tokens: &[Token<'_>], index: usize, operator: &str) -> bool {
    let Some([first, second]) = tokens.get(index..index + 2) else { return false };
    first.end() == second.offset && operator.strip_prefix(first.text) == Some(second.text)
}

/// The number of tokens in the `.` or `->` before the name at `index`.
pub(super) fn member_access(tokens: &[Token<'_>], index: usize) -> Option<usize> {
    if before(tokens, index, 1) == "." {
        Some(1)
    } else if index >= 2 && spells(tokens, index - 2, "->") {
        Some(2)
    } else {
        None
    }
}

/// The index of the bracket that the one at `close` closes, within its statement.
pub(super) fn opening(tokens: &[Token<'_>], close: usize) -> Option<usize> {
    let closer = tokens[close].text;
    let opener = [("(", ")"), ("[", "]"), ("<", ">")].iter().find(|pair| pair.1 == closer)?.0;
    let mut depth = 0;
    (0..=close).rev().take_while(|&index| tokens[index].text != ";").find(|&index| {
        depth += i32::from(tokens[index].text == closer) - i32::from(tokens[index].text == opener);
        depth == 0
    })
}

/// The first token of a name such as `A<B>::c`, whose last part is at `name`.
pub(super) fn start_of_name(tokens: &[Token<'_>], name: usize) -> Option<usize> {
    let mut start = name;
    while before(tokens, start, 1) == "::" {
        start -= 1;
        match before(tokens, start, 1) {
            ">" | ")" => {
                // A template's arguments or the operand of `decltype`, unless it is `-> ::name` or a cast.
                let owner = opening(tokens, start - 1).and_then(|open| open.checked_sub(1));
                let is_scope =
                    |&owner: &usize| is_identifier(tokens[owner].text) || tokens[owner].text == "decltype";
                start = owner.filter(is_scope)?;
            }
            word if is_identifier(word) => start -= 1,
            _ => break,
        }
    }
    Some(start)
}

/// The same for a chain such as `a.b(c)[d]->e`.
pub(super) fn start_of_chain(tokens: &[Token<'_>], name: usize) -> Option<usize> {
    let mut start = start_of_name(tokens, name)?;
    while let Some(length) = member_access(tokens, start) {
        start = start_of_name(tokens, start_of_link(tokens, start.checked_sub(length + 1)?)?)?;
    }
    Some(start)
}

/// The same for one link of a chain, such as `b(c)[d]`, that ends at `last`.
fn start_of_link(tokens: &[Token<'_>], mut last: usize) -> Option<usize> {
    loop {
        match tokens[last].text {
            ")" | "]" => {
                let open = opening(tokens, last)?;
                let previous = before(tokens, open, 1);
                let is_template = previous == ">" && tokens[open - 1].end() == tokens[open].offset;
                // Between two pairs of parentheses, the first is likelier a cast or a condition than a call.
                let is_indexed = previous == ")" && tokens[open].text == "[";
                if !is_identifier(previous) && previous != "]" && !is_template && !is_indexed {
                    return Some(open);
                }
                last = open - 1;
            }
            ">" => last = opening(tokens, last)?.checked_sub(1)?,
            word if is_name(word) => return Some(last),
            _ => return None,
        }
    }
}
