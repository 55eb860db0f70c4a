//! One form for an object, whether Clang made it at once or it was spliced.
//!
//! The order of the parts decides their addresses, which a program can print. So it follows from their names and
//! lines, and not from the order in which Clang came upon them.

use std::collections::{BTreeSet, HashMap};

use bytes::Bytes;

use super::graph::{Graph, Kind, Meaning, Part};
use super::moving::with_variables;
use super::names::{
    COUNTED_PREFIXES, case_numbers, has_identity, is_check_data, is_exception_table, is_frame_description,
    is_literal, is_numbered, is_type_name, renumbered,
};
use super::write::write;
use crate::limits::COMPILER_OUTPUT;
use crate::link::{SparseBytes, condense};

/// How the names of the variables that the frameworks' macros declare start. They end with `__COUNTER__`.
const OWN_VARIABLES: &str = "redgreen_";

/// None if the program could see a number that depends on which bodies were compiled.
pub(crate) fn normal_form(mut graph: Graph) -> Option<Bytes> {
    number_cases_in_order(&mut graph)?;
    for index in 0..graph.parts.len() {
        settle_content(&mut graph, index)?;
    }
    merge_constants(&mut graph);

    let mut roots = Vec::from_iter(graph.initialisers.iter().map(|initialiser| initialiser.symbol));
    let mut exported = Vec::from_iter(0..graph.symbols.len());
    exported.retain(|&index| !graph.symbols[index].is_local);
    exported.sort_by_key(|&index| (graph.symbols[index].is_weak, &graph.symbols[index].name));
    roots.extend(exported);
    let mut order = graph.reached_from(roots, |_| true);
    order.sort_by_cached_key(|&part| Rank::of(&graph, &graph.parts[part]));
    let mut object = SparseBytes::default();
    object.extend(&write(&graph, &order));
    condense(object, COMPILER_OUTPUT).map(Bytes::from)
}

fn number_cases_in_order(graph: &mut Graph) -> Option<()> {
    let symbols = || graph.symbols.iter().filter(|symbol| has_identity(&symbol.name));
    let numbers = BTreeSet::from_iter(symbols().flat_map(|symbol| case_numbers(&symbol.name)));
    let ordinals: HashMap<u32, u32> = numbers.into_iter().zip(0..).collect();
    for symbol in graph.symbols.iter_mut().filter(|symbol| has_identity(&symbol.name)) {
        symbol.name = renumbered(&symbol.name, |number| ordinals.get(&number).copied())?;
    }
    Some(())
}

/// Takes the values of `__COUNTER__` out of a part's data.
fn settle_content(graph: &mut Graph, index: usize) -> Option<()> {
    let part = &graph.parts[index];
    let name = graph.name_of(part);
    let has = |prefix: &&str| part.content.windows(prefix.len()).any(|bytes| bytes == prefix.as_bytes());
    let has_case = || COUNTED_PREFIXES.iter().any(has);
    let content = if part.segment().is_none() {
        return Some(());
    } else if is_frame_description(name) {
        with_variables(&part.content, |variable| Some(without_counter(variable)))?
    } else if is_type_name(name) {
        let type_name = &name["_ZTS".len()..];
        // A lambda or an unnamed type outside any function has its number from the order of use.
        if type_name.contains("$_") && !type_name.contains('Z') {
            return None;
        } else if !has_case() {
            return Some(());
        }
        // Clang puts a star before the name of a type that is not shared with other sources.
        let star = if part.content.starts_with(b"*") { "*" } else { "" };
        format!("{star}{type_name}\0").into_bytes()
    } else if !has_case() {
        return Some(());
    } else if is_check_data(name) && part.relocations.is_empty() {
        without_case_numbers(&part.content)
    } else {
        return None;
    };
    graph.parts[index].content = content;
    Some(())
}

/// A check describes the type of every pointer that it tests, though no message shows that.
fn without_case_numbers(description: &[u8]) -> Vec<u8> {
    let mut kept = Vec::new();
    for &byte in description {
        let follows_prefix = COUNTED_PREFIXES.iter().any(|prefix| kept.ends_with(prefix.as_bytes()));
        if !byte.is_ascii_digit() || !follows_prefix {
            kept.push(byte);
        }
    }
    kept
}

fn without_counter(variable: &str) -> String {
    match variable.split_once(':') {
        Some((name, line)) if name.starts_with(OWN_VARIABLES) => {
            format!("{}:{line}", name.trim_end_matches(|c: char| c.is_ascii_digit()))
        }
        _ => variable.into(),
    }
}

/// Clang gives equal literals one address.
fn merge_constants(graph: &mut Graph) {
    let mut known = HashMap::new();
    for (index, part) in graph.parts.iter().enumerate() {
        // Equal descriptions may have the lines of different files, of which only one moves.
        if is_frame_description(graph.name_of(part)) {
            continue;
        }
        if let Kind::Data { segment, alignment } = &part.kind
            && segment.starts_with(".rodata..L")
            && part.relocations.is_empty()
        {
            let first = *known.entry((is_literal(part), alignment, &part.content)).or_insert(index);
            for &symbol in &part.symbols {
                if let Meaning::Defined { part, .. } = &mut graph.symbols[symbol].meaning {
                    *part = first;
                }
            }
        }
    }
}

/// Parts of one rank stay in the order in which the program reaches them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank<'a> {
    UsersFunction {
        file: &'a str,
        line: u32,
        name: &'a str,
    },
    OtherFunction {
        name: &'a str,
    },
    Variable {
        name: &'a str,
    },
    Constant,
    /// These come last, since Clang leaves out more of them the more functions it has seen not to throw.
    ExceptionTable,
}

impl<'a> Rank<'a> {
    fn of(graph: &'a Graph, part: &'a Part) -> Self {
        let has_name = part.symbols.first().is_some_and(|&symbol| !is_numbered(&graph.symbols[symbol]));
        let name = if has_name { graph.name_of(part) } else { "" };
        let start = part.first_row().and_then(|row| Some((row.file.as_deref()?, row.line)));
        match (&part.kind, start) {
            (Kind::Function { .. }, Some((file, line))) => Self::UsersFunction { file, line, name },
            (Kind::Function { .. }, None) => Self::OtherFunction { name },
            (Kind::Data { .. }, _) if has_name => Self::Variable { name },
            (Kind::Data { .. }, _) if is_exception_table(graph.name_of(part)) => Self::ExceptionTable,
            (Kind::Data { .. }, _) => Self::Constant,
        }
    }
}
