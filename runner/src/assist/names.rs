//! The names in some headers that code can use with no qualifier.
//!
//! Clang would list the whole standard library with them, which takes seconds. These are only suggestions, so tokens do.

use std::collections::{BTreeMap, BTreeSet};

use crate::compiler::Completion;
use crate::scanning::located::{Token, closing, code, code_and_directives, items, spelt, text};
use crate::scanning::tokens::is_name;

const TYPE_WORDS: [&str; 6] = ["class", "struct", "union", "enum", "using", "namespace"];

fn named(name: &str, signature: &[Token<'_>]) -> Completion {
    Completion { name: name.into(), signature: spelt(signature), parameters: None }
}

/// `tokens` start with what is declared, and have its `(` at `open`.
fn callable(tokens: &[Token<'_>], open: usize) -> Option<Completion> {
    let close = closing(tokens, open)?;
    let is_required = |item: &&[Token<'_>]| item.iter().all(|token| !["=", "."].contains(&token.text));
    let parameters = items(&tokens[open + 1..close]).into_iter().filter(is_required).map(spelt);
    let parameters = Some(parameters.filter(|parameter| parameter != "void").collect());
    Some(Completion { parameters, ..named(text(tokens, open - 1), &tokens[..=close]) })
}

/// An include guard has no value, and is of no use to anyone.
fn macro_of(directive: &[Token<'_>]) -> Option<Completion> {
    match directive {
        [_, word, name, open, ..]
            if word.text == "define" && open.text == "(" && name.end() == open.offset =>
        {
            callable(directive, 3)
        }
        [_, word, name, _, ..] if word.text == "define" => Some(named(name.text, &directive[..3])),
        _ => None,
    }
}

/// What the declarations in `tokens` name. `opened` are the namespaces whose names need no qualifier.
fn declared(tokens: &[Token<'_>], opened: &BTreeSet<&str>) -> Vec<Completion> {
    let mut found = Vec::new();
    let (mut start, mut at) = (0, 0);
    while at < tokens.len() {
        let head = &tokens[start..at];
        let [before_last, last] = [2, 1].map(|back| text(head, head.len().wrapping_sub(back)));
        let is_typedef = text(head, 0) == "typedef";
        let word = tokens[at].text;
        if ["{", ";", "=", ":"].contains(&word)
            && (TYPE_WORDS.contains(&before_last) || is_typedef)
            && !TYPE_WORDS.contains(&last)
        {
            found.push(named(last, head));
        }
        let is_transparent =
            text(head, 0) == "extern" || text(head, 0) == "inline" && text(head, 1) == "namespace";
        let is_opened = text(head, 0) == "namespace"
            && head[1..].iter().all(|part| part.text == "::" || opened.contains(part.text));
        match word {
            ";" | "}" => start = at + 1,
            "{" if (is_transparent && last != ")") || is_opened => start = at + 1,
            "(" | "{" | "<" => {
                let has_type = is_name(before_last) || ["*", "&", ">", ")"].contains(&before_last);
                if word == "("
                    && has_type
                    && !is_typedef
                    && head.iter().all(|token| !["(", "="].contains(&token.text) || before_last == ")")
                {
                    found.extend(callable(&tokens[start..], at - start));
                }
                // A `<` that nothing closes is an operator.
                let limit = if word == "<" { tokens.len().min(at + 200) } else { tokens.len() };
                at = closing(&tokens[..limit], at).unwrap_or(at);
                if word == "{" && !is_typedef {
                    start = at + 1;
                }
            }
            _ => {}
        }
        at += 1;
    }
    found
}

/// The functions, types, namespaces and macros of `headers`, for code with the `using namespace`s in `users`.
pub fn unqualified_names(headers: &[&str], users: &[&str]) -> Vec<Completion> {
    let users_code = Vec::from_iter(users.iter().flat_map(|text| code(text)));
    let mut opened = BTreeSet::new();
    for statement in users_code.split(|token| token.text == ";") {
        let directive =
            statement.windows(2).position(|pair| [pair[0].text, pair[1].text] == ["using", "namespace"]);
        opened
            .extend(directive.into_iter().flat_map(|at| statement[at + 2..].iter().map(|token| token.text)));
    }
    let mut by_name = BTreeMap::new();
    for header in headers {
        let (tokens, directives) = code_and_directives(header);
        for found in
            declared(&tokens, &opened).into_iter().chain(directives.iter().filter_map(|line| macro_of(line)))
        {
            if is_name(&found.name) && !found.name.starts_with('_') && found.name != "operator" {
                by_name.entry(found.name.clone()).or_insert(found);
            }
        }
    }
    by_name.into_values().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const HEADER: &str = "#define GUARD_H\n#define MAX 3\n#define EACH(a, b) for (;;)\nextern \"C\" {\n\
        typedef struct { int member; } point_t;\nAPI(char*) print(const point_t *p, int flags = 0);\nint count(void);\n}\n\
        namespace lib { template <class T> class Box { void Fill(); }; inline int Load(int n) { return helper(n); }\n\
        namespace detail { void Inner(); } }";

    fn names(user: &str) -> String {
        Vec::from_iter(unqualified_names(&[HEADER], &[user]).into_iter().map(|found| found.name)).join(" ")
    }

    #[test]
    fn only_what_needs_no_qualifier_is_offered() {
        assert_eq!(names(""), "EACH MAX count lib point_t print");
        assert_eq!(names("using namespace lib;"), "Box EACH Load MAX count detail lib point_t print");
    }

    #[test]
    fn a_function_has_its_required_parameters() {
        let found = unqualified_names(&[HEADER], &[]);
        let parameters = |name| found.iter().find(|found| found.name == name).unwrap().parameters.clone();
        assert_eq!(parameters("print"), Some(vec!["const point_t *p".into()]));
        assert_eq!((parameters("count"), parameters("MAX")), (Some(Vec::new()), None));
    }
}
