//! The changes to an operator.

use std::ops::Range;

use super::declared::Declared;
use super::mutant::Operator::{self, *};
use super::offer::{Offer, Spelling};
use super::source::{Source, bare};
use super::switches::Form;
use crate::compiler::syntax_tree::Node;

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

pub(super) fn can_be_swapped(sign: &str) -> bool {
    SWAPS.iter().any(|&(own, ..)| own == sign)
}

/// Whether its type is known only in an instantiation.
pub(super) fn is_dependent(node: &Node) -> bool {
    node.own_type.qual_type == "<dependent type>"
}

fn type_of(node: &Node) -> &str {
    bare(node).own_type.plain().trim_start_matches("const ")
}

/// The function that an overloaded operator calls.
fn callee(node: &Node) -> Option<&Node> {
    if node.kind != "CXXOperatorCallExpr" || is_dependent(node) {
        return None;
    }
    bare(node.inner.first()?).referenced_decl.as_deref()
}

/// Whether the library has the opposite of the arithmetic `sign` for these operands. It has none for strings.
fn library_has_twin(sign: &str, left: &Node, right: &Node) -> bool {
    let is_quantity = |node| {
        let name = type_of(node).trim_start_matches("std::").trim_start_matches("chrono::");
        name.starts_with("duration<") || name.starts_with("complex<")
    };
    let is_iterator = |node| type_of(node).contains("_iter");
    match sign.trim_end_matches('=') {
        "+" | "-" => is_quantity(right) || (is_iterator(left) && !is_iterator(right)),
        "*" | "/" => is_quantity(left) && !is_quantity(right),
        _ => false,
    }
}

/// Whether it is one of the library's iterators that have `--` as well as `++`.
fn goes_both_ways(node: &Node) -> bool {
    let starts = ["__wrap_iter<", "__list_", "__map_", "__tree_", "__deque_iterator<", "reverse_iterator<"];
    starts.iter().any(|start| type_of(node).trim_start_matches("std::").starts_with(start))
}

/// What an operator's mutants depend on, beside its own node.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub(super) declared: &'a Declared<'a>,
    /// Whether the node is itself an operand of a binary operator, with no parentheses.
    pub(super) is_operand: bool,
    /// Whether `==` brings `!=` with it, as it does from C++20 on.
    pub(super) derives_inequality: bool,
}

struct Binary<'a> {
    node: &'a Node,
    operands: [&'a Node; 2],
    texts: [String; 2],
    sign: &'a str,
    sign_range: Range<usize>,
    whole: Range<usize>,
}

impl Binary<'_> {
    /// Whether it compiles with `other` for its sign.
    fn accepts(&self, operator: Operator, other: &str, surroundings: Surroundings<'_>) -> bool {
        let [left, right] = self.operands;
        let is_comparison = matches!(operator, Boundary | Negation);
        let Some(callee) = callee(self.node) else {
            let may_be_a_stream = is_dependent(self.node) && ["<<", ">>"].contains(&self.sign);
            return is_comparison || !(is_pointer(right) || may_be_a_stream);
        };
        let is_derived = callee.name != format!("operator{}", self.sign)
            || (self.sign == "==" && surroundings.derives_inequality);
        match surroundings.declared.has_twin(callee, other) {
            Some(has_twin) => has_twin || is_derived,
            None => is_comparison || library_has_twin(self.sign, left, right),
        }
    }

    fn with_sign(&self, other: &str, is_operand: bool, source: &Source<'_>) -> Spelling {
        let swapped = format!("{} {other} {}", self.texts[0], self.texts[1]);
        let is_spaced = source.text()[self.sign_range.end..]
            .starts_with(|c: char| c.is_whitespace() || c.is_alphanumeric());
        let (range, replacement) = match is_operand && REGROUPING.contains(&self.sign) {
            true => (self.whole.clone(), format!("({swapped})")),
            false => (self.sign_range.clone(), if is_spaced { other.into() } else { format!("{other} ") }),
        };
        Spelling { range, replacement, form: Form::Value(swapped) }
    }

    /// The same change with no other sign, for a class that has only this comparison: `a <= b` is `!(b < a)`.
    fn with_own_sign(&self, operator: Operator) -> Option<Spelling> {
        let [left, right] = &self.texts;
        let replacement = match operator {
            Negation => format!("!({left} {} {right})", self.sign),
            Boundary if type_of(self.operands[0]) == type_of(self.operands[1]) => {
                format!("!({right} {} {left})", self.sign)
            }
            _ => return None,
        };
        Some(Spelling { range: self.whole.clone(), form: Form::Value(replacement.clone()), replacement })
    }
}

pub(super) fn of_binary(
    node: &Node,
    surroundings: Surroundings<'_>,
    source: &Source<'_>,
) -> Option<Vec<Offer>> {
    let [left, right] = operands(node)?;
    let [left_range, right_range] = [source.range(left)?, source.range(right)?];
    let sign_range = source.file.trimmed(&(left_range.end..right_range.start))?;
    let binary = Binary {
        node,
        operands: [left, right],
        texts: [&left_range, &right_range].map(|range| source.flat(range)),
        sign: symbol_for(&source.text()[sign_range.clone()]),
        sign_range,
        whole: left_range.start..right_range.end,
    };
    let mut offers = Vec::new();
    for (sign, operator, other) in SWAPS {
        if sign != binary.sign || is_neutral(sign, &binary.texts[1]) {
            continue;
        }
        let mut spellings = Vec::new();
        if binary.accepts(operator, other, surroundings) {
            spellings.push(binary.with_sign(other, surroundings.is_operand, source));
        }
        spellings.extend(binary.with_own_sign(operator));
        offers.push(Offer::new(operator, binary.whole.clone(), spellings));
    }
    Some(offers)
}

/// The usual sign for an operator that is written as a word.
fn symbol_for(sign: &str) -> &str {
    match sign {
        "and" => "&&",
        "or" => "||",
        "not" => "!",
        "not_eq" => "!=",
        "bitand" => "&",
        "bitor" => "|",
        "xor" => "^",
        "compl" => "~",
        _ => sign,
    }
}

/// Only the template as it is written has this node, as in `(values + ...)` or `(0 + ... + values)`.
pub(super) fn of_fold(node: &Node, source: &Source<'_>) -> Option<Vec<Offer>> {
    let whole = source.own_range(node)?;
    let [_, left, right] = &node.inner[..] else { return None };
    let start = if left.kind.is_empty() { whole.start + 1 } else { source.range(left)?.end };
    let end = if right.kind.is_empty() { whole.end - 1 } else { source.range(right)?.start };
    let range = source.file.trimmed(&(start..end))?;
    let middle = source.flat(&range);
    let written = middle.split("...").map(str::trim).find(|sign| !sign.is_empty())?;
    let [before, after] = [whole.start..range.start, range.end..whole.end].map(|side| source.flat(&side));
    let mut offers = Vec::new();
    for (sign, operator, other) in SWAPS {
        // A fold over `<<` is nearly always output.
        if sign == symbol_for(written) && !["<<", ">>"].contains(&sign) {
            let replacement = middle.replace(written, other);
            let form = Form::Value(format!("{before} {replacement} {after}"));
            offers.push(Offer::new(
                operator,
                whole.clone(),
                vec![Spelling { range: range.clone(), replacement, form }],
            ));
        }
    }
    Some(offers)
}

pub(super) fn of_unary(node: &Node, declared: &Declared<'_>, source: &Source<'_>) -> Option<Offer> {
    let whole = source.own_range(node)?;
    let operand = if node.kind == "CXXOperatorCallExpr" { node.inner.get(1)? } else { node.inner.first()? };
    let inner = source.range(operand)?;
    let is_postfix = inner.start == whole.start;
    let sign =
        source.file.trimmed(&if is_postfix { inner.end..whole.end } else { whole.start..inner.start })?;
    let text = source.flat(&inner);
    let (operator, other) = match symbol_for(&source.text()[sign]) {
        "++" => (Increment, "--"),
        "--" => (Increment, "++"),
        "-" if text.parse() != Ok(0.0) => (Arithmetic, "+"),
        "!" if bare(operand).own_type.plain().ends_with("bool") => (Negation, ""),
        "~" => (Bitwise, ""),
        _ => return None,
    };
    let in_library = || other == "++" || (other == "--" && goes_both_ways(operand));
    if callee(node).is_some_and(|callee| !declared.has_twin(callee, other).unwrap_or_else(in_library)) {
        return Some(Offer::new(operator, whole, Vec::new()));
    }
    let swapped = if is_postfix { format!("{text}{other}") } else { format!("{other}{text}") };
    // It could join the sign or the keyword before it.
    let before = &source.text()[..whole.start];
    let joins = before.ends_with(['+', '-']) || (other.is_empty() && before.ends_with(char::is_alphanumeric));
    let replacement = if joins { format!(" {swapped}") } else { swapped.clone() };
    let spelling = Spelling { range: whole.clone(), replacement, form: Form::Value(swapped) };
    Some(Offer::new(operator, whole, vec![spelling]))
}
