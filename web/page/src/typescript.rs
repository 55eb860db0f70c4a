//! The types that the bridge and the embed element send and get.

use redgreen_runner::{Fix, Place};
use redgreen_typescript::Declarations;

use crate::app::FromBridge;
use crate::app::element::ToElement;
use crate::editor::buttons::TestButton;
use crate::editor::{FileView, Marks};
use crate::features::stepping::SteppedRun;

#[test]
fn typescript_is_current() {
    Declarations::default()
        .importing::<Fix>("protocol")
        .importing::<Place>("protocol")
        .with::<FromBridge>()
        .with::<SteppedRun>()
        .with::<ToElement>()
        .with::<FileView>()
        .with::<Marks>()
        .with::<TestButton>()
        .assert_current("page");
}
