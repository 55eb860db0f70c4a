//! Decides what goes into the function that is put around an example, and what stays outside it.

use std::collections::{BTreeMap, BTreeSet};

use super::chunks::Chunk;
use super::kinds::{Kind, is_type_word, starts_statement, text};
use crate::scanning::located::Token;
use crate::scanning::tokens::is_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    File,
    Function,
    /// A condition or a macro holds for the lines of both.
    Both,
}

/// Whether the name at `at` is a member, or is declared there.
fn is_own(tokens: &[Token<'_>], at: usize, is_in_body: bool) -> bool {
    let back = |steps: usize| at.checked_sub(steps).map_or("", |index| text(tokens, index));
    match back(1) {
        "." | "::" => true,
        ">" if back(2) == "-" => true,
        "*" | "&" | ">" => {
            let follows_type =
                is_type_word(back(2)) || ["{", "}", ";", "const", "struct", "::", "<"].contains(&back(3));
            !is_in_body || (follows_type && !starts_statement(back(2)))
        }
        word => is_name(word) && !starts_statement(word),
    }
}

/// The names that a definition uses, and does not declare itself.
fn free_names<'a>(tokens: &[Token<'a>]) -> impl Iterator<Item = &'a str> {
    let body = tokens.iter().position(|token| token.text == "{").unwrap_or(tokens.len());
    let mut seen = BTreeSet::new();
    let firsts =
        (0..tokens.len()).filter(move |&at| is_name(tokens[at].text) && seen.insert(tokens[at].text));
    firsts.filter(move |&at| !is_own(tokens, at, at > body)).map(|at| tokens[at].text)
}

/// A variable is the function's, unless a later definition needs it. Moving it out must not change the order in
/// which anything runs, so that is done only for a constant, or with all that comes before it.
pub(super) fn scopes(chunks: &[&Chunk<'_>]) -> Vec<Scope> {
    let mut last_need = BTreeMap::new();
    let mut last_definition = 0;
    for (index, chunk) in chunks.iter().enumerate().filter(|(_, chunk)| chunk.kind == Kind::Definition) {
        last_need.extend(free_names(&chunk.tokens).map(|name| (name, index)));
        last_definition = index;
    }
    let is_needed = |index: usize| match &chunks[index].kind {
        Kind::Variable { names, .. } => names.iter().any(|name| last_need.get(name) > Some(&index)),
        _ => false,
    };
    let first_statement =
        chunks.iter().position(|chunk| chunk.kind == Kind::Statement).unwrap_or(chunks.len());
    let globals_end = (0..first_statement).rfind(|&index| is_needed(index)).map_or(0, |index| index + 1);

    let mut locals = BTreeSet::new();
    let mut scopes = Vec::new();
    for (index, chunk) in chunks.iter().enumerate() {
        let uses_local = chunk.tokens.iter().any(|token| locals.contains(token.text));
        scopes.push(match &chunk.kind {
            Kind::Definition | Kind::Include => Scope::File,
            Kind::Directive { .. } => Scope::Both,
            Kind::Statement => Scope::Function,
            Kind::Alias if uses_local || (index > last_definition && !locals.is_empty()) => Scope::Function,
            Kind::Alias => Scope::File,
            Kind::Variable { .. } if index < globals_end => Scope::File,
            Kind::Variable { is_static: true, .. } if is_needed(index) && !uses_local => Scope::File,
            Kind::Variable { names, .. } => {
                locals.extend(names.iter().copied());
                Scope::Function
            }
        });
    }
    scopes
}
