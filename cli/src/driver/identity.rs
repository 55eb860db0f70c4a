//! The compiler's answers to a build that asks what it is.

/// That of the package which `toolchain/fetch.rs` names. A test compares it with `__clang_version__`.
const CLANG_VERSION: &str = "21.1.4";

/// What to print for `arguments`, if they ask about the compiler and for nothing to be built.
pub(super) fn answer(arguments: &[String]) -> Option<String> {
    let version = format!("clang version {CLANG_VERSION}, in Redgreen {}", env!("CARGO_PKG_VERSION"));
    if arguments == ["-v"] {
        return Some(version);
    }
    arguments.iter().find_map(|argument| match argument.split_once('=').unwrap_or((argument, "")) {
        ("--version", _) => Some(version.clone()),
        ("-dumpversion" | "-dumpfullversion", _) => Some(CLANG_VERSION.into()),
        ("-dumpmachine", _) => Some("wasm32-unknown-wasip1".into()),
        // GCC too repeats a name that it has no file for.
        ("-print-file-name" | "-print-prog-name", name) => Some(name.into()),
        _ => None,
    })
}
