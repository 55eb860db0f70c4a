//! Gives each member that is a pointer the room that it takes on 64 bits, so that a class has the size that it has
//! there.

use super::expression::before;
use crate::scanning::located::{Token, text};
use crate::scanning::tokens::is_name;

const ALIGNMENT: &str = " __attribute__((__aligned__(8)))";
/// A bit-field with no name takes no part in initialisation.
const PADDING: &str = " int : 32;";

/// What to insert at which offsets, if the token at `name` declares such a member.
pub(super) fn room_for_pointer(tokens: &[Token<'_>], name: usize) -> Option<Vec<(usize, &'static str)>> {
    let is_declarator = before(tokens, name, 1) == "*" && [";", ",", "="].contains(&text(tokens, name + 1));
    if !is_declarator || !is_name(tokens[name].text) {
        return None;
    }
    let end = (name..tokens.len()).find(|&index| tokens[index].text == ";")?;
    let statement = [start_of_statement(tokens, name), &tokens[name..end]].concat();
    let is_other = |token: &Token<'_>| ["(", ")", "static", "typedef", "using"].contains(&token.text);
    if statement.iter().any(is_other) || !is_in_class(tokens, name) {
        return None;
    }
    let mut insertions = vec![(tokens[name].end(), ALIGNMENT)];
    if tokens[name..end].iter().all(|token| token.text != ",") {
        insertions.push((tokens[end].end(), PADDING));
    }
    Some(insertions)
}

/// The tokens of the statement that come before the one at `index`.
pub(super) fn start_of_statement<'t, 'a>(tokens: &'t [Token<'a>], index: usize) -> &'t [Token<'a>] {
    let boundary = tokens[..index].iter().rposition(|token| [";", "{", "}"].contains(&token.text));
    &tokens[boundary.map_or(0, |boundary| boundary + 1)..index]
}

fn is_in_class(tokens: &[Token<'_>], index: usize) -> bool {
    let mut depth = 0;
    let open = tokens[..index].iter().rposition(|token| {
        depth += i32::from(token.text == "}") - i32::from(token.text == "{");
        depth < 0
    });
    let head = open.map_or(&[][..], |open| start_of_statement(tokens, open));
    let has = |words: [&str; 2]| head.iter().any(|token| words.contains(&token.text));
    has(["struct", "class"]) && !has(["(", "="])
}
