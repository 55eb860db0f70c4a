//! The changes to an operator or a literal.

use std::ops::Range;

use super::mutant::Operator::{self, *};
use super::source::{Source, bare, is_from_macro};
use super::switches::{Form, Switch};
use crate::compiler::syntax_tree::Node;

/// A change that a node suggests.
pub(super) struct Change {
    pub(super) operator: Operator,
    pub(super) range: Range<usize>,
    pub(super) replacement: String,
    pub(super) switch: Switch,
}

const SWAPS: [(&str, Operator, &str); 32] = [
    ("<", Boundary, "<="),
    ("<=", Boundary, "<"),
    (">", Boundary, ">="),
    (">=", Boundary, ">"),
    ("<", Negation, ">="),
    ("<=", Negation, ">"),
    (">", Negation, "<="),
    (">=", Negation, "<"),
    ("==", Negation, "!="),
    ("!=", Negation, "=="),
    ("+", Arithmetic, "-"),
    ("-", Arithmetic, "+"),
    ("*", Arithmetic, "/"),
    ("/", Arithmetic, "*"),
    ("%", Arithmetic, "/"),
    ("&&", Logical, "||"),
    ("||", Logical, "&&"),
    ("&", Bitwise, "|"),
    ("|", Bitwise, "&"),
    ("^", Bitwise, "|"),
    ("<<", Bitwise, ">>"),
    (">>", Bitwise, "<<"),
    ("+=", Compound, "-="),
    ("-=", Compound, "+="),
    ("*=", Compound, "/="),
    ("/=", Compound, "*="),
    ("%=", Compound, "/="),
    ("&=", Compound, "|="),
    ("|=", Compound, "&="),
    ("^=", Compound, "|="),
    ("<<=", Compound, ">>="),
    (">>=", Compound, "<<="),
];
/// These do not bind as tightly as what they are swapped with.
const REGROUPING: [&str; 5] = ["&&", "||", "&", "|", "^"];

fn is_pointer(node: &Node) -> bool {
    node.own_type.plain().trim_end_matches("const").ends_with('*')
}

/// The two operands, in the order in which they are written.
pub(super) fn operands(node: &Node) -> Option<[&Node; 2]> {
    match (node.kind.as_str(), &node.inner[..]) {
        ("BinaryOperator" | "CompoundAssignOperator", [left, right])
        | ("CXXOperatorCallExpr", [_, left, right]) => {
            let is_reversed = left.first.used?.offset > right.first.used?.offset;
            Some(if is_reversed { [right, left] } else { [left, right] })
        }
        _ => None,
    }
}

/// Whether the swap makes no difference, as between `x + 0` and `x - 0`.
fn is_neutral(sign: &str, right: &str) -> bool {
    match sign.trim_end_matches('=') {
        "+" | "-" | "<<" | ">>" => right.parse() == Ok(0.0),
        "*" | "/" => right.parse() == Ok(1.0),
        _ => false,
    }
}

/// `is_operand` says that the node is itself an operand of such an operator, with no parentheses.
pub(super) fn of_binary(node: &Node, is_operand: bool, source: &Source<'_>) -> Option<Vec<Change>> {
    let [left, right] = operands(node)?;
    let [left_range, right_range] = [source.range(left)?, source.range(right)?];
    let sign_range = source.trimmed(&(left_range.end..right_range.start))?;
    let sign = &source.text[sign_range.clone()];
    let whole = left_range.start..right_range.end;
    let [left_text, right_text] = [&left_range, &right_range].map(|range| source.flat(range));
    let is_dependent = node.own_type.qual_type == "<dependent type>";
    let is_overloaded = node.kind == "CXXOperatorCallExpr" && !is_dependent;
    let can_swap = |operator: Operator| match operator {
        Boundary | Negation => true,
        Bitwise if is_dependent => !["<<", ">>"].contains(&sign),
        _ => !is_overloaded && !is_pointer(right) && !is_neutral(sign, &right_text),
    };
    let change = |&(_, operator, other): &(&str, Operator, &str)| {
        let swapped = format!("{left_text} {other} {right_text}");
        let switch = Switch { around: whole.clone(), form: Form::Value(swapped.clone()) };
        let is_spaced =
            source.text[sign_range.end..].starts_with(|c: char| c.is_whitespace() || c.is_alphanumeric());
        let (range, replacement) = match is_operand && REGROUPING.contains(&sign) {
            true => (whole.clone(), format!("({swapped})")),
            false => (sign_range.clone(), if is_spaced { other.into() } else { format!("{other} ") }),
        };
        Change { operator, range, replacement, switch }
    };
    Some(SWAPS.iter().filter(|&&(own, operator, _)| own == sign && can_swap(operator)).map(change).collect())
}

pub(super) fn of_unary(node: &Node, source: &Source<'_>) -> Option<Change> {
    let whole = source.own_range(node)?;
    let operand = node.inner.first()?;
    let inner = source.range(operand)?;
    let range =
        source.trimmed(&if node.is_postfix { inner.end..whole.end } else { whole.start..inner.start })?;
    let text = source.flat(&inner);
    let (operator, other) = match &source.text[range.clone()] {
        "++" => (Increment, "--"),
        "--" => (Increment, "++"),
        "-" if text.parse() != Ok(0.0) => (Arithmetic, "+"),
        "!" if bare(operand).own_type.plain().ends_with("bool") => (Negation, ""),
        "~" => (Bitwise, ""),
        _ => return None,
    };
    let swapped = if node.is_postfix { format!("{text}{other}") } else { format!("{other}{text}") };
    // A sign on its own could join the one before it.
    let replacement = if source.text[..whole.start].ends_with(['+', '-']) {
        format!(" {swapped}")
    } else {
        swapped.clone()
    };
    Some(Change {
        operator,
        range: whole.clone(),
        replacement,
        switch: Switch { around: whole, form: Form::Value(swapped) },
    })
}

pub(super) fn of_literal(node: &Node, source: &Source<'_>) -> Option<Vec<Change>> {
    let range = source.range(node)?;
    let text = &source.text[range.clone()];
    let others = match text {
        // In C these are macros.
        "true" => vec![(Boolean, "false".into())],
        "false" => vec![(Boolean, "true".into())],
        _ if is_from_macro(node.first) || !text.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
            return None;
        }
        _ => neighbours(node, text)?.into_iter().map(|number| (Constant, number)).collect(),
    };
    let change = |(operator, other): (Operator, String)| {
        let follows_sign = source.text[..range.start].ends_with('-') && other.starts_with('-');
        let replacement = if follows_sign { format!("({other})") } else { other.clone() };
        Change {
            operator,
            range: range.clone(),
            replacement,
            switch: Switch { around: range.clone(), form: Form::Value(other) },
        }
    };
    Some(others.into_iter().map(change).collect())
}

/// The numbers one above and one below, with the literal's own type.
fn neighbours(node: &Node, text: &str) -> Option<Vec<String>> {
    let value = node.value.as_str()?;
    if node.kind == "FloatingLiteral" {
        let suffix = &text[text.trim_end_matches(['f', 'F', 'l', 'L']).len()..];
        let number: f64 = text[..text.len() - suffix.len()].parse().ok().filter(|number| *number < 1e6)?;
        let above = format!("{:.9}", number + 1.0);
        let above = above.trim_end_matches('0');
        return Some(vec![format!("{above}{}{suffix}", if above.ends_with('.') { "0" } else { "" })]);
    }
    let number: i64 = value.parse().ok().filter(|&number| number < i32::MAX.into())?;
    let suffix = &text[text.trim_end_matches(['u', 'U', 'l', 'L']).len()..];
    let is_allowed = |other: &i64| *other >= 0 || !suffix.contains(['u', 'U']);
    let written = |other: i64| {
        if text.starts_with("0x") && other >= 0 {
            format!("{other:#x}{suffix}")
        } else {
            format!("{other}{suffix}")
        }
    };
    Some([number + 1, number - 1].into_iter().filter(is_allowed).map(written).collect())
}
