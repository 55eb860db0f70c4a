//! The test frameworks. Whatever knows a framework's headers, macros, namespaces or CMake targets asks here.

pub(crate) mod doctest;
mod entry;
mod lookup;
mod packages;
mod table;
#[cfg(test)]
mod tests;
pub(crate) mod unity;

pub use entry::{CopiedFile, Entry, Naming, TestMacro};
pub use lookup::{is_assertion_macro, is_framework_source, is_hook, namespaces, packages};
pub(crate) use lookup::{
    is_fixture_method, is_framework_header, is_framework_symbol, is_in_framework_namespace, is_name_of,
    is_runner_symbol, is_symbol_of, mangled_namespaces, test_macros_named,
};
pub use packages::{Discovery, Package};
pub use table::Framework;
