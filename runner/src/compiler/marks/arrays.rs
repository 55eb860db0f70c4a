//! Marks the members and the rows that functions of the C library are given, so that the glue knows where they end.

use std::collections::BTreeSet;

use super::calls::{Call, calls_in, last_opening};
use super::changes::Changes;
use super::conversions::{Direction, conversions, format_of};
use crate::files::FileKind;
use crate::project::Unit;
use crate::scanning::located::{Token, closing, code, code_and_directives, spelt, text};
use crate::scanning::tokens::is_name;

/// The bits of `ArrayUse` in `engine/guest/src/misuse/c_members.cc`.
const READ_AS_TEXT: u32 = 1;
const MAY_BE_EXTENDED: u32 = 2;
const FOR_BUILT_IN: u32 = 4;
/// A text with none of these has no call to mark.
const NAME_PARTS: [&str; 9] = ["str", "stpcpy", "mem", "printf", "scanf", "gets", "puts", "fread", "fwrite"];
const NUMBER_TYPES: [&str; 8] = ["char", "short", "int", "long", "float", "double", "signed", "unsigned"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    ReadText,
    WrittenText,
    /// With the index of the argument that says how many.
    Bytes(usize),
}

/// Those of a function's first arguments.
fn roles_of(function: &str) -> &'static [Role] {
    match function {
        "strcpy" | "stpcpy" | "strcat" => &[Role::WrittenText, Role::ReadText],
        "strncat" | "sprintf" | "snprintf" | "vsprintf" | "vsnprintf" | "fgets" => &[Role::WrittenText],
        "strlen" | "strdup" | "puts" | "fputs" => &[Role::ReadText],
        "memcpy" | "memmove" => &[Role::Bytes(2), Role::Bytes(2)],
        "memset" | "strncpy" | "fread" | "fwrite" => &[Role::Bytes(2)],
        _ => &[],
    }
}

/// What the source and its headers tell together.
pub(super) struct Survey<'a> {
    /// Whether they add to the size of a structure, as code does that makes room after its last member.
    pub(super) extends_structures: bool,
    /// The names of the arrays that classes and structures declare.
    member_arrays: BTreeSet<&'a str>,
    /// Those of them that may be the last member.
    last_arrays: BTreeSet<&'a str>,
    /// Whether a function may name a member with no object.
    has_classes: bool,
    macros: BTreeSet<&'a str>,
}

impl<'a> Survey<'a> {
    /// `texts` has the path and the text of each file of `unit`.
    pub(super) fn of(unit: &'a Unit<'_>, texts: &[(&str, &'a str)]) -> Self {
        let macros = unit.scans.values().flat_map(|scan| &scan.defines).map(String::as_str).collect();
        let mut survey = Self {
            extends_structures: false,
            member_arrays: BTreeSet::new(),
            last_arrays: BTreeSet::new(),
            has_classes: unit.kind != FileKind::C,
            macros,
        };
        for (_, text) in texts {
            let (code, directives) = code_and_directives(text);
            survey.extends_structures |=
                [&code].into_iter().chain(&directives).any(|tokens| adds_to_a_size(tokens));
            for index in member_arrays(&code) {
                survey.member_arrays.insert(code[index].text);
                if !has_member_after(&code[index..]) {
                    survey.last_arrays.insert(code[index].text);
                }
            }
        }
        survey
    }

    pub(super) fn marks_in(&self, text: &str) -> Changes {
        let mut changes = Changes::default();
        if !NAME_PARTS.iter().any(|part| text.contains(part)) {
            return changes;
        }
        let tokens = code(text);
        for call in calls_in(&tokens, |name| !roles_of(name).is_empty() || format_of(name).is_some()) {
            // A macro may quote its argument, which would show the mark.
            let is_quoted = call.callers.iter().any(|caller| self.may_be_macro(caller));
            if !call.is_plain || is_quoted || self.macros.contains(call.name) {
                continue;
            }
            let first = call.arguments.iter().zip(roles_of(call.name).iter().copied());
            for (argument, role) in first.chain(formatted_texts(&call)) {
                let array = before_any_offset(argument, role);
                if let Some(opening) = self.mark(&call, array, role) {
                    changes.wrap(array, opening);
                } else if role != Role::ReadText
                    && let Some(array) = self.addressed_member(argument)
                    && let Some(opening) = self.mark(&call, array, role)
                {
                    // The argument stays whole, so that Clang still checks its index.
                    changes.wrap(argument, format!("((void){opening}{}), ", spelt(array)));
                }
            }
        }
        changes
    }

    /// The `list->items` of `&list->items[n]` or `&list->items`, if it has only names and so may be evaluated twice.
    fn addressed_member<'t, 'b>(&self, argument: &'t [Token<'b>]) -> Option<&'t [Token<'b>]> {
        let array = match argument {
            [Token { text: "&", .. }, element @ .., Token { text: "]", .. }] => {
                &element[..last_opening(&argument[1..])?]
            }
            [Token { text: "&", .. }, whole @ ..] => whole,
            _ => return None,
        };
        let has_only_names = array.iter().all(|token| !matches!(token.text, "(" | "["));
        (has_only_names && self.member_arrays.contains(array.last()?.text)).then_some(array)
    }

    fn may_be_extended(&self, member: &str) -> bool {
        self.extends_structures && (self.last_arrays.contains(member) || !self.member_arrays.contains(member))
    }

    fn may_be_macro(&self, name: &str) -> bool {
        self.macros.contains(name) || name.contains("assert") || !name.contains(char::is_lowercase)
    }

    /// The start of the mark for `array`, if that is a member or a row.
    fn mark(&self, call: &Call<'_, '_>, array: &[Token<'_>], role: Role) -> Option<String> {
        let size = match role {
            Role::Bytes(index) => call.arguments.get(index - usize::from(is_counted(call))..=index)?.concat(),
            _ => Vec::new(),
        };
        if !is_postfix_expression(array) || is_deliberate(&size, array) {
            return None;
        }
        let bits = match (role, call.name) {
            (Role::ReadText, _) => READ_AS_TEXT,
            (_, "memcpy" | "memmove" | "memset") => FOR_BUILT_IN,
            _ => 0,
        };
        match array {
            // Bytes are often copied over several rows at once.
            [.., Token { text: "]", .. }] if size.is_empty() => Some(format!("__REDGREEN_ARRAY({bits}, ")),
            [.., last] if !is_name(last.text) || self.may_be_extended(last.text) => None,
            [owner @ .., Token { text: ".", .. }, _] => {
                Some(format!("__REDGREEN_MEMBER({bits}, ({}), ", spelt(owner)))
            }
            [owner @ .., Token { text: "-", .. }, Token { text: ">", .. }, _] => {
                Some(format!("__REDGREEN_MEMBER({}, (*({})), ", bits | MAY_BE_EXTENDED, spelt(owner)))
            }
            [name]
                if self.has_classes
                    && self.member_arrays.contains(name.text)
                    && !may_be_size_of_owner(&size) =>
            {
                Some(format!("__REDGREEN_ARRAY({bits}, "))
            }
            _ => None,
        }
    }
}

/// Whether its size is the product of two arguments.
fn is_counted(call: &Call<'_, '_>) -> bool {
    matches!(call.name, "fread" | "fwrite")
}

/// The arguments of `%s` and `%[`. A precision may stop `printf` before the end.
fn formatted_texts<'c, 't, 'a>(call: &'c Call<'t, 'a>) -> Vec<(&'c &'t [Token<'a>], Role)> {
    let Some((direction, format)) = format_of(call.name) else { return Vec::new() };
    let role = if direction == Direction::Printing { Role::ReadText } else { Role::WrittenText };
    let conversions = conversions(call, format, direction).unwrap_or_default();
    let pairs = call.arguments.iter().skip(format + 1).zip(conversions);
    let texts = pairs.filter(|(_, conversion)| {
        let has_precision = direction == Direction::Printing && conversion.text.contains('.');
        matches!(conversion.letter, 's' | '[') && conversion.length.is_empty() && !has_precision
    });
    texts.map(|(argument, _)| (argument, role)).collect()
}

/// The `s.text` of `s.text + n`. A text that is read must be marked where it starts.
fn before_any_offset<'t, 'a>(argument: &'t [Token<'a>], role: Role) -> &'t [Token<'a>] {
    let is_offset = |&index: &usize| {
        argument[index].text == "+"
            && text(argument, index + 1) != "+"
            && is_postfix_expression(&argument[..index])
    };
    match (0..argument.len()).find(is_offset) {
        Some(index) if role != Role::ReadText => &argument[..index],
        _ => argument,
    }
}

/// Whether `tokens` are a name or a parenthesis, with only members, indices and calls after it.
fn is_postfix_expression(mut tokens: &[Token<'_>]) -> bool {
    loop {
        tokens = match tokens {
            [only] => return is_name(only.text),
            [.., Token { text: "]" | ")", .. }] => match last_opening(tokens) {
                Some(0) => return tokens[0].text == "(",
                // Two parentheses in a row may be a cast.
                Some(index) if tokens[index - 1].text != ")" || tokens[index].text == "[" => &tokens[..index],
                _ => return false,
            },
            [rest @ .., Token { text: "." | "::", .. }, name]
            | [rest @ .., Token { text: "-", .. }, Token { text: ">", .. }, name]
                if is_name(name.text) =>
            {
                rest
            }
            _ => return false,
        };
    }
}

/// Whether `size` is worked out to span several members, or is the array's own. Clang has its own warning for the
/// latter if it is no array.
fn is_deliberate(size: &[Token<'_>], array: &[Token<'_>]) -> bool {
    let count = |word: &str| size.iter().filter(|token| token.text == word).count();
    let essence = |tokens: &[Token<'_>]| spelt(tokens).replace([' ', '(', ')'], "");
    let is_difference_of_addresses = count("-") > 0 && count("&") + count("*") > 1;
    count("offsetof") > 0
        || count("sizeof") > 1
        || is_difference_of_addresses
        || essence(size).strip_prefix("sizeof") == Some(&essence(array))
}

fn may_be_size_of_owner(size: &[Token<'_>]) -> bool {
    let mut after_sizeof = size.iter().skip_while(|token| token.text != "sizeof").skip(1);
    after_sizeof
        .find(|token| is_name(token.text))
        .is_some_and(|operand| !NUMBER_TYPES.contains(&operand.text))
}

/// As in `sizeof(Header) + length`, `length + sizeof *header` and `sizeof(Header) - 4 + length`.
fn adds_to_a_size(tokens: &[Token<'_>]) -> bool {
    (0..tokens.len()).filter(|&index| matches!(tokens[index].text, "sizeof" | "offsetof")).any(|index| {
        let last = match text(tokens, index + 1) {
            "(" if NUMBER_TYPES.contains(&text(tokens, index + 2)) => return false,
            "(" => closing(tokens, index + 1).unwrap_or(index),
            "*" => index + 2,
            _ => return false,
        };
        let mut rest =
            tokens.iter().skip(last + 1).take_while(|token| !matches!(token.text, ";" | "," | "{"));
        match text(tokens, last + 1) {
            "+" => true,
            "-" => rest.any(|token| token.text == "+"),
            "*" | "/" => false,
            _ => text(tokens, index.wrapping_sub(1)) == "+",
        }
    })
}

/// Whether the declaration of a plain member follows the one that `tokens` start in.
fn has_member_after(tokens: &[Token<'_>]) -> bool {
    let next = tokens.split(|token| token.text == ";").nth(1).unwrap_or_default();
    let is_of_other_kind =
        |token: &Token<'_>| matches!(token.text, "(" | "{" | "}" | "static" | "using" | "typedef" | "friend");
    !next.is_empty() && !next.iter().any(is_of_other_kind)
}

/// The indices of the names before a `[`, directly in the body of a class or a structure.
fn member_arrays(tokens: &[Token<'_>]) -> Vec<usize> {
    let (mut names, mut bodies, mut is_in_head) = (Vec::new(), Vec::new(), false);
    for (index, token) in tokens.iter().enumerate() {
        match token.text {
            "class" | "struct" => is_in_head = true,
            ";" | "(" | "=" => is_in_head = false,
            "{" => bodies.push(std::mem::take(&mut is_in_head)),
            "}" => _ = bodies.pop(),
            _ if bodies.last() == Some(&true) && text(tokens, index + 1) == "[" => names.push(index),
            _ => {}
        }
    }
    names
}
