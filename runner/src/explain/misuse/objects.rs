//! Objects that are used as what they are not, or outside their lives.

use super::wording::{Scene, Wording};

redgreen_engine::wire_enums! {}

pub(super) fn words(_scene: &Scene<'_>) -> Option<Wording> {
    None
}
