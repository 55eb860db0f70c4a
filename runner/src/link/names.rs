//! What the names of symbols mean.

use crate::frameworks::is_framework_symbol;

/// The names under which Clang defines `main`.
pub(super) const MAIN_SYMBOLS: [&str; 4] = ["main", "__main_void", "__original_main", "__main_argc_argv"];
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

/// Whether it belongs to the test frameworks. libc++'s headers call the few other names of ours.
pub(super) fn is_framework(symbol: &str) -> bool {
    let is_for_library = symbol == "redgreen_library_check_failed" || symbol.ends_with("_node");
    (symbol.starts_with("redgreen_") && !is_for_library) || is_framework_symbol(symbol)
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
    name.replace("std::__2::", "std::").replace(string, "std::string")
}
