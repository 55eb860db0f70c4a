//! Where the libraries' headers lie beside a project's own files.

/// Where the sysroot is mounted. Hidden folders are never part of a project, so nothing collides.
pub const SYSROOT: &str = ".sysroot";

/// Whether a path in the compiler's output is that of a library's or our own header.
pub(crate) fn is_in_sysroot(path: &str) -> bool {
    path.trim_start_matches("./").trim_start_matches('/').starts_with(SYSROOT)
}

/// A path from the compiler without the `./` that it puts before a header beside the source.
pub(crate) fn shown_path(path: &str) -> &str {
    path.strip_prefix("./").unwrap_or(path)
}

/// The name by which `#include` finds the header at `path`, if that is one of ours.
pub(crate) fn own_header_name(path: &str) -> Option<&str> {
    path.trim_start_matches("./").trim_start_matches('/').strip_prefix(SYSROOT)?.strip_prefix("/redgreen/")
}
