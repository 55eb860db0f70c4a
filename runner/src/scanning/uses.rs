//! How a source uses a function's name, as far as its tokens tell.

use super::tokens::{Tokens, is_name};

/// After one of these in a statement, Clang may work out a call while it compiles, and emit no code for it.
const FOLDING: [&str; 17] = [
    "const",
    "constexpr",
    "consteval",
    "constinit",
    "static",
    "static_assert",
    "enum",
    "if",
    "switch",
    "case",
    "?",
    "[",
    "&&",
    "||",
    "decltype",
    "sizeof",
    "requires",
];

/// After one of these in a statement, a call may count for its type alone, whatever function it is.
const UNEVALUATED: [&str; 5] = ["decltype", "sizeof", "noexcept", "typeid", "requires"];

/// The most doubtful way in which a name is used with no `::`, `.` or `->` to say whose it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Use {
    Never,
    /// Only where the object will name the function that was chosen.
    InCode,
    Anywhere,
    /// Where no call is made at all, so the object names no function, `constexpr` or not.
    Unevaluated,
}

/// One pair of braces.
#[derive(Clone, Copy)]
struct Scope {
    /// Whether it is a function's body, or lies in one.
    has_code: bool,
    may_fold: bool,
    is_requirement: bool,
}

/// The tokens of `text` with no line ends, and with `::`, `->`, `&&` and `||` as one each.
fn joined_tokens(text: &str) -> Vec<&str> {
    let mut joined: Vec<&str> = Vec::new();
    for token in Tokens(text).filter(|&token| token != "\n") {
        let is_pair = |pair: &&str| joined.last().is_some_and(|last| pair.strip_prefix(last) == Some(token));
        match ["::", "->", "&&", "||"].into_iter().find(is_pair) {
            Some(pair) => *joined.last_mut().expect("a pair has a first half") = pair,
            None => joined.push(token),
        }
    }
    joined
}

pub(crate) fn use_of(name: &str, text: &str) -> Use {
    let tokens = joined_tokens(text);
    let mut found = Use::Never;
    let mut scope = Scope { has_code: false, may_fold: false, is_requirement: false };
    let mut outer = Vec::new();
    let mut start = 0;
    for (at, &token) in tokens.iter().enumerate() {
        let statement = &tokens[start..at];
        let has = |words: &[&str]| statement.iter().any(|word| words.contains(word));
        match token {
            "{" => {
                outer.push(scope);
                let is_initialiser =
                    has(&["="]) && (has(&FOLDING) || !scope.has_code) && !has(&["if", "for"]);
                scope.may_fold |= is_initialiser || has(&["constexpr", "consteval", "enum"]);
                scope.has_code |= has(&[")"]);
                scope.is_requirement |= has(&["requires"]);
            }
            "}" => scope = outer.pop().unwrap_or(scope),
            _ if token == name => {
                let is_qualified = match statement {
                    [.., owner, "::"] => (is_name(owner) && *owner != "return") || *owner == ">",
                    _ => matches!(statement.last(), Some(&("." | "->"))),
                };
                let is_declaration = !scope.has_code && !scope.may_fold && !has(&["=", "(", "[", "define"]);
                if is_qualified || is_declaration {
                    continue;
                }
                if scope.is_requirement || has(&UNEVALUATED) {
                    return Use::Unevaluated;
                }
                let is_operand = tokens[at..]
                    .iter()
                    .take_while(|&&next| next != ";")
                    .any(|next| ["?", "&&", "||"].contains(next));
                let may_fold = scope.may_fold || !scope.has_code || has(&FOLDING) || is_operand;
                found = found.max(if may_fold { Use::Anywhere } else { Use::InCode });
            }
            _ => {}
        }
        if [";", "{", "}"].contains(&token) {
            start = at + 1;
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_declaration_or_a_qualified_call_is_no_use() {
        let text = "namespace n { static int f(int); }\nint g() { return n::f(1) + a.f() + b->f(); }";
        assert_eq!(use_of("f", text), Use::Never);
    }

    #[test]
    fn an_ordinary_call_leaves_code() {
        for text in [
            "int g() { return f(1); }",
            "int g() { if (a == 1) { x = ::f(1); } }",
            "struct S { void g() const { f(); } };",
        ] {
            assert_eq!(use_of("f", text), Use::InCode, "{text}");
        }
    }

    #[test]
    fn a_call_may_be_made_for_its_type_alone() {
        for text in
            ["void g() { h(sizeof(f(1))); }", "using T = decltype(f(1));", "bool b = requires { a; f(1); };"]
        {
            assert_eq!(use_of("f", text), Use::Unevaluated, "{text}");
        }
    }

    #[test]
    fn a_call_that_may_be_worked_out_early_does_not() {
        for text in [
            "int a = f(1);",
            "int a[] = {f(1)};",
            "void g() { const int a = f(1); }",
            "void g() { if (f(1) == 1) h(); }",
            "int g() { return f(1) ? 2 : 3; }",
            "constexpr int g() { return f(1); }",
            "#define G f(1)\n",
        ] {
            assert_eq!(use_of("f", text), Use::Anywhere, "{text}");
        }
    }
}
