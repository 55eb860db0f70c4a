//! The changes to a statement: its condition, its result, or its being there at all.

use super::mutant::Operator;
use super::operators::{Change, operands};
use super::source::{Source, bare};
use super::switches::{Form, Switch};
use crate::compiler::syntax_tree::Node;
use crate::files::FileKind;

/// The zero of each type, written so that a lambda's result keeps its type.
const ZEROS: [(&str, &str); 8] = [
    ("int", "0"),
    ("unsigned int", "0u"),
    ("long", "0L"),
    ("unsigned long", "0uL"),
    ("long long", "0LL"),
    ("unsigned long long", "0uLL"),
    ("double", "0.0"),
    ("float", "0.0f"),
];
/// The library's types whose `{}` is empty.
const EMPTIABLE: [&str; 10] = [
    "string",
    "basic_string<",
    "vector<",
    "map<",
    "set<",
    "unordered_",
    "list<",
    "optional<",
    "unique_ptr<",
    "shared_ptr<",
];

fn is_literal(node: &Node) -> bool {
    bare(node).kind.ends_with("Literal") || bare(node).kind.ends_with("LiteralExpr")
}

/// The condition of a statement or of `?:`, unless it declares a variable.
pub(super) fn condition_of(node: &Node) -> Option<&Node> {
    let condition = match node.kind.as_str() {
        _ if node.has_var => None,
        "IfStmt" => node.inner.get(usize::from(node.has_init)),
        "WhileStmt" | "ConditionalOperator" => node.inner.first(),
        "DoStmt" => node.inner.get(1),
        "ForStmt" if node.inner.get(1)?.kind.is_empty() => node.inner.get(2),
        _ => None,
    };
    condition.filter(|condition| !condition.kind.is_empty())
}

/// Whether `node` picks the larger or smaller of two values, for which `<` and `<=` give the same.
pub(super) fn picks_an_extreme(node: &Node, source: &Source<'_>) -> Option<bool> {
    let sorted = |nodes: [&Node; 2]| {
        let mut texts = nodes.map(|node| source.flat_node(node));
        texts.sort();
        texts
    };
    let compared = sorted(operands(bare(condition_of(node)?))?);
    let chosen = match &node.inner[1..] {
        [yes, no] if node.kind == "ConditionalOperator" => [yes, no],
        [body] if node.kind == "IfStmt" => {
            let only = if let ("CompoundStmt", [only]) = (body.kind.as_str(), &body.inner[..]) {
                only
            } else {
                body
            };
            operands(Some(only).filter(|only| only.opcode == "=")?)?
        }
        _ => return None,
    };
    Some(compared == sorted(chosen))
}

/// A loop that is forced to go on would only time out, which shows nothing.
pub(super) fn of_condition(node: &Node, source: &Source<'_>) -> Option<Vec<Change>> {
    let condition = condition_of(node).filter(|condition| !is_literal(condition))?;
    source.own_range(node)?;
    let range = source.range(condition)?;
    let is_loop = !["IfStmt", "ConditionalOperator"].contains(&node.kind.as_str());
    let change = |value: bool| Change {
        operator: Operator::Condition,
        range: range.clone(),
        replacement: if is_c(source) { u8::from(value).to_string() } else { value.to_string() },
        switch: Switch { around: range.clone(), form: Form::Condition(value) },
    };
    Some([true, false].into_iter().filter(|&value| !(is_loop && value)).map(change).collect())
}

fn is_c(source: &Source<'_>) -> bool {
    source.kind == FileKind::C
}

/// The statements that `node` holds directly.
pub(super) fn statements_in(node: &Node) -> &[Node] {
    let count = match node.kind.as_str() {
        "CompoundStmt" => node.inner.len(),
        "DoStmt" => return node.inner.get(..1).unwrap_or_default(),
        "IfStmt" => 1 + usize::from(node.has_else),
        "WhileStmt" | "ForStmt" | "CXXForRangeStmt" | "CaseStmt" | "DefaultStmt" | "LabelStmt" => 1,
        _ => 0,
    };
    &node.inner[node.inner.len().saturating_sub(count)..]
}

/// Only the leak check can miss a `delete`, so with no such check that stays.
pub(super) fn of_statement(statement: &Node, finds_leaks: bool, source: &Source<'_>) -> Option<Change> {
    let node = bare(statement);
    let range = source.own_range(statement)?;
    let is_removable = match node.kind.as_str() {
        "CXXDeleteExpr" => finds_leaks,
        "CallExpr" => finds_leaks || !source.flat(&range).trim_start_matches("std::").starts_with("free("),
        "CXXMemberCallExpr" | "CXXOperatorCallExpr" | "CompoundAssignOperator" | "CXXThrowExpr" => true,
        "BinaryOperator" => node.opcode == "=",
        _ => false,
    };
    let switch = Switch { around: range.clone(), form: Form::Skip };
    is_removable.then(|| Change { operator: Operator::Removal, range, replacement: "(void)0".into(), switch })
}

pub(super) fn of_return(statement: &Node, is_in_lambda: bool, source: &Source<'_>) -> Option<Vec<Change>> {
    let value = statement.inner.first().filter(|value| value.value_category == "prvalue")?;
    let around = source.own_range(statement)?;
    let range = source.range(value).filter(|_| source.text[around.clone()].starts_with("return"))?;
    let own_type = value.own_type.plain().trim_start_matches("const ");
    let text = source.flat(&range);
    let is_empty = ["{}", "\"\"", "nullptr", "NULL", "std::nullopt"].contains(&text.as_str());
    let is_number = is_literal(value) && bare(value).kind != "StringLiteral" || text.parse::<f64>().is_ok();
    let others = match own_type {
        // A literal has mutants of its own.
        _ if is_empty || is_number => return None,
        "bool" | "_Bool" if is_c(source) => vec!["1", "0"],
        "bool" => vec!["true", "false"],
        _ if let Some((_, zero)) = ZEROS.iter().find(|(name, _)| *name == own_type) => {
            vec![if is_in_lambda { zero } else { "0" }]
        }
        _ if is_in_lambda => return None,
        "char" | "short" | "unsigned char" | "unsigned short" => vec!["0"],
        _ if own_type.ends_with('*') => vec![if is_c(source) { "0" } else { "nullptr" }],
        _ if EMPTIABLE.iter().any(|start| own_type.trim_start_matches("std::").starts_with(start)) => {
            vec!["{}"]
        }
        _ => return None,
    };
    let change = |other: &str| Change {
        operator: Operator::Return,
        range: range.clone(),
        // As after the keyword in `return(a)`.
        replacement: if source.text[..range.start].ends_with("return") {
            format!(" {other}")
        } else {
            other.into()
        },
        switch: Switch { around: around.clone(), form: Form::Return(other.into()) },
    };
    Some(others.into_iter().map(change).collect())
}
