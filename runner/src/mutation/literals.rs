//! The changes to a literal.

use std::ops::RangeInclusive;

use super::mutant::Operator;
use super::offer::{Offer, Spelling};
use super::source::{Source, is_from_macro};
use super::switches::Form;
use crate::compiler::syntax_tree::Node;

/// The largest value of each type that an integer literal can have. A step past one would change the type.
const TYPE_LIMITS: [i128; 4] = [i32::MAX as i128, u32::MAX as i128, i64::MAX as i128, u64::MAX as i128];
/// From here on, one more may be lost in a `float`.
const LARGE_FRACTIONAL: f64 = 1e6;

pub(super) fn is_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || c == '.')
}

/// The integers that braces let into a variable of this type.
fn values_of(target: &str) -> RangeInclusive<i128> {
    match target {
        "bool" => 0..=1,
        "char" | "signed char" => i8::MIN.into()..=i8::MAX.into(),
        "unsigned char" | "char8_t" => 0..=u8::MAX.into(),
        "short" => i16::MIN.into()..=i16::MAX.into(),
        "unsigned short" | "char16_t" => 0..=u16::MAX.into(),
        _ if target.starts_with("unsigned") || target == "char32_t" => 0..=i128::MAX,
        _ => i128::MIN..=i128::MAX,
    }
}

/// `narrowed_to` is the type that braces convert it to, as in `size_t count{0}`.
pub(super) fn of_literal(node: &Node, narrowed_to: Option<&str>, source: &Source<'_>) -> Option<Vec<Offer>> {
    let range = source.range(node)?;
    let text = &source.text()[range.clone()];
    let (operator, others) = match text {
        // In C these are macros.
        "true" => (Operator::Boolean, vec![Some("false".into())]),
        "false" => (Operator::Boolean, vec![Some("true".into())]),
        _ if (is_from_macro(node.first) && !source.is_in_macro_argument()) || !is_number(text) => {
            return None;
        }
        _ => (Operator::Constant, neighbours(text, &values_of(narrowed_to.unwrap_or_default()))?),
    };
    let spelling = |other: String| {
        let follows_sign = source.text()[..range.start].ends_with('-') && other.starts_with('-');
        let replacement = if follows_sign { format!("({other})") } else { other.clone() };
        Spelling { range: range.clone(), replacement, form: Form::Value(other) }
    };
    let offer = |(variant, other): (usize, Option<String>)| Offer {
        variant,
        ..Offer::new(operator, range.clone(), Vec::from_iter(other.map(spelling)))
    };
    Some(others.into_iter().enumerate().map(offer).collect())
}

/// The literals one above and one below, with the same type and suffix, if there are such among `allowed`. A
/// fractional number has only one.
fn neighbours(literal: &str, allowed: &RangeInclusive<i128>) -> Option<Vec<Option<String>>> {
    let literal = literal.replace('\'', "");
    let (prefix, radix) = match literal.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&literal[..2], 16),
        [b'0', b'b' | b'B', ..] => (&literal[..2], 2),
        _ => ("", 10),
    };
    let rest = &literal[prefix.len()..];
    let (digits, suffix) = rest.split_at(rest.find(|c: char| !c.is_digit(radix)).unwrap_or(rest.len()));
    if suffix.starts_with(['.', 'e', 'E', 'p', 'P']) {
        return Some(vec![Some(other_fraction(&literal)?)]);
    }
    let is_octal = radix == 10 && digits.len() > 1 && digits.starts_with('0');
    let number = i128::from_str_radix(digits, if is_octal { 8 } else { radix }).ok()?;
    // A unit such as `_km` may have no minus.
    let is_signed = suffix.chars().all(|c| "lLzZ".contains(c));
    let type_of = |value: i128| TYPE_LIMITS.iter().position(|&limit| value <= limit);
    let written = |other: i128| match radix {
        _ if !allowed.contains(&other) || type_of(other) != type_of(number) || (other < 0 && !is_signed) => {
            None
        }
        _ if other < 0 => Some(format!("{other}{suffix}")),
        16 => Some(format!("{prefix}{other:x}{suffix}")),
        2 => Some(format!("{prefix}{other:b}{suffix}")),
        _ if is_octal => Some(format!("0{other:o}{suffix}")),
        _ => Some(format!("{other}{suffix}")),
    };
    Some(vec![written(number.checked_add(1)?), written(number - 1)])
}

/// One more, or half of a number that is too large for that to show.
fn other_fraction(literal: &str) -> Option<String> {
    if let Some((mantissa, exponent)) = literal.split_once(['p', 'P'])
        && literal[1..].starts_with(['x', 'X'])
    {
        let end = exponent.find(|c: char| c.is_alphabetic() || c == '_').unwrap_or(exponent.len());
        let power: i32 = exponent[..end].parse().ok()?;
        return Some(format!("{mantissa}p{}{}", power.checked_sub(1)?, &exponent[end..]));
    }
    let is_suffix = |c: char| c == '_' || (c.is_alphabetic() && !"eE".contains(c));
    let (number, suffix) = literal.split_at(literal.find(is_suffix).unwrap_or(literal.len()));
    let number: f64 = number.parse().ok().filter(|number: &f64| number.is_finite())?;
    if number >= LARGE_FRACTIONAL {
        return Some(format!("{:e}{suffix}", number / 2.0));
    }
    let above = format!("{:.9}", number + 1.0);
    let above = above.trim_end_matches('0');
    Some(format!("{above}{}{suffix}", if above.ends_with('.') { "0" } else { "" }))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn others(literal: &str, target: &str) -> String {
        Vec::from_iter(neighbours(literal, &values_of(target)).unwrap().into_iter().flatten()).join(" ")
    }

    #[test]
    fn a_neighbour_keeps_the_suffix_the_base_and_the_type() {
        for (literal, expected) in [
            ("0", "1 -1"),
            ("0u", "1u"),
            ("7LL", "8LL 6LL"),
            ("250ms", "251ms 249ms"),
            ("1'500ms", "1501ms 1499ms"),
            ("0_km", "1_km"),
            ("0x1Fu", "0x20u 0x1eu"),
            ("0b10", "0b11 0b1"),
            ("0644", "0645 0643"),
            ("2147483647", "2147483646"),
            ("0x80000000", "0x80000001"),
            ("18446744073709551615ull", "18446744073709551614ull"),
            ("0.5f", "1.5f"),
            (".5", "1.5"),
            ("1e-3", "1.001"),
            ("1.5s", "2.5s"),
            ("90.0_deg", "91.0_deg"),
            ("1e9", "5e8"),
            ("0x1.8p3f", "0x1.8p2f"),
        ] {
            assert_eq!(others(literal, ""), expected, "{literal}");
        }
    }

    #[test]
    fn braces_take_no_number_that_their_type_cannot_hold() {
        assert_eq!(others("0", "unsigned long"), "1");
        assert_eq!(others("255", "unsigned char"), "254");
        assert_eq!(others("1", "bool"), "0");
    }
}
