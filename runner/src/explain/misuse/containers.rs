//! Iterators and containers that are used against their rules.

use super::wording::{Scene, Wording};

redgreen_engine::wire_enums! {}

pub(super) fn words(_scene: &Scene<'_>) -> Option<Wording> {
    None
}
