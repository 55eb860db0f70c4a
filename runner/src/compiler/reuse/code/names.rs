//! What Clang's name for a symbol says, and which names are the same in two compilations.

use super::graph::{Part, Symbol};
use crate::frameworks::doctest::SUITE_PREFIX;
use crate::link::{demangle, is_test_body, is_test_itself};

/// Cases and doctest's suites are named with these and `__COUNTER__`, which also counts within the tests' bodies.
pub(super) const COUNTED_PREFIXES: [&str; 2] = ["redgreen_case_", SUITE_PREFIX];
/// The digits of the length that comes before a case's name in a symbol.
const LENGTH_DIGITS: usize = 2;

/// Whether its name may mean something else in another compilation, since Clang numbers it in order of use.
/// Such are constants, the start-up's functions, and lambdas, which are `$_N`. A test numbers its own lambdas.
pub(super) fn is_numbered(symbol: &Symbol) -> bool {
    let name = &symbol.name;
    symbol.is_local
        && (!name.starts_with("_Z") || name.contains('.') || (name.contains("$_") && !is_test_body(name)))
}

/// Whether a program could tell it from a second copy.
pub(super) fn has_identity(name: &str) -> bool {
    !name.starts_with(".L") && !name.starts_with("__cxx_") && !is_exception_table(name)
}

pub(super) fn is_exception_table(name: &str) -> bool {
    name.starts_with("GCC_except_table")
}

/// Whether it is AddressSanitizer's list of a function's variables.
pub(super) fn is_frame_description(name: &str) -> bool {
    name.starts_with(".L___asan_gen_")
}

/// Whether it is a place or a type that a check of undefined behaviour reports.
pub(super) fn is_check_data(name: &str) -> bool {
    name.starts_with(".L__unnamed_")
}

/// Whether it is the text that `typeid(…).name()` gives.
pub(super) fn is_type_name(name: &str) -> bool {
    name.starts_with("_ZTS")
}

pub(super) fn is_literal(part: &Part) -> bool {
    part.segment().is_some_and(|segment| segment.starts_with(".rodata..L.str"))
}

pub(super) fn is_variable(part: &Part) -> bool {
    part.segment().is_some_and(|segment| !segment.starts_with(".rodata"))
}

/// Whether it is the function that a test's braces define, and nothing inside that.
pub(super) fn is_body(name: &str) -> bool {
    !name.starts_with("_ZZ") && is_test_itself(name)
}

/// Whether it belongs to one test: its body, what that declares, or its registration.
pub(super) fn is_of_one_test(name: &str) -> bool {
    is_test_body(name) || name.contains("redgreen_registered")
}

/// For a complete object's constructor or destructor, the name of the one for a base class. Where Clang defines
/// them, it uses only the latter, unless the class has a virtual base. Then the two differ in their parameters.
pub(super) fn base_variants(name: &str) -> Vec<String> {
    let demangled = demangle(name);
    let mut variants = Vec::new();
    for (at, _) in name.match_indices("C1").chain(name.match_indices("D1")) {
        let variant = format!("{}2{}", &name[..=at], &name[at + 2..]);
        // A class's own name can have those letters too. The demangler lacks some forms of templates' parameters.
        let is_marker = match demangled == name {
            false => demangle(&variant) == demangled,
            true => name[at + 2..].starts_with('B') || name[..at].ends_with('E'),
        };
        if is_marker {
            variants.push(variant);
        }
    }
    variants
}

/// The numbers of the cases and the suites that a mangled name has.
pub(super) fn case_numbers(name: &str) -> Vec<u32> {
    let mut numbers = Vec::new();
    renumbered(name, |number| {
        numbers.push(number);
        Some(number)
    });
    numbers
}

/// The number at the start of `text`, and the rest.
pub(super) fn split_number(text: &str) -> Option<(u32, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((text[..text.len() - rest.len()].parse().ok()?, rest))
}

/// Where the first of the [`COUNTED_PREFIXES`] starts, and which it is.
fn first_counted_prefix(name: &str) -> Option<(usize, &'static str)> {
    COUNTED_PREFIXES.iter().filter_map(|&prefix| Some((name.find(prefix)?, prefix))).min()
}

/// A mangled name with other numbers for its cases and suites. None if `new_number` has none for one.
pub(super) fn renumbered(name: &str, mut new_number: impl FnMut(u32) -> Option<u32>) -> Option<String> {
    let mut renamed = String::new();
    let mut rest = name;
    while let Some((start, prefix)) = first_counted_prefix(rest) {
        let (before, after) = (&rest[..start], &rest[start + prefix.len()..]);
        let (before, length) = before.split_at_checked(before.len().checked_sub(LENGTH_DIGITS)?)?;
        // The digits of the next name's length may follow the number.
        let (own, after) =
            after.split_at_checked(length.parse::<usize>().ok()?.checked_sub(prefix.len())?)?;
        let (number, suffix) = split_number(own)?;
        let own = format!("{prefix}{}{suffix}", new_number(number)?);
        renamed += &format!("{before}{}{own}", own.len());
        rest = after;
    }
    Some(renamed + rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_renumbered_case_is_still_a_mangled_name() {
        let add_five = |name| renumbered(name, |number| Some(number + 5)).unwrap();
        assert_eq!(add_five("_ZL26redgreen_case_7_registered"), "_ZL27redgreen_case_12_registered");
        assert_eq!(
            add_five("_ZN12_GLOBAL__N_115redgreen_case_713redgreen_bodyEv"),
            "_ZN12_GLOBAL__N_116redgreen_case_1213redgreen_bodyEv"
        );
        assert_eq!(
            add_five("_ZN16redgreen_suite_6L15redgreen_case_7Ev"),
            "_ZN17redgreen_suite_11L16redgreen_case_12Ev"
        );
    }

    #[test]
    fn only_a_constructor_or_a_destructor_has_a_variant() {
        assert_eq!(base_variants("_ZN2C1C1Ei"), ["_ZN2C1C2Ei"]);
        assert_eq!(base_variants("_ZN3BoxIiED1Ev"), ["_ZN3BoxIiED2Ev"]);
        assert!(base_variants("_ZN2C14sizeEv").is_empty());
    }

    #[test]
    fn a_lambda_in_a_test_is_not_its_body() {
        assert!(is_body("_ZL15redgreen_case_0v") && is_body("_ZN2nsL15redgreen_case_0Ev"));
        assert!(is_body("_ZN8A_B_Test13redgreen_bodyEv"));
        assert!(!is_body("_ZZL15redgreen_case_0vENK3$_0clEv"));
    }
}
