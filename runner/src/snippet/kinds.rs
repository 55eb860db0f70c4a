//! What one declaration or statement at the top of a block is.

use crate::scanning::located::{Token, closing, items, text};
use crate::scanning::tokens::is_name;

const STATEMENT_WORDS: [&str; 15] = [
    "if", "else", "for", "while", "do", "switch", "try", "catch", "return", "throw", "delete", "new", "goto",
    "case", "sizeof",
];
const CLASS_WORDS: [&str; 4] = ["class", "struct", "union", "enum"];
const FILE_SCOPE_WORDS: [&str; 5] = ["template", "extern", "inline", "concept", "export"];
const ALIAS_WORDS: [&str; 5] = ["using", "typedef", "namespace", "static_assert", "_Static_assert"];
const TYPE_WORDS: [&str; 11] =
    ["void", "bool", "char", "short", "int", "long", "float", "double", "unsigned", "const", "auto"];
/// Those whose parentheses hold no parameters.
const SPECIFIERS: [&str; 4] = ["decltype", "alignas", "__attribute__", "typeof"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    /// What cannot stand in a function, or what a function may need: a function, a class, a template.
    Definition,
    /// A `using`, a `typedef` or a `static_assert`, which may stand anywhere.
    Alias,
    Variable {
        names: Vec<&'a str>,
        is_static: bool,
    },
    Statement,
    Include,
    /// Any other directive, with the macro that it defines.
    Directive {
        defines: Option<&'a str>,
    },
}

pub(super) fn starts_statement(word: &str) -> bool {
    STATEMENT_WORDS.contains(&word)
}

pub(super) fn is_type_word(word: &str) -> bool {
    TYPE_WORDS.contains(&word)
}

/// Without the attributes, such as `[[nodiscard]]`, that it starts with.
pub(super) fn without_attributes<'t, 'a>(mut tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    while [text(tokens, 0), text(tokens, 1)] == ["[", "["]
        && let Some(close) = closing(tokens, 0)
    {
        tokens = &tokens[close + 1..];
    }
    tokens
}

/// The start of a declaration, up to the end of its first name.
struct Head<'a> {
    /// How many words it has, where `a::b<c>` is one.
    words: usize,
    name: &'a str,
    is_qualified: bool,
    /// The index of the first token after it.
    end: usize,
}

impl<'a> Head<'a> {
    fn read(tokens: &[Token<'a>]) -> Self {
        let mut head = Self { words: 0, name: "", is_qualified: false, end: 0 };
        loop {
            let word = text(tokens, head.end);
            let is_specifier = SPECIFIERS.contains(&word) && text(tokens, head.end + 1) == "(";
            if is_name(word) {
                head.is_qualified = head.end > 0 && text(tokens, head.end - 1) == "::";
                head.words += usize::from(!head.is_qualified || head.words == 0);
                head.name = word;
                head.end += usize::from(is_specifier);
            } else if !["::", "*", "&", "<"].contains(&word) {
                return head;
            }
            if is_specifier || word == "<" {
                let Some(close) = closing(tokens, head.end) else { return head };
                head.end = close;
            }
            head.end += 1;
        }
    }
}

/// Whether the parentheses at `open` declare parameters, and hold no arguments of a constructor.
fn has_parameters(tokens: &[Token<'_>], open: usize) -> bool {
    let Some(close) = closing(tokens, open) else { return false };
    let is_parameter = |item: &&[Token<'_>]| {
        let is_cast = ["(", "{"].contains(&text(item, 1));
        let is_product = matches!(item, [_, star, _] if star.text == "*" && is_spaced(item));
        (is_type_word(text(item, 0)) && !is_cast)
            || (Head::read(item).words > 1 && !is_product && text(item, 0) != "new")
    };
    items(&tokens[open + 1..close]).first().is_none_or(is_parameter)
}

/// `a * b` and `a*b` multiply, where `T* p` and `T *p` declare.
fn is_spaced(three: &[Token<'_>]) -> bool {
    (three[0].end() == three[1].offset) == (three[1].end() == three[2].offset)
}

fn variable<'a>(tokens: &[Token<'a>], head: &Head<'a>) -> Kind<'a> {
    let mut names = vec![head.name];
    for item in items(&tokens[head.end..]) {
        let name = item.iter().map(|token| token.text).find(|word| !["*", "&"].contains(word));
        names.extend(name.filter(|name| is_name(name)));
    }
    let has = |word: &str| tokens[..head.end].iter().any(|token| token.text == word);
    let calls_nothing = tokens.iter().all(|token| token.text != "(");
    let is_static = has("static") || has("constexpr") || (has("const") && calls_nothing);
    Kind::Variable { names, is_static }
}

/// The kind of `tokens`, which end in a `;` or with their block.
pub(super) fn kind_of<'a>(tokens: &[Token<'a>]) -> Kind<'a> {
    let tokens = without_attributes(tokens);
    let first = text(tokens, 0);
    if FILE_SCOPE_WORDS.contains(&first) {
        return Kind::Definition;
    } else if ALIAS_WORDS.contains(&first) {
        let defines_class = first == "typedef" && tokens.iter().any(|token| token.text == "{");
        return if defines_class { Kind::Definition } else { Kind::Alias };
    } else if starts_statement(first) || !(is_name(first) || first == "::") {
        return Kind::Statement;
    }
    let head = Head::read(tokens);
    let next = text(tokens, head.end);
    if CLASS_WORDS.contains(&first) {
        let words_of_type = if CLASS_WORDS.contains(&text(tokens, 1)) { 3 } else { 2 };
        if (next == ";" && head.words <= words_of_type) || next == ":" || next == "{" {
            return class_or_its_variable(tokens);
        }
    }
    let binds_names = head.name == "auto" && next == "[";
    if binds_names {
        let inside = &tokens[head.end..closing(tokens, head.end).unwrap_or(head.end)];
        return Kind::Variable { names: inside.iter().map(|token| token.text).collect(), is_static: false };
    } else if head.words < 2 {
        return Kind::Statement;
    }
    let is_operator = tokens[..head.end].iter().any(|token| token.text == "operator");
    let is_pointer_to_function = next == "(" && is_type_word(head.name);
    if is_operator
        || head.is_qualified
        || (next == "(" && !is_pointer_to_function && has_parameters(tokens, head.end))
    {
        return Kind::Definition;
    }
    if ["=", ";", "(", "{", "[", ","].contains(&next) { variable(tokens, &head) } else { Kind::Statement }
}

fn class_or_its_variable<'a>(tokens: &[Token<'a>]) -> Kind<'a> {
    let body = tokens.iter().position(|token| token.text == "{").and_then(|open| closing(tokens, open));
    match body.map(|close| text(tokens, close + 1)) {
        Some(name) if is_name(name) => Kind::Variable { names: vec![name], is_static: false },
        _ => Kind::Definition,
    }
}

/// The name of the class or the enum that `tokens` define, if they define nothing else.
pub(super) fn class_defined_by<'a>(tokens: &[Token<'a>]) -> Option<&'a str> {
    let at = tokens.iter().position(|token| !CLASS_WORDS.contains(&token.text))?;
    let has_body = ["{", ":", "final"].contains(&text(tokens, at + 1));
    let ends_with_body = text(tokens, tokens.len().saturating_sub(2)) == "}";
    if at > 0 && has_body && ends_with_body { Some(tokens[at].text) } else { None }
}
