//! Finds friends that a class template defines for other code than its own, once a test instantiates it.
//! A false alarm costs only time.

use std::collections::HashSet;

use super::lambdas::end_of_parameters;
use super::late_declarations::CLASS_KEYS;
use crate::scanning::located::Token;
use crate::scanning::tokens::is_name;

/// The body of a class template, or braces inside one.
#[derive(Default)]
struct Scope<'a> {
    /// The class's name, which means this instance where it has no arguments.
    class: Option<&'a str>,
    /// The template's parameters, and the types that it declares.
    types: HashSet<&'a str>,
}

/// Whether one test's use of a template may define a function that another test sees, or defines again.
pub(super) fn has_shared_friend(tokens: &[Token<'_>]) -> bool {
    let mut scopes: Vec<Scope<'_>> = Vec::new();
    for piece in tokens.split_inclusive(|token| [";", "{", "}"].contains(&token.text)) {
        let has = |text: &str| piece.iter().any(|token| token.text == text);
        if has("}") {
            scopes.pop();
        } else if has("{") {
            if has("friend") && !scopes.is_empty() && !differs_by_instance(piece, &scopes) {
                return true;
            }
            let scope = Scope::opened_by(piece);
            if let Some(outer) = scopes.last_mut() {
                outer.types.extend(scope.class);
                scopes.push(scope);
            } else if scope.class.is_some() && !scope.types.is_empty() {
                scopes.push(scope);
            }
        } else if has("friend") {
            // A type or a constant can tell whether another template has given it its body yet.
            if !has("operator") && ["auto", "constexpr", "consteval"].into_iter().any(has) {
                return true;
            }
        } else if let Some(scope) = scopes.last_mut() {
            scope.types.extend(alias_in(piece));
        }
    }
    false
}

impl<'a> Scope<'a> {
    fn opened_by(head: &[Token<'a>]) -> Self {
        let mut scope = Self::default();
        let mut rest = head;
        if let Some(at) = head.windows(2).position(|pair| pair[0].text == "template" && pair[1].text == "<") {
            let end = end_of_parameters(head, at + 1);
            for window in head[at..head.len().min(end + 1)].windows(3) {
                let [before, name, after] = [0, 1, 2].map(|index| window[index].text);
                if is_name(name)
                    && [",", ">", "="].contains(&after)
                    && !["<", ",", "=", "::"].contains(&before)
                {
                    scope.types.insert(name);
                }
            }
            rest = &head[end..];
        }
        // A macro or an attribute may stand before the name.
        let after_key = rest.iter().map(|token| token.text).skip_while(|text| !CLASS_KEYS.contains(text));
        let names = after_key.take_while(|text| !["<", ":", "{", "final"].contains(text));
        scope.class = names.last();
        scope
    }
}

/// The name that a `using` or a `typedef` declares.
fn alias_in<'a>(declaration: &[Token<'a>]) -> Option<&'a str> {
    let at = declaration.iter().position(|token| ["using", "typedef"].contains(&token.text))?;
    let name = if declaration[at].text == "using" { at + 1 } else { declaration.len().checked_sub(2)? };
    Some(declaration.get(name)?.text)
}

/// Whether the friend with this head has other parameters in each instance of the class.
fn differs_by_instance(head: &[Token<'_>], scopes: &[Scope<'_>]) -> bool {
    let parameters = &head[head.iter().position(|token| token.text == "(").unwrap_or(0)..];
    parameters.windows(2).any(|pair| {
        let (name, has_arguments) = (pair[0].text, pair[1].text == "<");
        scopes.iter().any(|scope| scope.types.contains(name) || (scope.class == Some(name) && !has_arguments))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scanning::located::code;

    fn is_found(members: &str) -> bool {
        let text =
            format!("namespace a {{ template <class T, std::size_t N = 1> class Box {{ {members} }}; }}");
        has_shared_friend(&code(&text))
    }

    #[test]
    fn a_friend_that_each_instance_defines_again_is_found() {
        for members in [
            "template <class U> friend bool operator==(const Box<U>&, const Box<U>&) { return true; }",
            "void f() {} friend std::ostream& operator<<(std::ostream& out, Other) { return out; }",
            "friend T Make(std::size_t) { return {}; }",
            "friend auto Read(Box);",
        ] {
            assert!(is_found(members), "{members}");
        }
    }

    #[test]
    fn a_friend_of_one_instance_is_not() {
        for members in [
            "friend bool operator==(const Box&, const Box&) { return true; }",
            "template <class U> friend bool operator==(Box<T>, Box<U>) { return true; }",
            "public: using Self = Box; typedef Box Me; friend void f(Self) {} friend void g(Me) {}",
            "struct Iterator { friend void Next(Iterator) {} }; friend void f(Iterator) {}",
            "friend void swap(Box&, Box&); friend constexpr auto operator<=>(Box, Box) = default;",
        ] {
            assert!(!is_found(members), "{members}");
        }
        assert!(!has_shared_friend(&code(
            "template <class T> struct A {}; struct B { friend void f(int) {} };"
        )));
    }
}
