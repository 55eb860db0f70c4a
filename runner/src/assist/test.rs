//! The text of a first test for a function. It fails until its values have been chosen.

use crate::scanning::located::{code, spelt};
use crate::scanning::skeleton::{Function, has_word};
use crate::scanning::tokens::is_name;

const SPECIFIERS: [&str; 6] = ["inline", "static", "constexpr", "virtual", "extern", "const"];
const TYPE_WORDS: [&str; 8] = ["int", "char", "long", "short", "double", "float", "bool", "unsigned"];

/// A type as that of a variable which can be given a value.
fn value_type(written: &str) -> String {
    let is_pointer = written.contains('*');
    let mut tokens = code(written.rsplit("]]").next().unwrap_or_default());
    let leading = tokens
        .iter()
        .take_while(|token| SPECIFIERS.contains(&token.text) && !(is_pointer && token.text == "const"));
    tokens.drain(..leading.count());
    spelt(&tokens).trim_end_matches(['&', ' ']).into()
}

/// The type and the name of a variable for a parameter.
fn variable(parameter: &str, number: usize) -> (String, String) {
    let (parameter, pointer) = parameter.split_once('[').map_or((parameter, ""), |(before, _)| (before, "*"));
    let tokens = code(parameter);
    let named = tokens.split_last().filter(|(last, before)| {
        is_name(last.text)
            && !TYPE_WORDS.contains(&last.text)
            && before.last().is_some_and(|token| !["::", "const"].contains(&token.text))
    });
    match named {
        Some((name, before)) => (value_type(&(spelt(before) + pointer)), name.text.into()),
        None => (value_type(parameter), format!("argument{number}")),
    }
}

/// `existing` is the file that it is for, whose tests it must not share a name with. `has_cases` is for Catch2 and doctest.
pub(super) fn test_of(function: &Function, has_cases: bool, existing: &str) -> String {
    let Function { name, namespace, owner, .. } = function;
    let parameters = (1..)
        .zip(&function.parameters)
        .filter(|(_, parameter)| !["void", "..."].contains(&parameter.as_str()));
    let variables = Vec::from_iter(parameters.map(|(number, parameter)| variable(parameter, number)));
    let mut body: String = variables.iter().map(|(kind, name)| format!("  {kind} {name}{{}};\n")).collect();
    let callee = match owner.as_str() {
        "" => format!("{namespace}{name}"),
        _ if has_word(&function.head, "static") => format!("{namespace}{owner}::{name}"),
        _ => {
            body.insert_str(0, &format!("  {namespace}{owner} subject;\n"));
            format!("subject.{name}")
        }
    };
    let call =
        format!("{callee}({})", Vec::from_iter(variables.into_iter().map(|(_, name)| name)).join(", "));
    body += &match value_type(function.head.trim_end_matches(&format!("{owner}::"))).as_str() {
        "void" => format!("  {call};\n"),
        result if has_cases => format!("  {result} expected{{}};\n  CHECK({call} == expected);\n"),
        result => format!("  {result} expected{{}};\n  EXPECT_EQ({call}, expected);\n"),
    };
    let reminder = "\"Choose the values above, then remove this line.\"";
    let suite = name[..name.ceil_char_boundary(1)].to_uppercase() + &name[name.ceil_char_boundary(1)..];
    let head = |number| match has_cases {
        true => format!("TEST_CASE(\"{name}, case {number}\")"),
        false => format!("TEST({owner}{suite}, Case{number})"),
    };
    let head = (1..=existing.len() + 1).map(head).find(|head| !existing.contains(head)).unwrap_or_default();
    let failure = if has_cases { format!("FAIL({reminder})") } else { format!("FAIL() << {reminder}") };
    format!("{head} {{\n{body}  {failure};\n}}\n")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scanning::skeleton::Skeleton;

    #[test]
    fn each_parameter_gets_a_variable() {
        let function = &Skeleton::of(
            "const std::string& Cart::label(const Item& item, unsigned int, const char* unit);",
        )
        .functions[0];
        assert_eq!(
            test_of(function, false, "TEST(CartLabel, Case1)"),
            "TEST(CartLabel, Case2) {\n  Cart subject;\n  Item item{};\n  unsigned int argument2{};\n  const char* unit{};\n  \
             std::string expected{};\n  EXPECT_EQ(subject.label(item, argument2, unit), expected);\n  \
             FAIL() << \"Choose the values above, then remove this line.\";\n}\n"
        );
    }
}
