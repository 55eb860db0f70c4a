//! The `#[test]` of `tests/cli`. Rust's own cannot make a test for each file of a folder.

use proc_macro::TokenStream;

/// Adds a function to the tests that `tests/cli/suite.rs` runs.
///
/// With `#[test(for_each = CASES)]` the function takes a reference to one case, and each case is a test.
#[proc_macro_attribute]
pub fn test(options: TokenStream, mut function: TokenStream) -> TokenStream {
    let mut words = function.clone().into_iter().map(|token| token.to_string());
    let name = words.find(|word| word == "fn").and(words.next()).expect("#[test] needs a function");
    let path = format!("concat!(module_path!(), \"::{name}\")");
    let options = options.to_string();
    let tests = match options.split_once('=') {
        None if options.is_empty() => format!("crate::suite::single({path}, {name})"),
        Some((key, cases)) if key.trim() == "for_each" => {
            format!("crate::suite::for_each({path}, {cases}, |case| {name}(case))")
        }
        _ => panic!("write #[test] or #[test(for_each = CASES)]"),
    };
    let entry = format!("inventory::submit!(crate::suite::Entry(|| {tests}));");
    function.extend(entry.parse::<TokenStream>().expect("the entry is Rust"));
    function
}
