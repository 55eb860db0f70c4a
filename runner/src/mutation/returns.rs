//! The changes to what a function returns.

use std::ops::Range;

use super::declared::{Declared, Enum, Enumerator};
use super::literals::is_number;
use super::mutant::Operator;
use super::offer::{Offer, Spelling};
use super::source::{Source, bare};
use super::switches::Form;
use crate::compiler::syntax_tree::Node;

/// The zero of each type, written so that a deduced result keeps its type.
const ZEROS: [(&str, &str); 9] = [
    ("int", "0"),
    ("unsigned int", "0u"),
    ("long", "0L"),
    ("unsigned long", "0uL"),
    ("long long", "0LL"),
    ("unsigned long long", "0uLL"),
    ("double", "0.0"),
    ("float", "0.0f"),
    ("long double", "0.0L"),
];
/// The numbers that have no such literal.
const OTHER_NUMBERS: [&str; 11] = [
    "char",
    "signed char",
    "unsigned char",
    "short",
    "unsigned short",
    "wchar_t",
    "char8_t",
    "char16_t",
    "char32_t",
    "__int128",
    "unsigned __int128",
];
/// The library's types whose `{}` is empty, or zero.
const EMPTIABLE: [&str; 26] = [
    "string",
    "string_view",
    "basic_string",
    "basic_string_view",
    "vector",
    "deque",
    "list",
    "forward_list",
    "map",
    "multimap",
    "set",
    "multiset",
    "unordered_map",
    "unordered_multimap",
    "unordered_set",
    "unordered_multiset",
    "optional",
    "unique_ptr",
    "shared_ptr",
    "pair",
    "tuple",
    "array",
    "complex",
    "chrono::duration",
    "errc",
    "error_code",
];
/// Like a `bool`, an enum gets two constants, since the function may nearly always return one of them.
const ENUMERATORS_TRIED: usize = 2;

/// The variants of the operator.
const EMPTY: usize = 0;
const TRUE: usize = 1;
const FIRST_ENUMERATOR: usize = 2;

/// The function that a `return` is in.
#[derive(Clone, Copy)]
pub(super) struct Function {
    /// Whether it takes the type of its result from its `return`s.
    pub(super) deduces_result: bool,
    /// Whether it is an instantiation, whose types need not have names where the template is written.
    pub(super) is_instance: bool,
}

struct Returned<'a> {
    value: &'a Node,
    /// That of the statement.
    around: Range<usize>,
    /// That of the value.
    range: Range<usize>,
    text: String,
    function: Function,
    source: &'a Source<'a>,
}

fn has_any(node: &Node, is_it: &impl Fn(&Node) -> bool) -> bool {
    is_it(node) || node.inner.iter().any(|child| has_any(child, is_it))
}

impl Returned<'_> {
    fn own_type(&self) -> &str {
        self.value.own_type.plain().trim_start_matches("const ")
    }

    fn offer(&self, variant: usize, others: &[&str]) -> Offer {
        // As in `return(a)`.
        let follows_keyword = self.source.text()[..self.range.start].ends_with("return");
        let spelling = |&other: &&str| Spelling {
            range: self.range.clone(),
            replacement: if follows_keyword { format!(" {other}") } else { other.into() },
            form: Form::Return(other.into()),
        };
        let spellings = others.iter().map(spelling).collect();
        Offer { variant, ..Offer::new(Operator::Return, self.around.clone(), spellings) }
    }

    /// `plain` is for a function that states its result's type, and `typed` for one that deduces it.
    fn empty(&self, plain: &[&str], typed: Option<&str>) -> Offer {
        if !self.function.deduces_result {
            return self.offer(EMPTY, plain);
        }
        let has_lambda = has_any(self.value, &|node| node.kind == "LambdaExpr");
        let is_copy =
            bare(self.value).value_category != "prvalue" || bare(self.value).kind == "CXXConstructExpr";
        let of_any_type = format!("decltype({}){{}}", self.text);
        let mut others = Vec::from_iter(typed);
        if !is_copy && !has_lambda {
            others.push(&of_any_type);
        }
        self.offer(EMPTY, &others)
    }

    /// Whether a literal in it has mutants of its own, as in `-1`, `250ms` or `true`.
    fn is_written_literal(&self) -> bool {
        let text = self.text.trim_matches(['(', ')']).trim_start_matches(['-', '+']);
        let has_operator = has_any(self.value, &|node| {
            ["BinaryOperator", "CXXOperatorCallExpr", "ConditionalOperator"].contains(&node.kind.as_str())
        });
        (is_number(text) && !has_operator) || ["true", "false"].contains(&text)
    }

    fn is_empty_already(&self) -> bool {
        let is_made_here = ["CXXTemporaryObjectExpr", "CXXFunctionalCastExpr", "CXXScalarValueInitExpr"]
            .contains(&bare(self.value).kind.as_str());
        ["{}", "\"\"", "nullptr", "NULL", "std::nullopt"].contains(&self.text.as_str())
            || (is_made_here && (self.text.ends_with("()") || self.text.ends_with("{}")))
    }

    /// The enumerator after `own` that has another value, with the qualifier that `own` is written with.
    fn other_enumerator(&self, own: &Enumerator<'_>, all: &Enum<'_>) -> Option<Offer> {
        let position = all.enumerators.iter().position(|other| other.name == own.name)?;
        let (before, from_own) = all.enumerators.split_at(position);
        let mut others = from_own[1..].iter().chain(before);
        let other = others.find(|other| other.value.is_none() || other.value != own.value)?;
        let qualifier = self.source.flat_node(self.value)?.strip_suffix(own.name)?.to_owned();
        Some(self.offer(FIRST_ENUMERATOR, &[&(qualifier + other.name)]))
    }

    fn enumerators(&self, all: &Enum<'_>) -> Vec<Offer> {
        let qualifier = if self.source.is_c() { "" } else { &all.qualifier };
        let mut distinct = Vec::from_iter(&all.enumerators);
        distinct.dedup_by(|next, kept| next.value.is_some() && next.value == kept.value);
        if distinct.len() < ENUMERATORS_TRIED {
            return Vec::new();
        }
        let offer = |(variant, other): (usize, &Enumerator<'_>)| {
            self.offer(variant, &[&format!("{qualifier}{}", other.name)])
        };
        (FIRST_ENUMERATOR..).zip(distinct).take(ENUMERATORS_TRIED).map(offer).collect()
    }

    fn of_enum(&self, declared: &Declared<'_>) -> Option<Vec<Offer>> {
        let of_result = declared.enum_named(self.own_type());
        if let Some((own, all)) = declared.enumerator(bare(self.value)) {
            let is_converted = self.value.kind == "ImplicitCastExpr" || self.source.is_c();
            let stands_for_a_number = of_result.is_none() && is_converted && own.value != Some(0);
            if stands_for_a_number {
                return None;
            }
            return Some(Vec::from_iter(self.other_enumerator(own, all)));
        }
        let all = of_result?;
        Some(if self.function.is_instance { vec![self.empty(&["{}"], None)] } else { self.enumerators(all) })
    }

    fn of_number(&self, zero: Option<&str>) -> Offer {
        // As a macro or a character may be.
        let value = &bare(self.value).value;
        if value == "0" || value == 0 {
            return self.offer(TRUE, if self.function.deduces_result { &[] } else { &["1"] });
        }
        self.empty(&["0", "{}"], zero)
    }

    fn of_class(&self, declared: &Declared<'_>) -> Offer {
        let own_type = self.own_type();
        let template = own_type.trim_start_matches("std::").split('<').next().unwrap_or_default();
        let is_whole_name = !own_type.contains('<') || own_type.ends_with('>');
        let is_variable = |node: &Node| ["DeclRefExpr", "CXXThisExpr"].contains(&node.kind.as_str());
        // The literals in `{0, 0}` have mutants of their own, and `{}` could be the same.
        let has_fixed_size =
            declared.is_aggregate(own_type) || ["pair", "tuple", "array", "complex"].contains(&template);
        let is_wanted = match has_fixed_size {
            true => has_any(self.value, &is_variable),
            false => EMPTIABLE.contains(&template) && is_whole_name,
        };
        let in_c = format!("({}){{0}}", self.value.own_type.qual_type);
        let offer = self.empty(&[if self.source.is_c() { &in_c } else { "{}" }], None);
        Offer { is_wanted: is_wanted && offer.is_wanted, ..offer }
    }

    fn offers(&self, declared: &Declared<'_>) -> Vec<Offer> {
        if self.is_written_literal() || self.is_empty_already() {
            return Vec::new();
        } else if let Some(offers) = self.of_enum(declared) {
            return offers;
        }
        let own_type = self.own_type();
        let zero = ZEROS.iter().find(|(name, _)| *name == own_type).map(|&(_, zero)| zero);
        match own_type {
            "bool" | "_Bool" if self.source.is_c() => {
                vec![self.offer(TRUE, &["1"]), self.offer(EMPTY, &["0"])]
            }
            "bool" => {
                vec![self.offer(TRUE, &["true", "1"]), self.empty(&["false", "{}", "0"], Some("false"))]
            }
            "void" => Vec::new(),
            _ if zero.is_some() || OTHER_NUMBERS.contains(&own_type) => vec![self.of_number(zero)],
            _ if self.value.cast_kind == "NullToPointer" => Vec::new(),
            _ if own_type.ends_with('*') && self.source.is_c() => vec![self.offer(EMPTY, &["0"])],
            _ if own_type.ends_with('*') => vec![self.empty(&["nullptr", "{}", "0"], None)],
            _ => vec![self.of_class(declared)],
        }
    }
}

pub(super) fn of_return(
    statement: &Node,
    function: Function,
    declared: &Declared<'_>,
    source: &Source<'_>,
) -> Option<Vec<Offer>> {
    let value = statement.inner.first().filter(|value| value.value_category == "prvalue")?;
    let around = source.own_range(statement)?;
    let range = source.range(value)?;
    if !source.text()[around.clone()].starts_with("return") {
        return None;
    }
    let text = source.flat(&range);
    Some(Returned { value, around, range, text, function, source }.offers(declared))
}
