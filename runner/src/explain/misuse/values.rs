//! Values that their types cannot hold.

use super::wording::{Scene, Wording};

redgreen_engine::wire_enums! {}

pub(super) fn words(_scene: &Scene<'_>) -> Option<Wording> {
    None
}
