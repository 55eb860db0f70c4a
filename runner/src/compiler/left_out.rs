//! The body that stands in for one which does not compile.
//!
//! It calls a function that nothing defines, so a link that allows gaps makes it stop the test that runs it.

const SYMBOL_PREFIX: &str = "redgreen_left_out_";

/// A body for any function of C or C++, on one line. Each in a source needs a `number` of its own.
pub(crate) fn left_out_body(number: usize) -> String {
    let name = format!("{SYMBOL_PREFIX}{number}");
    format!("{{ void {name}(void) __asm__(\"{name}\"); {name}(); __builtin_unreachable(); }}")
}

/// Whether `symbol` is what such a body calls.
pub(crate) fn is_left_out(symbol: &str) -> bool {
    symbol.starts_with(SYMBOL_PREFIX)
}
