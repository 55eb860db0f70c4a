//! Calls that break the rules of the C library.

use super::wording::{Scene, Wording};

redgreen_engine::wire_enums! {}

pub(super) fn words(_scene: &Scene<'_>) -> Option<Wording> {
    None
}
