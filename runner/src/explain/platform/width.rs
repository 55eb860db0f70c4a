//! Notes on `long` and `size_t`, and on the order of arguments.

use redgreen_engine::PlatformNote;

use super::case::Case;

redgreen_engine::wire_enums! {}

pub(super) fn notes(_: &Case<'_>) -> Vec<PlatformNote> {
    Vec::new()
}
