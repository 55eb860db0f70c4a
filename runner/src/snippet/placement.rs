//! Decides what goes into the function that is put around an example, and what stays outside it.

use std::collections::{BTreeMap, BTreeSet};

use super::chunks::Chunk;
use super::kinds::{Kind, class_defined_by, is_type_word, starts_statement};
use crate::scanning::located::{Token, text};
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

/// The names in a definition, each with whether it declares that itself.
fn names_in<'a>(tokens: &[Token<'a>]) -> Vec<(&'a str, bool)> {
    let body = tokens.iter().position(|token| token.text == "{").unwrap_or(tokens.len());
    let mut seen = BTreeSet::new();
    let firsts = (0..tokens.len()).filter(|&at| is_name(tokens[at].text) && seen.insert(tokens[at].text));
    firsts.map(|at| (tokens[at].text, is_own(tokens, at, at > body))).collect()
}

/// For each name that a definition uses and does not declare, the index of the last such definition.
fn last_needs<'a>(chunks: &[&Chunk<'a>]) -> BTreeMap<&'a str, usize> {
    let mut needs = BTreeMap::new();
    // A derived class, or a method outside its class, uses these with no sign of it.
    let mut members = BTreeSet::new();
    for (index, chunk) in chunks.iter().enumerate().filter(|(_, chunk)| chunk.kind == Kind::Definition) {
        let is_class = class_defined_by(&chunk.tokens).is_some();
        let open = chunk.tokens.iter().position(|token| token.text == "(").unwrap_or(0);
        let is_method = open > 1 && text(&chunk.tokens, open - 2) == "::";
        for (name, is_declared) in names_in(&chunk.tokens) {
            if is_declared && is_class {
                members.insert(name);
            } else if !is_declared && !((is_class || is_method) && members.contains(name)) {
                needs.insert(name, index);
            }
        }
    }
    needs
}

/// A variable is the function's, unless a later definition needs it. Moving it out must not change the order in
/// which anything runs, so that is done only for a constant, or with all that comes before it.
pub(super) fn scopes(chunks: &[&Chunk<'_>]) -> Vec<Scope> {
    let last_need = last_needs(chunks);
    let last_definition = chunks.iter().rposition(|chunk| chunk.kind == Kind::Definition).unwrap_or(0);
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
