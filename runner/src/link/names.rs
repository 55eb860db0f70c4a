//! What the names of symbols mean.

use crate::frameworks::doctest::without_suites;
use crate::frameworks::is_framework_symbol;

/// The names under which Clang defines `main`.
pub(super) const MAIN_SYMBOLS: [&str; 4] = ["main", "__main_void", "__original_main", "__main_argc_argv"];
/// What `--wrap` puts before a name, for the function that takes its calls and for the function itself.
pub(super) const WRAPPER: &str = "__wrap_";
pub(super) const REAL: &str = "__real_";
/// How the global `operator new`, `new[]`, `delete` and `delete[]` start.
const OPERATOR_PREFIXES: [&str; 4] = ["_Znw", "_Zna", "_Zdl", "_Zda"];

pub(super) fn is_mangled(symbol: &str) -> bool {
    symbol.starts_with("_Z")
}

pub(super) fn is_allocation_operator(symbol: &str) -> bool {
    OPERATOR_PREFIXES.iter().any(|prefix| symbol.starts_with(prefix))
}

pub(super) fn is_virtual_table(symbol: &str) -> bool {
    ["_ZTV", "_ZTT", "_ZTC"].iter().any(|prefix| symbol.starts_with(prefix))
}

/// Whether it is the function that gives a global variable its value. Each test is registered in one.
pub(super) fn is_initialiser(symbol: &str) -> bool {
    // Unity's macros have to do without such variables, since they are for C too.
    symbol.starts_with("__cxx_global_var_init") || symbol.contains("redgreen_found_")
}

/// Whether nobody wrote a function of this name: it is a lambda, a thunk or a part of the start-up.
pub(super) fn is_made_by_compiler(symbol: &str) -> bool {
    let symbol = symbol.strip_prefix(WRAPPER).unwrap_or(symbol);
    ["__", "_GLOBAL_", "_ZZ", "_ZT"].iter().any(|prefix| symbol.starts_with(prefix)) || symbol.contains("$_")
}

/// Every framework's macros give the body of a test one of these names.
pub(crate) fn is_test_body(symbol: &str) -> bool {
    symbol.contains("redgreen_body") || symbol.contains("redgreen_case_")
}

/// Whether it is the body of a test, and not a lambda in that, or a template that is given one.
pub(crate) fn is_test_itself(symbol: &str) -> bool {
    let name = symbol.trim_end_matches(['E', 'v']).trim_end_matches(|letter: char| letter.is_ascii_digit());
    name.ends_with("redgreen_body") || name.ends_with("redgreen_case_")
}

pub(super) fn runs_once(symbol: &str) -> bool {
    is_initialiser(symbol) || is_test_itself(symbol)
}

pub(super) fn is_constructor_or_destructor(symbol: &str) -> bool {
    let markers = ["C1E", "C2E", "C1I", "C2I", "D0E", "D1E", "D2E"];
    if !symbol.starts_with("_ZN") || !markers.iter().any(|marker| symbol.contains(marker)) {
        return false;
    }
    // A name can have those letters too, so the demangler decides.
    let name = without_template_arguments(&short_name(symbol));
    let mut parts = name.rsplit("::");
    parts.next().is_some_and(|own| own.starts_with('~') || parts.next() == Some(own))
}

pub(super) fn is_constructor(symbol: &str) -> bool {
    if !["C1", "C2", "CI1", "CI2"].iter().any(|marker| symbol.contains(marker)) {
        return false;
    }
    let name = plain_name(symbol);
    let mut parts = name.rsplit("::");
    parts.next().is_some_and(|own| parts.next() == Some(own))
}

/// As in `std::vector::size`: a function's name with no template arguments and no ABI tag.
pub(super) fn plain_name(symbol: &str) -> String {
    const OPERATORS: [&str; 3] = ["operator<=>", "operator<<", "operator>>"];
    let name = short_name(symbol).replace("std::string", "std::basic_string");
    let mut name = match OPERATORS.iter().find_map(|&operator| Some((operator, name.split_once(operator)?.0)))
    {
        Some((operator, scope)) => without_template_arguments(scope) + operator,
        None => without_template_arguments(&name),
    };
    while let Some((before, rest)) = name.split_once("[abi:") {
        name = format!("{before}{}", rest.split_once(']').map_or("", |(_, after)| after));
    }
    name.trim_end().into()
}

/// The types of a function's parameters, if each is surely one value in WebAssembly.
pub(super) fn parameter_types(symbol: &str) -> Option<Vec<String>> {
    const NUMBERS: [&str; 9] =
        ["bool", "char", "int", "unsigned int", "long", "unsigned long", "long long", "float", "double"];
    let whole = demangle(symbol);
    let (_, list) = whole.trim_end_matches(" const").strip_suffix(')')?.rsplit_once('(')?;
    let mut depth = 0;
    let ends_one = |letter| {
        depth += i32::from(letter == '<') - i32::from(letter == '>');
        letter == ',' && depth == 0
    };
    let types = Vec::from_iter(list.split_terminator(ends_one).map(|written| written.trim().to_owned()));
    let is_one_value =
        |written: &String| written.ends_with(['&', '*']) || NUMBERS.contains(&written.as_str());
    // A bracket belongs to the type of a function or an array, at which the list was cut.
    (!list.contains(')') && types.iter().all(is_one_value)).then_some(types)
}

pub(super) fn without_template_arguments(name: &str) -> String {
    let mut plain = String::new();
    let mut depth = 0_usize;
    for letter in name.chars() {
        match letter {
            '<' => depth += 1,
            '>' => depth = depth.saturating_sub(1),
            _ if depth == 0 => plain.push(letter),
            _ => {}
        }
    }
    plain
}

/// Whether it belongs to the test frameworks. libc++'s headers call the few other names of ours.
pub(super) fn is_framework(symbol: &str) -> bool {
    let is_for_library = symbol == "redgreen_library_check_failed" || symbol.ends_with("_node");
    (symbol.starts_with("redgreen_") && !is_for_library) || is_framework_symbol(symbol)
}

/// Whether Clang or a header of the library calls it for one of the checks.
pub(super) fn is_check(symbol: &str) -> bool {
    ["__asan_", "__ubsan_", "__sanitizer_", "__redgreen_"].iter().any(|prefix| symbol.starts_with(prefix))
}

/// A function's name without its parameters.
pub(crate) fn short_name(symbol: &str) -> String {
    demangle_with(symbol, cpp_demangle::DemangleOptions::new().no_params().no_return_type())
}

/// A symbol as it is written in C++.
pub(crate) fn demangle(symbol: &str) -> String {
    demangle_with(symbol, Default::default())
}

fn demangle_with(symbol: &str, options: cpp_demangle::DemangleOptions) -> String {
    let parsed = cpp_demangle::Symbol::new(symbol).ok().filter(|_| is_mangled(symbol));
    let name = parsed.and_then(|parsed| parsed.demangle(&options).ok()).unwrap_or_else(|| symbol.into());
    let string = "std::basic_string<char, std::char_traits<char>, std::allocator<char> >";
    without_suites(&name).replace("std::__2::", "std::").replace(string, "std::string")
}
