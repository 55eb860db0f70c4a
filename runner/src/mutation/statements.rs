//! The changes to a statement: its condition, or its being there at all.

use super::mutant::Operator;
use super::offer::{Offer, Spelling};
use super::operators::operands;
use super::source::{Source, bare};
use super::switches::Form;
use crate::compiler::syntax_tree::Node;

pub(super) fn is_literal(node: &Node) -> bool {
    bare(node).kind.ends_with("Literal") || bare(node).kind.ends_with("LiteralExpr")
}

/// The condition of a statement or of `?:`, unless it declares a variable.
pub(super) fn condition_of(node: &Node) -> Option<&Node> {
    let condition = match node.kind.as_str() {
        _ if node.has_var || node.is_consteval => None,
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
pub(super) fn of_condition(node: &Node, source: &Source<'_>) -> Option<Vec<Offer>> {
    let condition = condition_of(node).filter(|condition| !is_literal(condition))?;
    source.own_range(node)?;
    let range = source.range(condition)?;
    let is_loop = !["IfStmt", "ConditionalOperator"].contains(&node.kind.as_str());
    let offer = |value: bool| {
        let (word, number) = (value.to_string(), u8::from(value).to_string());
        let replacements = if source.is_c() { vec![number] } else { vec![word, number] };
        let spelling =
            |replacement| Spelling { range: range.clone(), replacement, form: Form::Condition(value) };
        let spellings = replacements.into_iter().map(spelling).collect();
        Offer { variant: value.into(), ..Offer::new(Operator::Condition, range.clone(), spellings) }
    };
    Some([true, false].into_iter().filter(|&value| !(is_loop && value)).map(offer).collect())
}

/// The statements that `node` holds directly.
pub(super) fn statements_in(node: &Node) -> &[Node] {
    let count = match node.kind.as_str() {
        "CompoundStmt" => node.inner.len(),
        "DoStmt" => return node.inner.get(..1).unwrap_or_default(),
        "IfStmt" => 1 + usize::from(node.has_else),
        "WhileStmt" | "ForStmt" | "CXXForRangeStmt" | "CaseStmt" | "DefaultStmt" | "LabelStmt"
        | "AttributedStmt" => 1,
        _ => 0,
    };
    &node.inner[node.inner.len().saturating_sub(count)..]
}

/// A call that changes only how much room a container has.
pub(super) fn is_reservation(call: &Node) -> bool {
    call.inner.first().is_some_and(|callee| ["reserve", "shrink_to_fit"].contains(&callee.name.as_str()))
}

/// Only the leak check can miss a `delete`, so with no such check that stays.
pub(super) fn of_statement(statement: &Node, finds_leaks: bool, source: &Source<'_>) -> Option<Offer> {
    let node = bare(statement);
    let range = source.own_range(statement)?;
    let is_removable = match node.kind.as_str() {
        _ if is_reservation(node) => false,
        "CXXDeleteExpr" => finds_leaks,
        "CallExpr" => finds_leaks || !source.flat(&range).trim_start_matches("std::").starts_with("free("),
        "CXXMemberCallExpr"
        | "CXXOperatorCallExpr"
        | "CompoundAssignOperator"
        | "CXXThrowExpr"
        | "CXXNewExpr"
        | "CXXFoldExpr" => true,
        "BinaryOperator" => node.opcode == "=",
        _ => false,
    };
    if !is_removable {
        return None;
    }
    let spelling = Spelling { range: range.clone(), replacement: "(void)0".into(), form: Form::Skip };
    Some(Offer::new(Operator::Removal, range, vec![spelling]))
}
