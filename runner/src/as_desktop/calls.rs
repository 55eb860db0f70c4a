//! The calls with several arguments, and what each argument names and does.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use super::expression::{before, is_identifier, member_access, opening, spells, start_of_chain};
use crate::scanning::located::{Token, closing, code_and_directives, spelt, text};
use crate::scanning::tokens::is_name;

/// The frameworks' macros that pass both operands to one function.
const COMPARING_MACROS: [&str; 3] = ["EXPECT_", "ASSERT_", "TEST_ASSERT_"];

pub(crate) struct Call {
    /// On one line, with no comments. Calls that are spelt alike count as one.
    pub(crate) code: String,
    pub(crate) lines: RangeInclusive<u32>,
    pub(crate) is_assertion: bool,
    pub(crate) arguments: Vec<Argument>,
}

/// A function that an argument calls.
pub(crate) struct Callee {
    pub(crate) name: String,
    /// Whether an object is written before it.
    pub(crate) has_object: bool,
}

pub(crate) struct Argument {
    pub(super) bytes: Range<usize>,
    pub(super) code: String,
    /// Whether it has `++`, `--` or an assignment.
    pub(crate) assigns: bool,
    pub(crate) variables: BTreeSet<String>,
    pub(crate) callees: Vec<Callee>,
}

impl Argument {
    fn of(tokens: &[Token<'_>]) -> Option<Self> {
        let bytes = tokens.first()?.offset..tokens.last()?.end();
        let mut argument = Self {
            bytes,
            code: spelt(tokens),
            assigns: false,
            variables: BTreeSet::new(),
            callees: Vec::new(),
        };
        // A lambda's body does not run here, and a list in braces has no type to be kept by.
        if tokens[0].text == "[" || tokens[0].text == "{" {
            return Some(argument);
        }
        for (index, token) in tokens.iter().enumerate() {
            let has_object = member_access(tokens, index).is_some();
            let (previous, next) = (before(tokens, index, 1), text(tokens, index + 1));
            let is_assignment = token.text == "=" && next != "=" && !["=", "!", "<", ">"].contains(&previous);
            argument.assigns |= is_assignment || spells(tokens, index, "++") || spells(tokens, index, "--");
            if !is_identifier(token.text) || next == "::" {
                continue;
            }
            if is_called(tokens, index) {
                argument.callees.push(Callee { name: token.text.into(), has_object });
            } else if !has_object {
                argument.variables.insert(token.text.into());
            }
        }
        Some(argument)
    }

    /// Whether its value can depend on when it is evaluated. g++ too reads a plain variable late.
    pub(super) fn can_be_moved(&self) -> bool {
        (self.assigns || !self.callees.is_empty() || !self.variables.is_empty()) && !is_name(&self.code)
    }
}

fn is_called(tokens: &[Token<'_>], name: usize) -> bool {
    match text(tokens, name + 1) {
        "<" => closing(tokens, name + 1).is_some_and(|end| text(tokens, end + 1) == "("),
        next => next == "(",
    }
}

/// In the order of their opening parentheses. A macro may evaluate its arguments in any order, so it makes no call.
pub(crate) fn calls_in(text: &str) -> Vec<Call> {
    let (tokens, directives) = code_and_directives(text);
    let definitions = directives.iter().filter(|directive| self::text(directive, 1) == "define");
    let macros = BTreeSet::from_iter(definitions.map(|directive| self::text(directive, 2)));
    (1..tokens.len()).filter_map(|open| call_at(&tokens, open, &macros)).collect()
}

fn call_at(tokens: &[Token<'_>], open: usize, macros: &BTreeSet<&str>) -> Option<Call> {
    if tokens[open].text != "(" {
        return None;
    }
    let name = match tokens[open - 1].text {
        ">" => opening(tokens, open - 1)?.checked_sub(1)?,
        _ => open - 1,
    };
    let word = tokens[name].text;
    let is_assertion = COMPARING_MACROS.iter().any(|prefix| word.starts_with(prefix))
        && !["THROW", "DEATH", "EXIT", "CALL", "THAT"].iter().any(|other| word.contains(other));
    let is_macro = macros.contains(word) || (word.len() > 1 && !word.contains(char::is_lowercase));
    if !is_identifier(word) || (is_macro && !is_assertion) {
        return None;
    }
    let close = closing(tokens, open)?;
    let items = split(&tokens[open + 1..close]);
    if items.iter().any(|item| is_parameter_with_default(item)) {
        return None;
    }
    let arguments: Option<Vec<_>> = items.into_iter().map(Argument::of).collect();
    let arguments = arguments.filter(|arguments| arguments.len() > 1)?;
    let start = start_of_chain(tokens, name).unwrap_or(name);
    let lines = tokens[start].line..=tokens[close].line;
    Some(Call { code: spelt(&tokens[start..=close]), lines, is_assertion, arguments })
}

/// As `int count = 0` and `Node* next = nullptr` are, and `*p = 0` and `p->x = 0` are not.
fn is_parameter_with_default(item: &[Token<'_>]) -> bool {
    let Some(equals) = item.iter().position(|token| token.text == "=") else { return false };
    let is_of_type = |word| is_name(word) || ["*", "&", ">"].contains(&word);
    is_name(item[0].text)
        && text(item, equals + 1) != "="
        && is_name(before(item, equals, 1))
        && is_of_type(before(item, equals, 2))
        && member_access(item, equals - 1).is_none()
}

/// Splits at the commas between arguments. A `<` counts as a bracket if its `>` is followed by one.
fn split<'t, 'a>(list: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let mut arguments = Vec::new();
    let (mut start, mut index) = (0, 0);
    while index < list.len() {
        match list[index].text {
            "(" | "[" | "{" => index = closing(list, index).unwrap_or(index),
            "<" => {
                let end = closing(list, index).filter(|&end| ["(", "{", "::"].contains(&text(list, end + 1)));
                index = end.unwrap_or(index);
            }
            "," => {
                arguments.push(&list[start..index]);
                start = index + 1;
            }
            _ => {}
        }
        index += 1;
    }
    arguments.push(&list[start..]);
    arguments
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_operator_a_macro_and_a_declaration_are_no_calls() {
        let text = "#define both(a, b) a, b\nif (i++, j++) both(i++, i++); MAX(i++, i++); (void)(a(), b());";
        assert!(calls_in(text).is_empty());
        assert!(calls_in("Node(int value = 0, Node* next = nullptr) {}").is_empty());
    }

    #[test]
    fn a_comma_between_the_arguments_of_a_template_splits_nothing() {
        let [call] = &calls_in("s.put<A>(get<0, 1>(in), i < n, in.x++);")[..] else { panic!() };
        let codes = Vec::from_iter(call.arguments.iter().map(|argument| &argument.code[..]));
        assert_eq!(codes, ["get<0, 1>(in)", "i < n", "in.x++"]);
        assert_eq!(call.arguments[0].callees[0].name, "get");
        assert!(call.arguments[2].assigns && call.arguments[2].variables == ["in".into()].into());
    }
}
