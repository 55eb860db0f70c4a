//! What a source's tokens say of a memory mistake, where the compiled code has no names.

use crate::scanning::located::{Token, code_and_directives};
use crate::scanning::tokens::is_name;

/// Words that can stand before a name without being its type.
pub(super) const NOT_TYPES: [&str; 9] =
    ["return", "delete", "else", "case", "goto", "throw", "do", "sizeof", "new"];

/// Those of a macro's definition count too.
fn tokens(text: &str) -> Vec<Token<'_>> {
    let (code, directives) = code_and_directives(text);
    let mut tokens: Vec<_> = code.into_iter().chain(directives.into_iter().flatten()).collect();
    tokens.sort_by_key(|token| token.offset);
    tokens
}

/// The line on which `name` first appears.
pub(super) fn first_mention(text: &str, name: &str) -> Option<u32> {
    tokens(text).into_iter().find(|token| token.text == name).map(|token| token.line)
}

/// The line that declares a global or static variable. Functions can each have a static one of that name, and
/// then the last before the line `used_at` is the likeliest.
pub(super) fn static_declaration(text: &str, name: &str, used_at: u32) -> Option<u32> {
    let tokens = tokens(text);
    let statements = tokens.split(|token| [";", "{", "}", "="].contains(&token.text));
    let statics = statements.filter(|statement| statement.iter().any(|token| token.text == "static"));
    let declared = statics.flatten().rfind(|token| token.text == name && token.line <= used_at);
    declared.map(|token| token.line).or_else(|| first_mention(text, name))
}

/// A variable that is declared with no value.
#[derive(Debug, PartialEq)]
pub(super) struct Bare {
    pub(super) name: String,
    pub(super) line: u32,
}

/// Whether the name at `index` is declared there: it follows a type, at the start of a statement.
fn is_declared_at(tokens: &[Token<'_>], index: usize) -> bool {
    let is_start = |token: &Token<'_>| [";", "{", "}", "(", ")"].contains(&token.text);
    let before = &tokens[tokens[..index].iter().rposition(is_start).map_or(0, |start| start + 1)..index];
    let type_names = before
        .iter()
        .take_while(|token| token.text != "," && token.text != "=")
        .filter(|token| is_name(token.text));
    let follows_another =
        before.iter().rfind(|token| token.text != "*").is_some_and(|token| token.text == ",");
    let is_only_a_type =
        before.iter().all(|token| is_name(token.text) || ["*", ":", "::", "<", ">"].contains(&token.text));
    let starts_with_type =
        before.first().is_some_and(|first| is_name(first.text) && !NOT_TYPES.contains(&first.text));
    starts_with_type && if follows_another { type_names.count() > 1 } else { is_only_a_type }
}

/// The variables that `line` mentions whose latest declaration gives them no value.
pub(super) fn bare_variables(text: &str, line: u32) -> Vec<Bare> {
    let mut tokens = tokens(text);
    tokens.truncate(tokens.partition_point(|token| token.line <= line));
    let mut found: Vec<Bare> = Vec::new();
    for (index, token) in
        tokens.iter().enumerate().filter(|(_, token)| token.line == line && is_name(token.text))
    {
        let declaration =
            (0..index).rfind(|&at| tokens[at].text == token.text && is_declared_at(&tokens, at));
        let is_member = index > 0 && [".", ">"].contains(&tokens[index - 1].text);
        let is_assigned = matches!(tokens.get(index + 1..index + 3), Some([sign, next]) if sign.text == "=" && next.text != "=");
        if let Some(at) = declaration.filter(|&at| is_bare_at(&tokens, at) && !is_member && !is_assigned)
            && found.iter().all(|known| known.name != token.text)
        {
            found.push(Bare { name: token.text.into(), line: tokens[at].line });
        }
    }
    found
}

/// A parameter has no value after it either, but its list ends with a parenthesis.
fn is_bare_at(tokens: &[Token<'_>], index: usize) -> bool {
    let end = tokens[index..].iter().find(|token| [";", "(", ")"].contains(&token.text));
    [";", ","].contains(&tokens[index + 1].text) && end.is_some_and(|end| end.text != ")")
}

/// Whether, from its first `delete` on, `line` does nothing but delete plain variables.
pub(super) fn only_deletes(text: &str, line: u32) -> bool {
    let tokens = tokens(text);
    let on_line = tokens.iter().filter(|token| token.line == line).map(|token| token.text);
    let rest: Vec<&str> = on_line
        .skip_while(|&token| token != "delete")
        .filter(|token| !["[", "]", "}"].contains(token))
        .collect();
    !rest.is_empty() && rest.chunks(3).all(|statement| matches!(statement, ["delete", _, ";"]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bare(text: &str) -> Vec<String> {
        let line = text.lines().count() as u32;
        bare_variables(text, line).iter().map(|bare| format!("{}:{}", bare.name, bare.line)).collect()
    }

    #[test]
    fn finds_the_variables_that_were_given_no_value() {
        assert_eq!(bare("int f(int n, int m) {\nint total;\nint i = 0;\ntotal += i * n * m;"), ["total:2"]);
        assert_eq!(bare("double a = 1, b, *c;\nreturn a + b + *c;"), ["b:1", "c:1"]);
        assert_eq!(bare("for (int i; i < 3; ++i) {"), ["i:1"]);
    }

    #[test]
    fn a_use_a_member_and_an_older_declaration_do_not_count() {
        assert!(bare("int a = 1, b = 2;\nreturn a;\nc = a * b;\nf(a, b);").is_empty());
        assert!(bare("int n;\nreturn p->n;").is_empty());
        assert!(bare("{ int n; }\nint n = 1;\nreturn n;").is_empty());
    }

    #[test]
    fn a_line_that_reads_through_a_pointer_does_more_than_delete() {
        assert!(only_deletes("T* p = new T; delete[] p; delete p; }", 1));
        assert!(
            !only_deletes("delete p->next;", 1)
                && !only_deletes("delete p; f(*p);", 1)
                && !only_deletes("f();", 1)
        );
    }
}
