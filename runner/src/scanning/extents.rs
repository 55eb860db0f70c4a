//! Where each declaration of a file starts and ends, as far as its brackets tell. It need not compile.

use std::ops::Range;

use super::located::{Token, closing};
use super::skeleton::{body_end, statement_end};
use super::tokens::is_name;
use crate::frameworks::doctest::opens_suite;

/// Scopes that are nested more deeply are not looked into.
const DEPTH_LIMIT: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ExtentKind {
    /// A function with its body, or a macro's call that looks like one.
    Function,
    Class,
    /// A variable, an alias, or a function with no body.
    Other,
}

/// A declaration outside every function. Its ranges are of indices into the file's tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Extent<'a> {
    pub(crate) kind: ExtentKind,
    /// Empty if it has none. That of any operator is `operator`.
    pub(crate) name: &'a str,
    pub(crate) whole: Range<usize>,
    /// A function's body, with a constructor's initialisers. Empty for the other kinds.
    pub(crate) body: Range<usize>,
}

/// The declarations among `tokens`. A class comes before its members.
pub(crate) fn extents<'a>(tokens: &[Token<'a>]) -> Vec<Extent<'a>> {
    let mut found = Vec::new();
    read_scope(tokens, 0, 0, &mut found);
    found
}

/// The scope starts at `at`, and goes on to the end of `tokens`.
fn read_scope<'a>(tokens: &[Token<'a>], mut at: usize, depth: usize, found: &mut Vec<Extent<'a>>) {
    while at < tokens.len() && depth < DEPTH_LIMIT {
        if ["public", "protected", "private", ":", ";", "}"].contains(&tokens[at].text) {
            at += 1;
            continue;
        }
        let end = statement_end(tokens, at);
        let head = without_template(&tokens[at..end]);
        let has_braces = tokens.get(end).is_some_and(|token| token.text == "{");
        let mut extent = Extent { kind: ExtentKind::Other, name: name_in(head), whole: at..at, body: 0..0 };
        if has_braces && opens_namespace(head) {
            let close = closing(tokens, end).unwrap_or(tokens.len());
            read_scope(&tokens[..close], end + 1, depth + 1, found);
            at = close + 1;
            continue;
        } else if has_braces && is_function(head) {
            let initialisers = initialisers_in(head).map_or(0, |colon| head.len() - colon);
            extent.kind = ExtentKind::Function;
            extent.whole.end = body_end(tokens, end) + 1;
            extent.body = end - initialisers..extent.whole.end;
        } else {
            extent.whole.end = past_semicolon(tokens, end);
            if has_braces && let Some(name) = class_name(head) {
                extent = Extent { kind: ExtentKind::Class, name, ..extent };
            }
        }
        at = extent.whole.end;
        let is_class = extent.kind == ExtentKind::Class;
        found.push(extent);
        if is_class {
            read_scope(&tokens[..closing(tokens, end).unwrap_or(tokens.len())], end + 1, depth + 1, found);
        }
    }
}

/// The index after the `;` that ends a statement, which is at `at` or after the braces that open there.
fn past_semicolon(tokens: &[Token<'_>], mut at: usize) -> usize {
    while tokens.get(at).is_some_and(|token| token.text == "{") {
        at = statement_end(tokens, closing(tokens, at).map_or(tokens.len(), |close| close + 1));
    }
    tokens.len().min(at + 1)
}

fn without_template<'t, 'a>(mut head: &'t [Token<'a>]) -> &'t [Token<'a>] {
    while head.first().is_some_and(|first| first.text == "template")
        && head.get(1).is_some_and(|next| next.text == "<")
        && let Some(close) = closing(head, 1)
    {
        head = &head[close + 1..];
    }
    head
}

fn position(head: &[Token<'_>], texts: &[&str]) -> Option<usize> {
    head.iter().position(|token| texts.contains(&token.text))
}

fn opens_namespace(head: &[Token<'_>]) -> bool {
    match head {
        [first, language] if first.text == "extern" => language.text.starts_with('"'),
        [first, ..] if opens_suite(first.text) => true,
        _ => head.iter().take(2).any(|token| token.text == "namespace"),
    }
}

/// Whether the braces after `head` are a body. After `=` they are a value, such as a lambda.
fn is_function(head: &[Token<'_>]) -> bool {
    let head = without_arguments(head);
    position(&head, &["(", "=", "operator"]).is_some_and(|first| head[first].text != "=")
}

/// `head` without what is between angle brackets, as `std::function<void(int)>` has parentheses there.
fn without_arguments<'a>(head: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut kept: Vec<Token<'a>> = Vec::new();
    let mut at = 0;
    while let Some(&token) = head.get(at) {
        let follows_name = kept.last().is_some_and(|last| is_name(last.text) && last.text != "operator");
        if token.text == "<"
            && follows_name
            && let Some(close) = closing(head, at)
        {
            at = close;
        } else {
            kept.push(token);
        }
        at += 1;
    }
    kept
}

/// The index of the `:` after a constructor's parameters.
fn initialisers_in(head: &[Token<'_>]) -> Option<usize> {
    let parameters_end = closing(head, position(head, &["("])?)?;
    Some(parameters_end + position(&head[parameters_end..], &[":"])?)
}

fn class_name<'a>(head: &[Token<'a>]) -> Option<&'a str> {
    let keyword = position(&head[..head.len().min(2)], &["class", "struct", "union"])?;
    let is_class = head[0].text != "enum" && position(head, &["="]).is_none();
    if is_class { Some(head.get(keyword + 1).map_or("", |name| name.text)) } else { None }
}

fn name_in<'a>(head: &[Token<'a>]) -> &'a str {
    let head = without_arguments(head);
    let name = match position(&head, &["(", "=", "[", "operator"]) {
        Some(at) if head[at].text == "operator" => Some(&head[at]),
        Some(at) => head[..at].last(),
        None => head.last(),
    };
    name.map_or("", |name| name.text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scanning::located::{code, spelt};

    const TEXT: &str = "namespace n { extern \"C\" { int f(void) { return 1; } }\n\
        template <class T = int> struct A : B<T> { public: A() : x{1}, y(2) {} std::function<void(int)> g{}; \
        bool operator<(A) const { return true; } };\n}\n\
        auto h = [](int) { return 1; }(2); using I = A<int>::I; static_assert(sizeof(I) > 1); TEST(S, N) { f(); }";

    #[test]
    fn each_declaration_has_its_name_and_a_function_its_body() {
        let tokens = code(TEXT);
        let shown =
            |extent: Extent<'_>| format!("{:?} {} {}", extent.kind, extent.name, spelt(&tokens[extent.body]));
        assert_eq!(
            Vec::from_iter(extents(&tokens).into_iter().map(shown)),
            [
                "Function f { return 1; }",
                "Class A ",
                "Function A : x{1}, y(2) {}",
                "Other g ",
                "Function operator { return true; }",
                "Other h ",
                "Other I ",
                "Other static_assert ",
                "Function TEST { f(); }",
            ]
        );
    }

    #[test]
    fn every_part_of_a_file_has_extents_within_it() {
        for cut in 0..TEXT.len() {
            for tokens in [code(&TEXT[..cut]), code(&TEXT[cut..])] {
                for Extent { whole, body, .. } in extents(&tokens) {
                    assert!(!whole.is_empty() && whole.end <= tokens.len() && body.end <= whole.end, "{cut}");
                }
            }
        }
    }
}
