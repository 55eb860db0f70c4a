//! Finds lambdas whose names depend on the tests before them. A false alarm costs only time.

use crate::scanning::located::{Token, closing};
use crate::scanning::tokens::is_name;

/// Whether the `]` that ends a lambda's captures may be at `index`.
pub(super) fn ends_captures(tokens: &[Token<'_>], index: usize) -> bool {
    let is_start_of_rest = |next: &Token<'_>| ["{", "(", "<"].contains(&next.text) || is_name(next.text);
    let ends_attribute = index > 0 && tokens[index - 1].text == "]";
    tokens[index].text == "]" && !ends_attribute && tokens.get(index + 1).is_some_and(is_start_of_rest)
}

/// Whether a lambda may be a part of a type, as in `template <auto = [] {}>`. Each use of that makes a new type,
/// which Clang numbers in the order of the whole source. So two compilations can give one name to different types.
pub(super) fn has_lambda_in_type(tokens: &[Token<'_>], is_lambda_macro: impl Fn(&str) -> bool) -> bool {
    let mut type_end = 0;
    for (index, token) in tokens.iter().enumerate() {
        if index < type_end {
            if ends_captures(tokens, index) || is_lambda_macro(token.text) {
                return true;
            }
            continue;
        }
        match (token.text, tokens.get(index + 1).map(|next| next.text)) {
            ("template", Some("<")) => type_end = end_of_parameters(tokens, index + 1),
            ("decltype", Some("(")) => type_end = closing(tokens, index + 1).unwrap_or(tokens.len()),
            ("]", Some("{" | "(")) if is_template_argument(tokens, index) => return true,
            _ => {}
        }
    }
    false
}

/// The index of the `>` for the `<` at `open`. One in parentheses is an operator.
pub(super) fn end_of_parameters(tokens: &[Token<'_>], open: usize) -> usize {
    let (mut angles, mut parentheses) = (0, 0);
    for (index, token) in tokens.iter().enumerate().skip(open) {
        match token.text {
            "(" => parentheses += 1,
            ")" => parentheses -= 1,
            "<" if parentheses == 0 => angles += 1,
            ">" if parentheses == 0 => angles -= 1,
            _ => {}
        }
        if angles == 0 {
            return index;
        }
    }
    tokens.len()
}

/// Whether the lambda whose captures end at `index` is the first or the last of a template's arguments.
fn is_template_argument(tokens: &[Token<'_>], index: usize) -> bool {
    let is = |index: usize, text: &str| tokens.get(index).is_some_and(|token| token.text == text);
    // It can capture nothing there.
    if index < 2 || !is(index - 1, "[") {
        return false;
    }
    if !is(index - 2, ",") {
        return is(index - 2, "<");
    }
    let body = (index..tokens.len()).find(|&at| is(at, "{") || is(at, ";"));
    body.and_then(|open| closing(tokens, open)).is_some_and(|close| is(close + 1, ">"))
}

#[cfg(test)]
mod tests {
    use super::super::macros::Macros;

    fn is_found(text: &str) -> bool {
        Macros::of("a.cc", "", [text]).is_none()
    }

    #[test]
    fn a_lambda_in_a_type_is_found() {
        for text in [
            "template <class T, auto = [] {}> struct Strong;",
            "template <bool = (1 > 0), auto Run = Wrap([](int n) { return n; })> int f();",
            "template <class T> struct Set : decltype([]<class U>(U) {}) {};",
            "template <class T> Tag<T, [] {}> Make();",
            "template <class T> Tag<[]() {}, T> Make();",
            "#define UNIQUE decltype([] {})",
            "#define NEW [] {}\n#define UNIQUE NEW\ntemplate <auto = UNIQUE> struct Strong;",
        ] {
            assert!(is_found(text), "{text}");
        }
    }

    #[test]
    fn other_lambdas_and_brackets_are_not() {
        for text in [
            "template <class T = int[2], class U = T[]> int f() { return [] { return 1; }(); }",
            "inline auto twice = [](int n) { return 2 * n; }; decltype(twice) copy; decltype(a[0]) first;",
            "bool many = count_if(b, e, [](int n) { return n > 1; }) > 2;",
            "std::function<int()> table[] = {[] { return 1; }, [] { return 2; }};",
            "#define RUN(x) [&] { return x; }()\ntemplate <class T> int f(T t) { return RUN(t); }",
        ] {
            assert!(!is_found(text), "{text}");
        }
    }
}
